//go:build unix

package lock

import (
	"errors"
	"syscall"
)

// errNoLocks is Linux's own ENOTSUPP, which some network file systems let out.
const errNoLocks = syscall.Errno(524)

func alive(process int) bool { return !errors.Is(syscall.Kill(process, 0), syscall.ESRCH) }
