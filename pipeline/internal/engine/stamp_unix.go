//go:build unix

package engine

import (
	"io/fs"

	"golang.org/x/sys/unix"
)

// StampOf returns the stamp of the file at path.
func StampOf(path string) (Stamp, error) {
	var info unix.Stat_t
	err := unix.Stat(path, &info)
	for err == unix.EINTR {
		err = unix.Stat(path, &info)
	}
	if err != nil {
		return Stamp{}, &fs.PathError{Op: "stat", Path: path, Err: err}
	}
	return Stamp{Size: info.Size, Modified: info.Mtim.Nano(), Changed: info.Ctim.Nano()}, nil
}
