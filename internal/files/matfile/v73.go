package matfile

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/predmap/predmap/internal/files/hdf5"
)

// Source is a file that can be read in any order, as version 7.3 needs.
type Source interface {
	io.ReaderAt
	io.Seeker
}

// largestEager is the most numbers of one matrix that Browse reads at once.
const largestEager = 1 << 16

// Browse is Read for a version 7.3 file, except that large matrices stay on disk, to be read only by Scan.
func Browse(source Source) (map[string]*Array, error) { return readHDF5(source, true) }

// converter turns HDF5 objects into arrays.
type converter struct {
	budget
	lazy bool
	// enclosing holds the cells and structures being read; plain, the other arrays already read.
	enclosing []*hdf5.Object
	plain     map[*hdf5.Object]*Array
}

func readHDF5(source Source, lazy bool) (map[string]*Array, error) {
	size, err := source.Seek(0, io.SeekEnd)
	if err != nil {
		return nil, err
	}
	file, variables := hdf5.Open(source, size), map[string]*Array{}
	c := &converter{budget: budget{maxMemory}, lazy: lazy, plain: map[*hdf5.Object]*Array{}}
	for _, name := range file.Root().Names() {
		// MATLAB keeps the contents of cells and objects in groups such as "#refs#".
		if !strings.HasPrefix(name, "#") && err == nil {
			variables[name], err = c.array(file.Root().Get(name))
		}
	}
	if fault, ok := errors.AsType[*hdf5.FormatError](file.Err()); ok {
		return nil, &FormatError{fault.Cause}
	} else if file.Err() != nil {
		return nil, file.Err()
	} else if err != nil {
		return nil, err
	}
	return variables, nil
}

var numericClasses = strings.Fields("double single logical int8 uint8 int16 uint16 int32 uint32 int64 uint64")

func (c *converter) array(o *hdf5.Object) (*Array, error) {
	if err := c.spend(1, arrayOverhead); err != nil || c.plain[o] != nil {
		return c.plain[o], err
	}
	class := o.Attribute("MATLAB_class").Text()
	a := &Array{Kind: Other, Dims: dimensionsOf(o)}
	switch {
	case class == "cell":
		a.Kind = Cell
	case class == "struct":
		a.Kind = Struct
	case class == "char":
		a.Kind = Char
	case o == nil, class == "canonical empty":
		return &Array{Dims: []int{0, 0}}, nil
	case slices.Contains(numericClasses, class) && o.Class() == hdf5.Number:
		a.Kind = Numeric
	}
	var err error
	switch {
	case a.Kind == Other:
	case o.Attribute("MATLAB_empty").Number(0) != 0:
		err = c.empty(a, o)
	case a.Kind == Cell:
		a.Cells, err = c.inside(o, c.cells)
	case a.Kind == Struct:
		_, err = c.inside(o, func(*hdf5.Object) ([]*Array, error) { return nil, c.fields(a, o) })
	case a.Kind == Numeric && c.lazy && len(a.Dims) == 2 && elements(o) > largestEager:
		a.stored = o
	default:
		c.plain[o], err = a, c.values(a, o)
	}
	return a, err
}

// dimensionsOf reverses the axes: MATLAB's first varies fastest, and HDF5's last.
func dimensionsOf(o *hdf5.Object) []int {
	dims := o.Shape()
	slices.Reverse(dims)
	for len(dims) < 2 {
		dims = append(dims, 1)
	}
	return dims
}

func elements(o *hdf5.Object) int64 {
	count := int64(1)
	for _, length := range o.Shape() {
		count *= int64(length)
	}
	return count
}

// empty reads an array without elements, which stores its dimensions in their place.
func (c *converter) empty(a *Array, o *hdf5.Object) error {
	if elements(o) > maxDepth {
		return damaged("an empty array has %d dimensions", elements(o))
	}
	a.Dims = nil
	for _, length := range o.Read().Numbers() {
		a.Dims = append(a.Dims, int(uint32(length)))
	}
	if len(a.Dims) < 2 || !slices.Contains(a.Dims, 0) {
		a.Dims = []int{0, 0}
	}
	return nil
}

func (c *converter) values(a *Array, o *hdf5.Object) error {
	if err := c.spend(elements(o), 8); err != nil {
		return err
	}
	numbers := o.Read().Numbers()
	if int64(len(numbers)) != elements(o) {
		return damaged("an array of %d elements holds %d", elements(o), len(numbers))
	}
	if a.Kind == Numeric {
		a.Numbers = numbers
		return nil
	}
	units := make([]uint16, len(numbers))
	for i, code := range numbers {
		units[i] = uint16(code)
	}
	a.Text = string(utf16.Decode(units))
	return nil
}

// inside reads the content of a cell array or structure, which may not hold itself.
func (c *converter) inside(o *hdf5.Object, read func(*hdf5.Object) ([]*Array, error)) ([]*Array, error) {
	if slices.Contains(c.enclosing, o) {
		return nil, damaged("a cell or structure holds itself")
	} else if len(c.enclosing) > maxDepth {
		return nil, &FormatError{fmt.Sprintf("the MAT file nests arrays more than %d deep", maxDepth)}
	}
	c.enclosing = append(c.enclosing, o)
	defer func() { c.enclosing = c.enclosing[:len(c.enclosing)-1] }()
	return read(o)
}

func (c *converter) cells(o *hdf5.Object) (cells []*Array, err error) {
	if elements(o) > c.memory/arrayOverhead {
		return nil, errTooLarge
	}
	for _, target := range o.Read().Objects() {
		cell, err := c.array(target)
		if err != nil {
			return nil, err
		}
		cells = append(cells, cell)
	}
	if int64(len(cells)) != elements(o) {
		return nil, damaged("an array of %d cells holds %d", elements(o), len(cells))
	}
	return cells, nil
}

// fields reads a structure. In an array of structures each field is a list of references, without a class.
func (c *converter) fields(a *Array, o *hdf5.Object) (err error) {
	a.Fields = map[string][]*Array{}
	for _, name := range o.Names() {
		if field := o.Get(name); field.Class() == hdf5.Reference && field.Attribute("MATLAB_class") == nil {
			a.Dims = dimensionsOf(field)
			a.Fields[name], err = c.cells(field)
		} else {
			a.Fields[name] = make([]*Array, 1)
			a.Fields[name][0], err = c.array(field)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
