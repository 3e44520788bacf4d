package graph

// Path returns n states in a line.
func Path(n int) *Graph {
	edges := make([]Edge, n-1)
	for i := range edges {
		edges[i] = Edge{i, i + 1, 1}
	}
	return New(n, edges)
}
