package data

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/predmap/predmap/internal/shortest"
)

// Cell is a place on the maze grid. (1, 1) is the north-west corner; X grows
// to the east and Y to the south.
type Cell struct{ X, Y int }

// String gives the cell as "(x, y)".
func (c Cell) String() string { return fmt.Sprintf("(%d, %d)", c.X, c.Y) }

// Neighbours returns the cells to the north, east, south and west, in that
// order, whether or not they exist. A move is an index into this array.
func (c Cell) Neighbours() [4]Cell {
	return [4]Cell{{c.X, c.Y - 1}, {c.X + 1, c.Y}, {c.X, c.Y + 1}, {c.X - 1, c.Y}}
}

// Maze is one layout. All mazes of a study have the same size and goal.
type Maze struct {
	Number        int
	Width, Height int
	// Missing marks the absent tiles, by Index.
	Missing []bool
	Goal    Cell
	// Starts maps a trial number to the cell where that trial starts.
	Starts map[int]Cell
}

// Contains reports whether c lies on the grid.
func (m *Maze) Contains(c Cell) bool {
	return c.X >= 1 && c.X <= m.Width && c.Y >= 1 && c.Y <= m.Height
}

// Open reports whether c lies on the grid and has a tile.
func (m *Maze) Open(c Cell) bool { return m.Contains(c) && !m.Missing[m.Index(c)] }

// Index numbers the cells of the grid from 0, row by row from the north-west.
func (m *Maze) Index(c Cell) int { return (c.Y-1)*m.Width + c.X - 1 }

// CellAt is the inverse of Index.
func (m *Maze) CellAt(index int) Cell { return Cell{index%m.Width + 1, index/m.Width + 1} }

// Distances returns, by Index, the fewest moves over open tiles between each
// cell and from, or -1 where there is no route. from must lie on the grid; it
// may be a missing tile.
func (m *Maze) Distances(from Cell) []int {
	return shortest.Hops(len(m.Missing), m.Index(from), func(index int, into []int) []int {
		for _, next := range m.CellAt(index).Neighbours() {
			if m.Open(next) {
				into = append(into, m.Index(next))
			}
		}
		return into
	})
}

// FormatMazes returns mazes in the form of mazes.txt.
func FormatMazes(mazes []Maze) string {
	var drawn []string
	for _, maze := range mazes {
		marks := map[Cell][]string{maze.Goal: {"G"}}
		for _, trial := range slices.Sorted(maps.Keys(maze.Starts)) {
			marks[maze.Starts[trial]] = append(marks[maze.Starts[trial]], strconv.Itoa(trial))
		}
		picture := fmt.Appendf(nil, "maze %d\n", maze.Number)
		for index, missing := range maze.Missing {
			cell, mark, separator := maze.CellAt(index), ".", " "
			if missing {
				mark = "#"
			} else if marks[cell] != nil {
				mark = strings.Join(marks[cell], "+")
			}
			if cell.X == maze.Width {
				separator = "\n"
			}
			picture = fmt.Appendf(picture, "%2s%s", mark, separator)
		}
		drawn = append(drawn, string(picture))
	}
	return strings.Join(drawn, "\n")
}
