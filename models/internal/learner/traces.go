package learner

import (
	"slices"

	"github.com/predmap/predmap/models/internal/dual"
	"github.com/predmap/predmap/models/internal/history"
)

// traces are accumulating eligibility traces on the entries of a table of
// values. They last until the trial ends or the path jumps.
type traces struct {
	strength []dual.Number
	// active lists the entries visited, and listed marks them.
	active []int
	listed []bool
}

// newTraces returns nil when traces are off.
func newTraces(c Conventions, entries int) *traces {
	if !c.Traces {
		return nil
	}
	return &traces{make([]dual.Number, entries), make([]int, 0, entries), make([]bool, entries)}
}

// spread sets e(visited) ← e(visited) + 1, then table ← table + change·e, then e ← γλe.
func (t *traces) spread(table []dual.Number, visited int, change dual.Number, step *history.Step, rates *Rates) {
	if step.Previous == history.None {
		for _, entry := range t.active {
			t.strength[entry], t.listed[entry] = dual.Number{}, false
		}
		t.active = t.active[:0]
	}
	if !t.listed[visited] {
		t.active, t.listed[visited] = append(t.active, visited), true
	}
	t.strength[visited].V++
	decay := rates.Gamma.Times(rates.Lambda)
	for _, entry := range t.active {
		strength := t.strength[entry]
		table[entry] = table[entry].Plus(change.Times(strength))
		t.strength[entry] = strength.Times(decay)
	}
}

func (t *traces) clone() *traces {
	if t == nil {
		return nil
	}
	return &traces{slices.Clone(t.strength), slices.Clone(t.active), slices.Clone(t.listed)}
}
