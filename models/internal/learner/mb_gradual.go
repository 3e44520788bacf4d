package learner

import (
	"math"
	"slices"

	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/models/internal/dual"
	"github.com/predmap/predmap/models/internal/history"
)

// gradual is the model-based learner with α ≤ 1, which holds a probability Ξ that
// each tile and move exists. The thesis samples a map from Ξ, which would make the
// likelihood random. This learner takes the expected value of the best fixed route:
//
//	V(G) = Ξ(G),  V(s) = Ξ(s) γ max Ξ(s, a) V(next).
//
// At α = 1 that is modelBased.
type gradual struct {
	eyes
	Rates
	belief, value []dual.Number
	// goal is the Step's Goal that the values are for.
	goal int32
	// via is the node that each node takes its value from, or None.
	via []int
	// pending lists the nodes whose values are out of date, and queued marks them.
	pending  []int
	queued   []bool
	surprise float64
}

func newGradual(e eyes) Learner {
	n := e.Nodes()
	return &gradual{eyes: e, belief: make([]dual.Number, e.facts()), value: make([]dual.Number, n), via: make([]int, n), queued: make([]bool, n)}
}

func (l *gradual) Reset(rates Rates) {
	l.Rates = rates
	for fact := range l.belief {
		l.belief[fact] = dual.Constant(float64(stat.Bit(l.prior(fact))))
	}
	l.aim(history.None)
}

func (l *gradual) Retune(rates Rates) {
	if rates != l.Rates {
		l.Rates = rates
		l.aim(l.goal)
	}
}

// aim drops all values, in favour of another goal.
func (l *gradual) aim(goal int32) {
	for node := range l.value {
		l.value[node], l.via[node] = dual.Number{}, history.None
	}
	if l.goal = goal; goal != history.None {
		l.enqueue(l.Goals[goal])
	}
}

// Values applies eq. 1.11, Ξ ← Ξ + α[1(exists) - Ξ], to all that is in view, and gives V(next).
func (l *gradual) Values(step *history.Step, into []dual.Number) {
	if l.surprise = 0; step.Goal != l.goal {
		l.aim(step.Goal)
	}
	for _, fact := range l.view(step.From) {
		l.see(int(fact), l.holds(int(fact), step.Maze))
	}
	l.plan()
	for move := range into {
		into[move] = l.value[l.Next(int(step.From), move)]
	}
}

func (l *gradual) see(fact int, holds bool) {
	delta := dual.Constant(float64(stat.Bit(holds))).Minus(l.belief[fact])
	if delta == (dual.Number{}) {
		return
	}
	l.belief[fact] = l.belief[fact].Plus(l.Alpha.Times(delta))
	l.surprise += math.Abs(delta.V)
	if slot := fact - l.moveFact(0); slot >= 0 {
		l.forget(slot / l.Slots)
	} else {
		l.forget(fact)
	}
}

// forget drops the value of node and of every node whose route leads through it.
func (l *gradual) forget(node int) {
	l.value[node], l.via[node] = dual.Number{}, history.None
	l.enqueue(node)
	for _, slot := range l.Entries(node) {
		if from := int(slot) / l.Slots; l.via[from] == node {
			l.forget(from)
		}
	}
}

func (l *gradual) enqueue(node int) {
	if !l.queued[node] && l.goal != history.None {
		l.pending, l.queued[node] = append(l.pending, node), true
	}
}

// plan raises the pending values, and those that they improve, until the equation for V holds.
func (l *gradual) plan() {
	for head := 0; head < len(l.pending); head++ {
		node := l.pending[head]
		l.queued[node] = false
		value, via := l.backUp(node)
		if via == history.None || l.via[node] != history.None && value.V <= l.value[node].V {
			continue
		}
		l.value[node], l.via[node] = value, via
		for _, slot := range l.Entries(node) {
			from := int(slot) / l.Slots
			if l.belief[from].V*l.Gamma.V*(l.belief[l.moveFact(int(slot))].V*value.V) > l.value[from].V || l.via[from] == history.None {
				l.enqueue(from)
			}
		}
	}
	l.pending = l.pending[:0]
}

// backUp is the right-hand side of the equation for V, with the node that gives the maximum.
func (l *gradual) backUp(node int) (value dual.Number, via int) {
	if l.goal == history.None {
		return value, history.None
	} else if node == l.Goals[l.goal] {
		return l.belief[node], node
	}
	via = history.None
	for move := range l.Slots {
		next, belief := l.Next(node, move), l.belief[l.moveFact(node*l.Slots+move)]
		if belief.V*l.value[next].V > value.V {
			value, via = belief.Times(l.value[next]), next
		}
	}
	return l.belief[node].Times(l.Gamma).Times(value), via
}

// Learn has nothing left to do. Its prediction error is Σ|1(exists) - Ξ| over all that was in view.
func (l *gradual) Learn(*history.Step) float64 { return l.surprise }

func (l *gradual) Clone() Learner {
	clone := *l
	clone.belief, clone.value, clone.via = slices.Clone(l.belief), slices.Clone(l.value), slices.Clone(l.via)
	clone.pending, clone.queued = slices.Clone(l.pending), slices.Clone(l.queued)
	return &clone
}
