//go:build unix

package main

import (
	"io"
	"io/fs"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/predmap/predmap/internal/dev/studytest"
	"github.com/predmap/predmap/internal/numerics/seed"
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

func lastRecord(t *testing.T, study studytest.Study) string {
	t.Helper()
	records, err := fs.Glob(os.DirFS(study.Dir), "runs/*.json")
	studytest.Must(t, err)
	return study.Get(records[len(records)-1])
}

// timeout(1) sends its signal to the process and then to the process's group.
func TestRepeatedSignalIsOneInterrupt(t *testing.T) {
	t.Parallel()
	for _, signal := range []os.Signal{syscall.SIGTERM, os.Interrupt} {
		study := studytest.New(t, "rat/a")
		study.Put("study.toml", strings.Replace(studytest.Settings, "settle = 0", "settle = 600", 1))
		command := exec.Command("predmap", "-C", study.Dir, "run")
		studytest.Must(t, command.Start())
		for range 3000 {
			if records, _ := fs.Glob(os.DirFS(study.Dir), "runs/*.json"); len(records) > 0 {
				break
			}
			time.Sleep(10 * time.Millisecond)
		}
		for range 20 {
			_ = command.Process.Signal(signal)
			time.Sleep(100 * time.Microsecond)
		}
		if err := command.Wait(); exitCode(err) != exitFailed || !strings.Contains(lastRecord(t, study), "interrupted") {
			t.Errorf("%v: %v, and the record is %s", signal, err, lastRecord(t, study))
		}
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

	predmap(t, exitDone, "-C", study.Dir, "run")

	// A limit on file size makes writes fail part-way, as a full disk does.
	for take, blocks := range []string{"0", "4", "40"} {
		_, err := study.WriteLog("rat", "b", 1, 1, take+1)
		studytest.Must(t, err)
		printed, err := exec.Command("sh", "-c", `ulimit -f "$1" && exec predmap -C "$2" run`, "sh", blocks, study.Dir).CombinedOutput()
		if exitCode(err) != exitFailed || !strings.Contains(string(printed), "file too large") {
			t.Fatalf("with files of %s blocks at most: %v\n%s", blocks, err, printed)
		}
		wantReadable(t, study)
		if status, record := study.Get("reports/status.js"), lastRecord(t, study); !strings.Contains(status, "did not finish") || !strings.Contains(record, "write ") {
			t.Errorf("with files of %s blocks at most, the banner is %s and the record %s", blocks, status, record)
		}
	}

	predmap(t, exitDone, "-C", study.Dir, "run")
	wantSameAsFresh(t, study)
}
