package graph

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/predmap/predmap/internal/numerics/softmax"
)

// Policy is a sparse transition matrix T: row s holds the probability of each
// next state. What a row lacks to 1 is the chance that the episode ends there.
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

// Task is a reward for each state, and the discount 0 ≤ γ < 1 that it is sought with.
type Task struct {
	Reward []float64
	Gamma  float64
	// Absorption is the chance that the episode ends at each visit to a state with a positive reward.
	Absorption float64
}

func (t Task) survival(state int) float64 {
	if t.Reward[state] > 0 {
		return 1 - t.Absorption
	}
	return 1
}

// OptimalValue solves V(s) = R(s) + γ·P(going on)·max V(s') over the neighbours s', by value iteration.
func (g *Graph) OptimalValue(task Task) []float64 {
	value := make([]float64, g.Len())
	for change := math.Inf(1); change > 1e-11; {
		change = 0
		for state, links := range g.Links {
			best := math.Inf(-1)
			for _, link := range links {
				best = max(best, value[link.To])
			}
			updated := task.Reward[state] + task.Gamma*task.survival(state)*best
			change = max(change, math.Abs(updated-value[state]))
			value[state] = updated
		}
	}
	return value
}

// Softmax returns the softmax-optimal policy: T(s, s') ∝ W(s, s')·exp(β·V(s')),
// with V the optimal value. β = 0 is the random walk.
func (g *Graph) Softmax(task Task, beta float64) Policy {
	value := g.OptimalValue(task)
	policy := make(Policy, g.Len())
	for state, links := range g.Links {
		chances := make([]float64, len(links))
		for i, link := range links {
			chances[i] = math.Log(link.Weight) + beta*value[link.To]
		}
		softmax.InPlace(chances)
		policy[state] = slices.Clone(links)
		for i, chance := range chances {
			policy[state][i].Weight = chance * task.survival(state)
		}
	}
	return policy
}

// Tilted returns the graph whose random walk is the softmax over value: each
// weight is multiplied by exp(β·(V(s) + V(s'))). The softmax policy thereby has
// real eigenvectors. ok is false if the weights span more than a float64 can.
func (g *Graph) Tilted(value []float64, beta float64) (tilted *Graph, ok bool) {
	top := slices.Max(value)
	edges := g.Edges()
	for i, edge := range edges {
		edges[i].Weight *= math.Exp(beta * (value[edge.From] + value[edge.To] - 2*top))
	}
	return New(g.Len(), edges), beta*(top-slices.Min(value)) < 300
}

// Walk returns the steps + 1 states visited from start. No episode of p may end.
func (p Policy) Walk(start, steps int, random *rand.Rand) []int {
	path := append(make([]int, 0, steps+1), start)
	var chances []float64
	for step := range steps {
		row := p[path[step]]
		chances = chances[:0]
		for _, link := range row {
			chances = append(chances, link.Weight)
		}
		path = append(path, row[softmax.Draw(chances, random)].To)
	}
	return path
}
