package graph

import "github.com/predmap/predmap/data"

// Path returns n states in a line.
func Path(n int) *Graph {
	edges := make([]Edge, n-1)
	for i := range edges {
		edges[i] = Edge{i, i + 1, 1}
	}
	return New(n, edges)
}

// FromMaze returns the graph of the tiles from which a maze's goal can be reached, and each state's cell.
func FromMaze(maze *data.Maze) (*Graph, []data.Cell) {
	all := FromNeighbours(len(maze.Missing), func(index int, into []int) []int {
		for _, next := range maze.CellAt(index).Neighbours() {
			if !maze.Missing[index] && maze.Open(next) {
				into = append(into, maze.Index(next))
			}
		}
		return into
	})
	hops := all.Hops(maze.Index(maze.Goal))
	g, indices := all.Subgraph(func(index int) bool { return hops[index] >= 0 })
	cells := make([]data.Cell, len(indices))
	for state, index := range indices {
		cells[state] = maze.CellAt(index)
	}
	return g, cells
}
