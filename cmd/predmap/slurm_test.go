//go:build slurm && unix

package main

import (
	"bytes"
	"crypto/rand"
	"fmt"
	"net"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/predmap/predmap/internal/studytest"
)

// The cluster is one node that listens on the loopback address alone. The
// partition "parked" takes jobs but never starts them.
const slurmConf = `ClusterName=predmap
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmctldPort=%[2]d
SlurmdPort=%[3]d
SlurmUser=%[4]s
SlurmdUser=%[4]s
AuthType=auth/munge
AuthInfo=socket=%[1]s/munge.socket
StateSaveLocation=%[1]s
SlurmdSpoolDir=%[1]s/spool
SlurmctldPidFile=%[1]s/slurmctld.pid
SlurmdPidFile=%[1]s/slurmd.pid
SlurmctldLogFile=%[1]s/slurmctld.log
SlurmdLogFile=%[1]s/slurmd.log
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
SchedulerParameters=sched_interval=1,batch_sched_delay=0,sched_min_interval=0
KillWait=2
ReturnToService=2
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=4096
PartitionName=main Nodes=localhost Default=YES MaxTime=120 State=UP
PartitionName=parked Nodes=localhost State=DOWN
`

func freePort(t *testing.T) int {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	studytest.Must(t, err)
	defer listener.Close()
	return listener.Addr().(*net.TCPAddr).Port
}

func slurmSays(program string, arguments ...string) string {
	printed, _ := exec.Command(program, arguments...).Output()
	return strings.TrimSpace(string(printed))
}

func await(t *testing.T, what string, happened func() bool) {
	t.Helper()
	for deadline := time.Now().Add(3 * time.Minute); !happened(); time.Sleep(100 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %s", what)
		}
	}
}

func startCluster(t *testing.T) {
	dir, err := os.MkdirTemp("", "slurm") // t.TempDir is too long for a socket
	studytest.Must(t, err)
	t.Cleanup(func() { _ = os.RemoveAll(dir) })
	me, err := user.Current()
	studytest.Must(t, err)
	in := func(name string) string { return filepath.Join(dir, name) }
	studytest.Must(t, os.WriteFile(in("slurm.conf"), fmt.Appendf(nil, slurmConf, dir, freePort(t), freePort(t), me.Username), 0o644))
	studytest.Must(t, os.WriteFile(in("munge.key"), []byte(rand.Text()+rand.Text()), 0o600))
	t.Setenv("SLURM_CONF", in("slurm.conf"))
	t.Setenv("PATH", os.Getenv("PATH")+":/usr/sbin")
	start := func(program string, arguments ...string) {
		daemon := exec.Command(program, arguments...)
		var log bytes.Buffer
		daemon.Stderr, daemon.WaitDelay = &log, time.Second
		studytest.Must(t, daemon.Start())
		t.Cleanup(func() {
			_ = daemon.Process.Signal(syscall.SIGTERM)
			if _ = daemon.Wait(); t.Failed() {
				t.Logf("%s said:\n%s", program, log.Bytes()[max(0, log.Len()-1500):])
			}
		})
	}
	start("munged", "--foreground", "--force", "--socket="+in("munge.socket"), "--key-file="+in("munge.key"), "--pid-file="+in("munge.pid"), "--seed-file="+in("munge.seed"))
	await(t, "munge", func() bool { return slurmSays("munge", "-n", "-S", in("munge.socket")) != "" })
	start("slurmctld", "-D")
	start("slurmd", "-D", "-N", "localhost")
	await(t, "the node", func() bool { return slurmSays("sinfo", "-h", "-p", "main", "-o", "%T") == "idle" })
}

func TestSlurm(t *testing.T) {
	startCluster(t)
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
			if !strings.Contains(printed, message) || queued() != "" {
				t.Fatalf("want %q and an empty queue; the queue holds %q after\n%s", message, queued(), printed)
			}
		}
	}
	// disturb starts a run, and acts once its jobs are in the queue.
	disturb := func(ready func() bool, act func(*os.Process)) string {
		t.Helper()
		command := exec.Command("predmap", onSlurm...)
		var printed bytes.Buffer
		command.Stderr = &printed
		studytest.Must(t, command.Start())
		await(t, "the jobs", ready)
		if act(command.Process); command.Wait() == nil {
			t.Fatalf("the disturbed run succeeded:\n%s", &printed)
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

	configure("partition = 'parked'")
	wantFailure(disturb(submitted, func(*os.Process) {
		slurmSays("scancel", strings.Split(strings.Fields(slurmSays("squeue", "-h", "--all", "-S", "i", "-o", "%F"))[0], "_")[0])
	}), "CANCELLED")
	wantFailure(disturb(submitted, func(run *os.Process) { _ = run.Signal(os.Interrupt) }), "interrupted")
	if disturb(submitted, func(run *os.Process) { _ = run.Kill() }); queued() == "" {
		t.Fatal("the killed run left no jobs, so the next one has nothing to clear")
	}

	// A file where a table's folder belongs fails the jobs that write it.
	configure("")
	study.Put("store/paths", "")
	wantFailure(predmap(t, exitFailed, onSlurm...), "ended as FAILED", ".log ends:", "cannot write")
	studytest.Must(t, os.Remove(study.Path("store/paths")))
	if printed := predmap(t, exitDone, onSlurm...); strings.Contains(printed, "ingest") {
		t.Errorf("the rerun did not resume:\n%s", printed)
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
