//go:build slurm && unix

package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/predmap/predmap/internal/dev/studytest"
)

// beFussySite gives sbatch a banner, loses its first answer, and sets defaults that hide our jobs from squeue and scancel.
func beFussySite(t *testing.T) {
	sbatch, err := exec.LookPath("sbatch")
	studytest.Must(t, err)
	dir := t.TempDir()
	studytest.Must(t, os.WriteFile(filepath.Join(dir, "sbatch"), fmt.Appendf(nil, `#!/bin/sh
echo '*** Welcome. Maintenance on 3 May ***'
%s "$@" >"$0.answer" || exit
if mkdir "$0.lost" 2>/dev/null; then echo 'sbatch: error: Socket timed out on send/recv operation' >&2; exit 1; fi
cat "$0.answer"
`, sbatch), 0o777))
	t.Setenv("PATH", dir+":"+os.Getenv("PATH"))
	t.Setenv("SQUEUE_PARTITION", "urgent")
	t.Setenv("SQUEUE_ACCOUNT", "other")
	t.Setenv("SCANCEL_PARTITION", "urgent")
}

func TestSlurm(t *testing.T) {
	controller := startCluster(t)
	beFussySite(t)
	queued := func() string { return slurmSays("squeue", "-h", "--all", "-o", "%i") }
	study := studytest.New(t)
	study.Dir += ` it's "é" $(touch x) 100%j`
	study.Put("mazes.txt", studytest.New(t).Get("mazes.txt"))
	studytest.Must(t, study.WriteSubject("rat", "a; b"))
	studytest.Must(t, study.WriteSubject("rat", "=1+1"))
	const work = "[sims]\nrun = ['sr-community']\nseeds = 2\n[recover]\nrepeats = 1\n"
	configure := func(slurm string) { study.Put("study.toml", studytest.Settings+work+"[slurm]\n"+slurm+"\n") }
	onSlurm := []string{"-C", study.Dir, "run", "--executor", "slurm"}
	wantFailure := func(printed string, messages ...string) {
		t.Helper()
		for _, message := range messages {
			if !strings.Contains(printed, message) {
				t.Fatalf("want %q in\n%s", message, printed)
			}
		}
		await(t, "an empty queue after "+printed, func() bool { return queued() == "" })
	}
	// disturb starts a run, and acts once its jobs are in the queue.
	disturb := func(want int, ready func() bool, act func(*os.Process)) string {
		t.Helper()
		command := exec.Command("predmap", onSlurm...)
		var printed bytes.Buffer
		command.Stderr, command.SysProcAttr = &printed, &syscall.SysProcAttr{Setpgid: true}
		studytest.Must(t, command.Start())
		await(t, "the jobs", ready)
		if act(command.Process); exitCode(command.Wait()) != want {
			t.Fatalf("the disturbed run ended with %v:\n%s", command.ProcessState, &printed)
		}
		return printed.String()
	}
	submitted := func() bool { return strings.Count(queued(), "\n") >= 2 }

	configure("partition = 'nowhere'")
	wantFailure(predmap(t, exitFailed, onSlurm...), "nvalid partition", "[slurm]")
	configure("time = '10:00:00'")
	wantFailure(predmap(t, exitFailed, onSlurm...), "cannot start", "[slurm]")

	configure("partition = 'parked'\nmax_wait = 0.0005")
	wantFailure(predmap(t, exitFailed, onSlurm...), "no job has run for", "max_wait")

	study.Put("study.toml", studytest.Settings+"[sims]\nrun = ['bvc-open-field']\nseeds = 100\n")
	wantFailure(predmap(t, exitFailed, onSlurm...), "Invalid job array", "max_array")

	configure("partition = 'parked'")
	wantFailure(disturb(exitFailed, submitted, func(*os.Process) {
		slurmSays("scancel", strings.Fields(slurmSays("squeue", "-h", "--all", "-S", "i", "-o", "%F"))[0])
	}), "CANCELLED")
	wantFailure(disturb(exitFailed, submitted, func(run *os.Process) {
		_, _ = run.Signal(syscall.SIGTERM), syscall.Kill(-run.Pid, syscall.SIGTERM) // as timeout(1) does
	}), "interrupted")

	// Slurm holds the jobs that are still waiting when their reservation ends.
	slurmSays("scontrol", "create", "reservation", "ReservationName=lab", "StartTime=now", "EndTime=now+10", "Nodes=localhost", "Users=root")
	studytest.Must(t, os.Setenv("SBATCH_RESERVATION", "lab"))
	configure("partition = 'parked'\nmax_wait = 0.05")
	wantFailure(predmap(t, exitFailed, onSlurm...), "cannot start", "lab was deleted")
	studytest.Must(t, os.Unsetenv("SBATCH_RESERVATION"))

	// The jobs of a killed run hold up nothing while the controller is silent, and are cancelled when it is back.
	configure("partition = 'parked'")
	disturb(-1, submitted, func(run *os.Process) { _ = run.Kill() })
	studytest.Must(t, controller.Signal(syscall.SIGSTOP))
	printed, err := exec.Command("predmap", "-C", study.Dir, "run", "ingest").CombinedOutput()
	studytest.Must(t, controller.Signal(syscall.SIGCONT))
	if err != nil || !bytes.Contains(printed, []byte("warning: cannot cancel")) {
		t.Fatalf("the local run gave %v\n%s", err, printed)
	}
	wantFailure(predmap(t, exitDone, "-C", study.Dir, "run", "ingest"))

	// A failing simulation takes the next arrays with it, and a pre-emption the running one. Both are submitted again.
	study.Put("study.toml", studytest.Settings+"[sims]\nrun = ['bvc-open-field', 'sr-community']\nbvc.recording.file = 'none.csv'\n[slurm]\nmax_array = 1\n")
	wantFailure(predmap(t, exitFailed, onSlurm...), "raw/none.csv")
	if index := study.Get("reports/index.html"); !strings.Contains(index, "fits.html") || !strings.Contains(index, "sr-community.html") {
		t.Error("the failing simulation held the rest back")
	}
	study.Put("study.toml", studytest.Settings+"[sims]\nrun = ['bvc-open-field']\n")
	running := func() bool { return slurmSays("squeue", "-h", "-t", "RUNNING") != "" }
	wantFailure(disturb(exitDone, running, func(*os.Process) {
		slurmSays("sbatch", "--partition=urgent", "--cpus-per-task=2", "--output=/dev/null", "--wrap=true")
	}), "ended as PREEMPTED, and its work was submitted again")

	configure("")
	if printed := predmap(t, exitDone, onSlurm...); strings.Contains(printed, "discretise") {
		t.Errorf("finished work was redone:\n%s", printed)
	}
	wantSameAsFresh(t, study)

	fresh := study.Fresh()
	predmap(t, exitDone, "-C", study.Dir, "recover", "--executor", "slurm")
	predmap(t, exitDone, "-C", fresh.Dir, "recover")
	if here, there := predmap(t, exitDone, "-C", fresh.Dir, "table", "recovery_fits"), predmap(t, exitDone, "-C", study.Dir, "table", "recovery_fits"); here != there {
		t.Error("recovery on the cluster differs from the local one")
	}

	// Most of an hour's work in one job, with the shortest limit that Slurm has.
	study.Put("study.toml", studytest.Settings+"[sims]\nrun = ['bvc-open-field']\nseeds = 1000\n[slurm]\nmax_array = 1\ntime = '1'\n")
	wantFailure(predmap(t, exitFailed, "-C", study.Dir, "run", "sims", "--executor", "slurm"), "ended as TIMEOUT", "raise time")
}
