package graph

import (
	"gonum.org/v1/gonum/mat"

	"github.com/predmap/predmap/internal/numerics/vec"
)

// Learner estimates the SR by temporal differences (Stachenfeld et al. 2017, eq. 4):
//
//	M(s, ·) += η·(1ₛ + γ·M(s', ·) - M(s, ·))
type Learner struct {
	M           *mat.Dense
	Gamma, Rate float64
}

// NewLearner returns a learner of n states, each of which predicts only itself.
func NewLearner(n int, gamma, rate float64) *Learner {
	m := mat.NewDense(n, n, nil)
	for state := range n {
		m.Set(state, state, 1)
	}
	return &Learner{m, gamma, rate}
}

// Observe learns from one step.
func (l *Learner) Observe(state, next int) {
	row := l.M.RawRowView(state)
	vec.Blend(row, 1-l.Rate, l.Rate*l.Gamma, l.M.RawRowView(next))
	row[state] += l.Rate
}

// ObserveNoisy learns from a step on which noise was added to the indicator 1ₛ.
func (l *Learner) ObserveNoisy(state, next int, noise []float64) {
	l.Observe(state, next)
	vec.AddScaled(l.M.RawRowView(state), l.Rate, noise)
}

// Follow learns from each step of a path.
func (l *Learner) Follow(path []int) {
	for step := 1; step < len(path); step++ {
		l.Observe(path[step-1], path[step])
	}
}

// Value returns M·reward.
func (l *Learner) Value(reward []float64) []float64 {
	value := make([]float64, len(reward))
	for state := range value {
		value[state] = vec.Dot(l.M.RawRowView(state), reward)
	}
	return value
}
