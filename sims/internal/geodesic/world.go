// Package geodesic is the model of Gustafson and Daw (2011): place and grid
// cells laid out in Euclidean or in geodesic coordinates, and TD(λ) learning
// with those cells as its basis. Lengths are in cells.
package geodesic

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/parallel"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/graph"
)

// MostStates bounds a world, because embedding it takes time cubic in its states.
const MostStates = 1600

// World is a grid of states, joined north, east, south and west where no wall stands between them.
type World struct {
	*arena.Grid
	// Moves holds the states one move from each state.
	Moves [][]int
	// Hops holds the fewest moves between each two states, or -1 where there is no route.
	Hops  [][]int
	graph *graph.Graph
}

// NewWorld links the states of a grid that has at most MostStates.
func NewWorld(grid *arena.Grid) *World {
	w := &World{Grid: grid, Moves: make([][]int, len(grid.Bins))}
	for _, link := range grid.Links() {
		w.Moves[link[0]], w.Moves[link[1]] = append(w.Moves[link[0]], link[1]), append(w.Moves[link[1]], link[0])
	}
	w.graph = graph.FromNeighbours(len(w.Moves), func(state int, into []int) []int { return append(into, w.Moves[state]...) })
	w.Hops = parallel.Map(len(w.Moves), w.graph.Hops)
	return w
}

// MazeGrid returns a grid with a state for each tile of a maze.
func MazeGrid(maze *data.Maze) *arena.Grid {
	bins := maze.Width * maze.Height
	grid := &arena.Grid{
		Arena: arena.Rectangle(float64(maze.Width), float64(maze.Height)), Rows: maze.Height, Columns: maze.Width, Size: 1,
		States: slices.Repeat([]int{-1}, bins), Cuts: make([]arena.Cut, bins),
	}
	for bin := range bins {
		if maze.Open(data.Cell{X: bin%maze.Width + 1, Y: maze.Height - bin/maze.Width}) {
			grid.States[bin], grid.Bins = len(grid.Bins), append(grid.Bins, bin)
		}
	}
	return grid
}

// MazeState returns the state of a cell of the maze that MazeGrid was given, or -1 for a missing tile.
func (w *World) MazeState(cell data.Cell) int { return w.States[(w.Rows-cell.Y)*w.Columns+cell.X-1] }

// Position returns the centre of a state, in cells from the south-west corner.
func (w *World) Position(state int) r2.Vec {
	return r2.Vec{X: float64(w.Bins[state]%w.Columns) + 0.5, Y: float64(w.Bins[state]/w.Columns) + 0.5}
}

// leastDetour is how many extra moves make one state count as behind a wall from another.
const leastDetour = 6

// Behind reports whether walls lengthen the way between two states by leastDetour moves or more, or cut it.
func (w *World) Behind(a, b int) bool {
	offset := r2.Sub(w.Position(a), w.Position(b))
	direct := int(max(offset.X, -offset.X) + max(offset.Y, -offset.Y))
	return w.Hops[a][b] < 0 || w.Hops[a][b] >= direct+leastDetour
}

// AcrossWalls returns the pairs of states that face each other, yet lie Behind a wall from each other.
func (w *World) AcrossWalls() [][2]int { return w.Facing(w.Behind) }

// Facing returns the pairs of states that are parted, among those that lie side by side or with one
// missing state between them: a maze's walls are missing tiles, and a thin wall removes the states that it runs through.
func (w *World) Facing(parted func(a, b int) bool) (pairs [][2]int) {
	at := func(row, column int) int {
		if row >= w.Rows || column >= w.Columns {
			return -1
		}
		return w.States[row*w.Columns+column]
	}
	for state, bin := range w.Bins {
		row, column := bin/w.Columns, bin%w.Columns
		for _, step := range [][2]int{{0, 1}, {1, 0}} {
			other := at(row+step[0], column+step[1])
			if other < 0 {
				other = at(row+2*step[0], column+2*step[1])
			}
			if other >= 0 && parted(state, other) {
				pairs = append(pairs, [2]int{state, other})
			}
		}
	}
	return pairs
}
