package atomicfile

import (
	"errors"
	"os"

	"golang.org/x/sys/windows"
)

const errOtherDevice = windows.ERROR_NOT_SAME_DEVICE

// Here the right to replace a file is asked of the file.
func checkWritable(string) error { return nil }

// checkNotHeld asks for the right to delete a file, shared with no one.
func checkNotHeld(path string) error {
	name, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return err
	}
	handle, err := windows.CreateFile(name, windows.DELETE, 0, nil, windows.OPEN_EXISTING, windows.FILE_FLAG_OPEN_REPARSE_POINT, 0)
	if err == nil {
		return windows.CloseHandle(handle)
	}
	if errors.Is(err, os.ErrNotExist) {
		return nil
	}
	return err
}

func isHeld(err error) bool {
	return errors.Is(err, windows.ERROR_SHARING_VIOLATION) || errors.Is(err, windows.ERROR_ACCESS_DENIED)
}
