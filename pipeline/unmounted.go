package pipeline

import (
	"errors"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/files/clutter"
	"github.com/predmap/predmap/internal/helpers/natural"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// checkRawPresent stops a run that would wipe the results because raw/ is not mounted.
func (s *snapshot) checkRawPresent(dir string) error {
	for _, log := range s.Logs {
		if len(log.Trials) > 0 && log.File != "" {
			if _, err := os.Stat(filepath.Join(dir, log.File)); err == nil {
				return s.checkEmptied(dir)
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
	if stray, found := rows.First(s.Logs, func(log *rawLog) bool {
		return len(log.Trials) == 0 && strings.Contains(log.Problem, s.Settings.Logs.Pattern)
	}); found {
		return &data.Problem{
			File: "study.toml", Remedy: "change pattern under [logs], or list the logs in the trial sheet",
			Cause: "the pattern " + s.Settings.Logs.Pattern + " matches none of the files in raw/, such as " + strings.TrimPrefix(stray.File, "raw/") + ", so nothing was changed",
		}
	}
	return &data.Problem{
		File: "raw", Cause: "is missing or holds no log of any trial, but the store has results from earlier logs, so nothing was changed",
		Remedy: "if it is on a share, mount it; if you meant to remove every log, delete the store folder too",
	}
}

// checkEmptied does the same for any folder that held reported logs and is now
// empty, as the mount point of a lost share or a half-synced folder would be.
func (s *snapshot) checkEmptied(dir string) error {
	var reported map[string]string
	recall(dir, reportedFile, &reported)
	for _, log := range s.Logs {
		if log.Problem == "" {
			delete(reported, log.File)
		}
	}
	// Of nested empty folders, the outermost is the one to name.
	empty, emptied := map[string]bool{}, map[string]bool{}
	for file := range reported {
		outermost := ""
		for folder := path.Dir(file); strings.Contains(folder, "/"); folder = path.Dir(folder) {
			if _, known := empty[folder]; !known {
				empty[folder] = isEmpty(filepath.Join(dir, folder))
			}
			if empty[folder] {
				outermost = folder
			}
		}
		if outermost != "" {
			emptied[outermost] = true
		}
	}
	return errors.Join(rows.Column(slices.SortedFunc(maps.Keys(emptied), natural.Compare), func(folder string) error {
		return &data.Problem{
			File: folder, Cause: "is empty, but the report has results from its logs, so nothing was changed",
			Remedy: "mount the share or restore the logs; if you meant to remove them, delete the empty folder too",
		}
	})...)
}

// isEmpty reports whether a folder exists and holds only clutter and empty folders.
func isEmpty(folder string) bool {
	entries, err := os.ReadDir(folder)
	return err == nil && !slices.ContainsFunc(entries, func(entry os.DirEntry) bool {
		return !clutter.Is(entry.Name()) && (!entry.IsDir() || !isEmpty(filepath.Join(folder, entry.Name())))
	})
}
