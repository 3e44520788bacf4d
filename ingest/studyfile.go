package ingest

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/text"
)

// maxStudyFile bounds the files that are read whole: settings, mazes and sheets.
const maxStudyFile = 256 << 20

// readStudyFile returns the bytes of a file of the study. Absence is reported as fs.ErrNotExist.
func readStudyFile(dir, name string) ([]byte, error) {
	path := filepath.Join(dir, name)
	if info, err := os.Stat(path); err == nil && info.Size() > maxStudyFile {
		return nil, &data.Problem{File: name, Cause: fmt.Sprintf("is larger than %d MB", maxStudyFile>>20), Remedy: "check that it is the right file"}
	}
	return os.ReadFile(path)
}

// readStudyText returns a file that a study must have, as UTF-8.
func readStudyText(dir, name string) (string, error) {
	raw, err := readStudyFile(dir, name)
	if errors.Is(err, fs.ErrNotExist) {
		return "", &data.Problem{File: name, Cause: "not found", Remedy: "predmap init writes one to start from"}
	} else if err != nil {
		return "", err
	}
	content, err := text.Decode(raw)
	return content, inFile(name, err)
}

// flatten returns the single errors that err joins.
func flatten(err error) []error {
	if err == nil {
		return nil
	}
	joined, isJoined := err.(interface{ Unwrap() []error })
	if !isJoined {
		return []error{err}
	}
	var all []error
	for _, each := range joined.Unwrap() {
		all = append(all, flatten(each)...)
	}
	return all
}

// inFile names the file in each problem of err that names none.
func inFile(name string, err error) error {
	for _, each := range flatten(err) {
		if problem, ok := errors.AsType[*data.Problem](each); ok && problem.File == "" {
			problem.File = name
		}
	}
	return err
}
