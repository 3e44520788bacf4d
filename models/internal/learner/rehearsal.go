package learner

import (
	"github.com/predmap/predmap/models/internal/dual"
	"github.com/predmap/predmap/models/internal/history"
	"github.com/predmap/predmap/models/internal/tape"
)

// Rehearsal is a learner's replay of some steps, with all the work done that no parameter changes.
// It gives the same values as the learner, several times as fast.
type Rehearsal interface {
	// Values returns every value that the learner ever holds. It may use room's memory.
	Values(rates Rates, room []dual.Number) []dual.Number
}

// Rehearser is a learner that can be rehearsed.
type Rehearser interface {
	// Rehearse returns where each slot of each step is among the rehearsal's Values, or nils
	// if this learner cannot be rehearsed after all. The learner is of no further use otherwise.
	Rehearse(steps []history.Step) (Rehearsal, []int32)
}

// versions lists the values of a table, and after them each value that an update makes.
// Which of those are current at a step depends on the path alone.
type versions struct {
	latest []int32
	count  int32
}

// newVersions first makes every row that the steps will need. base gives the key of node 0, or a negative number for no table.
func newVersions(t *table, steps []history.Step, base func(*history.Step) int) *versions {
	for i := range steps {
		step := &steps[i]
		for move := 0; move < step.Maze.Slots && base(step) >= 0; move++ {
			t.row(base(step) + int(step.From))
			t.row(base(step) + step.Maze.Next(int(step.From), move))
		}
	}
	v := &versions{latest: make([]int32, len(t.values))}
	for entry := range v.latest {
		v.update(entry)
	}
	return v
}

func (v *versions) update(entry int) { v.latest[entry], v.count = v.count, v.count+1 }

// priors returns room for count values, the first of them those that the table starts with.
func priors(t *table, gamma dual.Number, count int32, room []dual.Number) []dual.Number {
	if cap(room) < int(count) {
		room = make([]dual.Number, count)
	}
	t.reset(gamma)
	copy(room[:count], t.values)
	return room[:count]
}

// mostUpdates bounds the memory of a rehearsal of the SR, which updates every goal's column at every step.
const mostUpdates = 1 << 20

// taped is the rehearsal of a table that learns by one temporal-difference update at a time.
type taped struct {
	tape.Tape
	table *table
	count int32
}

func (r *taped) Values(rates Rates, room []dual.Number) []dual.Number {
	values := priors(r.table, rates.Gamma, r.count, room)
	r.Play(values, rates.Alpha, rates.Gamma)
	return values
}

func (l *successor) Rehearse(steps []history.Step) (Rehearsal, []int32) {
	if l.traced || len(steps)*len(l.course.Goals) > mostUpdates {
		return nil, nil
	}
	v, r := newVersions(&l.m, steps, func(*history.Step) int { return 0 }), &taped{Tape: tape.Tape{Width: 1}, table: &l.m}
	r.Reserve(len(steps) * len(l.course.Goals))
	entries := make([]int32, len(steps)*l.course.Slots)
	for i, step := range steps {
		for move := 0; move < l.course.Slots && step.Goal != history.None; move++ {
			entries[i*l.course.Slots+move] = v.latest[l.m.row(l.course.Next(int(step.From), move))+int(step.Goal)]
		}
		for goal := 0; goal < len(l.course.Goals) && step.Move != history.None; goal++ {
			from, to := l.m.row(int(step.From))+goal, l.m.row(int(step.To))+goal
			r.Add(v.latest[from], l.course.Goals[goal] == int(step.From), v.latest[to])
			v.update(from)
		}
	}
	r.count = v.count
	return r, entries
}
