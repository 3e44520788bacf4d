package learner

import (
	"math"

	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/models/internal/dual"
	"github.com/predmap/predmap/models/internal/history"
)

type rehearsedMF struct {
	q         *table
	count     int32
	slots     int
	published bool
	// updates holds for each move the Q that it changes, its reward, and one entry for each slot to take a maximum
	// over: those of the next node, or under the published conventions the next node's maximum and then this node's.
	updates []int32
}

func (l *modelFree) Rehearse(steps []history.Step) (Rehearsal, []int32) {
	if l.Traces || l.Greedy {
		return nil, nil
	}
	slots := l.course.Slots
	v, r := newVersions(&l.q, steps, l.tableOf), &rehearsedMF{q: &l.q, slots: slots, published: l.Published}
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
		if step.Move != history.None {
			r.add(v, step, from, l.q.row(table+int(step.To)))
		}
	}
	r.count = v.count
	return r, entries
}

// add notes one move. Entry 0 of a table is always 0, which is what follows a reward or a node without moves.
func (r *rehearsedMF) add(v *versions, step *history.Step, from, to int) {
	taken, open := from+int(step.Move), step.Maze.Exits[step.To]
	r.updates = append(r.updates, v.latest[taken], int32(oneIf(step.Rewarded)))
	v.update(taken)
	if r.published {
		r.updates = append(append(r.updates, v.latest[to+r.slots]*int32(oneIf(!step.Rewarded))), v.latest[from:from+r.slots]...)
		v.update(from + r.slots)
		return
	}
	if step.Rewarded {
		open = 0
	}
	// The first open move stands in for the closed ones, which changes no maximum.
	for _, move := range fill(open, r.slots) {
		if r.updates = append(r.updates, 0); open != 0 {
			r.updates[len(r.updates)-1] = v.latest[to+int(move)]
		}
	}
}

func fill(open maze.Moves, slots int) []uint8 {
	moves := make([]uint8, 0, maze.MaxMoves)
	for move := range open.All() {
		moves = append(moves, uint8(move))
	}
	for len(moves) < slots {
		moves = append(moves, uint8(open.First()))
	}
	return moves
}

func (r *rehearsedMF) Values(rates Rates, room []dual.Number) []dual.Number {
	q := priors(r.q, rates.Gamma, r.count, room)
	made, updates := q[len(r.q.values):], r.updates
	for ; r.published && len(updates) > 0; made, updates = made[2:], updates[3+r.slots:] {
		made[0] = nudged(&q[updates[0]], &q[updates[2]], float64(updates[1]), &rates)
		made[1] = q[largestOf(q, updates[3:3+r.slots])]
	}
	for ; len(updates) > 0; made, updates = made[1:], updates[2+r.slots:] {
		made[0] = nudged(&q[updates[0]], &q[largestOf(q, updates[2:2+r.slots])], float64(updates[1]), &rates)
	}
	return q
}

// largestOf returns the first of entries with the largest value. Without traces no value is negative, so their bits sort as they do.
func largestOf(q []dual.Number, entries []int32) int32 {
	best, top := entries[0], math.Float64bits(q[entries[0]].V)
	for _, entry := range entries[1:] {
		rank := math.Float64bits(q[entry].V)
		best += (entry - best) * int32(oneIf(rank > top))
		top = max(top, rank)
	}
	return best
}
