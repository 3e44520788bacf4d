package formats

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"

	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/internal/matfile"
)

// matlab is a MAT v5 file of vectors or matrices. Those of one length are the columns of a table.
type matlab struct{}

func (matlab) name() string { return "MAT" }

func (matlab) recognises(in *input) bool { return matfile.Is(in.start) }

func (matlab) read(in *input, out *track) error {
	variables, err := matfile.Read(in.stream)
	var format *matfile.FormatError
	if errors.Is(err, matfile.ErrHDF5) {
		return problem(0, err.Error(), exportMAT)
	} else if errors.As(err, &format) {
		return problem(0, format.Cause, exportMAT)
	} else if err != nil {
		return err
	}
	all := numericVariables("", variables)
	candidates := all
	if len(in.Columns) > 0 && !slices.ContainsFunc(in.Columns, isName) {
		if candidates, err = chooseMatrix(all, out); err != nil {
			return err
		}
	}
	t, err := positionsAmong(candidates, out)
	if err != nil {
		return err
	}
	if t == nil {
		return problem(0, "no positions are recognised among the variables "+listed(slices.Sorted(maps.Keys(variables))),
			"save vectors t, x and y, or a matrix of those columns, or "+in.setColumns())
	}
	return readTable(t, out, "")
}

// widest is the most columns that a matrix of positions is expected to have.
const widest = 64

// series is a vector, or a matrix whose longer side is time.
type series struct {
	name          string
	array         *matfile.Array
	length, width int
}

func (s series) at(sample, column int) float64 {
	if s.array.Dims[0] == s.length {
		return s.array.Numbers[column*s.length+sample]
	}
	return s.array.Numbers[sample*s.width+column]
}

// numericVariables lists vectors and narrow matrices by name, those in structures included.
func numericVariables(prefix string, variables map[string]*matfile.Array) (all []series) {
	for _, name := range slices.Sorted(maps.Keys(variables)) {
		array := variables[name]
		fields := map[string]*matfile.Array{}
		for field, values := range array.Fields {
			if len(values) == 1 {
				fields[field] = values[0]
			}
		}
		all = append(all, numericVariables(prefix+name+".", fields)...)
		if len(array.Numbers) > 1 && len(array.Dims) == 2 && slices.Min(array.Dims) <= widest {
			all = append(all, series{prefix + name, array, slices.Max(array.Dims), slices.Min(array.Dims)})
		}
	}
	return all
}

// chooseMatrix finds the matrix that numbered columns refer to.
func chooseMatrix(all []series, out *track) ([]series, error) {
	matrices := slices.DeleteFunc(slices.Clone(all), func(s series) bool { return s.width < 2 })
	if len(matrices) == 0 {
		return nil, nil
	}
	for _, matrix := range matrices {
		out.log.Points = append(out.log.Points, matrix.name)
	}
	chosen, err := out.choose("point", out.log.Points, out.Point, nil)
	return matrices[chosen : chosen+1], err
}

// positionsAmong returns the table that holds the chosen position, or nil if none has one.
func positionsAmong(all []series, out *track) (*table, error) {
	byLength := map[int][]series{}
	for _, s := range all {
		byLength[s.length] = append(byLength[s.length], s)
	}
	var points []point
	var owners []*table
	for _, length := range slices.Backward(slices.Sorted(maps.Keys(byLength))) {
		if len(byLength[length]) > text.MaxColumns/widest {
			continue
		}
		t, err := newTable(&seriesRows{all: byLength[length], next: -1}, 0, out.Options)
		if err != nil {
			return nil, err
		}
		t.numbers.Mark = '.'
		if t.header != nil && len(out.Columns) > 0 {
			return t, nil
		} else if t.header != nil {
			points, owners = append(points, t.header.points...), append(owners, slices.Repeat([]*table{t}, len(t.header.points))...)
		}
	}
	if len(points) == 0 {
		return nil, nil
	}
	chosen, err := out.choosePoint(points)
	if err != nil {
		return nil, err
	}
	return owners[slices.Index(points, chosen)], nil
}

// seriesRows presents series of one length as a header and rows, numbered as MATLAB does.
type seriesRows struct {
	all  []series
	next int
	row  text.Row
}

func (r *seriesRows) Next() (*text.Row, error) {
	if r.next == r.all[0].length {
		return nil, io.EOF
	}
	r.row.Reset(r.next + 1)
	cell := make([]byte, 0, 32)
	for _, s := range r.all {
		if r.next < 0 {
			for _, name := range s.columnNames() {
				r.row.Append([]byte(name))
			}
			continue
		}
		for column := range s.width {
			r.row.Append(strconv.AppendFloat(cell, s.at(r.next, column), 'g', -1, 64))
		}
	}
	r.next++
	return &r.row, nil
}

// columnNames takes two columns as x, y, and three as t, x, y if the
// first always rises. Any others are numbered, for the columns setting to name.
func (s series) columnNames() (names []string) {
	switch {
	case s.width == 1:
		return []string{s.name}
	case s.width == 2:
		return []string{s.name + ".x", s.name + ".y"}
	case s.width == 3 && s.rises(0):
		return []string{s.name + ".t", s.name + ".x", s.name + ".y"}
	}
	for column := range s.width {
		names = append(names, fmt.Sprintf("%s.%d", s.name, column+1))
	}
	return names
}

func (s series) rises(column int) bool {
	for sample := 1; sample < s.length; sample++ {
		if !(s.at(sample, column) > s.at(sample-1, column)) {
			return false
		}
	}
	return true
}
