package learner

import (
	"slices"

	"github.com/predmap/predmap/models/internal/dual"
	"github.com/predmap/predmap/models/internal/history"
)

// modelFree is Q-learning.
type modelFree struct {
	grid *history.Grid
	Conventions
	Rates
	// q holds Q(s, a) at 4s + a. It stays 0 at the goal and for moves off the grid.
	q, discounts []dual.Number
	// greatest holds max Q(s, ·) over all four moves, under the published conventions.
	greatest []dual.Number
	traces   *traces
}

func newModelFree(grid *history.Grid, c Conventions) Learner {
	return &modelFree{
		grid: grid, Conventions: c, q: make([]dual.Number, 4*grid.States()), greatest: make([]dual.Number, grid.States()),
		discounts: make([]dual.Number, grid.Farthest+2), traces: newTraces(c, 4*grid.States()),
	}
}

// Reset sets Q(s, a) = γ^d(next), d being the distance to the goal on the open
// maze. The published conventions have γ^(d(next)+1), but 1 onto the goal.
func (l *modelFree) Reset(rates Rates) {
	l.Rates = rates
	dual.Powers(l.discounts, l.Gamma)
	for state, distance := range l.grid.Distance {
		if distance <= 0 {
			continue
		}
		for move, offset := range l.grid.Offsets {
			switch d := l.grid.Distance[state+offset]; {
			case d > 0 && l.Published:
				l.q[4*state+move] = l.discounts[d+1]
			case d >= 0:
				l.q[4*state+move] = l.discounts[d]
			}
		}
		l.greatest[state] = l.best(state, history.AllMoves)
	}
}

// Values gives Q(s, a). The published likelihood takes max Q(next, ·) instead,
// which makes the goal itself worth 0.
func (l *modelFree) Values(step *history.Step, into *[4]dual.Number) {
	if !l.Published || l.Greedy {
		q := (*[4]dual.Number)(l.q[4*int(step.From):])
		into[0], into[1], into[2], into[3] = q[0], q[1], q[2], q[3]
		return
	}
	around(l.grid, l.greatest, step, into)
}

// Learn is eq. 1.10, Q(s, a) ← Q(s, a) + α[r + γ max Q(s′, ·) - Q(s, a)], with r = 1 on entering the goal.
// The maximum runs over the open moves, or under the published conventions over all four.
func (l *modelFree) Learn(step *history.Step) float64 {
	var target dual.Number
	switch to := int(step.To); {
	case to == l.grid.Goal:
		target = dual.Constant(1)
	case l.Published:
		target = l.Gamma.Times(l.greatest[to])
	default:
		target = l.Gamma.Times(l.best(to, step.NextExits))
	}
	taken := 4*int(step.From) + int(step.Move)
	delta := target.Minus(l.q[taken])
	change := l.Alpha.Times(delta)
	if l.traces == nil {
		l.q[taken] = l.q[taken].Plus(change)
		l.refresh(taken)
		return delta.V
	}
	l.traces.spread(l.q, taken, change, step, &l.Rates)
	for _, entry := range l.traces.active {
		l.refresh(entry)
	}
	return delta.V
}

func (l *modelFree) refresh(entry int) {
	if l.Published {
		// best over all moves, written out because this is the slowest line of the slowest likelihood.
		q := (*[4]dual.Number)(l.q[entry&^3:])
		first, second := history.OneIf(q[1].V > q[0].V), 2+history.OneIf(q[3].V > q[2].V)
		l.greatest[entry>>2] = q[(first+(second-first)*history.OneIf(q[second&3].V > q[first&3].V))&3]
	}
}

// best is the largest Q(state, a) among moves, or 0 if there are none.
func (l *modelFree) best(state int, moves history.Moves) dual.Number {
	if moves == 0 {
		return dual.Number{}
	}
	q := (*[4]dual.Number)(l.q[4*state:])
	return q[moves.Largest(q[0].V, q[1].V, q[2].V, q[3].V)&3]
}

func (l *modelFree) Clone() Learner {
	clone := *l
	clone.q, clone.greatest = slices.Clone(l.q), slices.Clone(l.greatest)
	clone.discounts, clone.traces = slices.Clone(l.discounts), l.traces.clone()
	return &clone
}
