package maze

import (
	"sync"
	"sync/atomic"

	"github.com/predmap/predmap/internal/numerics/shortest"
)

// Graph is the moves of a world that are open.
type Graph struct {
	*World
	// Exits holds each node's open moves. A missing tile keeps its moves onto
	// tiles, since a subject may be recorded on one, but no move leads to it.
	Exits []Moves
	// Present is false for a missing tile, and for a node that no edge touches.
	Present []bool

	// distances remembers results of To, up to a total length of roomForDistances.
	distances  sync.Map
	remembered atomic.Int64
}

const roomForDistances = 1 << 23

func newGraph(w *World) *Graph {
	return &Graph{World: w, Exits: make([]Moves, w.Nodes()), Present: make([]bool, w.Nodes())}
}

// Move returns the open move between two nodes, or None, which makes it a jump.
func (g *Graph) Move(from, to int) int {
	for move := range g.Exits[from].All() {
		if g.Next(from, move) == to {
			return move
		}
	}
	return None
}

// Neighbours appends to into the nodes that one open move leads to.
func (g *Graph) Neighbours(node int, into []int) []int {
	for move := range g.Exits[node].All() {
		into = append(into, g.Next(node, move))
	}
	return into
}

// From returns the fewest moves from node to each node, or None where there is no route.
func (g *Graph) From(node int) []int { return shortest.Hops(g.Nodes(), node, g.Neighbours) }

// To returns the fewest moves from each node to goal, or None where there is no
// route. The result is remembered, and must not be changed.
func (g *Graph) To(goal int) []int {
	if known, found := g.distances.Load(goal); found {
		return known.([]int)
	}
	distances := shortest.Hops(g.Nodes(), goal, func(node int, into []int) []int {
		for _, entry := range g.Entries(node) {
			if from := int(entry) / g.Slots; g.Exits[from].Has(int(entry) % g.Slots) {
				into = append(into, from)
			}
		}
		return into
	})
	if g.remembered.Add(int64(len(distances))) <= roomForDistances {
		g.distances.Store(goal, distances)
	}
	return distances
}
