package pipeline_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/internal/dev/fake"
	"github.com/predmap/predmap/internal/dev/studytest"
	"github.com/predmap/predmap/pipeline"
)

func TestEveryWarningOfAReaderNamesItsLog(t *testing.T) {
	t.Parallel()
	study := studytest.New(t)
	logs := []string{fake.LogName("rat", "a", 1, 1), fake.LogName("rat", "a", 2, 1)}
	for _, log := range logs {
		study.Put(log, "t,x,y\n0,1,2\n0.1,1")
	}
	found, err := pipeline.Check(t.Context(), study.Dir)
	must(t, err)
	record := run(t, study, upTo("ingest"))
	for _, log := range logs {
		if want := log + ": line 3, the last, is cut off and was not used"; !slices.Contains(found.Warnings, want) || !slices.Contains(record.Warnings, want) {
			t.Errorf("check said %q and run %q", found.Warnings, record.Warnings)
		}
	}
}

func TestCheckSaysWhenNoLearnerCanBeFitted(t *testing.T) {
	t.Parallel()
	study := studytest.New(t, "rat/a")
	expect := func(want bool) {
		t.Helper()
		found, err := pipeline.Check(t.Context(), study.Dir)
		must(t, err)
		if found.Trials == 0 || slices.ContainsFunc(found.Warnings, func(w string) bool { return strings.HasPrefix(w, "no trial has a goal") }) != want {
			t.Errorf("want it said: %v, but got %+v", want, found)
		}
	}
	expect(false)
	study.Put("mazes.txt", strings.ReplaceAll(study.Get("mazes.txt"), "G", "."))
	expect(true)
	study.Put("trials.csv", "file,group,subject,maze,trial,goal\nrat/a/maze1_trial1.csv,rat,a,1,1,none\n")
	expect(false)
}
