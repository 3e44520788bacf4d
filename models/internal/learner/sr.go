package learner

import (
	"slices"

	"github.com/predmap/predmap/models/internal/dual"
	"github.com/predmap/predmap/models/internal/history"
)

// successor is the successor representation. The only reward lies at the goal,
// so V(s) = M(s, goal) (eq. 1.14), and as each column of M learns on its own,
// only the goal's is kept.
type successor struct {
	grid *history.Grid
	Rates
	m, discounts []dual.Number
	traces       *traces
}

func newSuccessor(grid *history.Grid, c Conventions) Learner {
	return &successor{
		grid: grid, m: make([]dual.Number, grid.States()),
		discounts: make([]dual.Number, grid.Farthest+1), traces: newTraces(c, grid.States()),
	}
}

// Reset sets M = (I - γT)⁻¹, with T spread over the shortest moves on the open
// maze and ending at the goal. Its goal column is γ to the distance.
func (l *successor) Reset(rates Rates) {
	l.Rates = rates
	dual.Powers(l.discounts, l.Gamma)
	for state, distance := range l.grid.Distance {
		if distance >= 0 {
			l.m[state] = l.discounts[distance]
		}
	}
}

// Values gives M(next, goal).
func (l *successor) Values(step *history.Step, into *[4]dual.Number) {
	around(l.grid, l.m, step, into)
}

// Learn is eq. 1.15, M(s, ·) ← M(s, ·) + α[1ₛ + γM(s′, ·) - M(s, ·)].
// No step leaves the goal, so 1ₛ is 0 in its column.
func (l *successor) Learn(step *history.Step) float64 {
	delta := l.Gamma.Times(l.m[step.To]).Minus(l.m[step.From])
	change := l.Alpha.Times(delta)
	if l.traces == nil {
		l.m[step.From] = l.m[step.From].Plus(change)
	} else {
		l.traces.spread(l.m, int(step.From), change, step, &l.Rates)
	}
	return delta.V
}

func (l *successor) Clone() Learner {
	clone := *l
	clone.m, clone.discounts, clone.traces = slices.Clone(l.m), slices.Clone(l.discounts), l.traces.clone()
	return &clone
}
