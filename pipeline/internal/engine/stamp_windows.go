package engine

import (
	"os"
	"unsafe"

	"golang.org/x/sys/windows"
)

// basicInfo is Windows's FILE_BASIC_INFO.
type basicInfo struct {
	created, accessed, written, changed windows.Filetime
	attributes, _                       uint32
}

// StampOf returns the stamp of the file at path.
func StampOf(path string) (Stamp, error) {
	info, err := os.Stat(path)
	if err != nil {
		return Stamp{}, err
	}
	return Stamp{Size: info.Size(), Modified: info.ModTime().UnixNano(), Changed: changeTime(path)}, nil
}

// changeTime asks for attributes alone, which neither disturbs a writer nor fetches a file from the cloud.
// It is 0 where there is none, as on FAT.
func changeTime(path string) int64 {
	name, err := windows.UTF16PtrFromString(path)
	if err != nil {
		return 0
	}
	const shareAll = windows.FILE_SHARE_READ | windows.FILE_SHARE_WRITE | windows.FILE_SHARE_DELETE
	handle, err := windows.CreateFile(name, windows.FILE_READ_ATTRIBUTES, shareAll, nil, windows.OPEN_EXISTING, windows.FILE_FLAG_BACKUP_SEMANTICS, 0)
	if err != nil {
		return 0
	}
	defer windows.CloseHandle(handle) //nolint:errcheck // nothing was written
	// The structure must be aligned to eight bytes.
	var aligned struct {
		_ [0]int64
		basicInfo
	}
	err = windows.GetFileInformationByHandleEx(handle, windows.FileBasicInfo, (*byte)(unsafe.Pointer(&aligned)), uint32(unsafe.Sizeof(aligned)))
	if err != nil || aligned.changed == (windows.Filetime{}) {
		return 0
	}
	return aligned.changed.Nanoseconds()
}
