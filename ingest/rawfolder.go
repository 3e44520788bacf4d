package ingest

import (
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
)

const rawPrefix = "raw/"

// listFiles returns the files below raw/, following links and leaving out hidden names.
// Whatever cannot be listed is an error, since its logs would seem to have been removed.
func listFiles(dir string) ([]string, error) {
	var files []string
	var walk func(folder string, above []fs.FileInfo) error
	walk = func(folder string, above []fs.FileInfo) error {
		info, err := os.Stat(filepath.Join(dir, folder))
		if err != nil || slices.ContainsFunc(above, func(other fs.FileInfo) bool { return os.SameFile(info, other) }) {
			return err
		}
		entries, err := os.ReadDir(filepath.Join(dir, folder))
		for i := 0; err == nil && i < len(entries); i++ {
			name, kind := folder+"/"+entries[i].Name(), entries[i].Type()
			if isHidden(entries[i].Name()) {
				continue
			}
			if !kind.IsRegular() && !kind.IsDir() {
				target, err := os.Stat(filepath.Join(dir, name))
				if err != nil {
					return err
				}
				kind = target.Mode()
			}
			if kind.IsDir() {
				err = walk(name, append(above, info))
			} else if kind.IsRegular() {
				files = append(files, name)
			}
		}
		return err
	}
	if _, err := os.Lstat(filepath.Join(dir, "raw")); errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	if err := walk("raw", nil); err != nil {
		return nil, &data.Problem{
			File: "raw", Cause: "cannot be listed in full (" + err.Error() + "), so nothing was changed",
			Remedy: "mount the share, mend the link or grant permission",
		}
	}
	return files, nil
}

// isHidden matches what operating systems, editors and copying tools leave about.
func isHidden(name string) bool {
	return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~$") ||
		slices.Contains([]string{"thumbs.db", "desktop.ini", "__macosx", "@eadir", "$recycle.bin", "system volume information", "lost+found"}, strings.ToLower(name))
}

// isNoLog matches videos, pictures, documents, trackers' project files and unfinished downloads.
func isNoLog(file string) bool {
	name := strings.ToLower(path.Base(file))
	return strings.HasPrefix(name, "readme") || strings.HasSuffix(name, "~") || slices.Contains([]string{
		".avi", ".mp4", ".mov", ".mkv", ".mpg", ".wmv", ".png", ".jpg", ".jpeg", ".tif", ".tiff", ".pdf", ".md", ".docx",
		".pickle", ".slp", ".set", ".yaml", ".part", ".partial", ".filepart", ".crdownload", ".tmp", ".bak",
	}, path.Ext(name))
}

func isHDF5(file string) bool {
	return slices.Contains([]string{".h5", ".hdf5", ".nwb"}, strings.ToLower(path.Ext(file)))
}
