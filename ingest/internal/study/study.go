// Package study reads a study's own files: study.toml, the mazes as drawn in mazes.txt or listed
// in nodes.csv and edges.csv, the rows of the trial sheet, and all of them as the setup page's draft.
package study

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/internal/helpers/joined"
)

// The study's own files.
const (
	SettingsFile = "study.toml"
	MazesFile    = "mazes.txt"
	NodesFile    = "nodes.csv"
	EdgesFile    = "edges.csv"
	SheetFile    = "trials.csv"
	WorkbookFile = "trials.xlsx"
)

const (
	// RawPrefix begins the name of every log.
	RawPrefix = "raw/"
	// MostProblems is how many rows of one file are refused before the rest are left for later.
	MostProblems = 20
	// maxStudyFile bounds the files that are read whole: settings, mazes and sheets.
	maxStudyFile = 256 << 20
)

func exists(dir, name string) bool {
	_, err := os.Stat(filepath.Join(dir, name))
	return !errors.Is(err, fs.ErrNotExist)
}

// ReadFile returns the bytes of a file of the study. Absence is reported as fs.ErrNotExist.
func ReadFile(dir, name string) ([]byte, error) {
	path := filepath.Join(dir, name)
	if info, err := os.Stat(path); err == nil && info.Size() > maxStudyFile {
		return nil, &data.Problem{File: name, Cause: fmt.Sprintf("is larger than %d MB", maxStudyFile>>20), Remedy: "check that it is the right file"}
	}
	return os.ReadFile(path)
}

// readStudyText returns a file that a study must have, as UTF-8.
func readStudyText(dir, name string) (string, error) {
	raw, err := ReadFile(dir, name)
	if errors.Is(err, fs.ErrNotExist) {
		return "", &data.Problem{File: name, Cause: "not found", Remedy: "predmap init writes one to start from"}
	} else if err != nil {
		return "", err
	}
	content, err := text.Decode(raw)
	return content, InFile(name, err)
}

// Problem returns a *data.Problem whose cause is formatted.
func Problem(file string, line int, remedy, cause string, arguments ...any) error {
	return &data.Problem{File: file, Line: line, Cause: fmt.Sprintf(cause, arguments...), Remedy: remedy}
}

// InFile names the file in each problem of err that names none.
func InFile(name string, err error) error {
	for _, each := range joined.Errors(err) {
		if problem, ok := errors.AsType[*data.Problem](each); ok && problem.File == "" {
			problem.File = name
		}
	}
	return err
}
