package pipeline_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/dev/fake"
	"github.com/predmap/predmap/internal/dev/studytest"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/pipeline"
)

var must = studytest.Must

func run(t *testing.T, study studytest.Study, options pipeline.Options) pipeline.Record {
	t.Helper()
	record, err := pipeline.Run(t.Context(), study.Dir, options)
	must(t, err)
	return record
}

func upTo(stage string) pipeline.Options { return pipeline.Options{Stages: []string{stage}} }

func stagesOf(record pipeline.Record) string {
	var stages []string
	for _, stage := range record.Stages {
		stages = append(stages, stage.Stage)
	}
	return strings.Join(stages, " ")
}

func status(t *testing.T, study studytest.Study) []pipeline.Step {
	t.Helper()
	steps, err := pipeline.Status(t.Context(), study.Dir, pipeline.Options{})
	must(t, err)
	return steps
}

func table[R data.Row](t *testing.T, dir string) []R {
	t.Helper()
	tables, err := store.Open(dir)
	must(t, err)
	rows, err := store.Read[R](tables)
	must(t, err)
	return rows
}

func TestIncrementalEqualsFromNothing(t *testing.T) {
	t.Parallel()
	random := seed.Rand(1, "edits")
	study := studytest.New(t, "rat/a", "rat/b")
	someTrial := func() (string, string, int, int) {
		return []string{"rat", "rat", "human"}[random.IntN(3)], []string{"a", "b", "c"}[random.IntN(3)], 1 + random.IntN(2), 1 + random.IntN(2)
	}
	somePart := func() string {
		parts, _ := filepath.Glob(study.Path("store/*/*.parquet"))
		return parts[random.IntN(len(parts))]
	}
	writeLog := func() {
		group, subject, maze, trial := someTrial()
		_, err := study.WriteLog(group, subject, maze, trial, random.Int())
		must(t, err)
	}
	edits := []func(){
		writeLog, writeLog,
		func() {
			// An emptied folder would stop the run.
			for path := study.Path(fake.LogName(someTrial())); os.Remove(path) == nil; {
				path = filepath.Dir(path)
			}
		},
		func() { study.Put(fake.LogName(someTrial()), "t,x,y\n0,1,oops\n1,2,3\n") },
		func() { must(t, os.RemoveAll(study.Path("raw/human"))) },
		func() {
			group, subject, maze, trial := someTrial()
			study.Put("trials.csv", fmt.Sprintf("file,group,subject,maze,trial,exclude\n%s,%s,%s,%d,%d,yes\n", fake.LogName(group, subject, maze, trial), group, subject, maze, trial))
		},
		func() {
			settings := strings.Replace(studytest.Settings, "agents = 8", fmt.Sprint("agents = ", 6+random.IntN(3)), 1)
			study.Put("study.toml", fmt.Sprintf("seed = %d\n%ssmoothing = 0.%d\n", random.IntN(2), settings, 1+random.IntN(2)))
		},
		func() {
			study.Mazes[1].Starts[1], study.Mazes[1].Starts[2] = study.Mazes[1].Starts[2], study.Mazes[1].Starts[1]
			study.Put("mazes.txt", data.FormatMazes(study.Mazes))
		},
		func() { must(t, os.RemoveAll(study.Path("store/.state"))) },
		func() { must(t, os.Remove(somePart())) },
		func() { must(t, os.Truncate(somePart(), 20)) },
		func() { _ = os.Truncate(study.Path("store/.state/tasks"), 2000) },
	}
	run(t, study, pipeline.Options{})
	for round := range 4 {
		for _, edit := range random.Perm(len(edits))[:6] {
			if edits[edit](); random.IntN(3) == 0 {
				run(t, study, upTo(pipeline.Stages()[random.IntN(6)]))
			}
		}
		run(t, study, pipeline.Options{Jobs: 1 + random.IntN(4)})
		fresh := study.Fresh()
		run(t, fresh, pipeline.Options{Jobs: 1 + random.IntN(4)})
		if different := studytest.Differences(study.Outputs(), fresh.Outputs()); len(different) > 0 {
			t.Fatalf("round %d: these differ from a build from nothing: %v", round, different)
		}
		if steps := status(t, study); len(steps) > 0 {
			t.Fatalf("round %d: still stale: %v", round, steps)
		}
	}
}

func TestOnlyWhatChangedIsRedone(t *testing.T) {
	t.Parallel()
	study := studytest.New(t, "rat/a", "rat/b", "human/c")
	log := fake.LogName("rat", "b", 2, 2)
	must(t, os.Remove(study.Path(log)))
	run(t, study, pipeline.Options{})

	must(t, os.Chtimes(study.Path(fake.LogName("rat", "a", 1, 1)), time.Now(), time.Now().Add(time.Hour)))
	study.Put("study.toml", "# a comment\n"+studytest.Settings)
	moved := study
	moved.Dir += " moved"
	must(t, os.CopyFS(moved.Dir, os.DirFS(study.Dir)))
	study = moved
	if record := run(t, study, pipeline.Options{}); len(record.Stages) > 0 {
		t.Errorf("touching, commenting and moving redid %v", record.Stages)
	}

	before := study.Hashes("store")
	_, err := study.WriteLog("rat", "b", 2, 2, 0)
	must(t, err)
	if steps := status(t, study); steps[0].Task != "ingest: "+log || steps[0].Reason != "new" {
		t.Errorf("status begins with %+v", steps[0])
	}
	if record := run(t, study, pipeline.Options{}); !slices.Equal(record.Added, []string{log}) || record.Stages[0].Tasks != 2 || record.Stages[1].Tasks != 1 {
		t.Errorf("one new log gave %+v", record)
	}
	for _, name := range studytest.Differences(before, study.Hashes("store")) {
		if strings.Contains(name, "human") || strings.Contains(name, "store/fits/fit-rat-a-") || strings.Contains(name, "discretise-rat-a") {
			t.Errorf("a log of rat b changed %s", name)
		}
	}
	if !strings.Contains(study.Get("reports/status.js"), log) {
		t.Error("the report's news does not name the new log")
	}

	study.Put("study.toml", strings.Replace(studytest.Settings, "neighbours = 5", "neighbours = 3", 1))
	if steps := status(t, study); steps[0].Stage != "classify" || !strings.Contains(steps[0].Reason, "[classify]") {
		t.Errorf("status begins with %+v", steps[0])
	}
	if stages := stagesOf(run(t, study, pipeline.Options{})); stages != "classify report" {
		t.Errorf("a setting of classify redid %s", stages)
	}

	if stages := stagesOf(run(t, study, pipeline.Options{Stages: []string{"fit"}, Only: true, Force: true})); stages != "fit" || len(status(t, study)) > 0 {
		t.Errorf("forcing fit redid %s and left %v", stages, status(t, study))
	}
	study.Put("study.toml", strings.Replace(study.Get("study.toml"), "folds = 2", "folds = 0", 1))
	run(t, study, pipeline.Options{Stages: []string{"fit"}, Only: true})
	if !strings.Contains(study.Get("reports/status.js"), "out of date") || len(status(t, study)) == 0 {
		t.Error("a report behind its tables does not say so")
	}
	if run(t, study, pipeline.Options{}); strings.Contains(study.Get("reports/status.js"), "out of date") {
		t.Error("a rebuilt report still says that it is out of date")
	}
}
