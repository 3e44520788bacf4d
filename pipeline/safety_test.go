package pipeline_test

import (
	"bytes"
	"context"
	"encoding/csv"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/dev/fake"
	"github.com/predmap/predmap/internal/dev/studytest"
	"github.com/predmap/predmap/pipeline"
)

func wantRefusal(t *testing.T, study studytest.Study, message string) {
	t.Helper()
	if _, err := pipeline.Run(t.Context(), study.Dir, pipeline.Options{}); err == nil || !strings.Contains(err.Error(), message) {
		t.Fatalf("got %v, want %q", err, message)
	}
}

func TestVanishedRawStopsTheRun(t *testing.T) {
	t.Parallel()
	study := studytest.New(t, "rat/a", "human/b")
	run(t, study, pipeline.Options{})
	before := study.Outputs()
	must(t, os.RemoveAll(study.Path("raw/human/b")))
	study.Put("raw/human/b/.DS_Store", "")
	must(t, study.WriteSubject("human", "c"))
	wantRefusal(t, study, "raw/human/b: is empty")
	must(t, os.RemoveAll(study.Path("raw/human/c")))
	wantRefusal(t, study, "raw/human: is empty")
	must(t, os.RemoveAll(study.Path("raw")))
	wantRefusal(t, study, "raw: is missing or holds no log")
	study.Put("raw/readme.txt", "not mounted")
	wantRefusal(t, study, "raw: is missing or holds no log")
	if changed := studytest.Differences(before, study.Outputs()); len(changed) > 0 {
		t.Errorf("the refused runs changed %v", changed)
	}
	if !strings.Contains(study.Get("reports/status.js"), "did not finish") {
		t.Error("the report does not say that the last run failed")
	}
}

func TestOldRowsGoEvenAfterAFailureOrALostState(t *testing.T) {
	study := studytest.New(t, "rat/a")
	run(t, study, upTo("discretise"))
	wantOnly := func(subject string) {
		t.Helper()
		if subjects := subjectsOf(t, study.Dir); len(subjects) != 1 || subjects[0].Name != subject {
			t.Errorf("want only %s, got %v", subject, subjects)
		}
	}
	must(t, os.Rename(study.Path("raw/rat/a"), study.Path("raw/rat/b")))
	study.Put("study.toml", studytest.Settings+"[sims]\nrun = ['bvc-open-field']\nbvc.recording.file = 'none.csv'\n")
	if _, err := pipeline.Run(t.Context(), study.Dir, pipeline.Options{Stages: []string{"discretise", "sims"}}); err == nil {
		t.Fatal("the experiment ran without its recording")
	}
	wantOnly("b")
	must(t, errors.Join(os.Rename(study.Path("raw/rat/b"), study.Path("raw/rat/c")), os.RemoveAll(study.Path("store/.state"))))
	run(t, study, upTo("discretise"))
	wantOnly("c")
}

func TestInterruptedExperimentIsFinishedLaterButRefusedOneIsNot(t *testing.T) {
	study := studytest.New(t)
	study.Put("study.toml", "[logs]\nsettle = 0\n[sims.bvc.recording]\nfile = 'none.csv'\n")
	ctx, interrupt := context.WithCancel(t.Context())
	_, err := pipeline.Run(ctx, study.Dir, pipeline.Options{Experiments: []string{"sr-community"}, Progress: func(string, float64, int) { interrupt() }})
	_, refusal := pipeline.Run(t.Context(), study.Dir, pipeline.Options{Experiments: []string{"bvc-open-field"}})
	if !errors.Is(err, context.Canceled) || refusal == nil || !strings.Contains(refusal.Error(), "raw/none.csv") {
		t.Fatalf("the runs gave %v and %v", err, refusal)
	}
	run(t, study, pipeline.Options{})
	if pages := table[data.PageRow](t, study.Dir); len(pages) != 1 || pages[0].Report != "sr-community" {
		t.Errorf("the next run stored %d pages", len(pages))
	}
}

func TestNewerStoreIsRefusedUntouched(t *testing.T) {
	study := studytest.New(t, "rat/a")
	study.Put("store/FORMAT", "2\n")
	before := study.Hashes(".")
	wantRefusal(t, study, "written in format 2")
	if changed := studytest.Differences(before, study.Hashes(".")); len(changed) > 0 {
		t.Errorf("the refused run changed %v", changed)
	}
}

func TestSecondRunIsToldAndInterruptedRunResumes(t *testing.T) {
	study := studytest.New(t, "rat/a", "rat/b")
	ctx, interrupt := context.WithCancel(t.Context())
	var secondErr error
	var once sync.Once
	options := upTo("discretise")
	options.Jobs, options.Progress = 1, func(_ string, done float64, _ int) {
		if done >= 3 {
			once.Do(func() {
				_, secondErr = pipeline.Run(t.Context(), study.Dir, pipeline.Options{})
				interrupt()
			})
		}
	}
	if _, err := pipeline.Run(ctx, study.Dir, options); !errors.Is(err, context.Canceled) {
		t.Fatalf("the interrupted run gave %v", err)
	}
	if secondErr == nil || !strings.Contains(secondErr.Error(), "already running") {
		t.Errorf("the second run gave %v", secondErr)
	}
	if record := run(t, study, upTo("discretise")); record.Stages[0].Tasks > 9-3 || len(table[data.TrialRow](t, study.Dir)) != 8 {
		t.Errorf("the next run did %+v", record.Stages)
	}
}

func TestLogChangedAfterHashingIsNotRecorded(t *testing.T) {
	study := studytest.New(t, "rat/a")
	log := fake.LogName("rat", "a", 2, 2)
	whole := study.Get(log)
	study.Put(log, whole[:len(whole)/2])
	options := upTo("discretise")
	var once sync.Once
	options.Jobs, options.Progress = 1, func(string, float64, int) { once.Do(func() { study.Put(log, whole) }) }
	if record := run(t, study, options); len(record.SetAside) != 1 || !strings.Contains(record.SetAside[0], "still being written") {
		t.Fatalf("set aside %v", record.SetAside)
	}
	if record := run(t, study, upTo("discretise")); len(record.SetAside) > 0 || len(table[data.TrialRow](t, study.Dir)) != 4 {
		t.Errorf("the finished log was not taken in: %+v", record)
	}
}

func TestEditThatKeepsSizeAndTimeIsNoticed(t *testing.T) {
	study := studytest.New(t, "rat/a")
	log := fake.LogName("rat", "a", 1, 1)
	info, err := os.Stat(study.Path(log))
	must(t, err)
	run(t, study, upTo("ingest"))
	time.Sleep(20 * time.Millisecond) // file times are coarse
	study.Put(log, strings.Replace(study.Get(log), "0.040,", "0.041,", 1))
	must(t, os.Chtimes(study.Path(log), info.ModTime(), info.ModTime()))
	if steps := status(t, study); steps[0].Reason != log+" changed" {
		t.Errorf("status begins with %+v", steps[0])
	}
}

func TestOddNamesStayText(t *testing.T) {
	t.Parallel()
	study := studytest.New(t)
	names := []string{`Zoë "the" rat`, "<script>alert(1)</script>", "=1+1", "../../up"}
	var sheet bytes.Buffer
	rows := [][]string{{"file", "group", "subject", "maze", "trial"}}
	for i, name := range names {
		file := "it's é " + string(rune('a'+i)) + ".csv"
		_, err := study.WriteLog("x", "y", 1, 1, i)
		must(t, errors.Join(err, os.Rename(study.Path(fake.LogName("x", "y", 1, 1)), study.Path("raw/"+file))))
		rows = append(rows, []string{file, names[1+2*(i/2)], name, "1", "1"})
	}
	must(t, csv.NewWriter(&sheet).WriteAll(rows))
	study.Put("trials.csv", sheet.String())
	run(t, study, pipeline.Options{})

	var stored []string
	for _, trial := range table[data.TrialRow](t, study.Dir) {
		stored = append(stored, trial.Subject)
	}
	if slices.Sort(stored); !slices.Equal(stored, slices.Sorted(slices.Values(names))) {
		t.Errorf("stored %q", stored)
	}
	var exported bytes.Buffer
	if must(t, pipeline.WriteCSV(&exported, study.Dir, "trials")); !strings.Contains(exported.String(), ",'=1+1,") {
		t.Errorf("a spreadsheet would run this:\n%s", &exported)
	}
	for name := range study.Hashes("reports") {
		if slices.Contains([]string{".html", ".svg", ".js"}, filepath.Ext(name)) && strings.Contains(study.Get(name), "<script>alert") {
			t.Errorf("%s holds a name as markup", name)
		}
	}
	if beside, err := os.ReadDir(filepath.Dir(study.Dir)); err != nil || len(beside) != 1 {
		t.Errorf("files were written outside the study: %v, %v", beside, err)
	}
}
