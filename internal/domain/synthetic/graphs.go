package synthetic

import (
	"fmt"
	"math"

	"github.com/predmap/predmap/data"
)

// Honeycomb returns maze 1: hexagonal platforms one unit apart, in rings round a central one. Node "q,r" has those axial coordinates.
func Honeycomb(rings int) data.Maze {
	graph := &data.Graph{}
	for r := -rings; r <= rings; r++ {
		for q := max(-rings, -rings-r); q <= min(rings, rings-r); q++ {
			graph.Nodes = append(graph.Nodes, data.Node{Name: fmt.Sprintf("%d,%d", q, r), X: float64(q) + float64(r)/2, Y: float64(r) * math.Sqrt(3) / 2})
		}
	}
	for to, b := range graph.Nodes {
		for from, a := range graph.Nodes[:to] {
			if math.Hypot(a.X-b.X, a.Y-b.Y) < 1.1 {
				graph.Edges = append(graph.Edges, data.Edge{From: from, To: to})
			}
		}
	}
	return data.Maze{Number: 1, Graph: graph}
}

// GraphFiles returns nodes.csv and edges.csv for a graph of two-way edges, whose names need no quotes.
func GraphFiles(graph *data.Graph) (nodes, edges []byte) {
	nodes, edges = []byte("node,x,y\n"), []byte("from,to\n")
	for _, node := range graph.Nodes {
		nodes = appendRow(append(nodes, node.Name+","...), node.X, node.Y)
	}
	for _, edge := range graph.Edges {
		edges = fmt.Appendf(edges, "%s,%s\n", graph.Nodes[edge.From].Name, graph.Nodes[edge.To].Name)
	}
	return nodes, edges
}
