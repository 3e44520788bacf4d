package ingest

import (
	"math"
	"regexp"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/helpers/suggest"
)

// wholeDecimal matches what pandas makes of a whole number in a column with gaps.
var wholeDecimal = regexp.MustCompile(`^(\d+)[.,]0$`)

// nodeNamed returns the node that a cell of a table names, or maze.None.
func nodeNamed(world *maze.World, name string) int {
	node := world.Node(name)
	if node == maze.None && wholeDecimal.MatchString(name) {
		return world.Node(name[:len(name)-2])
	}
	return node
}

// noSuchNode continues a sentence that starts with a name which a maze does not have.
func noSuchNode(layout *maze.Maze, name string) (cause, remedy string) {
	if layout.IsGrid() {
		return "is no cell of the maze", `write its x and y, as in "4 7", counting from 1 in the north-west corner`
	}
	return "is no node of the maze" + suggest.Hint(name, layout.Names), "correct the name, or add the node to nodes.csv and edges.csv"
}

// nodeFinder carries the nodes of a discretised path through samples, which have
// no names. A node becomes its position; if several lie there, the sample's
// otherwise unused confidence says which, counting from 1.
type nodeFinder struct {
	*maze.World
	at map[[2]float64][]int
}

func newNodeFinder(world *maze.World) *nodeFinder {
	f := &nodeFinder{World: world, at: map[[2]float64][]int{}}
	if world.IsGrid() {
		return f
	}
	for node := range world.Names {
		position := [2]float64{world.X[node], world.Y[node]}
		f.at[position] = append(f.at[position], node)
	}
	return f
}

func (f *nodeFinder) sample(node int, t float64) data.Sample {
	sample := data.Sample{T: t, X: f.X[node], Y: f.Y[node], Confidence: math.NaN()}
	if sharers := f.at[[2]float64{sample.X, sample.Y}]; len(sharers) > 1 {
		sample.Confidence = float64(slices.Index(sharers, node) + 1)
	}
	return sample
}

// node is the inverse of sample.
func (f *nodeFinder) node(sample data.Sample) int {
	if sharers := f.at[[2]float64{sample.X, sample.Y}]; len(sharers) > 1 && sample.Confidence >= 1 && sample.Confidence <= float64(len(sharers)) {
		return sharers[int(sample.Confidence)-1]
	}
	return f.nodeAt(sample.X, sample.Y)
}

// nodeAt returns the only node at a position, or maze.None. On a graph the position may have been rounded.
func (f *nodeFinder) nodeAt(x, y float64) int {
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

// noNodeAt continues a sentence that starts with a position where nodeAt found none.
func (f *nodeFinder) noNodeAt() (cause, remedy string) {
	if f.IsGrid() {
		return "is no cell of the maze", "count cells from (1, 1)"
	}
	return "is the position of no node, or of several", "give positions as in nodes.csv, or names in the node column of a [[paths]] table"
}

// nodeFinders holds a finder for each world that has needed one.
type nodeFinders map[*maze.World]*nodeFinder

func (finders nodeFinders) of(world *maze.World) *nodeFinder {
	if finders[world] == nil {
		finders[world] = newNodeFinder(world)
	}
	return finders[world]
}
