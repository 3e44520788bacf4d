package learner

import (
	"slices"

	"github.com/predmap/predmap/models/internal/dual"
	"github.com/predmap/predmap/models/internal/history"
)

// successor is the successor representation. Reward lies only at the believed goal
// G, so V(s) = M(s, G) (eq. 1.14). Each column of M learns on its own, so only
// those of the nodes that are ever a goal are kept.
type successor struct {
	course *history.Course
	Rates
	m       table
	traced  bool
	traces  traces
	changes []dual.Number
}

// A trained learner has M = (I - γT)⁻¹, with T spread over the shortest moves to g
// on the open maze and ending there, so that M(s, g) = γ^d_g(s). A naive one has M = I.
func newSuccessor(course *history.Course, c Conventions) Learner {
	m := newTable(course.Nodes(), len(course.Goals), func(node, goal int) int {
		if node == course.Goals[goal] {
			return 0
		}
		return stepsToGoal(course, goal, node)
	})
	return &successor{course: course, m: m, traced: c.Traces, changes: make([]dual.Number, len(course.Goals))}
}

func (l *successor) Reset(rates Rates) {
	l.Rates = rates
	l.m.reset(rates.Gamma)
}

func (l *successor) Retune(rates Rates) { l.Rates = rates }

// Values gives M(next, G).
func (l *successor) Values(step *history.Step, into []dual.Number) {
	if step.Goal == history.None {
		clear(into)
		return
	}
	for move, next := range l.course.Targets[int(step.From)*len(into):][:len(into)] {
		entry := l.m.row(int(next)) + int(step.Goal)
		into[move] = l.m.values[entry]
	}
}

// Learn is eq. 1.15, M(s, g) ← M(s, g) + α[1(s = g) + γM(s′, g) - M(s, g)], for every g.
// The prediction error is that of G.
func (l *successor) Learn(step *history.Step) (predictionError float64) {
	from, to := l.m.row(int(step.From)), l.m.row(int(step.To))
	m := l.m.values
	for goal, node := range l.course.Goals {
		delta := l.Gamma.Times(m[to+goal]).Minus(m[from+goal])
		if node == int(step.From) {
			delta.V++
		}
		if goal == int(step.Goal) {
			predictionError = delta.V
		}
		if change := l.Alpha.Times(delta); l.traced {
			l.changes[goal] = change
		} else {
			m[from+goal] = m[from+goal].Plus(change)
		}
	}
	if l.traced {
		l.traces.spread(m, from, l.changes, step, &l.Rates)
	}
	return predictionError
}

func (l *successor) Clone() Learner {
	clone := *l
	clone.m, clone.traces, clone.changes = l.m.clone(), slices.Clone(l.traces), slices.Clone(l.changes)
	return &clone
}
