// Package history turns mazes and paths into the flat lists of steps that
// learners replay.
package history

import (
	"errors"
	"fmt"

	"github.com/predmap/predmap/data"
)

// Grid numbers the cells that a study's mazes share as states. A border of
// states without tiles surrounds them, so that every cell has four neighbours.
type Grid struct {
	// Offsets, added to a state, give its neighbours to the north, east, south and west.
	Offsets [4]int
	Goal    int
	// Distance is the fewest moves from each state to the goal on the open maze, or -1 on the border.
	Distance []int
	// Farthest is the largest Distance.
	Farthest int

	stride  int
	layouts map[int]*Layout
}

// Layout is one maze on the grid.
type Layout struct {
	*data.Maze
	// Tile marks the states that have a tile, and Exits holds each state's moves onto one.
	Tile  []bool
	Exits []Moves
}

// NewGrid lays out mazes, which must share their size and goal.
func NewGrid(mazes []data.Maze) (*Grid, error) {
	if len(mazes) == 0 {
		return nil, errors.New("there are no mazes")
	}
	first := &mazes[0]
	stride := first.Width + 2
	g := &Grid{Offsets: [4]int{-stride, 1, stride, -1}, stride: stride, layouts: map[int]*Layout{}}
	for i := range mazes {
		switch maze := &mazes[i]; {
		case maze.Width != first.Width || maze.Height != first.Height || maze.Goal != first.Goal:
			return nil, fmt.Errorf("maze %d differs in size or goal from maze %d", maze.Number, first.Number)
		case len(maze.Missing) != maze.Width*maze.Height || !maze.Open(maze.Goal):
			return nil, fmt.Errorf("maze %d needs one Missing flag for each cell, and its goal on a tile", maze.Number)
		}
	}
	g.Goal = g.State(first.Goal)
	g.Distance = make([]int, stride*(first.Height+2))
	for state := range g.Distance {
		g.Distance[state] = -1
		if cell := g.Cell(state); first.Contains(cell) {
			dx, dy := cell.X-first.Goal.X, cell.Y-first.Goal.Y
			g.Distance[state] = max(dx, -dx) + max(dy, -dy)
		}
		g.Farthest = max(g.Farthest, g.Distance[state])
	}
	for i := range mazes {
		g.layouts[mazes[i].Number] = g.lay(&mazes[i])
	}
	return g, nil
}

func (g *Grid) lay(maze *data.Maze) *Layout {
	layout := &Layout{maze, make([]bool, g.States()), make([]Moves, g.States())}
	for state := range layout.Tile {
		cell := g.Cell(state)
		layout.Tile[state] = maze.Open(cell)
		for move, next := range cell.Neighbours() {
			if maze.Open(next) {
				layout.Exits[state] |= 1 << move
			}
		}
	}
	return layout
}

// States is the number of states, the border included.
func (g *Grid) States() int { return len(g.Distance) }

// State returns the state of a cell.
func (g *Grid) State(c data.Cell) int { return c.Y*g.stride + c.X }

// Cell is the inverse of State.
func (g *Grid) Cell(state int) data.Cell { return data.Cell{X: state % g.stride, Y: state / g.stride} }

// Layout returns the maze with that number, or nil.
func (g *Grid) Layout(maze int) *Layout { return g.layouts[maze] }
