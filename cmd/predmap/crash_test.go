//go:build unix

package main

import (
	"io"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/predmap/predmap/internal/seed"
	"github.com/predmap/predmap/internal/studytest"
	"github.com/predmap/predmap/pipeline"
)

// wantReadable checks that every table reads to its end and every page is whole.
func wantReadable(t *testing.T, study studytest.Study) {
	t.Helper()
	tables, err := pipeline.Tables(study.Dir)
	studytest.Must(t, err)
	for _, table := range tables {
		studytest.Must(t, pipeline.WriteCSV(io.Discard, study.Dir, table))
	}
	for name := range study.Hashes("reports") {
		if strings.HasSuffix(name, ".html") && !strings.Contains(study.Get(name), "</html>") {
			t.Fatalf("%s is cut short", name)
		}
	}
	if len(tables) < 10 || study.Get("reports/index.html") == "" {
		t.Fatalf("results were lost: the tables are %v", tables)
	}
}

func wantSameAsFresh(t *testing.T, study studytest.Study) {
	t.Helper()
	fresh := study.Fresh()
	predmap(t, exitDone, "-C", fresh.Dir, "run")
	if different := studytest.Differences(study.Outputs(), fresh.Outputs()); len(different) > 0 {
		t.Errorf("these differ from an undisturbed local build: %v", different)
	}
}

func TestKillsAndFailingWritesLoseNothing(t *testing.T) {
	t.Parallel()
	study := studytest.New(t, "rat/a", "rat/b")
	started := time.Now()
	predmap(t, exitDone, "-C", study.Dir, "run")
	wholeRun := time.Since(started)

	random := seed.Rand(1)
	for take := range 10 {
		_, err := study.WriteLog("rat", "a", 1+take%2, 1, take+1)
		studytest.Must(t, err)
		command := exec.Command("predmap", "-C", study.Dir, "run")
		studytest.Must(t, command.Start())
		time.Sleep(time.Duration(random.Float64() * float64(wholeRun)))
		_ = command.Process.Kill()
		_ = command.Wait()
		wantReadable(t, study)
	}

	// A limit on file size makes writes fail part-way, as a full disk does.
	for take, blocks := range []string{"0", "4", "40"} {
		_, err := study.WriteLog("rat", "b", 1, 1, take+1)
		studytest.Must(t, err)
		printed, err := exec.Command("sh", "-c", `ulimit -f "$1" && exec predmap -C "$2" run`, "sh", blocks, study.Dir).CombinedOutput()
		if exitCode(err) != exitFailed || !strings.Contains(string(printed), "file too large") {
			t.Fatalf("with files of %s blocks at most: %v\n%s", blocks, err, printed)
		}
		wantReadable(t, study)
	}
	if !strings.Contains(study.Get("reports/status.js"), "did not finish") {
		t.Error("the report does not say that the last run failed")
	}

	predmap(t, exitDone, "-C", study.Dir, "run")
	wantSameAsFresh(t, study)
}
