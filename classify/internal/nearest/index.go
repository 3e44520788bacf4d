// Package nearest finds the points nearest to a query with a k-d tree.
//
// Paths on a grid often have identical measures, so a search finds every
// point that ties with the k-th and chooses among them at random, which Gonum's tree does not.
package nearest

import (
	"cmp"
	"slices"
)

// leafSize is large because scanning a run of points is cheaper than descending to them.
const leafSize = 48

// Index holds points for searching. It is safe for concurrent use.
type Index struct {
	dimensions int
	// coordinates holds the points one after another, in the order of the leaves.
	coordinates []float64
	// points gives the caller's number of each, and groups its group.
	points, groups []int32
	nodes          []node
}

// node covers the points from first up to end. Its low child follows it
// directly; a leaf has no high child.
type node struct {
	first, end, high, axis int
	split                  float64
}

// NewIndex indexes points of equal length. Each belongs to a group, and a
// search can leave one group out. Without groups, point i is alone in group i.
func NewIndex(points [][]float64, groups []int) *Index {
	index := &Index{points: make([]int32, len(points))}
	if len(points) > 0 {
		index.dimensions = len(points[0])
	}
	for i := range points {
		index.points[i] = int32(i)
	}
	index.divide(points, 0, len(points))
	for _, i := range index.points {
		index.coordinates = append(index.coordinates, points[i]...)
		if groups != nil {
			i = int32(groups[i])
		}
		index.groups = append(index.groups, i)
	}
	return index
}

// divide adds the subtree of a run of points, split at the median of its widest axis.
func (x *Index) divide(points [][]float64, first, end int) {
	at := len(x.nodes)
	x.nodes = append(x.nodes, node{first: first, end: end})
	run := x.points[first:end]
	if len(run) <= leafSize || x.dimensions == 0 {
		return
	}
	axis := widestAxis(points, run)
	slices.SortFunc(run, func(a, b int32) int { return cmp.Compare(points[a][axis], points[b][axis]) })
	middle := (first + end) / 2
	x.nodes[at].axis, x.nodes[at].split = axis, points[x.points[middle]][axis]
	x.divide(points, first, middle)
	x.nodes[at].high = len(x.nodes)
	x.divide(points, middle, end)
}

func widestAxis(points [][]float64, run []int32) (widest int) {
	width := 0.0
	for axis, start := range points[run[0]] {
		low, high := start, start
		for _, i := range run {
			low, high = min(low, points[i][axis]), max(high, points[i][axis])
		}
		if high-low > width {
			widest, width = axis, high-low
		}
	}
	return widest
}
