package recorded

import (
	"math"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
)

// Finder carries the nodes of a discretised path through samples, which have
// no names. A node becomes its position; if several lie there, the sample's
// otherwise unused confidence says which, counting from 1.
type Finder struct {
	*maze.World
	at map[[2]float64][]int
}

func newFinder(world *maze.World) *Finder {
	f := &Finder{World: world, at: map[[2]float64][]int{}}
	if world.IsGrid() {
		return f
	}
	for node := range world.Names {
		position := [2]float64{world.X[node], world.Y[node]}
		f.at[position] = append(f.at[position], node)
	}
	return f
}

func (f *Finder) sample(node int, t float64) data.Sample {
	sample := data.Sample{T: t, X: f.X[node], Y: f.Y[node], Confidence: math.NaN()}
	if sharers := f.at[[2]float64{sample.X, sample.Y}]; len(sharers) > 1 {
		sample.Confidence = float64(slices.Index(sharers, node) + 1)
	}
	return sample
}

// Node returns the node that a sample stands for, or maze.None.
func (f *Finder) Node(sample data.Sample) int {
	if sharers := f.at[[2]float64{sample.X, sample.Y}]; len(sharers) > 1 && sample.Confidence >= 1 && sample.Confidence <= float64(len(sharers)) {
		return sharers[int(sample.Confidence)-1]
	}
	return f.nodeAt(sample.X, sample.Y)
}

// nodeAt returns the only node at a position, or maze.None. On a graph the position may have been rounded.
func (f *Finder) nodeAt(x, y float64) int {
	const slack = 0.01 // units
	if f.IsGrid() {
		if x != math.Trunc(x) || y != math.Trunc(y) || max(math.Abs(x), math.Abs(y)) > maze.MaxNodes {
			return maze.None
		}
		return f.NodeAt(data.Cell{X: int(x), Y: int(y)})
	}
	near, known := f.at[[2]float64{x, y}]
	if !known {
		for node := range f.Names {
			if math.Hypot(f.X[node]-x, f.Y[node]-y) <= slack*f.Unit {
				near = append(near, node)
			}
		}
		f.at[[2]float64{x, y}] = near
	}
	if len(near) != 1 {
		return maze.None
	}
	return near[0]
}

// NoNodeAt continues a sentence that starts with a position where Node found none.
func (f *Finder) NoNodeAt() (cause, remedy string) {
	if f.IsGrid() {
		return "is no cell of the maze", "count cells from (1, 1)"
	}
	return "is the position of no node, or of several", "give positions as in nodes.csv, or names in the node column of a [[paths]] table"
}

// Finders holds a finder for each world that has needed one.
type Finders map[*maze.World]*Finder

// Of returns the finder of a world.
func (finders Finders) Of(world *maze.World) *Finder {
	if finders[world] == nil {
		finders[world] = newFinder(world)
	}
	return finders[world]
}
