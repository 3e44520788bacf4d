// Package mattest writes small MAT v5 files for tests.
package mattest

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/predmap/predmap/internal/files/matfile"
)

// Writer says how a file is stored. The zero value writes little-endian, uncompressed files.
type Writer struct{ BigEndian, Compressed bool }

// Matrix returns the numeric array that has these columns.
func Matrix(columns ...[]float64) *matfile.Array {
	return &matfile.Array{Dims: []int{len(columns[0]), len(columns)}, Numbers: slices.Concat(columns...)}
}

// File returns a MAT file of the variables. A nil cell is written as one that was never assigned.
func (w Writer) File(variables map[string]*matfile.Array) []byte {
	file := fmt.Appendf(nil, "%-124s", "MATLAB 5.0 MAT-file, synthetic")
	file = w.order().AppendUint16(w.order().AppendUint16(file, 0x0100), 'M'<<8|'I')
	for _, name := range slices.Sorted(maps.Keys(variables)) {
		content := w.array(name, variables[name])
		if w.Compressed {
			var packed bytes.Buffer
			deflater := zlib.NewWriter(&packed)
			_, _ = deflater.Write(content) // a Buffer never fails
			_ = deflater.Close()
			content = append(w.words(15, packed.Len()), packed.Bytes()...)
		}
		file = append(file, content...)
	}
	return file
}

func (w Writer) order() binary.AppendByteOrder {
	if w.BigEndian {
		return binary.BigEndian
	}
	return binary.LittleEndian
}

func (w Writer) words(values ...int) (content []byte) {
	for _, value := range values {
		content = w.order().AppendUint32(content, uint32(value))
	}
	return content
}

func (w Writer) element(kind int, content []byte) []byte {
	if n := len(content); n > 0 && n <= 4 {
		return slices.Concat(w.words(n<<16|kind), content, make([]byte, 4-n))
	}
	return slices.Concat(w.words(kind, len(content)), content, make([]byte, -len(content)&7))
}

func (w Writer) array(name string, a *matfile.Array) []byte {
	if a == nil {
		return w.element(14, nil)
	}
	var class int
	var body []byte
	switch a.Kind {
	case matfile.Cell:
		class = 1
		for _, cell := range a.Cells {
			body = append(body, w.array("", cell)...)
		}
	case matfile.Struct:
		class, body = 2, w.scalarStruct(a.Fields)
	case matfile.Char:
		class, body = 4, w.element(16, []byte(a.Text))
	default:
		class, body = 6, w.numbers(a.Numbers)
	}
	return w.element(14, slices.Concat(
		w.element(6, w.words(class, 0)), w.element(5, w.words(a.Dims...)), w.element(1, []byte(name)), body))
}

func (w Writer) scalarStruct(fields map[string][]*matfile.Array) []byte {
	const width = 32
	var names, values []byte
	for _, name := range slices.Sorted(maps.Keys(fields)) {
		names = append(append(names, name...), make([]byte, width-len(name))...)
		values = append(values, w.array("", fields[name][0])...)
	}
	return slices.Concat(w.element(5, w.words(width)), w.element(1, names), values)
}

// numbers narrows whole numbers to 16 bits where they fit, as MATLAB does.
func (w Writer) numbers(values []float64) []byte {
	var narrow, wide []byte
	for _, value := range values {
		if value == math.Trunc(value) && math.Abs(value) < 1<<15 {
			narrow = w.order().AppendUint16(narrow, uint16(int16(value)))
		}
		wide = w.order().AppendUint64(wide, math.Float64bits(value))
	}
	if len(narrow) == 2*len(values) {
		return w.element(3, narrow)
	}
	return w.element(9, wide)
}
