package pipeline

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest"
	"github.com/predmap/predmap/internal/domain/draft"
	"github.com/predmap/predmap/internal/helpers/joined"
	"github.com/predmap/predmap/internal/wiring"
	"github.com/predmap/predmap/pipeline/internal/setup"
)

// setupPage lies beside the files that it edits, and so outside the folders that a run tidies.
const setupPage = "setup.html"

// misplacedRig matches the problems of study.toml that the page is there to mend.
var misplacedRig = regexp.MustCompile(`: rigs\..*\.(corners|anchors) `)

// Setup writes the page on which a study's mazes are drawn over its tracks and its rigs are placed.
// It returns the page's path, and what of the logs could not be shown. It changes no other file.
func Setup(ctx context.Context, dir string) (path string, warnings []string, err error) {
	if err := checkStudy(dir); err != nil {
		return "", nil, err
	}
	settings, err := ingest.ReadSettings(dir)
	if err := errors.Join(slices.DeleteFunc(joined.Errors(err), func(err error) bool { return misplacedRig.MatchString(err.Error()) })...); err != nil {
		return "", nil, err
	}
	study, entries, err := readDraft(dir, settings)
	if err != nil {
		return "", nil, err
	}
	study.Title, study.Synthetic = settings.Title, len(settings.Synthetic) > 0
	study.Labels = labelsOf(entries)
	if sheets, _ := fs.Glob(os.DirFS(dir), "[Tt]rials.*"); len(sheets) == 0 {
		study.Trials = sheetOf(entries)
	}
	study.Sources, warnings = sampleTracks(ctx, dir, settings, entries)
	study.Notices = append(study.Notices, warnings...)
	page, err := setup.Page(study)
	if err = errors.Join(err, ctx.Err()); err != nil {
		return "", nil, err
	}
	path = filepath.Join(dir, setupPage)
	return path, study.Notices, replaceSetupPage(path, page)
}

// readDraft reads the study's own files, and lists its logs as if every maze that they call for were drawn.
func readDraft(dir string, settings data.Settings) (draft.Study, []ingest.Entry, error) {
	study, mazes, err := wiring.ReadDraft(dir)
	if err != nil {
		return study, nil, err
	}
	// What Discover objects to is mostly what has yet to be set up; the rest is for check to list.
	entries, err := ingest.Discover(dir, settings, mazes)
	var strays []string
	for _, entry := range entries {
		if len(entry.Trials) == 0 && entry.Problem != "" {
			strays = append(strays, entry.File)
		}
	}
	if undrawn := wiring.UndrawnMazes(dir, settings, mazes, strays); len(undrawn) > 0 {
		entries, err = ingest.Discover(dir, settings, append(mazes, undrawn...))
	}
	if err != nil && !slices.ContainsFunc(entries, func(entry ingest.Entry) bool { return len(entry.Trials) > 0 }) {
		study.Notices = []string{err.Error()}
	}
	return study, entries, nil
}

// replaceSetupPage knows an earlier page by its first line.
func replaceSetupPage(path string, page []byte) error {
	mark, _, _ := bytes.Cut(page, []byte("\n"))
	if before, err := os.ReadFile(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	} else if err == nil && !bytes.HasPrefix(before, mark) {
		return &data.Problem{File: path, Cause: "already exists, and predmap did not write it", Remedy: "rename it, or move it away"}
	}
	return writeIfChanged(path, page)
}

func labelOf(trial ingest.Assignment) string { return cmp.Or(trial.MazeName, strconv.Itoa(trial.Maze)) }

func labelsOf(entries []ingest.Entry) (labels []string) {
	for _, entry := range entries {
		for _, trial := range entry.Trials {
			if label := labelOf(trial); !trial.Exclude && !slices.Contains(labels, label) {
				labels = append(labels, label)
			}
		}
	}
	return labels
}

// sheetOf returns a trials.csv that says what is already known of each trial, to which the
// page can add a graph's goals. It is nil if a spreadsheet would take a name for a formula.
func sheetOf(entries []ingest.Entry) *draft.Table {
	sheet := &draft.Table{Columns: []string{"file", "group", "subject", "maze", "trial"}, Rows: []map[string]string{}}
	for _, entry := range entries {
		for _, trial := range entry.Trials {
			row := map[string]string{
				"file": strings.TrimPrefix(entry.File, "raw/"), "group": trial.Group, "subject": trial.Subject,
				"maze": labelOf(trial), "trial": strconv.Itoa(trial.Trial), "session": trial.Session, "condition": trial.Condition,
			}
			for _, cell := range row {
				if strings.IndexAny(cell, "=+-@") == 0 {
					return nil
				}
			}
			for column, value := range map[string]*float64{"start": trial.Start, "end": trial.End, "order": trial.Order} {
				if value != nil {
					row[column] = strconv.FormatFloat(*value, 'f', -1, 64)
				}
			}
			if trial.Reached != nil {
				row["reached_goal"] = fmt.Sprint(*trial.Reached)
			}
			sheet.Rows = append(sheet.Rows, row)
		}
	}
	return sheet
}
