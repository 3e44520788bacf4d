// Package mazetest makes synthetic mazes for tests.
package mazetest

import (
	"fmt"
	"math/rand/v2"

	"github.com/predmap/predmap/data"
)

// AsGraph rewrites a grid without thin walls as nodes named "x y" and edges. Its goal and starts are lost.
func AsGraph(grid data.Maze) data.Maze {
	graph := &data.Graph{}
	for index := range grid.Missing {
		cell := grid.CellAt(index)
		graph.Nodes = append(graph.Nodes, data.Node{Name: fmt.Sprintf("%d %d", cell.X, cell.Y), X: float64(cell.X), Y: float64(cell.Y)})
		for _, next := range cell.Neighbours() {
			if grid.Open(cell) && grid.Open(next) && grid.Index(next) > index {
				graph.Edges = append(graph.Edges, data.Edge{From: index, To: grid.Index(next)})
			}
		}
	}
	return data.Maze{Number: grid.Number, Graph: graph, Task: grid.Task}
}

// RandomGraphs returns mazes numbered from 1 on the same scattered nodes, named "n0", "n1", ...
// In each, a ring of edges leads through all nodes. Other edges come and go, and some are one-way.
func RandomGraphs(random *rand.Rand, nodes, count int) []data.Maze {
	places := make([]data.Node, nodes)
	for i := range places {
		places[i] = data.Node{Name: fmt.Sprint("n", i), X: 10 * random.Float64(), Y: 10 * random.Float64()}
	}
	var pool []data.Edge
	for to := range nodes {
		for from := range to {
			if ring := to-from == 1 || to-from == nodes-1; !ring && random.Float64() < 2.5/float64(nodes) {
				pool = append(pool, data.Edge{From: to, To: from, OneWay: random.IntN(4) == 0})
			}
		}
	}
	mazes := make([]data.Maze, count)
	for i := range mazes {
		graph := &data.Graph{Nodes: places}
		for node := range nodes {
			graph.Edges = append(graph.Edges, data.Edge{From: node, To: (node + 1) % nodes, OneWay: node%7 == 3})
		}
		for _, edge := range pool {
			if random.IntN(3) > 0 {
				graph.Edges = append(graph.Edges, edge)
			}
		}
		mazes[i] = data.Maze{Number: i + 1, Graph: graph}
	}
	return mazes
}
