//go:build unix

package inventory

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"syscall"
	"testing"

	"github.com/predmap/predmap/data"
)

// inCloud is a file as Go describes one with OneDrive's reparse tag (os/types_windows.go).
type inCloud struct{ fs.FileInfo }

func (f inCloud) Mode() fs.FileMode { return f.FileInfo.Mode() | fs.ModeIrregular }

func TestEverythingInRawIsAccountedFor(t *testing.T) {
	dir := t.TempDir()
	in := func(name string) string { return filepath.Join(dir, "raw", name) }
	err := errors.Join(
		os.MkdirAll(in("rat/.old"), 0o777), os.WriteFile(in("rat/log.csv"), nil, 0o666), os.WriteFile(in("rat/.gone.csv.icloud"), nil, 0o666),
		os.Symlink("..", in("rat/up")), syscall.Mknod(in("rat/pipe.csv"), syscall.S_IFIFO|0o666, 0),
	)
	inv := newInventory(dir, data.DefaultSettings(), nil)
	err = errors.Join(err, inv.listFiles(fileSystem{
		stat: func(path string) (fs.FileInfo, error) {
			info, err := os.Stat(path)
			if err == nil && info.Mode().IsRegular() {
				info = inCloud{info}
			}
			return info, err
		},
		readDir: func(path string) ([]fs.DirEntry, error) {
			entries, err := os.ReadDir(path)
			for i, entry := range entries {
				info, _ := entry.Info()
				entries[i] = fs.FileInfoToDirEntry(inCloud{info})
			}
			return entries, err
		},
	}))
	if err != nil || !slices.Equal(inv.files, []string{"raw/rat/log.csv"}) ||
		!slices.Equal(slices.Sorted(maps.Keys(inv.Ignored)), []string{"raw/rat/.old", "raw/rat/up"}) ||
		!slices.Equal(slices.Sorted(maps.Keys(inv.Problems)), []string{"raw/rat/.gone.csv.icloud", "raw/rat/pipe.csv"}) {
		t.Errorf("found %v, ignored %v, set aside %v: %v", inv.files, inv.Ignored, inv.Problems, err)
	}
}
