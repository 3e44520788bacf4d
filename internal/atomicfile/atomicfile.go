// Package atomicfile writes files so that a reader sees the old content or the
// new, never a part, whenever the writer is killed.
package atomicfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"time"
)

// The leading dot hides unfinished files from pandas, R and DuckDB.
const temporaryPrefix = ".predmap-tmp-"

// IsTemporary reports whether name is that of an unfinished file.
func IsTemporary(name string) bool { return strings.HasPrefix(name, temporaryPrefix) }

// File is a file being written, which takes its place only on Commit.
type File struct {
	temporary *os.File
	path      string
}

// Create starts a file that will replace path, creating its folder if needed.
func Create(path string) (*File, error) {
	file := &File{path: path}
	folder := filepath.Dir(path)
	err := os.MkdirAll(folder, 0o777)
	if err == nil {
		// Not os.CreateTemp, whose files the rest of the lab could not read.
		name := filepath.Join(folder, temporaryPrefix+rand.Text())
		file.temporary, err = os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	}
	if err != nil {
		return nil, file.explain(err)
	}
	return file, nil
}

// Write implements io.Writer.
func (f *File) Write(content []byte) (int, error) {
	n, err := f.temporary.Write(content)
	return n, f.explain(err)
}

// Close puts the content on disk, still under the temporary name.
func (f *File) Close() error {
	if err := f.temporary.Sync(); err != nil {
		return f.explain(err)
	}
	return f.explain(f.temporary.Close())
}

// Commit moves a closed file into place.
func (f *File) Commit() error {
	return f.explain(persist(func() error { return os.Rename(f.temporary.Name(), f.path) }))
}

// Remove deletes a file, if it exists.
func Remove(path string) error {
	return persist(func() error {
		if err := os.Remove(path); !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		return nil
	})
}

// persist retries on Windows, where virus scanners and indexers hold new files open for a moment.
func persist(try func() error) error {
	err := try()
	for wait := 10 * time.Millisecond; err != nil && runtime.GOOS == "windows" && wait < 2*time.Second; wait *= 2 {
		time.Sleep(wait)
		err = try()
	}
	return err
}

// Discard removes the file unless it was committed.
func (f *File) Discard() {
	_ = f.temporary.Close()
	_ = os.Remove(f.temporary.Name())
}

// explain names the final path, since the temporary one means nothing to a user.
func (f *File) explain(err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	} else if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkErr.Err
	}
	return fmt.Errorf("cannot write %s: %w; check free space and permissions, and that no other program holds it open", f.path, err)
}

// WriteFile replaces path with content.
func WriteFile(path string, content []byte) error {
	file, err := Create(path)
	if err != nil {
		return err
	}
	defer file.Discard()
	if _, err := file.Write(content); err != nil {
		return err
	}
	if err := file.Close(); err != nil {
		return err
	}
	if err := file.Commit(); err != nil {
		return err
	}
	SyncFolder(filepath.Dir(path))
	return nil
}

// SyncFolder makes the renames in a folder survive a power cut, where the
// file system can: Windows and some network shares cannot.
func SyncFolder(path string) {
	if folder, err := os.Open(path); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
}
