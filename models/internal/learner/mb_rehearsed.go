package learner

import (
	"github.com/predmap/predmap/models/internal/dual"
	"github.com/predmap/predmap/models/internal/history"
)

// rehearsed replays the plans of a modelBased learner, which depend on what it saw but not on γ.
type rehearsed struct {
	planner *modelBased
	plans   []plan
	next    int
}

// plan holds the index into worth of each move.
type plan struct {
	worth     [4]int32
	surprises uint8
}

func (l *modelBased) Rehearse(h *history.History) Learner {
	l.Reset(Rates{})
	r := &rehearsed{planner: l, plans: make([]plan, 0, h.Choices)}
	for _, session := range h.Sessions {
		for i := range session.Steps {
			step := &session.Steps[i]
			l.look(step)
			p := plan{surprises: uint8(l.surprises)}
			for move, offset := range l.grid.Offsets {
				p.worth[move] = int32(l.route[int(step.From)+offset] + 1)
			}
			r.plans = append(r.plans, p)
		}
	}
	return r
}

func (r *rehearsed) Reset(rates Rates) {
	r.planner.discount(rates.Gamma)
	r.next = 0
}

func (r *rehearsed) Values(_ *history.Step, into *[4]dual.Number) {
	worth, index := r.planner.worth, &r.plans[r.next].worth
	into[0], into[1] = worth[index[0]], worth[index[1]]
	into[2], into[3] = worth[index[2]], worth[index[3]]
	r.next++
}

func (r *rehearsed) Learn(*history.Step) float64 { return float64(r.plans[r.next-1].surprises) }

func (r *rehearsed) Clone() Learner {
	return &rehearsed{r.planner.Clone().(*modelBased), r.plans, r.next}
}
