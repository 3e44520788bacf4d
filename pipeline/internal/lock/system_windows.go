package lock

import (
	"errors"

	"golang.org/x/sys/windows"
)

// errNoLocks is the answer of a drive that has no locks, such as some that cloud services mount.
const errNoLocks = windows.ERROR_INVALID_FUNCTION

func alive(process int) bool {
	handle, err := windows.OpenProcess(windows.SYNCHRONIZE, false, uint32(process))
	if err != nil {
		return !errors.Is(err, windows.ERROR_INVALID_PARAMETER)
	}
	defer windows.CloseHandle(handle) //nolint:errcheck // nothing was written
	event, _ := windows.WaitForSingleObject(handle, 0)
	return event != windows.WAIT_OBJECT_0
}
