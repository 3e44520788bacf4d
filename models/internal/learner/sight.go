package learner

import (
	"slices"

	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/models/internal/history"
)

// eyes says what a model-based learner can know of a maze, as numbered facts. Fact s is that
// node s has a tile, and fact moveFact(s·Slots + a) that no wall or missing edge bars a move.
// A move can be made if its fact and that of the tile that it leads to both hold.
type eyes struct {
	*history.Course
	sight int
	// views remembers the facts in view from each node.
	views map[int32][]int32
}

func newEyes(course *history.Course, sight int) eyes { return eyes{course, sight, map[int32][]int32{}} }

func (e eyes) facts() int { return e.Nodes() + len(e.Targets) }

func (e eyes) moveFact(slot int) int { return e.Nodes() + slot }

// tilesVary and movesVary say which kinds of fact can differ from the open maze's.
func (e eyes) tilesVary() bool { return e.IsGrid() }
func (e eyes) movesVary() bool { return !e.IsGrid() || e.ThinWalls }

// prior reports whether a fact is believed at first: if trained, whatever holds on the open maze.
func (e eyes) prior(fact int) bool {
	if slot := fact - e.Nodes(); slot >= 0 {
		return e.Open.Exits[slot/e.Slots].Has(slot%e.Slots) && (!e.Naive || !e.movesVary())
	}
	return !e.tilesVary() || e.Open.Present[fact] && !e.Naive
}

// holds reports whether a fact that can be in view is true of a maze.
func (e eyes) holds(fact int, m *maze.Maze) bool {
	slot := fact - e.Nodes()
	switch {
	case slot < 0:
		return m.Present[fact]
	case e.IsGrid():
		return !m.Walls[slot/e.Slots].Has(slot % e.Slots)
	default:
		return m.Exits[slot/e.Slots].Has(slot % e.Slots)
	}
}

// viewpoint is the same for nodes that have the same view.
func (e eyes) viewpoint(node int32) int32 {
	if e.sight == maze.SeesAll {
		return 0
	}
	return node
}

// view lists the facts seen from a node: the tiles within sight moves on the open
// maze, and the moves, with their reverses, at each node fewer than sight moves away.
func (e eyes) view(node int32) []int32 {
	if facts, known := e.views[e.viewpoint(node)]; known {
		return facts
	}
	near, inner := e.within(int(node))
	var facts []int32
	for i, from := range near {
		if e.tilesVary() {
			facts = append(facts, int32(from))
		}
		if i >= inner || !e.movesVary() {
			continue
		}
		for move := range e.Open.Exits[from].All() {
			facts = append(facts, int32(e.moveFact(from*e.Slots+move)))
			next := e.Next(from, move)
			if reverse := e.Open.Move(next, from); reverse != history.None {
				facts = append(facts, int32(e.moveFact(next*e.Slots+reverse)))
			}
		}
	}
	slices.Sort(facts)
	e.views[e.viewpoint(node)] = slices.Compact(facts)
	return e.views[e.viewpoint(node)]
}

// within lists the nodes up to sight moves away. The first inner of them are nearer than that.
func (e eyes) within(node int) (near []int, inner int) {
	if e.sight == maze.SeesAll {
		for each := range e.Nodes() {
			near = append(near, each)
		}
		return near, len(near)
	}
	near = []int{node}
	found := map[int]bool{node: true}
	for range e.sight {
		ring := near[inner:]
		inner = len(near)
		for _, from := range ring {
			for move := range e.Open.Exits[from].All() {
				if next := e.Next(from, move); !found[next] {
					near, found[next] = append(near, next), true
				}
			}
		}
	}
	return near, inner
}
