package pipeline_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/dev/studytest"
	"github.com/predmap/predmap/pipeline"
)

func wantBanner(t *testing.T, study studytest.Study, words string) {
	t.Helper()
	if status := study.Get("reports/status.js"); !strings.Contains(status, words) {
		t.Errorf("want %q in %s", words, status)
	}
}

const noBanner = `"notices":[]`

func TestNothingShowsUntilTheRunIsPublished(t *testing.T) {
	t.Parallel()
	study := studytest.New(t, "rat/a", "rat/c")
	run(t, study, pipeline.Options{})
	before := study.Outputs()
	wantUntouched := func(when string) {
		if changed := studytest.Differences(before, study.Outputs()); len(changed) > 0 {
			t.Errorf("%s, these had changed: %v", when, changed)
		}
	}
	must(t, os.Rename(study.Path("raw/rat/c"), study.Path("raw/rat/z")))
	for _, stage := range []string{"fit", "report"} {
		ctx, interrupt := context.WithCancel(t.Context())
		_, err := pipeline.Run(ctx, study.Dir, pipeline.Options{Jobs: 1, Progress: func(now string, _ float64, _ int) {
			if now == stage && ctx.Err() == nil {
				// This is what a kill would leave.
				records, _ := filepath.Glob(study.Path("runs/*.json"))
				if last, _ := os.ReadFile(records[len(records)-1]); !strings.Contains(string(last), "has not finished") {
					t.Errorf("the record says %s", last)
				}
				wantBanner(t, study, "has not finished")
				interrupt()
			}
		}})
		if interrupt(); !errors.Is(err, context.Canceled) {
			t.Fatal(err)
		}
		wantUntouched("interrupted in " + stage)
	}

	// A file in place of a folder is found before the first change, and no task is then redone.
	must(t, os.Rename(study.Path("store/results"), study.Path("results")))
	study.Put("store/results", "")
	wantRefusal(t, study, "the tables and report are as they were")
	must(t, errors.Join(os.Remove(study.Path("store/results")), os.Rename(study.Path("results"), study.Path("store/results"))))
	wantUntouched("when it could not be published")
	if len(status(t, study)) == 0 {
		t.Error("status does not see the unpublished work")
	}
	if record := run(t, study, pipeline.Options{}); len(record.Stages) > 0 || record.Published == 0 || len(record.Removed) != 4 {
		t.Errorf("the next run did %+v", record)
	}
	fresh := study.Fresh()
	run(t, fresh, pipeline.Options{})
	if different := studytest.Differences(study.Outputs(), fresh.Outputs()); len(different) > 0 {
		t.Errorf("these differ from a build from nothing: %v", different)
	}
	wantBanner(t, study, noBanner)
}

func TestRecoveryAfterARenameLeavesOneName(t *testing.T) {
	t.Parallel()
	study := studytest.New(t, "rat/c")
	study.Put("study.toml", studytest.Settings+"[recover]\nrepeats = 1\nmodels = ['mf']\n")
	run(t, study, upTo("fit"))
	must(t, os.Rename(study.Path("raw/rat/c"), study.Path("raw/rat/z")))
	run(t, study, pipeline.Options{Recovery: true})
	if subjects := subjectsOf(t, study.Dir); len(subjects) != 1 || slices.ContainsFunc(table[data.FitRow](t, study.Dir), func(fit data.FitRow) bool { return fit.Subject == "c" }) {
		t.Errorf("the old name still stands; there are %d subjects", len(subjects))
	}
}

func TestStraysAreMovedAsideAndKept(t *testing.T) {
	study := studytest.New(t, "rat/a")
	run(t, study, upTo("discretise"))
	study.Put("store/notes/mine.txt", "mine")
	study.Put("store/.state/tasks-LAPTOP", "a conflict copy")
	before := study.Hashes("store/trials", "store/notes")
	strays := []string{"x (conflicted copy).parquet", "._part.parquet", "discretise-mine-0123456789ab.parquet", "old/copy.parquet"}
	for _, name := range strays {
		study.Put("store/trials/"+name, name)
	}
	if steps, err := pipeline.Status(t.Context(), study.Dir, upTo("discretise")); err != nil || len(steps) != len(strays) {
		t.Errorf("status gave %v, %v", steps, err)
	}
	if record := run(t, study, upTo("discretise")); len(record.Strays) != len(strays) {
		t.Errorf("the run told of %q", record.Strays)
	}
	if changed := studytest.Differences(before, study.Hashes("store/trials", "store/notes")); len(changed) > 0 || study.Get("store/.state/tasks-LAPTOP") == "" {
		t.Errorf("these are not as they were: %v", changed)
	}
	for _, name := range strays {
		if kept, _ := filepath.Glob(study.Path("store/strays/*/trials/" + name)); len(kept) != 1 {
			t.Errorf("%s was not kept", name)
		}
	}
}

func TestFailingSimulationHoldsNothingElseBack(t *testing.T) {
	t.Parallel()
	study := studytest.New(t, "rat/a")
	study.Put("study.toml", studytest.Settings+"[sims]\nrun = ['bvc-open-field', 'sr-community']\nbvc.recording.file = 'none.csv'\n")
	wantRefusal(t, study, "raw/none.csv")
	wantBanner(t, study, "The simulation bvc-open-field failed")
	if index := study.Get("reports/index.html"); !strings.Contains(index, "fits.html") || !strings.Contains(index, "sr-community.html") || strings.Contains(index, "bvc-open-field.html") {
		t.Error("the index does not list exactly what succeeded")
	}
}

func TestFailingSimulationKeepsItsEarlierResultsOnlyWhole(t *testing.T) {
	t.Parallel()
	study := studytest.New(t)
	const settings = "[sims]\nrun = ['sr-hairpin']\n[sims.sr.hairpin]\nalleys = 5\nwidth = 2\n"
	study.Put("study.toml", settings+"modes = 30\n")
	run(t, study, pipeline.Options{})
	before := study.Outputs()
	study.Put("study.toml", settings+"modes = 400\n")
	wantRefusal(t, study, "sims.sr.hairpin.modes")
	if changed := studytest.Differences(before, study.Outputs()); len(changed) > 0 {
		t.Errorf("the failure changed %v", changed)
	}
	must(t, os.RemoveAll(study.Path("store/pages")))
	wantRefusal(t, study, "sims.sr.hairpin.modes")
	if strings.Contains(study.Get("reports/index.html"), "sr-hairpin") || len(table[data.SweepRow](t, study.Dir)) > 0 {
		t.Error("part of the earlier results is left")
	}
}
