package ingest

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

func problemIn(file string, line int, remedy, cause string, arguments ...any) error {
	return &data.Problem{File: file, Line: line, Cause: fmt.Sprintf(cause, arguments...), Remedy: remedy}
}

// inFile names the file in each problem of err that names none.
func inFile(name string, err error) error {
	for _, each := range joined.Errors(err) {
		if problem, ok := errors.AsType[*data.Problem](each); ok && problem.File == "" {
			problem.File = name
		}
	}
	return err
}
