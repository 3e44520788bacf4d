package learner

import (
	"math"
	"slices"

	"github.com/predmap/predmap/models/internal/dual"
	"github.com/predmap/predmap/models/internal/history"
)

// gradual is the model-based learner with α ≤ 1, which holds a probability Ξ(s)
// that each tile exists. The thesis samples a map from Ξ, which would make the
// likelihood random. This learner takes the expected value of the best fixed route:
//
//	V(goal) = 1,  V(s) = Ξ(s) γ max V(neighbour).
//
// At α = 1 that is modelBased.
type gradual struct {
	grid *history.Grid
	Rates
	belief, value []dual.Number
	// via is the neighbour that each state takes its value from, or 0, a state of the border.
	via []int
	// pending lists the states whose values are out of date, and queued marks them.
	pending  []int
	queued   []bool
	surprise float64
}

func newGradual(grid *history.Grid) Learner {
	n := grid.States()
	return &gradual{
		grid: grid, belief: make([]dual.Number, n), value: make([]dual.Number, n),
		via: make([]int, n), pending: make([]int, 0, n), queued: make([]bool, n),
	}
}

func (l *gradual) Reset(rates Rates) {
	l.Rates = rates
	clear(l.value)
	clear(l.via)
	l.value[l.grid.Goal] = dual.Constant(1)
	for state, distance := range l.grid.Distance {
		if distance >= 0 {
			l.belief[state] = dual.Constant(1)
			l.enqueue(state)
		}
	}
	l.plan()
}

// Values applies eq. 1.11, Ξ(s) ← Ξ(s) + α[1(s exists) - Ξ(s)], to its own tile and the four around, and gives V(next).
func (l *gradual) Values(step *history.Step, into *[4]dual.Number) {
	l.surprise = 0
	l.see(int(step.From), step.OnTile)
	for move, offset := range &l.grid.Offsets {
		l.see(int(step.From)+offset, step.Exits.Has(move))
	}
	l.plan()
	around(l.grid, l.value, step, into)
}

func (l *gradual) see(state int, present bool) {
	var seen dual.Number
	if present {
		seen.V = 1
	}
	if delta := seen.Minus(l.belief[state]); delta != (dual.Number{}) {
		l.belief[state] = l.belief[state].Plus(l.Alpha.Times(delta))
		l.surprise += math.Abs(delta.V)
		l.forget(state)
	}
}

// forget drops the value of state and of every state whose route leads through it.
func (l *gradual) forget(state int) {
	l.value[state], l.via[state] = dual.Number{}, 0
	l.enqueue(state)
	for _, offset := range &l.grid.Offsets {
		if l.via[state+offset] == state {
			l.forget(state + offset)
		}
	}
}

func (l *gradual) enqueue(state int) {
	if !l.queued[state] && l.grid.Distance[state] > 0 {
		l.pending, l.queued[state] = append(l.pending, state), true
	}
}

// plan raises the pending values, and those that they improve, until the equation for V holds.
func (l *gradual) plan() {
	for head := 0; head < len(l.pending); head++ {
		state, best := l.pending[head], 0
		l.queued[state] = false
		for _, offset := range &l.grid.Offsets {
			if l.value[state+offset].V > l.value[best].V {
				best = state + offset
			}
		}
		value := l.belief[state].Times(l.Gamma).Times(l.value[best])
		if l.via[state] != 0 && value.V <= l.value[state].V || best == 0 {
			continue
		}
		l.value[state], l.via[state] = value, best
		for _, offset := range &l.grid.Offsets {
			if next := state + offset; l.belief[next].V*l.Gamma.V*value.V > l.value[next].V || l.via[next] == 0 {
				l.enqueue(next)
			}
		}
	}
	l.pending = l.pending[:0]
}

// Learn has nothing left to do. Its prediction error is Σ|1(s exists) - Ξ(s)| over the tiles seen.
func (l *gradual) Learn(*history.Step) float64 { return l.surprise }

func (l *gradual) Clone() Learner {
	clone := *l
	clone.belief, clone.value, clone.via = slices.Clone(l.belief), slices.Clone(l.value), slices.Clone(l.via)
	clone.pending, clone.queued = nil, slices.Clone(l.queued)
	return &clone
}
