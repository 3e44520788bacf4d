package pipeline

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
)

// checkRawPresent stops a run that would wipe the results because raw/ is not mounted.
func (s *snapshot) checkRawPresent(dir string) error {
	for _, log := range s.Logs {
		if len(log.Trials) > 0 && log.File != "" {
			if _, err := os.Stat(filepath.Join(dir, log.File)); err == nil {
				return checkMountPoints(dir)
			}
		}
	}
	tables, err := store.Open(dir)
	if err != nil {
		return err
	}
	if parts, err := tables.Parts(data.SampleRow{}.Table()); err != nil || len(parts) == 0 {
		return err
	}
	return &data.Problem{
		File: "raw", Cause: "is missing or holds no log of any trial, but the store has results from earlier logs, so nothing was changed",
		Remedy: "if it is on a share, mount it; if you meant to remove every log, delete the store folder too",
	}
}

// checkMountPoints does the same for a folder directly below raw/ that held
// reported logs and is now empty, as the mount point of one share among several would be.
func checkMountPoints(dir string) error {
	folders, err := os.ReadDir(filepath.Join(dir, "raw"))
	for _, folder := range folders {
		name := "raw/" + folder.Name()
		if inside, err := os.ReadDir(filepath.Join(dir, name)); err != nil || len(inside) > 0 {
			continue
		}
		var reported map[string]string
		recall(dir, reportedFile, &reported)
		for file := range reported {
			if strings.HasPrefix(file, name+"/") {
				return &data.Problem{
					File: name, Cause: "is empty, but the report has results from its logs, so nothing was changed",
					Remedy: "if it is a share, mount it; if you meant to remove its logs, delete the empty folder too",
				}
			}
		}
	}
	return err
}
