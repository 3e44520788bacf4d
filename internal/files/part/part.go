// Package part handles the single Parquet files that make up a stored table:
// their names, their metadata, and writing and opening them.
package part

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/parquet-go/parquet-go"

	"github.com/predmap/predmap/data"
)

const (
	// Format is the version of the store's layout and columns. Raising it
	// takes a migration, and a stored study of the old format in the tests.
	Format = 1
	// Folder is the store within a study.
	Folder = "store"
	// FormatFile lies in Folder, and holds the format as a number.
	FormatFile = "FORMAT"

	formatKey  = "predmap.format"
	ending     = ".parquet"
	hashDigits = 12
	labelLimit = 60
)

var (
	unsafeRun = regexp.MustCompile(`[^a-z0-9]+`)
	partName  = regexp.MustCompile(`^[a-z0-9-]+-[0-9a-f]{12}\.parquet$`)
)

// Name returns the file name of a task's part: a readable label that is safe
// on every file system, and a hash that keeps tasks with one label apart.
func Name(task string) string {
	label := unsafeRun.ReplaceAllString(strings.ToLower(task), "-")
	label = strings.Trim(label[:min(len(label), labelLimit)], "-")
	sum := sha256.Sum256([]byte(task))
	return fmt.Sprintf("%s-%x%s", label, sum[:hashDigits/2], ending)
}

// IsName reports whether Name could have made name.
func IsName(name string) bool { return partName.MatchString(name) }

// Label returns a part's path up to the hash, which is what parts are sorted by.
func Label(path string) string { return path[:len(path)-len(ending)-hashDigits-1] }

// FormatOf returns the format that a file says it has, or 0.
func FormatOf(path string) (format int) {
	_ = With(path, func(file *parquet.File) error {
		text, _ := file.Lookup(formatKey)
		format, _ = strconv.Atoi(text)
		return nil
	})
	return format
}

// With opens a part for the duration of use.
func With(path string, use func(*parquet.File) error) error {
	handle, err := os.Open(path)
	if err != nil {
		return err
	}
	defer handle.Close()
	info, err := handle.Stat()
	if err != nil {
		return err
	}
	file, err := open(handle, info.Size())
	if err != nil {
		return Damaged(path, err)
	}
	return use(file)
}

// open turns the decoder's panics on a corrupt footer into errors.
func open(handle *os.File, size int64) (file *parquet.File, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%v", cause)
		}
	}()
	return parquet.OpenFile(handle, size, parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true))
}

// Damaged explains that a part could not be decoded.
func Damaged(path string, cause error) error {
	return &data.Problem{
		File:   filepath.ToSlash(path),
		Cause:  fmt.Sprintf("the file is damaged (%v)", cause),
		Remedy: "predmap run rebuilds it",
	}
}
