// Package shortest finds shortest paths on graphs whose nodes are numbered from 0.
package shortest

// Hops returns the fewest edges from source to each of n nodes, or -1 where
// there is no route. neighbours appends a node's neighbours to into.
func Hops(n, source int, neighbours func(node int, into []int) []int) []int {
	hops := make([]int, n)
	for node := range hops {
		hops[node] = -1
	}
	hops[source] = 0
	queue := append(make([]int, 0, n), source)
	var adjacent []int
	for head := 0; head < len(queue); head++ {
		node := queue[head]
		adjacent = neighbours(node, adjacent[:0])
		for _, next := range adjacent {
			if hops[next] < 0 {
				hops[next] = hops[node] + 1
				queue = append(queue, next)
			}
		}
	}
	return hops
}
