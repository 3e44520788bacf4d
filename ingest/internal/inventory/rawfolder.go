package inventory

import (
	"errors"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/study"
	"github.com/predmap/predmap/internal/files/clutter"
)

// fileSystem is what the listing asks of the operating system.
type fileSystem struct {
	stat    func(string) (fs.FileInfo, error)
	readDir func(string) ([]fs.DirEntry, error)
}

// listFiles finds the files below raw/, following links, and gives a reason for all else that it meets.
// Whatever cannot be listed is an error, since its logs would seem to have been removed.
func (inv *Inventory) listFiles(system fileSystem) error {
	if _, err := os.Lstat(filepath.Join(inv.dir, "raw")); errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err := inv.listFolder(system, "raw", nil); err != nil {
		return &data.Problem{
			File: "raw", Cause: "cannot be listed in full (" + err.Error() + "), so nothing was changed",
			Remedy: "mount the share, mend the link or grant permission",
		}
	}
	return nil
}

func (inv *Inventory) listFolder(system fileSystem, folder string, above []fs.FileInfo) error {
	info, err := system.stat(filepath.Join(inv.dir, folder))
	if err != nil {
		return err
	}
	if slices.ContainsFunc(above, func(other fs.FileInfo) bool { return os.SameFile(info, other) }) {
		inv.ignore(folder, "a link to a folder above it")
		return nil
	}
	entries, err := system.readDir(filepath.Join(inv.dir, folder))
	for i := 0; err == nil && i < len(entries); i++ {
		base, kind := entries[i].Name(), entries[i].Type()
		name := folder + "/" + base
		if clutter.Is(base) {
			inv.passOver(name)
			continue
		}
		if !kind.IsRegular() && !kind.IsDir() {
			target, err := system.stat(filepath.Join(inv.dir, name))
			if err != nil {
				return err
			}
			kind = target.Mode().Type()
		}
		switch {
		case kind.IsDir():
			err = inv.listFolder(system, name, append(above, info))
		case kind&^fs.ModeIrregular == 0: // On Windows, the files that OneDrive and its like manage are irregular.
			inv.files = append(inv.files, name)
		default:
			inv.setAside(name, &data.Problem{File: name, Cause: "is a pipe, socket or device, not a file", Remedy: "save the log as a file, or move this out of raw"})
		}
	}
	return err
}

// passOver accounts for a hidden name. iCloud leaves .NAME.icloud in place of a file that it has taken off the disk.
func (inv *Inventory) passOver(file string) {
	if evicted, inCloud := strings.CutSuffix(file, ".icloud"); inCloud && !isNoLog(evicted) {
		inv.setAside(file, &data.Problem{File: file, Cause: "stands for a file that is only in iCloud", Remedy: "download the folder in the Finder"})
	} else {
		inv.ignore(file, "hidden, or left by the system")
	}
}

var isSkeleton = regexp.MustCompile(`(dlc|deepcut).*_skeleton\.(h5|csv)$`)

// isNoLog matches videos, pictures, documents, trackers' project files and unfinished downloads.
func isNoLog(file string) bool {
	name := strings.ToLower(path.Base(file))
	return strings.HasPrefix(name, "readme") || strings.HasSuffix(name, "~") || isSkeleton.MatchString(name) || slices.Contains([]string{
		".avi", ".mp4", ".mov", ".mkv", ".mpg", ".wmv", ".png", ".jpg", ".jpeg", ".tif", ".tiff", ".pdf", ".md", ".docx",
		".pickle", ".set", ".yaml", ".part", ".partial", ".filepart", ".crdownload", ".tmp", ".bak",
	}, path.Ext(name))
}

func (inv *Inventory) ignoreListed() {
	for _, file := range inv.files {
		if inv.settled[file] {
			continue
		}
		if isNoLog(file) {
			inv.ignore(file, "not a tracking log, by its name")
		}
		for _, glob := range inv.settings.Logs.Ignore {
			glob = norm.NFC.String(glob)
			for name := norm.NFC.String(strings.TrimPrefix(file, study.RawPrefix)); name != "."; name = path.Dir(name) {
				whole, _ := path.Match(glob, name)
				if last, _ := path.Match(glob, path.Base(name)); whole || last {
					inv.ignore(file, "matches logs.ignore in study.toml")
				}
			}
		}
	}
}
