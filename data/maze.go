package data

import (
	"fmt"

	"github.com/predmap/predmap/internal/numerics/shortest"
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

// AnyMaze is the Number of a maze that stands for every number that no other maze has.
const AnyMaze = -1

// Maze is one layout, as it was written down: as a grid, or else as a Graph.
// Its methods describe the grid.
type Maze struct {
	Number        int
	Width, Height int
	// Missing marks the absent tiles, by Index.
	Missing []bool
	// Goal is that of the trials that name none. It is the zero Cell if there is none.
	Goal Cell
	// Starts maps a trial number to the cell where that trial starts.
	Starts map[int]Cell
	// Walls lists the pairs of neighbouring cells that a thin wall parts.
	Walls [][2]Cell `json:",omitempty"`
	// Round cuts the grid to the tiles whose centres lie in the ellipse that touches
	// its sides. The others are no part of the arena, whatever Missing says.
	Round bool `json:",omitempty"`

	// Graph, if it is set, takes the place of all the fields above but Number.
	Graph *Graph `json:",omitempty"`

	// Name is what the study calls the maze, if it has more than a number.
	Name string `json:",omitempty"`
	// World tells apart mazes that have the same nodes but are different places.
	// What is learnt in one world does not carry over to another.
	World string `json:",omitempty"`
	// Task is the study's [task]. A field that is empty has its default.
	Task TaskSettings `json:",omitzero"`
}

// Graph is a maze written as nodes and edges.
type Graph struct {
	// Nodes are those of the maze's world, in the same order in each of its mazes.
	Nodes []Node
	Edges []Edge
}

// Node is a named place. Y grows to the south.
type Node struct {
	Name string
	X, Y float64
}

// Edge is a move between two nodes, given by their indices, and unless OneWay the move back.
type Edge struct {
	From, To int
	OneWay   bool `json:",omitempty"`
}

// Label is the maze's name, or else its number.
func (m *Maze) Label() string {
	switch {
	case m.Name != "":
		return m.Name
	case m.Number == AnyMaze:
		return "any"
	}
	return fmt.Sprint(m.Number)
}

// Contains reports whether c lies on the grid.
func (m *Maze) Contains(c Cell) bool {
	return c.X >= 1 && c.X <= m.Width && c.Y >= 1 && c.Y <= m.Height
}

// Open reports whether c lies on the grid and has a tile.
func (m *Maze) Open(c Cell) bool {
	if !m.Contains(c) || m.Missing[m.Index(c)] {
		return false
	}
	dx, dy := (2*c.X-1-m.Width)*m.Height, (2*c.Y-1-m.Height)*m.Width
	return !m.Round || dx*dx+dy*dy <= m.Width*m.Width*m.Height*m.Height
}

// Index numbers the cells of the grid from 0, row by row from the north-west.
func (m *Maze) Index(c Cell) int { return (c.Y-1)*m.Width + c.X - 1 }

// CellAt is the inverse of Index.
func (m *Maze) CellAt(index int) Cell { return Cell{index%m.Width + 1, index/m.Width + 1} }

// Distances returns, by Index, the fewest moves over open tiles between each
// cell and from, or -1 where there is no route. from must lie on the grid; it
// may be a missing tile.
func (m *Maze) Distances(from Cell) []int {
	walled := m.walled()
	return shortest.Hops(len(m.Missing), m.Index(from), func(index int, into []int) []int {
		for _, next := range m.CellAt(index).Neighbours() {
			if m.Open(next) && !walled[[2]Cell{m.CellAt(index), next}] {
				into = append(into, m.Index(next))
			}
		}
		return into
	})
}

// walled holds each pair of cells that a thin wall parts, both ways round.
func (m *Maze) walled() map[[2]Cell]bool {
	walled := map[[2]Cell]bool{}
	for _, wall := range m.Walls {
		walled[wall], walled[[2]Cell{wall[1], wall[0]}] = true, true
	}
	return walled
}
