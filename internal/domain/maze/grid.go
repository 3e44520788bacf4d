package maze

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/predmap/predmap/data"
)

// gridWorld returns the world of grids of one size and shape.
func gridWorld(mazes []*data.Maze) (*World, error) {
	first := mazes[0]
	if first.Width < 1 || first.Height < 1 || first.Width > MaxNodes/first.Height {
		return nil, fmt.Errorf("maze %d needs a Graph, or a grid of 1 to %d cells", first.Number, MaxNodes)
	}
	w := &World{Width: first.Width, Height: first.Height, Unit: 1}
	w.ThinWalls = slices.ContainsFunc(mazes, func(m *data.Maze) bool { return len(m.Walls) > 0 })
	n := w.Width * w.Height
	full := data.Maze{Width: w.Width, Height: w.Height, Round: first.Round, Missing: make([]bool, n)}
	targets, present := make([][]int, n), make([]bool, n)
	for node := range n {
		cell := w.Cell(node)
		w.Names = append(w.Names, strconv.Itoa(cell.X)+" "+strconv.Itoa(cell.Y))
		w.X, w.Y, present[node] = append(w.X, float64(cell.X)), append(w.Y, float64(cell.Y)), full.Open(cell)
		targets[node] = []int{None, None, None, None}
		for move, next := range cell.Neighbours() {
			if full.Open(next) {
				targets[node][move] = w.NodeAt(next)
			}
		}
	}
	return w, w.finish(targets, present)
}

// layGrid opens the moves onto tiles that no thin wall bars.
func (m *Maze) layGrid() error {
	written := m.Written
	if len(written.Missing) != m.Nodes() || written.Goal != (data.Cell{}) && !written.Open(written.Goal) {
		return fmt.Errorf("maze %d needs one Missing flag for each cell, and its goal on a tile", m.Number)
	}
	m.Goal = m.NodeAt(written.Goal)
	for trial, cell := range written.Starts {
		if m.Starts[trial] = m.NodeAt(cell); m.Starts[trial] == None {
			return fmt.Errorf("trial %d of maze %d starts outside it", trial, m.Number)
		}
	}
	if m.ThinWalls {
		m.Walls = make([]Moves, m.Nodes())
	}
	for _, wall := range written.Walls {
		for side, cell := range wall {
			around := cell.Neighbours()
			move := slices.Index(around[:], wall[1-side])
			if move < 0 || !written.Contains(cell) {
				return fmt.Errorf("maze %d has a wall between %v and %v, which are not neighbouring cells", m.Number, wall[0], wall[1])
			}
			m.Walls[m.NodeAt(cell)] |= 1 << move
		}
	}
	for node := range m.Present {
		m.Present[node] = written.Open(m.Cell(node))
	}
	for node := range m.Exits {
		for move := range m.Open.Exits[node].All() {
			if m.Present[m.Next(node, move)] && (m.Walls == nil || !m.Walls[node].Has(move)) {
				m.Exits[node] |= 1 << move
			}
		}
	}
	return nil
}
