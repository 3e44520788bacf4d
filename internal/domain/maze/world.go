package maze

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/predmap/predmap/data"
)

// World is the nodes that some mazes share. A learner lives through one.
type World struct {
	// Names, X and Y describe each node. Y grows to the south. A cell is named "x y", and lies at (x, y).
	Names []string
	X, Y  []float64
	// Width and Height are 0 unless the world is a grid.
	Width, Height int
	// Unit is a cell, or the median length of the open maze's edges.
	Unit float64
	// Slots is the most moves that a node has, and Targets[node*Slots+move] is where one leads.
	// A slot that is no move of the open maze leads to the node itself.
	Slots   int
	Targets []int32
	// Open is the open maze: the full grid, or the edges of all the world's mazes.
	Open *Graph
	// Rim marks the nodes that lie within 0.4 units of the convex hull of the open maze.
	Rim []bool
	// ThinWalls says that some maze of a grid has one.
	ThinWalls bool

	// entries lists, for each node, the indices of Targets that lead to it.
	entries [][]int32
	byName  map[string]int
}

// Nodes counts the nodes.
func (w *World) Nodes() int { return len(w.Names) }

// IsGrid reports whether nodes are cells.
func (w *World) IsGrid() bool { return w.Width > 0 }

// Next is where a move leads.
func (w *World) Next(node, move int) int { return int(w.Targets[node*w.Slots+move]) }

// Entries lists the moves of the open maze that lead to node, each as from*Slots+move.
func (w *World) Entries(node int) []int32 { return w.entries[node] }

// Straight is the distance between two nodes as the crow flies, in units.
func (w *World) Straight(a, b int) float64 {
	dx, dy := w.X[a]-w.X[b], w.Y[a]-w.Y[b]
	return math.Sqrt(dx*dx+dy*dy) / w.Unit
}

// Node looks a name up, and returns None if the world has no such node. A cell may be
// written "x y", "x,y" or "(x, y)".
func (w *World) Node(name string) int {
	if node, found := w.byName[name]; found {
		return node
	}
	parts := strings.FieldsFunc(name, func(r rune) bool { return strings.ContainsRune(" \t,;()[]", r) })
	if !w.IsGrid() || len(parts) != 2 {
		return None
	}
	x, errX := strconv.Atoi(parts[0])
	y, errY := strconv.Atoi(parts[1])
	if errX != nil || errY != nil {
		return None
	}
	return w.NodeAt(data.Cell{X: x, Y: y})
}

// NodeAt returns the node of a cell, or None if it lies off the grid or there is no grid.
func (w *World) NodeAt(c data.Cell) int {
	if c.X < 1 || c.X > w.Width || c.Y < 1 || c.Y > w.Height {
		return None
	}
	return (c.Y-1)*w.Width + c.X - 1
}

// Cell is the inverse of NodeAt. On a graph it is the zero Cell.
func (w *World) Cell(node int) data.Cell {
	if !w.IsGrid() {
		return data.Cell{}
	}
	return data.Cell{X: node%w.Width + 1, Y: node/w.Width + 1}
}

// Bounds is the maze's outer edge, which a rig's corners mark: half a unit beyond the outermost nodes.
func (w *World) Bounds() (west, north, east, south float64) {
	west, north, east, south = math.Inf(1), math.Inf(1), math.Inf(-1), math.Inf(-1)
	for node := range w.Names {
		west, east = min(west, w.X[node]), max(east, w.X[node])
		north, south = min(north, w.Y[node]), max(south, w.Y[node])
	}
	return west - w.Unit/2, north - w.Unit/2, east + w.Unit/2, south + w.Unit/2
}

// finish derives the rest of a world from its nodes and each node's targets, None where a slot is empty.
func (w *World) finish(targets [][]int, present []bool) error {
	w.byName, w.entries = make(map[string]int, w.Nodes()), make([][]int32, w.Nodes())
	for node, name := range w.Names {
		if _, twice := w.byName[name]; twice {
			return fmt.Errorf("two nodes are named %q", name)
		}
		if len(targets[node]) > MaxMoves {
			return fmt.Errorf("node %q has %d moves, and the limit is %d", name, len(targets[node]), MaxMoves)
		}
		w.byName[name], w.Slots = node, max(w.Slots, len(targets[node]), 1)
	}
	w.Targets, w.Open = make([]int32, w.Nodes()*w.Slots), newGraph(w)
	w.Open.Present = present
	for index := range w.Targets {
		node, move := index/w.Slots, index%w.Slots
		w.Targets[index] = int32(node)
		if move < len(targets[node]) && targets[node][move] != None {
			next := targets[node][move]
			w.Targets[index], w.entries[next] = int32(next), append(w.entries[next], int32(index))
			w.Open.Exits[node] |= 1 << move
		}
	}
	w.Rim = w.findRim()
	return nil
}
