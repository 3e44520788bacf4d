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

	"github.com/predmap/predmap/internal/dev/studytest"
)

// The cluster is one node that listens on the loopback address alone. The
// partition "parked" takes jobs but never starts them, and "urgent" pre-empts "main".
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
MessageTimeout=2
MaxArraySize=4
PreemptType=preempt/partition_prio
PreemptMode=REQUEUE
ReturnToService=2
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=4096
PartitionName=main Nodes=localhost Default=YES MaxTime=120 State=UP
PartitionName=urgent Nodes=localhost PriorityTier=9 State=UP
PartitionName=parked Nodes=localhost State=DOWN
`

func freePort(t *testing.T) int {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	studytest.Must(t, err)
	defer listener.Close()
	return listener.Addr().(*net.TCPAddr).Port
}

func slurmSays(program string, arguments ...string) string {
	command := exec.Command(program, arguments...)
	command.Env = []string{"SLURM_CONF=" + os.Getenv("SLURM_CONF")}
	printed, _ := command.Output()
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

// startCluster returns the controller's process.
func startCluster(t *testing.T) *os.Process {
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
	start := func(program string, arguments ...string) *os.Process {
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
		return daemon.Process
	}
	start("munged", "--foreground", "--force", "--socket="+in("munge.socket"), "--key-file="+in("munge.key"), "--pid-file="+in("munge.pid"), "--seed-file="+in("munge.seed"))
	await(t, "munge", func() bool { return slurmSays("munge", "-n", "-S", in("munge.socket")) != "" })
	controller := start("slurmctld", "-D")
	start("slurmd", "-D", "-N", "localhost")
	await(t, "the node", func() bool { return slurmSays("sinfo", "-h", "-p", "main", "-o", "%T") == "idle" })
	return controller
}
