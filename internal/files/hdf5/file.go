// Package hdf5 reads the part of HDF5 that h5py, PyTables, netCDF and MATLAB
// write, following The HDF Group's "HDF5 File Format Specification", version 3.
// It reads nothing but the file that it is given: external links, external
// storage and virtual datasets are refused.
//
// As with bufio.Scanner, the first error is kept. From then on every method
// gives its zero value, so check File.Err before believing that something is
// absent. Methods may be called on a nil *Object or *Array. Only what is asked
// for is decoded, so an unsupported feature elsewhere in the file does no harm.
package hdf5

import (
	"bytes"
	"errors"
	"fmt"
	"io"
)

const signature = "\x89HDF\r\n\x1a\n"

// The limits on what a file can make the reader do.
const (
	// Structure and text may take freeStructure bytes plus four times the file's size, up to maxStructure.
	freeStructure, maxStructure = 16 << 20, 512 << 20
	// maxHeld limits one chunk, and one dataset that is read whole.
	maxHeld = 256 << 20
	// maxUnwritten limits the part of a dataset that is declared but not stored.
	maxUnwritten = 64 << 20
	// maxRatio is a little more than deflate can achieve.
	maxRatio  = 1100
	maxChunks = 2_000_000
	// maxDepth limits trees, nested types and groups, and the soft links on one path.
	maxDepth = 32
)

// FormatError says why content cannot be read, as opposed to a failure of the reader it came from.
type FormatError struct {
	Cause string
	// Damaged tells a broken file from a sound one that is beyond this reader.
	Damaged bool
}

func (e *FormatError) Error() string { return e.Cause }

// failure carries an error from where it is found to the exported method that catches it.
type failure struct{ error }

func damaged(format string, args ...any) failure {
	return failure{&FormatError{Cause: "the HDF5 file is damaged: " + fmt.Sprintf(format, args...), Damaged: true}}
}

func unsupported(format string, args ...any) failure {
	return failure{&FormatError{Cause: "the HDF5 file uses " + fmt.Sprintf(format, args...) + ", which is not supported"}}
}

func exceeds(format string, args ...any) failure {
	return failure{&FormatError{Cause: "the HDF5 file exceeds the limit of " + fmt.Sprintf(format, args...)}}
}

func mismatch(format string, args ...any) failure {
	return failure{&FormatError{Cause: "the HDF5 file is not laid out as expected: " + fmt.Sprintf(format, args...)}}
}

// File is an open HDF5 file. It is not safe for concurrent use.
type File struct {
	source io.ReaderAt
	// Addresses count from base and stay below size.
	base, size              int64
	addressSize, lengthSize int
	root                    int64
	// budget is how many more bytes of structure may be read.
	budget  int64
	objects map[int64]*Object
	heaps   map[int64]map[int][]byte
	err     error
	// trusting skips checksums, which would keep a fuzzer from what lies behind them.
	trusting bool
}

// Is reports whether these first bytes of a file hold the signature, which may follow a block of the user's own.
func Is(start []byte) bool {
	offset, _ := findSignature(bytes.NewReader(start), int64(len(start)))
	return offset >= 0
}

func findSignature(source io.ReaderAt, size int64) (int64, error) {
	found := make([]byte, len(signature))
	for offset := int64(0); offset+int64(len(found)) <= size; offset = max(512, 2*offset) {
		if n, err := source.ReadAt(found, offset); n < len(found) {
			return -1, err
		}
		if string(found) == signature {
			return offset, nil
		}
	}
	return -1, nil
}

// Open starts to read a file of the given size.
func Open(source io.ReaderAt, size int64) *File {
	f := &File{source: source, size: size, objects: map[int64]*Object{}, heaps: map[int64]map[int][]byte{}}
	f.budget = min(freeStructure+4*size, maxStructure)
	return f
}

// Err returns the first error: a *FormatError, or the source's own.
func (f *File) Err() error { return f.err }

// try runs work unless the file has failed already, and keeps its failure.
func (f *File) try(work func()) {
	if f.err != nil {
		return
	}
	defer func() {
		cause := recover()
		if failed, ok := cause.(failure); ok {
			f.err = failed.error
		} else if cause != nil {
			panic(cause)
		}
	}()
	work()
}

// Root returns the group that holds all else.
func (f *File) Root() (root *Object) {
	f.try(func() {
		if f.addressSize == 0 {
			f.readSuperblock()
		}
		root = f.object(f.root, "/")
	})
	return root
}

func (f *File) readSuperblock() {
	var err error
	if f.base, err = findSignature(f.source, f.size); err != nil {
		panic(failure{err})
	} else if f.base < 0 {
		panic(damaged("it has no signature"))
	}
	f.size -= f.base
	c := f.atMost(0, 128)
	c.skip(len(signature))
	version := c.int(1)
	if version > 3 {
		panic(unsupported("superblock version %d", version))
	} else if version < 2 {
		c.skip(4)
	}
	f.addressSize, f.lengthSize = c.int(1), c.int(1)
	if min(f.addressSize, f.lengthSize) < 2 || max(f.addressSize, f.lengthSize) > 8 {
		panic(unsupported("addresses of %d bytes and lengths of %d", f.addressSize, f.lengthSize))
	}
	const beingWritten = 0b101
	if version < 2 {
		c.skip(9 + 4*version)
	} else if flags := c.int(1); version == 3 && flags&beingWritten != 0 {
		panic(damaged("the program that wrote it has not closed it"))
	}
	base, _, end := c.address(), c.address(), c.address()
	if version < 2 {
		if driver := c.address(); driver != undefined {
			panic(unsupported("a driver that splits it over several files"))
		}
		c.skip(f.lengthSize)
	}
	if f.root = c.address(); version >= 2 {
		c.checksum()
	}
	if end-base > f.size {
		panic(damaged("it is cut short, at %d of %d bytes", f.base+f.size, f.base+end-base))
	}
}

// within makes sure that a stretch lies in the file, before memory is set aside for it.
func (f *File) within(address, size int64) {
	if address < 0 || size < 0 || address > f.size || size > f.size-address {
		panic(damaged("it refers to %d bytes at %d, beyond its end", size, address))
	}
}

func (f *File) readInto(content []byte, address int64) {
	f.within(address, int64(len(content)))
	if n, err := f.source.ReadAt(content, f.base+address); n < len(content) && errors.Is(err, io.EOF) {
		panic(damaged("it is cut short"))
	} else if n < len(content) {
		panic(failure{err})
	}
}

func (f *File) spend(size int64) {
	if f.budget -= size; f.budget < 0 {
		panic(exceeds("%d MiB of structure and text", min(freeStructure+4*(f.base+f.size), maxStructure)>>20))
	}
}

// at reads a piece of the file's structure.
func (f *File) at(address, size int64) *cursor {
	f.within(address, size)
	const leastCost = 64
	f.spend(max(size, leastCost))
	content := make([]byte, size)
	f.readInto(content, address)
	return f.over(content)
}

// atMost is at, for a piece whose exact size shows only as it is read.
func (f *File) atMost(address, size int64) *cursor {
	f.within(address, 0)
	return f.at(address, min(size, f.size-address))
}
