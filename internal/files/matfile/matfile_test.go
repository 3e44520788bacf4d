package matfile_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"os"
	"reflect"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/predmap/predmap/internal/dev/mattest"
	"github.com/predmap/predmap/internal/dev/reference"
	"github.com/predmap/predmap/internal/files/matfile"
)

type variables = map[string]*matfile.Array

func cells(content ...*matfile.Array) *matfile.Array {
	return &matfile.Array{Kind: matfile.Cell, Dims: []int{1, len(content)}, Cells: content}
}

func everyKind() variables {
	return variables{
		"wide":  mattest.Matrix([]float64{0.5, -1e300}, []float64{3, 4}),
		"n":     mattest.Matrix([]float64{-7}),
		"label": {Kind: matfile.Char, Dims: []int{1, 4}, Text: "café"},
		"cells": cells(mattest.Matrix([]float64{1, 2, 3}), &matfile.Array{Dims: []int{0, 0}}, cells()),
		"track": {Kind: matfile.Struct, Dims: []int{1, 1}, Fields: map[string][]*matfile.Array{
			"t": {mattest.Matrix([]float64{0, 0.1})}, "x": {mattest.Matrix([]float64{5, 6})},
		}},
	}
}

var writers = []mattest.Writer{{}, {BigEndian: true}, {Compressed: true}, {BigEndian: true, Compressed: true}}

func TestEveryKindInEveryStorage(t *testing.T) {
	for _, writer := range writers {
		got, err := matfile.Read(bytes.NewReader(writer.File(everyKind())))
		if err != nil || !reflect.DeepEqual(got, everyKind()) {
			t.Errorf("%+v: got %v, %v", writer, got, err)
		}
	}
}

func TestUnassignedCellIsEmpty(t *testing.T) {
	file := mattest.Writer{}.File(variables{"c": cells(nil, mattest.Matrix([]float64{9}))})
	got, err := matfile.Read(bytes.NewReader(file))
	if err != nil || len(got["c"].Cells[0].Numbers) != 0 || got["c"].Cells[1].Numbers[0] != 9 {
		t.Fatalf("got %v, %v", got, err)
	}
}

// The sums are those of scipy.io.loadmat.
func TestRealFiles(t *testing.T) {
	for _, c := range []struct {
		file, variable string
		dims           []int
		sum            float64
	}{
		{"bvc/trajectory.mat", "traj", []int{360000, 2}, 36251087.6348754},
		{"tartarus/rat.mat", "rat_succ", []int{9, 25, 10}, 1875},
		{"tartarus/humans.mat", "human_succ", []int{18, 25, 10}, 4272},
		{"tartarus/reference/rat_measures.mat", "rat_cos_ang", []int{9, 25, 10}, -347.9177363099118},
	} {
		content, err := os.ReadFile(reference.Path(t, c.file))
		if err != nil {
			t.Fatal(err)
		}
		got, err := matfile.Read(bytes.NewReader(content))
		if err != nil {
			t.Fatalf("%s: %v", c.file, err)
		}
		sum := 0.0
		for _, value := range got[c.variable].Numbers {
			if !math.IsNaN(value) {
				sum += value
			}
		}
		if !reflect.DeepEqual(got[c.variable].Dims, c.dims) || math.Abs(sum/c.sum-1) > 1e-11 {
			t.Errorf("%s: size %v, sum %v", c.file, got[c.variable].Dims, sum)
		}
		if rat := got["rat"]; rat != nil && (len(rat.Cells[0].Numbers) != 26 || rat.Index(8, 24, 9) != len(rat.Cells)-1) {
			t.Errorf("%s: the cell array is misread", c.file)
		}
	}
}

func TestRealVersion73(t *testing.T) {
	number, read := func(value float64) *matfile.Array { return mattest.Matrix([]float64{value}) }, func(name string) variables {
		content, err := os.ReadFile(reference.Path(t, "hdf5", name))
		if err != nil {
			t.Fatal(err)
		}
		got, err := matfile.Read(bytes.NewReader(content))
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		return got
	}
	structures, cell := read("mat73_struct.mat"), read("mat73_cell.mat")["cell"]
	if want := (&matfile.Array{Kind: matfile.Struct, Dims: []int{1, 2}, Fields: map[string][]*matfile.Array{"a": {number(1), number(2)}}}); !reflect.DeepEqual(structures["s2"], want) {
		t.Errorf("got %+v", structures["s2"])
	}
	if c := structures["s"].Fields["c"][0]; !reflect.DeepEqual(c, &matfile.Array{Dims: []int{1, 3}, Numbers: []float64{1, 2, 3}}) {
		t.Errorf("got %+v", c)
	}
	if len(cell.Cells) != 4 || cell.Cells[2].Text != "string" || cell.Cells[3].Kind != matfile.Cell {
		t.Errorf("got %+v", cell)
	}
}

func TestRefusals(t *testing.T) {
	plain := mattest.Writer{}.File(variables{"m": mattest.Matrix([]float64{0.5, 1.5})})
	packed := mattest.Writer{Compressed: true}.File(everyKind())
	patched := func(file []byte, at int, value uint32) []byte {
		file = bytes.Clone(file)
		binary.LittleEndian.PutUint32(file[at:], value)
		return file
	}
	nested := cells()
	for range 40 {
		nested = cells(nested)
	}
	for want, file := range map[string][]byte{
		"not a MAT file":     []byte("t,x,y\n"),
		"no signature":       patched(plain, 124, 'M'<<24|'I'<<16|0x0200),
		"ends in the middle": plain[:len(plain)-3],
		"3 elements holds 2": patched(plain, 160, 3),
		"exceed the limit":   patched(plain, 180, 1<<31),
		"checksum":           patched(packed, len(packed)-4, 0),
		"more than 32 deep":  mattest.Writer{}.File(variables{"c": nested}),
	} {
		_, err := matfile.Read(bytes.NewReader(file))
		var format *matfile.FormatError
		if !errors.As(err, &format) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestFailingDiskIsNotDamage(t *testing.T) {
	file, failure := mattest.Writer{Compressed: true}.File(everyKind()), errors.New("disk failed")
	_, err := matfile.Read(io.MultiReader(bytes.NewReader(file[:150]), iotest.ErrReader(failure)))
	if !errors.Is(err, failure) {
		t.Fatalf("got %v", err)
	}
}

func FuzzRead(f *testing.F) {
	for _, writer := range writers {
		f.Add(writer.File(everyKind()))
	}
	f.Add(reference.Unpacked(f, "../../../ingest/internal/formats/testdata/paths.mat.gz"))
	f.Fuzz(func(t *testing.T, file []byte) {
		got, err := matfile.Read(bytes.NewReader(file))
		var format *matfile.FormatError
		if err != nil && !errors.As(err, &format) {
			t.Fatalf("unexplained error %v", err)
		}
		for name, array := range got {
			count := 1
			for _, size := range array.Dims {
				count *= size
			}
			if (array.Kind == matfile.Numeric || array.Kind == matfile.Cell) && len(array.Numbers)+len(array.Cells) != count {
				t.Fatalf("%s does not fill its size %v", name, array.Dims)
			}
		}
	})
}
