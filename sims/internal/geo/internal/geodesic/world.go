// Package geodesic is the model of Gustafson and Daw (2011): place and grid
// cells laid out in Euclidean or in geodesic coordinates, and TD(λ) learning
// with those cells as its basis. Lengths are in cells, or in a graph's median edges.
package geodesic

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/floor"
	"github.com/predmap/predmap/sims/internal/graph"
)

// MostStates bounds a world, because embedding it takes time cubic in its states.
const MostStates = 1600

// World is the states of an arena's Grid or of a maze's Floor. The other is nil.
type World struct {
	*arena.Grid
	Floor *floor.Floor
	// Positions holds each state's place, east and north of the south-west corner.
	Positions []r2.Vec
	// Hops holds the fewest moves between each two states, or -1 where there is no route.
	Hops  [][]int
	graph *graph.Graph
}

// NewWorld links the states of a grid that has at most MostStates.
func NewWorld(grid *arena.Grid) *World {
	g := grid.Graph()
	return &World{Grid: grid, graph: g, Hops: parallel.Map(g.Len(), g.Hops), Positions: rows.Column(grid.Bins, func(bin int) r2.Vec {
		return r2.Vec{X: float64(bin%grid.Columns) + 0.5, Y: float64(bin/grid.Columns) + 0.5}
	})}
}

// MazeWorld takes the states of a floor that has at most MostStates.
func MazeWorld(f floor.Floor) *World {
	m := f.Maze
	west, _, _, south := m.Bounds()
	return &World{Floor: &f, graph: f.Graph, Hops: parallel.Map(f.Len(), f.Hops), Positions: rows.Column(f.Nodes, func(node int) r2.Vec {
		return r2.Vec{X: (m.X[node] - west) / m.Unit, Y: (south - m.Y[node]) / m.Unit}
	})}
}

// Len is the number of states.
func (w *World) Len() int { return w.graph.Len() }

// Edges lists each possible move once.
func (w *World) Edges() []graph.Edge { return w.graph.Edges() }

// leastDetour is how many extra moves make one state count as behind a wall from another.
const leastDetour = 6

// Behind reports whether the way between two states is at least leastDetour moves longer than their city-block distance, or is cut.
func (w *World) Behind(a, b int) bool {
	offset := r2.Sub(w.Positions[a], w.Positions[b])
	return w.Hops[a][b] < 0 || float64(w.Hops[a][b]) >= math.Abs(offset.X)+math.Abs(offset.Y)+leastDetour
}

// AcrossWalls returns the pairs of states that face each other, yet lie Behind a wall from each other.
func (w *World) AcrossWalls() [][2]int { return w.Facing(w.Behind) }

// Facing returns the pairs of states that are parted, among those at most two units apart with no state between them: a maze's
// walls may be missing tiles, and an arena's thin wall removes the states that it runs through. On a grid they share a row or a column.
func (w *World) Facing(parted func(a, b int) bool) (pairs [][2]int) {
	const slack = 1e-6
	onGrid := w.Floor == nil || w.Floor.Maze.IsGrid()
	for a, p := range w.Positions {
		for b := a + 1; b < len(w.Positions); b++ {
			q := w.Positions[b]
			apart, middle := r2.Norm(r2.Sub(p, q)), r2.Scale(0.5, r2.Add(p, q))
			if apart > 2+slack || onGrid && p.X != q.X && p.Y != q.Y || !parted(a, b) {
				continue
			}
			if !slices.ContainsFunc(w.Positions, func(other r2.Vec) bool { return r2.Norm(r2.Sub(other, middle)) < apart/2-slack }) {
				pairs = append(pairs, [2]int{a, b})
			}
		}
	}
	return pairs
}
