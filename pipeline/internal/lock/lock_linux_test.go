package lock

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"

	"github.com/gofrs/flock"
)

// NFS turns flock into a lock on the file's bytes (flock(2), "NFS details"), which this asks of the same descriptor.
func TestLockIsOneThatNFSGrantsToAnyColleague(t *testing.T) {
	defer syscall.Umask(syscall.Umask(0o022))
	folder := t.TempDir()
	release, err := Take(folder)
	if err != nil {
		t.Fatal(err)
	}
	defer release()
	links, _ := filepath.Glob("/proc/self/fd/*")
	err = os.ErrNotExist
	for _, link := range links {
		if target, _ := os.Readlink(link); target == filepath.Join(folder, "lock") {
			descriptor, _ := strconv.Atoi(filepath.Base(link))
			err = syscall.FcntlFlock(uintptr(descriptor), syscall.F_SETLK, &syscall.Flock_t{Type: syscall.F_WRLCK})
		}
	}
	if info, _ := os.Stat(filepath.Join(folder, "lock")); err != nil || info.Mode() != 0o666 {
		t.Errorf("locking the bytes gave %v, and the mode is %v", err, info.Mode())
	}
}

func TestWithoutLocksAMarkKeepsOthersOut(t *testing.T) {
	ended := exec.Command("true")
	if err := ended.Run(); err != nil {
		t.Fatal(err)
	}
	here, _ := os.Hostname()
	for _, answer := range []error{syscall.ENOLCK, syscall.ENOSYS, syscall.EOPNOTSUPP} {
		folder := t.TempDir()
		attempt := func(markedBy string, wantRefusal bool) func() {
			t.Helper()
			if markedBy != "" {
				if err := os.WriteFile(filepath.Join(folder, "running"), fmt.Appendf(nil, "%q %d\n", markedBy, ended.Process.Pid), 0o666); err != nil {
					t.Fatal(err)
				}
			}
			release, err := take(folder, func(*flock.Flock) (bool, error) { return false, answer })
			if wantRefusal != (err != nil) || wantRefusal && !strings.HasSuffix(err.Error(), "delete "+folder+"/running") {
				t.Fatalf("%v, marked by %q: %v", answer, markedBy, err)
			}
			return release
		}
		release := attempt("", false)
		attempt("", true)
		release()
		attempt("", false)
		attempt(here, false)
		attempt("another machine", true)
	}
}
