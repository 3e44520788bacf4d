// Package floor puts a simulation on a maze. Nodes, positions and moves are those
// of package maze; a Floor only says which nodes are states, and draws their values.
package floor

import (
	"slices"

	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/sims/internal/graph"
)

// Floor is some nodes of a maze, as the states of a random walk.
type Floor struct {
	// Graph joins two states if a move leads either way between them, since eigenvectors and embeddings need symmetry.
	*graph.Graph
	Maze *maze.Maze
	// Nodes holds each state's node.
	Nodes []int
	// OneWay counts the edges that the maze lets a subject pass in one direction only.
	OneWay int
}

// On makes states of some nodes, in the order given.
func On(m *maze.Maze, nodes []int) Floor {
	f, states := Floor{Maze: m, Nodes: nodes}, slices.Repeat([]int{maze.None}, m.Nodes())
	for state, node := range nodes {
		states[node] = state
	}
	var edges []graph.Edge
	for state, node := range nodes {
		for _, next := range m.Neighbours(node, nil) {
			oneWay := m.Move(next, node) == maze.None
			if other := states[next]; other != maze.None && (oneWay || other > state) {
				if edges = append(edges, graph.Edge{From: state, To: other, Weight: 1}); oneWay {
					f.OneWay++
				}
			}
		}
	}
	f.Graph = graph.New(len(nodes), edges)
	return f
}

// Present lists the nodes that a maze has.
func Present(m *maze.Maze) (nodes []int) {
	for node, present := range m.Present {
		if present {
			nodes = append(nodes, node)
		}
	}
	return nodes
}

// Main returns the connected piece that holds the maze's goal or, without one, the largest.
func Main(m *maze.Maze) Floor {
	all := On(m, Present(m))
	if all.Len() == 0 {
		return all
	}
	pieces := all.Components()
	sizes := make([]int, slices.Max(pieces)+1)
	for _, piece := range pieces {
		sizes[piece]++
	}
	main := slices.Index(sizes, slices.Max(sizes))
	if goal := all.State(m.Goal); goal != maze.None {
		main = pieces[goal]
	}
	var nodes []int
	for state, node := range all.Nodes {
		if pieces[state] == main {
			nodes = append(nodes, node)
		}
	}
	return On(m, nodes)
}

// State returns a node's state, or maze.None.
func (f Floor) State(node int) int { return slices.Index(f.Nodes, node) }

// Names returns the states' names, with a cell's as "(x, y)".
func (f Floor) Names(states ...int) []string {
	return rows.Column(states, func(state int) string {
		if f.Maze.IsGrid() {
			return f.Maze.Cell(f.Nodes[state]).String()
		}
		return f.Maze.Names[f.Nodes[state]]
	})
}
