// Package graph holds sparse weight matrices, the policies that move by them, and the
// successor representation (SR) of a policy. It knows no places: the weights come from
// a maze through package floor, from an arena's lattice, or from a list of edges.
package graph

import (
	"cmp"
	"slices"

	"github.com/predmap/predmap/internal/numerics/shortest"
)

// Edge joins two states in both directions. Its weight is above 0.
type Edge struct {
	From, To int
	Weight   float64
}

// Link is one entry in a state's row of a sparse matrix.
type Link struct {
	To     int
	Weight float64
}

// Graph is an undirected, weighted graph whose states are numbered from 0.
type Graph struct {
	// Links holds each state's edges, sorted by neighbour.
	Links [][]Link
}

// New returns the graph of n states with the given edges, none listed twice. A
// state without edges gets a loop, so that a walk is defined everywhere.
func New(n int, edges []Edge) *Graph {
	links := make([][]Link, n)
	for _, edge := range edges {
		links[edge.From] = append(links[edge.From], Link{edge.To, edge.Weight})
		if edge.To != edge.From {
			links[edge.To] = append(links[edge.To], Link{edge.From, edge.Weight})
		}
	}
	for state, row := range links {
		if len(row) == 0 {
			links[state] = []Link{{state, 1}}
		}
		slices.SortFunc(row, func(a, b Link) int { return cmp.Compare(a.To, b.To) })
	}
	return &Graph{Links: links}
}

// Path returns n states in a line.
func Path(n int) *Graph {
	edges := make([]Edge, n-1)
	for i := range edges {
		edges[i] = Edge{i, i + 1, 1}
	}
	return New(n, edges)
}

// Len is the number of states.
func (g *Graph) Len() int { return len(g.Links) }

// Degree is the summed weight of a state's edges.
func (g *Graph) Degree(state int) float64 { return total(g.Links[state]) }

// Edges lists each edge once.
func (g *Graph) Edges() []Edge {
	var edges []Edge
	for state, row := range g.Links {
		for _, link := range row {
			if link.To >= state {
				edges = append(edges, Edge{state, link.To, link.Weight})
			}
		}
	}
	return edges
}

// Reflecting returns the graph with loops that raise every degree to the
// largest. On a lattice, a walker that steps into a wall then stays where it
// is, so that T is symmetric and every state is visited equally often.
func (g *Graph) Reflecting() *Graph {
	edges := slices.DeleteFunc(g.Edges(), func(edge Edge) bool { return edge.From == edge.To })
	degrees := make([]float64, g.Len())
	for _, edge := range edges {
		degrees[edge.From] += edge.Weight
		degrees[edge.To] += edge.Weight
	}
	largest := slices.Max(degrees)
	for state, degree := range degrees {
		if degree < largest {
			edges = append(edges, Edge{state, state, largest - degree})
		}
	}
	return New(g.Len(), edges)
}

// Subgraph returns the graph of the states that are kept, and their old numbers.
func (g *Graph) Subgraph(keep func(state int) bool) (sub *Graph, members []int) {
	members = slices.DeleteFunc(numbers(g.Len()), func(state int) bool { return !keep(state) })
	var edges []Edge
	for _, edge := range g.Edges() {
		from, hasFrom := slices.BinarySearch(members, edge.From)
		to, hasTo := slices.BinarySearch(members, edge.To)
		if hasFrom && hasTo {
			edges = append(edges, Edge{from, to, edge.Weight})
		}
	}
	return New(len(members), edges), members
}

// Components numbers each state's connected piece from 0, in the order of their first states.
func (g *Graph) Components() []int {
	component := slices.Repeat([]int{-1}, g.Len())
	count := 0
	for first := range component {
		if component[first] >= 0 {
			continue
		}
		for state, hops := range g.Hops(first) {
			if hops >= 0 {
				component[state] = count
			}
		}
		count++
	}
	return component
}

// Hops returns the fewest edges from source to each state, or -1 where there is no route.
func (g *Graph) Hops(source int) []int { return hops(g.Links, source) }

// Farthest returns the first of the states that lie the most edges from source.
func (g *Graph) Farthest(source int) int { return farthest(g.Links, source) }

func farthest(links [][]Link, source int) int {
	away := hops(links, source)
	return slices.Index(away, slices.Max(away))
}

func hops(links [][]Link, source int) []int {
	return shortest.Hops(len(links), source, func(state int, into []int) []int {
		for _, link := range links[state] {
			into = append(into, link.To)
		}
		return into
	})
}

func total(row []Link) float64 {
	sum := 0.0
	for _, link := range row {
		sum += link.Weight
	}
	return sum
}

// numbers returns 0, 1, ..., n-1.
func numbers(n int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = i
	}
	return list
}
