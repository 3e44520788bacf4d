package maze

import (
	"cmp"
	"math"
	"slices"
)

// rimWidth is how near the hull, in units, a node counts as by the wall.
const rimWidth = 0.4

// Hull returns the corners of the convex hull of the open maze's nodes, in order round it.
func (w *World) Hull() []int {
	var nodes []int
	for node, present := range w.Open.Present {
		if present {
			nodes = append(nodes, node)
		}
	}
	if len(nodes) < 3 {
		return nodes
	}
	slices.SortFunc(nodes, func(a, b int) int { return cmp.Or(cmp.Compare(w.X[a], w.X[b]), cmp.Compare(w.Y[a], w.Y[b])) })
	one := w.halfHull(nodes)
	slices.Reverse(nodes)
	return append(one, w.halfHull(nodes)...)
}

// halfHull is one side of Andrew's monotone chain, without its last node.
func (w *World) halfHull(sorted []int) (chain []int) {
	for _, c := range sorted {
		for len(chain) >= 2 {
			a, b := chain[len(chain)-2], chain[len(chain)-1]
			if (w.X[b]-w.X[a])*(w.Y[c]-w.Y[a]) > (w.Y[b]-w.Y[a])*(w.X[c]-w.X[a]) {
				break
			}
			chain = chain[:len(chain)-1]
		}
		chain = append(chain, c)
	}
	return chain[:len(chain)-1]
}

func (w *World) findRim() []bool {
	rim, hull := make([]bool, w.Nodes()), w.Hull()
	for node := range rim {
		for i := 0; i < len(hull) && !rim[node]; i++ {
			rim[node] = w.FromEdge(w.X[node], w.Y[node], hull[i], hull[(i+1)%len(hull)]) <= rimWidth
		}
	}
	return rim
}

// FromEdge is the distance, in units, from a point to the straight line between two nodes.
func (w *World) FromEdge(x, y float64, a, b int) float64 {
	x, y = x-w.X[a], y-w.Y[a]
	if dx, dy := w.X[b]-w.X[a], w.Y[b]-w.Y[a]; dx != 0 || dy != 0 {
		along := min(max((x*dx+y*dy)/(dx*dx+dy*dy), 0), 1)
		x, y = x-along*dx, y-along*dy
	}
	return math.Sqrt(x*x+y*y) / w.Unit
}
