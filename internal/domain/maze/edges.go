package maze

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/montanaflynn/stats"

	"github.com/predmap/predmap/data"
)

// graphWorld returns the world of graphs that have the same nodes.
func graphWorld(mazes []*data.Maze) (*World, error) {
	nodes := mazes[0].Graph.Nodes
	if len(nodes) < 1 || len(nodes) > MaxNodes {
		return nil, fmt.Errorf("maze %d needs from 1 to %d nodes", mazes[0].Number, MaxNodes)
	}
	w := &World{Unit: 1}
	for _, node := range nodes {
		if sum := node.X + node.Y; math.IsNaN(sum) || math.IsInf(sum, 0) {
			return nil, fmt.Errorf("node %q needs a finite position", node.Name)
		}
		w.Names, w.X, w.Y = append(w.Names, node.Name), append(w.X, node.X), append(w.Y, node.Y)
	}
	targets, present := make([][]int, len(nodes)), make([]bool, len(nodes))
	var lengths []float64
	for _, m := range mazes {
		for _, edge := range m.Graph.Edges {
			from, to := edge.From, edge.To
			if from == to || min(from, to) < 0 || max(from, to) >= len(nodes) {
				return nil, fmt.Errorf("maze %d has an edge that does not join two of its nodes", m.Number)
			}
			there, back := slices.Contains(targets[from], to), slices.Contains(targets[to], from)
			if !there && !back {
				lengths, present[from], present[to] = append(lengths, w.Straight(from, to)), true, true
			}
			if !there {
				targets[from] = append(targets[from], to)
			}
			if !back && !edge.OneWay {
				targets[to] = append(targets[to], from)
			}
		}
	}
	if median, err := stats.Median(lengths); err == nil && median > 0 {
		w.Unit = median
	}
	for node, own := range targets {
		slices.SortFunc(own, func(a, b int) int { return cmp.Or(cmp.Compare(w.bearing(node, a), w.bearing(node, b)), a-b) })
	}
	return w, w.finish(targets, present)
}

// bearing is the direction from one node to another, clockwise from north.
func (w *World) bearing(from, to int) float64 {
	return math.Mod(math.Atan2(w.X[to]-w.X[from], w.Y[from]-w.Y[to])+2*math.Pi, 2*math.Pi)
}

func (m *Maze) layEdges() {
	for _, edge := range m.Written.Graph.Edges {
		m.Present[edge.From], m.Present[edge.To] = true, true
		m.Exits[edge.From] |= 1 << m.Open.Move(edge.From, edge.To)
		if !edge.OneWay {
			m.Exits[edge.To] |= 1 << m.Open.Move(edge.To, edge.From)
		}
	}
}
