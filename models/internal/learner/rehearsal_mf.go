package learner

import (
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/models/internal/dual"
	"github.com/predmap/predmap/models/internal/history"
	"github.com/predmap/predmap/models/internal/tape"
)

func (l *modelFree) Rehearse(steps []history.Step) (Rehearsal, []int32) {
	if l.Traces || l.Greedy {
		return nil, nil
	}
	slots, v := l.course.Slots, newVersions(&l.q, steps, l.tableOf)
	plain, published := &taped{Tape: tape.Tape{Width: slots}, table: &l.q}, &publishedMF{q: &l.q, slots: slots}
	if !l.Published {
		plain.Reserve(len(steps))
	}
	entries := make([]int32, len(steps)*slots)
	for i := range steps {
		step, table := &steps[i], l.tableOf(&steps[i])
		if table < 0 {
			continue
		}
		from := l.q.row(table + int(step.From))
		for move := range slots {
			if entries[i*slots+move] = v.latest[from+move]; l.Published {
				entries[i*slots+move] = v.latest[l.q.row(table+l.course.Next(int(step.From), move))+slots]
			}
		}
		if step.Move == history.None {
			continue
		}
		if to := l.q.row(table + int(step.To)); l.Published {
			published.add(v, step, from, to)
		} else {
			addMove(&plain.Tape, v, step, from, to)
		}
	}
	if plain.count, published.count = v.count, v.count; l.Published {
		return published, entries
	}
	return plain, entries
}

// addMove notes one update of Q. Entry 0 of a table is always 0, which is what follows a reward or a node without moves.
func addMove(t *tape.Tape, v *versions, step *history.Step, from, to int) {
	var next [maze.MaxMoves]int32
	if open := step.Maze.Exits[step.To]; open != 0 && !step.Rewarded {
		for move := range t.Width {
			// The first open move stands in for the closed ones, which changes no maximum.
			if next[move] = v.latest[to+open.First()]; open.Has(move) {
				next[move] = v.latest[to+move]
			}
		}
	}
	t.Add(v.latest[from+int(step.Move)], step.Rewarded, next[:]...)
	v.update(from + int(step.Move))
}

// publishedMF also keeps each node's maximum, which the published likelihood uses.
type publishedMF struct {
	q     *table
	count int32
	slots int
	// updates holds for each move the Q that it changes, its reward, the next node's maximum, and this node's Q afterwards.
	updates []int32
}

func (r *publishedMF) add(v *versions, step *history.Step, from, to int) {
	taken := from + int(step.Move)
	r.updates = append(r.updates, v.latest[taken], int32(stat.Bit(step.Rewarded)), v.latest[to+r.slots]*int32(stat.Bit(!step.Rewarded)))
	v.update(taken)
	r.updates = append(r.updates, v.latest[from:from+r.slots]...)
	v.update(from + r.slots)
}

func (r *publishedMF) Values(rates Rates, room []dual.Number) []dual.Number {
	q := priors(r.q, rates.Gamma, r.count, room)
	for made, updates := q[len(r.q.values):], r.updates; len(updates) > 0; made, updates = made[2:], updates[3+r.slots:] {
		made[0] = tape.Nudged(&q[updates[0]], &q[updates[2]], float64(updates[1]), &rates.Alpha, &rates.Gamma)
		made[1] = q[tape.Largest(q, updates[3:3+r.slots])]
	}
	return q
}
