package formats

import (
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/predmap/predmap/ingest/internal/text"
)

// widest is the most columns that a matrix of positions is expected to have.
const widest = 64

// series is a named vector, or a matrix whose longer side is time. Those of one length are the columns of a table.
type series struct {
	name          string
	length, width int
	open          func() scanner
}

// appendSeries appends a matrix if it is long and narrow. scan reads all of its columns along an axis.
func appendSeries(all []series, name string, shape []int, scan func(axis, width int) scanner) []series {
	length, width := slices.Max(shape), slices.Min(shape)
	if length < 2 || width < 1 || width > widest {
		return all
	}
	axis := slices.Index(shape, length)
	return append(all, series{name, length, width, func() scanner { return scan(axis, width) }})
}

// readSeries reads the chosen position, if any is found.
func readSeries(all []series, out *track) (found bool, err error) {
	if len(out.Columns) > 0 && !slices.ContainsFunc(out.Columns, isName) {
		if all, err = chooseMatrix(all, out); err != nil {
			return false, err
		}
	}
	t, err := positionsAmong(all, out)
	if t == nil || err != nil {
		return false, err
	}
	offered := out.log.Points
	err = readTable(t, out, "")
	if len(offered) > len(out.log.Points) {
		out.log.Points = offered
	}
	return true, err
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
	var owners [][]series
	for _, length := range slices.Backward(slices.Sorted(maps.Keys(byLength))) {
		if len(byLength[length]) > text.MaxColumns/widest {
			continue
		}
		t, err := seriesTable(byLength[length], out)
		if err != nil {
			return nil, err
		}
		if t.header != nil && len(out.Columns) > 0 {
			return t, nil
		} else if t.header != nil {
			points, owners = append(points, t.header.points...), append(owners, slices.Repeat([][]series{byLength[length]}, len(t.header.points))...)
		}
	}
	if len(points) == 0 {
		return nil, nil
	}
	chosen, err := out.choosePoint(points)
	if err != nil {
		return nil, err
	}
	return seriesTable(owners[slices.Index(points, chosen)], out)
}

func seriesTable(all []series, out *track) (*table, error) {
	rows := &seriesRows{length: all[0].length, next: -1}
	rows.row.Reset(0)
	for _, s := range all {
		names, err := s.columnNames()
		if err != nil {
			return nil, err
		}
		for _, name := range names {
			rows.row.Append([]byte(name))
		}
		rows.blocks = append(rows.blocks, s.newBlock())
	}
	t, err := newTable(rows, 0, out.Options)
	if err == nil {
		t.numbers.Mark = '.'
	}
	return t, err
}

// seriesBlock holds some rows of a series.
type seriesBlock struct {
	scanner
	length  int
	columns [][]float64
}

const blockRows = 256

func (s series) newBlock() seriesBlock {
	return seriesBlock{s.open(), s.length, slices.Collect(slices.Chunk(make([]float64, s.width*blockRows), blockRows))}
}

func (b seriesBlock) load(first int) error {
	for i := range b.columns {
		b.columns[i] = b.columns[i][:min(blockRows, b.length-first)]
	}
	return b.Read(first, b.columns...)
}

// seriesRows presents series of one length as a header and rows, numbered from 1. An infinity is a lost position.
type seriesRows struct {
	blocks       []seriesBlock
	length, next int
	row          text.Row
}

func (r *seriesRows) Next() (*text.Row, error) {
	if r.next++; r.next == 0 {
		return &r.row, nil
	} else if r.next > r.length {
		return nil, io.EOF
	}
	r.row.Reset(r.next)
	cell, place := make([]byte, 0, 32), (r.next-1)%blockRows
	for _, block := range r.blocks {
		if place == 0 {
			if err := block.load(r.next - 1); err != nil {
				return nil, err
			}
		}
		for _, column := range block.columns {
			if math.IsInf(column[place], 0) {
				column[place] = math.NaN()
			}
			r.row.Append(strconv.AppendFloat(cell, column[place], 'g', -1, 64))
		}
	}
	return &r.row, nil
}

// columnNames takes two columns as x, y, and three as t, x, y if the
// first always rises. Any others are numbered, for the columns setting to name.
func (s series) columnNames() (names []string, err error) {
	switch s.width {
	case 1:
		return []string{s.name}, nil
	case 2:
		return []string{s.name + ".x", s.name + ".y"}, nil
	case 3:
		if timed, err := s.firstRises(); timed || err != nil {
			return []string{s.name + ".t", s.name + ".x", s.name + ".y"}, err
		}
	}
	for column := range s.width {
		names = append(names, fmt.Sprintf("%s.%d", s.name, column+1))
	}
	return names, nil
}

func (s series) firstRises() (bool, error) {
	block, previous := s.newBlock(), math.Inf(-1)
	for first := 0; first < s.length; first += blockRows {
		if err := block.load(first); err != nil {
			return false, err
		}
		for _, value := range block.columns[0] {
			if !(value > previous) {
				return false, nil
			}
			previous = value
		}
	}
	return true, nil
}
