// Package atomicfile writes files so that a reader sees the old content or the
// new, never a part, whenever the writer is killed.
package atomicfile

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"
)

const temporaryPrefix = ".predmap-tmp-"

// IsTemporary reports whether name is that of an unfinished file.
func IsTemporary(name string) bool { return strings.HasPrefix(name, temporaryPrefix) }

// File is a file being written under a temporary name, for Move to put in its place.
type File struct {
	temporary *os.File
	path      string
}

// Create starts a file in folder, which it makes if needed, that is to replace path.
func Create(folder, path string) (*File, error) {
	file := &File{path: path}
	err := os.MkdirAll(folder, 0o777)
	if err == nil {
		// Not os.CreateTemp, whose files the rest of the lab could not read.
		name := filepath.Join(folder, temporaryPrefix+rand.Text())
		file.temporary, err = os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	}
	if err != nil {
		return nil, explain(path, err)
	}
	return file, nil
}

// Name returns the temporary path.
func (f *File) Name() string { return f.temporary.Name() }

// Write implements io.Writer.
func (f *File) Write(content []byte) (int, error) {
	n, err := f.temporary.Write(content)
	return n, explain(f.path, err)
}

// Close puts the content on disk, still under the temporary name.
func (f *File) Close() error {
	if err := f.temporary.Sync(); err != nil {
		return explain(f.path, err)
	}
	return explain(f.path, f.temporary.Close())
}

// Move replaces to with from. Between two file systems it copies.
func Move(from, to string) error {
	err := persist(func() error { return os.Rename(from, to) })
	if !errors.Is(err, errOtherDevice) {
		return explain(to, err)
	}
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	if err := errors.Join(write(to, source), source.Close()); err != nil {
		return err
	}
	return Remove(from)
}

// CheckReplaceable says why Move or Remove would fail on one of paths. It makes their folders.
func CheckReplaceable(paths []string) error {
	ready := map[string]bool{}
	for _, path := range paths {
		if folder := filepath.Dir(path); !ready[folder] {
			if err := os.MkdirAll(folder, 0o777); err != nil {
				return explain(path, err)
			}
			if err := checkWritable(folder); err != nil {
				return explain(path, err)
			}
			ready[folder] = true
		}
		if err := persist(func() error { return checkNotHeld(path) }); err != nil {
			return explain(path, err)
		}
	}
	return nil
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
	for wait := 10 * time.Millisecond; isHeld(err) && wait < 2*time.Second; wait *= 2 {
		time.Sleep(wait)
		err = try()
	}
	return err
}

// Discard removes the file unless it was moved.
func (f *File) Discard() {
	_ = f.temporary.Close()
	_ = os.Remove(f.temporary.Name())
}

// explain names the final path, since the temporary one means nothing to a user.
func explain(path string, err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	} else if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		err = linkErr.Err
	}
	return fmt.Errorf("cannot write %s: %w; check free space and permissions, and that no other program holds it open", path, err)
}

// WriteFile replaces path with content.
func WriteFile(path string, content []byte) error { return write(path, bytes.NewReader(content)) }

func write(path string, content io.Reader) error {
	file, err := Create(filepath.Dir(path), path)
	if err != nil {
		return err
	}
	defer file.Discard()
	if _, err := io.Copy(file, content); err != nil {
		return err
	}
	if err := file.Close(); err != nil {
		return err
	}
	if err := Move(file.Name(), path); err != nil {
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
