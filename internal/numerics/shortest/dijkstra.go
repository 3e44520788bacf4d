package shortest

import (
	"container/heap"
	"math"
)

// Lengths returns the length of the shortest route from source to each of n
// nodes, or +Inf where there is none, by Dijkstra's algorithm. edges calls
// visit for each edge that leaves node; no length may be negative.
func Lengths(n, source int, edges func(node int, visit func(next int, length float64))) []float64 {
	lengths := make([]float64, n)
	for node := range lengths {
		lengths[node] = math.Inf(1)
	}
	lengths[source] = 0
	waiting := &frontier{{source, 0}}
	var nearest route
	extend := func(next int, length float64) {
		if length += nearest.length; length < lengths[next] {
			lengths[next] = length
			heap.Push(waiting, route{next, length})
		}
	}
	for waiting.Len() > 0 {
		if nearest = heap.Pop(waiting).(route); nearest.length == lengths[nearest.node] {
			edges(nearest.node, extend)
		}
	}
	return lengths
}

type route struct {
	node   int
	length float64
}

// frontier is a heap of routes, the shortest first.
type frontier []route

func (f frontier) Len() int           { return len(f) }
func (f frontier) Less(i, j int) bool { return f[i].length < f[j].length }
func (f frontier) Swap(i, j int)      { f[i], f[j] = f[j], f[i] }
func (f *frontier) Push(r any)        { *f = append(*f, r.(route)) }

func (f *frontier) Pop() any {
	last := (*f)[len(*f)-1]
	*f = (*f)[:len(*f)-1]
	return last
}
