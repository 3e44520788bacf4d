//go:build unix

package atomicfile

import (
	"errors"

	"golang.org/x/sys/unix"
)

const errOtherDevice = unix.EXDEV

func checkWritable(folder string) error {
	// Other errors are from file systems that cannot tell.
	if err := unix.Access(folder, unix.W_OK); errors.Is(err, unix.EACCES) || errors.Is(err, unix.EROFS) {
		return err
	}
	return nil
}

// Here an open file can be replaced.
func checkNotHeld(string) error { return nil }

func isHeld(error) bool { return false }
