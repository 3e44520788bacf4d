// Package matfile reads the MAT files that MATLAB's "save -v6", "save -v7"
// and "save -v7.3" write: real numeric, logical and character arrays, cell arrays
// and structures, compressed or not, in either byte order.
package matfile

import (
	"bufio"
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/predmap/predmap/internal/files/hdf5"
)

// Kind is what an Array holds.
type Kind int

// The kinds of array. Other stands for what is not decoded: sparse and
// complex matrices, function handles, and objects such as tables.
const (
	Numeric Kind = iota
	Char
	Cell
	Struct
	Other
)

// Array is a MATLAB value. Elements are in column-major order, as in the file.
type Array struct {
	Kind Kind
	Dims []int
	// Numbers holds a numeric or logical array, whatever its class.
	Numbers []float64
	Text    string
	// Cells holds a cell array. An empty cell is an array without elements, never nil.
	Cells []*Array
	// Fields holds each field of a structure, with one value per element.
	Fields map[string][]*Array
	// stored stands for Numbers in a matrix that Browse left on disk.
	stored *hdf5.Object
}

// Index returns the place in Numbers or Cells of the given subscripts, which count from 0.
func (a *Array) Index(subscripts ...int) int {
	index, stride := 0, 1
	for axis, subscript := range subscripts {
		index += subscript * stride
		// MATLAB drops trailing dimensions of size 1.
		if axis < len(a.Dims) {
			stride *= a.Dims[axis]
		}
	}
	return index
}

// FormatError says why content cannot be read, as opposed to a failure of the reader it came from.
type FormatError struct{ Cause string }

func (e *FormatError) Error() string { return e.Cause }

// ErrHDF5 is the error for a version 7.3 file, which is HDF5 behind a MAT header, if its reader is no Source.
var ErrHDF5 = &FormatError{"this is a MAT v7.3 file, which cannot be read as a stream"}

func damaged(format string, args ...any) error {
	return &FormatError{"the MAT file is damaged: " + fmt.Sprintf(format, args...)}
}

const (
	headerSize = 128
	// maxMemory bounds the decoded size of a whole file, in bytes.
	maxMemory = 256 << 20
	// maxInflated also counts what is decompressed only to be skipped.
	maxInflated = 4 * maxMemory
	maxDepth    = 32
)

// Is reports whether a file that starts with these bytes is a MAT file of version 5 or later.
func Is(start []byte) bool {
	if len(start) < headerSize {
		return false
	}
	switch string(start[124:headerSize]) {
	case "\x00\x01IM", "\x00\x02IM", "\x01\x00MI", "\x02\x00MI":
		return true
	}
	return false
}

// Read returns a file's variables by name. An error is a *FormatError, or r's own.
func Read(r io.Reader) (map[string]*Array, error) {
	source := &watchedReader{Reader: r}
	variables, err := read(bufio.NewReader(source))
	var known *FormatError
	switch whole, seeks := r.(Source); {
	case source.failure != nil:
		return nil, source.failure
	case seeks && errors.Is(err, ErrHDF5):
		return readHDF5(whole, false)
	case err == nil, errors.As(err, &known):
		return variables, err
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return nil, damaged("it ends in the middle of a variable")
	}
	return nil, damaged("%v", err)
}

// watchedReader remembers a failure, which the decompressor might pass off as damage.
type watchedReader struct {
	io.Reader
	failure error
}

func (w *watchedReader) Read(p []byte) (int, error) {
	n, err := w.Reader.Read(p)
	if err != nil && err != io.EOF {
		w.failure = err
	}
	return n, err
}

func read(r *bufio.Reader) (map[string]*Array, error) {
	header := make([]byte, headerSize)
	if _, err := io.ReadFull(r, header); err != nil || !Is(header) {
		return nil, &FormatError{"this is not a MAT file of version 5 to 7"}
	}
	d := &decoder{order: binary.LittleEndian, budget: budget{maxMemory}}
	if bytes.HasSuffix(header, []byte("MI")) {
		d.order = binary.BigEndian
	}
	if d.order.Uint16(header[124:]) == 0x0200 {
		return nil, ErrHDF5
	}
	variables := map[string]*Array{}
	for {
		if _, err := r.Peek(1); errors.Is(err, io.EOF) {
			return variables, nil
		}
		name, array, err := d.variable(r)
		if err != nil {
			return nil, err
		}
		// MATLAB keeps the insides of objects in a variable without a name.
		if name != "" {
			variables[name] = array
		}
	}
}

func (d *decoder) variable(r io.Reader) (string, *Array, error) {
	e, err := d.element(r)
	if err != nil {
		return "", nil, err
	}
	if e.kind != miCompressed {
		return d.array(e, 0)
	}
	inflated, err := zlib.NewReader(e)
	if err != nil {
		return "", nil, err
	}
	content := bufio.NewReader(inflated)
	inner, err := d.element(content)
	if err != nil {
		return "", nil, err
	}
	if d.inflated += inner.N; d.inflated > maxInflated {
		return "", nil, errTooLarge
	}
	name, array, err := d.array(inner, 0)
	if err != nil {
		return "", nil, err
	}
	// Reading to the end verifies the checksum.
	switch _, err := content.ReadByte(); {
	case err == nil:
		return "", nil, damaged("stray bytes follow the variable %q", name)
	case !errors.Is(err, io.EOF):
		return "", nil, err
	}
	return name, array, e.finish()
}
