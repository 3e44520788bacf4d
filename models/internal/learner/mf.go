package learner

import (
	"math"
	"slices"

	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/models/internal/dual"
	"github.com/predmap/predmap/models/internal/history"
)

// modelFree is Q-learning. It has one table of Q if the goal is hidden, and one for each goal if it is cued.
type modelFree struct {
	course *history.Course
	Conventions
	Rates
	// A row of q holds Q(s, ·). Under the published conventions its maximum over all slots follows.
	q      table
	traces traces
}

func newModelFree(course *history.Course, c Conventions) Learner {
	tables, width := 1, course.Slots
	if course.Cued {
		tables = len(course.Goals)
	}
	if c.Published {
		width++
	}
	return &modelFree{course: course, Conventions: c, q: newTable(tables*course.Nodes(), width, func(key, move int) int {
		goal := course.First
		if course.Cued {
			goal = key / course.Nodes()
		}
		return priorQ(course, c.Published, goal, key%course.Nodes(), move)
	})}
}

// priorQ gives the power of γ at which Q starts: d_g(next), but Q is 0 for the moves out
// of g. The published conventions have d_g(next) + 1, but Q is 1 onto the goal.
func priorQ(course *history.Course, published bool, goal, node, move int) int {
	here := stepsToGoal(course, goal, node)
	if here <= 0 || move < course.Slots && !course.Open.Exits[node].Has(move) {
		return history.None
	}
	// The best move leads one step nearer.
	power := here - 1
	if move < course.Slots {
		power = stepsToGoal(course, goal, course.Next(node, move))
	}
	if published && power > 0 {
		power++
	}
	return power
}

func (l *modelFree) Reset(rates Rates) {
	l.Rates = rates
	l.q.reset(rates.Gamma)
}

func (l *modelFree) Retune(rates Rates) { l.Rates = rates }

// tableOf returns the key of node 0 in the table that a step uses, or a negative number if it uses none.
func (l *modelFree) tableOf(step *history.Step) int {
	if l.course.Cued {
		return int(step.Goal) * l.course.Nodes()
	}
	return 0
}

// Values gives Q(s, a). The published likelihood takes max Q(next, ·) instead,
// which makes the goal itself worth 0.
func (l *modelFree) Values(step *history.Step, into []dual.Number) {
	switch table := l.tableOf(step); {
	case table < 0:
		clear(into)
	case l.Published && !l.Greedy:
		for move, next := range l.course.Targets[int(step.From)*len(into):][:len(into)] {
			entry := l.q.row(table+int(next)) + len(into)
			into[move] = l.q.values[entry]
		}
	default:
		row := l.q.row(table + int(step.From))
		copy(into, l.q.values[row:])
	}
}

// Learn is eq. 1.10, Q(s, a) ← Q(s, a) + α[target - Q(s, a)]. The target is 1 on entering the trial's
// goal, and else γ max Q(s′, ·), over the open moves or under the published conventions over all four.
func (l *modelFree) Learn(step *history.Step) float64 {
	table, slots := l.tableOf(step), l.course.Slots
	if table < 0 {
		return 0
	}
	from, to := l.q.row(table+int(step.From)), l.q.row(table+int(step.To))
	q := l.q.values
	var target dual.Number
	switch open := step.Maze.Exits[step.To]; {
	case step.Rewarded:
		target = dual.Constant(1)
	case l.Published:
		target = l.Gamma.Times(q[to+slots])
	case open != 0:
		target = l.Gamma.Times(q[to+largest(q[to:to+slots], open)])
	}
	taken := from + int(step.Move)
	delta := target.Minus(q[taken])
	change := l.Alpha.Times(delta)
	if !l.Traces {
		q[taken] = q[taken].Plus(change)
		l.refresh(from)
		return delta.V
	}
	l.traces.spread(q, taken, []dual.Number{change}, step, &l.Rates)
	for _, each := range l.traces {
		l.refresh(each.entry - (each.entry-1)%l.q.width)
	}
	return delta.V
}

// refresh brings the maximum that follows a row up to date, if there is one.
func (l *modelFree) refresh(row int) {
	if l.Published {
		q := l.q.values[row:][:l.q.width]
		q[len(q)-1] = q[largest(q[:len(q)-1], math.MaxUint32)]
	}
}

// largest returns the first of moves with the largest value. It has no branch that
// depends on the values or the moves, since no processor could predict one.
func largest(values []dual.Number, moves maze.Moves) (best int) {
	top := int64(math.MinInt64)
	for move := range values {
		// The bits of a float sort as it does, once those of a negative one are flipped.
		rank := int64(math.Float64bits(values[move].V))
		rank ^= int64(uint64(rank>>63) >> 1)
		if moves&1 == 0 {
			rank = math.MinInt64
		}
		best += (move - best) * stat.Bit(rank > top)
		top, moves = max(top, rank), moves>>1
	}
	return best
}

func (l *modelFree) Clone() Learner {
	clone := *l
	clone.q, clone.traces = l.q.clone(), slices.Clone(l.traces)
	return &clone
}
