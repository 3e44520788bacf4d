// Package store reads the Parquet tables of a study.
//
// A table is a folder, store/NAME, of files with the same columns: one part for
// each task that contributes rows. The row types of package data are the schemas.
package store

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/files/part"
	"github.com/predmap/predmap/internal/helpers/natural"
)

// Source finds the files of tables.
type Source interface {
	// Parts returns the paths of a table's files, in reading order.
	Parts(table string) ([]string, error)
}

// Store is all the tables of one study.
type Store struct{ folder string }

// Open opens the store of the study in dir, which may be empty as yet.
// It refuses a store written in a format newer than this release reads.
func Open(dir string) (*Store, error) {
	s := &Store{filepath.Join(dir, part.Folder)}
	marker, err := os.ReadFile(filepath.Join(s.folder, part.FormatFile))
	format, unreadable := strconv.Atoi(strings.TrimSpace(string(marker)))
	if err != nil || unreadable != nil {
		format = s.newestPartFormat()
	}
	if format > part.Format {
		return nil, &data.Problem{
			File:   part.Folder,
			Cause:  fmt.Sprintf("written in format %d, but this predmap reads formats up to %d", format, part.Format),
			Remedy: "install a newer predmap; nothing was changed",
		}
	}
	return s, nil
}

// newestPartFormat asks each table's first file, for a store that has lost its marker.
func (s *Store) newestPartFormat() int {
	newest := 0
	tables, _ := s.Tables()
	for _, table := range tables {
		if paths, _ := s.Parts(table); len(paths) > 0 {
			newest = max(newest, part.FormatOf(paths[0]))
		}
	}
	return newest
}

// Tables lists the stored tables in alphabetical order.
func (s *Store) Tables() ([]string, error) {
	entries, err := readFolder(s.folder)
	var tables []string
	for _, entry := range entries {
		if !entry.IsDir() || strings.HasPrefix(entry.Name(), ".") {
			continue
		}
		paths, err := s.Parts(entry.Name())
		if err != nil {
			return nil, err
		}
		if len(paths) > 0 {
			tables = append(tables, entry.Name())
		}
	}
	return tables, err
}

// Parts implements Source. A table that was never written has no parts.
func (s *Store) Parts(table string) ([]string, error) {
	entries, err := readFolder(filepath.Join(s.folder, table))
	var paths []string
	for _, entry := range entries {
		if part.IsName(entry.Name()) {
			paths = append(paths, filepath.Join(s.folder, table, entry.Name()))
		}
	}
	slices.SortFunc(paths, func(a, b string) int { return natural.Compare(part.Label(a), part.Label(b)) })
	return paths, err
}

func readFolder(path string) ([]fs.DirEntry, error) {
	entries, err := os.ReadDir(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return entries, err
}
