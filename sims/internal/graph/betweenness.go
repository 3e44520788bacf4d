package graph

import (
	"cmp"
	"slices"
)

// Betweenness returns, for each state, how many pairs of other states have a
// route of fewest edges through it; a pair with several such routes is shared
// among them (Brandes 2001). Weights are ignored. gonum's version keeps
// its states in maps, and takes nine times as long on 900 of them.
func (g *Graph) Betweenness() []float64 {
	n := g.Len()
	betweenness, order := make([]float64, n), numbers(n)
	for source := range n {
		hops := g.Hops(source)
		slices.SortFunc(order, func(a, b int) int { return cmp.Or(hops[a]-hops[b], a-b) })
		routes, onward := make([]float64, n), make([]float64, n)
		routes[source] = 1
		for _, state := range order {
			for _, link := range g.Links[state] {
				if hops[link.To] == hops[state]+1 {
					routes[link.To] += routes[state]
				}
			}
		}
		for _, state := range slices.Backward(order) {
			for _, link := range g.Links[state] {
				if hops[link.To] == hops[state]+1 {
					onward[state] += routes[state] / routes[link.To] * (1 + onward[link.To])
				}
			}
			if state != source {
				betweenness[state] += onward[state] / 2
			}
		}
	}
	return betweenness
}
