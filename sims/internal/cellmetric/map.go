// Package cellmetric holds rate maps and the measures of place and grid cells:
// smoothing, autocorrelograms, gridness, fields and their shuffle. Lengths are
// in bins and angles in degrees anticlockwise from east. An undefined measure is NaN.
package cellmetric

import (
	"math"
	"slices"

	"github.com/predmap/predmap/sims/internal/arena"
)

// Map is a value for each square bin, row by row from the south-west, and NaN outside the arena.
type Map struct {
	Rows, Columns int
	Values        []float64
	// Cuts, if set, holds the inner walls, which smoothing and fields do not cross.
	Cuts []arena.Cut
}

// Blank returns a map that is NaN everywhere.
func Blank(rows, columns int) Map {
	return Map{Rows: rows, Columns: columns, Values: slices.Repeat([]float64{math.NaN()}, rows*columns)}
}

// OnGrid lays out one value for each state of a grid.
func OnGrid(grid *arena.Grid, byState []float64) Map {
	m := Blank(grid.Rows, grid.Columns)
	if slices.Max(grid.Cuts) != 0 {
		m.Cuts = grid.Cuts
	}
	for state, bin := range grid.Bins {
		m.Values[bin] = byState[state]
	}
	return m
}

// Peak returns the highest bin, the first of equals, and its value; or -1 and NaN for a blank map.
func (m Map) Peak() (bin int, value float64) {
	bin, value = -1, math.NaN()
	for i, v := range m.Values {
		if v > value || bin < 0 && !math.IsNaN(v) {
			bin, value = i, v
		}
	}
	return bin, value
}

// Above returns max(value - threshold, 0) for each bin.
func (m Map) Above(threshold float64) Map {
	m.Values = slices.Clone(m.Values)
	for i, value := range m.Values {
		if value <= threshold {
			m.Values[i] = 0
		} else {
			m.Values[i] = value - threshold
		}
	}
	return m
}

// Crop returns a copy of the block of a given size that starts at (row, column).
func (m Map) Crop(row, column, rows, columns int) Map {
	block := Map{Rows: rows, Columns: columns}
	for r := row; r < row+rows; r++ {
		block.Values = append(block.Values, m.Values[r*m.Columns+column:][:columns]...)
		if m.Cuts != nil {
			block.Cuts = append(block.Cuts, m.Cuts[r*m.Columns+column:][:columns]...)
		}
	}
	return block
}

// Halves splits a map of two or more columns into a west and an east part, as equal in area as columns allow.
func (m Map) Halves() (west, east Map) {
	areas, total := make([]int, m.Columns), 0
	for bin, value := range m.Values {
		if !math.IsNaN(value) {
			areas[bin%m.Columns]++
			total++
		}
	}
	split, area := 1, areas[0]
	for ; split < m.Columns-1 && 2*area+areas[split] < total; split++ {
		area += areas[split]
	}
	return m.Crop(0, 0, m.Rows, split), m.Crop(0, split, m.Rows, m.Columns-split)
}

// largest returns the largest magnitude.
func (m Map) largest() float64 {
	largest := 0.0
	for _, value := range m.Values {
		if size := math.Abs(value); size > largest {
			largest = size
		}
	}
	return largest
}

// neighbours appends the up to eight bins around one that are in the arena and behind no wall.
func (m Map) neighbours(around []int, bin int) []int {
	row, column := bin/m.Columns, bin%m.Columns
	for r := max(row-1, 0); r <= min(row+1, m.Rows-1); r++ {
		for c := max(column-1, 0); c <= min(column+1, m.Columns-1); c++ {
			other := r*m.Columns + c
			if other != bin && !math.IsNaN(m.Values[other]) && (m.Cuts == nil || m.open(row, column, r, c)) {
				around = append(around, other)
			}
		}
	}
	return around
}

// open reports whether no wall stands within the block that two adjacent bins span.
func (m Map) open(r0, c0, r1, c1 int) bool {
	south, west := min(r0, r1), min(c0, c1)
	across := (m.Cuts[r0*m.Columns+west] | m.Cuts[r1*m.Columns+west]) & arena.East
	up := (m.Cuts[south*m.Columns+c0] | m.Cuts[south*m.Columns+c1]) & arena.North
	return (c0 == c1 || across == 0) && (r0 == r1 || up == 0)
}

// region returns the bins of at least floor that are joined side to side with start, start first.
func (m Map) region(start int, floor float64) []int {
	seen := make([]bool, len(m.Values))
	seen[start] = true
	bins := []int{start}
	visit := func(bin, owner int, side arena.Cut) {
		if !seen[bin] && m.Values[bin] >= floor && (m.Cuts == nil || m.Cuts[owner]&side == 0) {
			seen[bin] = true
			bins = append(bins, bin)
		}
	}
	for next := 0; next < len(bins); next++ {
		bin := bins[next]
		column := bin % m.Columns
		if column > 0 {
			visit(bin-1, bin-1, arena.East)
		}
		if column+1 < m.Columns {
			visit(bin+1, bin, arena.East)
		}
		if bin >= m.Columns {
			visit(bin-m.Columns, bin-m.Columns, arena.North)
		}
		if bin+m.Columns < len(m.Values) {
			visit(bin+m.Columns, bin, arena.North)
		}
	}
	return bins
}

// Resized stretches a map to another size, taking each value from the nearest bin.
func (m Map) Resized(rows, columns int) Map {
	resized := Blank(rows, columns)
	for bin := range resized.Values {
		row, column := (2*(bin/columns)+1)*m.Rows/(2*rows), (2*(bin%columns)+1)*m.Columns/(2*columns)
		resized.Values[bin] = m.Values[row*m.Columns+column]
	}
	return resized
}
