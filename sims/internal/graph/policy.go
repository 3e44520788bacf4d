package graph

// Policy is a sparse transition matrix T: row s holds the probability of each
// next state. An empty row ends the episode.
type Policy [][]Link

// RandomWalk returns the policy that follows each edge in proportion to its weight.
func (g *Graph) RandomWalk() Policy {
	return g.Biased(func(_, _ int) float64 { return 1 })
}

// Biased returns the policy that follows each edge in proportion to its weight
// times preference, which must be above 0 for some edge of every state.
func (g *Graph) Biased(preference func(from, to int) float64) Policy {
	policy := make(Policy, g.Len())
	for state, links := range g.Links {
		row := make([]Link, len(links))
		for i, link := range links {
			row[i] = Link{link.To, link.Weight * preference(state, link.To)}
		}
		sum := total(row)
		for i := range row {
			row[i].Weight /= sum
		}
		policy[state] = row
	}
	return policy
}
