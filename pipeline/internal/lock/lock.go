// Package lock keeps two runs from working on one study at once.
package lock

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"github.com/gofrs/flock"
)

// Take locks a folder. The operating system drops the lock when the process dies, so it is never stale.
func Take(folder string) (release func(), err error) { return take(folder, (*flock.Flock).TryLock) }

func take(folder string, try func(*flock.Flock) (bool, error)) (release func(), err error) {
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, err
	}
	path := filepath.Join(folder, "lock")
	// NFS locks only a file that is open for writing.
	file := flock.New(path, flock.SetFlag(os.O_CREATE|os.O_RDWR), flock.SetPermissions(0o666))
	locked, err := try(file)
	if errors.Is(err, fs.ErrPermission) {
		// A colleague's file, which other file systems lock all the same.
		file = flock.New(path, flock.SetFlag(os.O_RDONLY))
		locked, err = try(file)
	}
	switch {
	case errors.Is(err, errors.ErrUnsupported) || errors.Is(err, syscall.ENOLCK) || errors.Is(err, errNoLocks):
		return mark(folder)
	case err != nil:
		return nil, fmt.Errorf("cannot lock %s: %w; make it and its folder writable, or delete it while no predmap runs", path, err)
	case !locked:
		return nil, errors.New("another predmap is already running on the study and holds its lock; wait for it to end, then run again")
	}
	// The file is empty, and whatever the umask the next run may be a colleague's.
	_ = os.Chmod(path, 0o666)
	return func() { _ = file.Close() }, nil
}

// mark stands in for the lock where the file system has none: a file that says who is running.
func mark(folder string) (release func(), err error) {
	path := filepath.Join(folder, "running")
	here, _ := os.Hostname()
	var host string
	var process int
	if text, err := os.ReadFile(path); err == nil {
		if n, _ := fmt.Sscanf(string(text), "%q %d", &host, &process); n == 2 && host == here && !alive(process) {
			_ = os.Remove(path)
		}
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return nil, fmt.Errorf("another predmap (process %d on %q) is already running on the study, or was killed: this file system has no locks to tell by; wait for it, or if it has ended delete %s", process, host, path)
	} else if err != nil {
		return nil, err
	}
	// On a full disk the mark stays empty, and still keeps others out.
	_, _ = fmt.Fprintf(file, "%q %d\n", here, os.Getpid())
	_ = file.Close()
	return func() { _ = os.Remove(path) }, nil
}
