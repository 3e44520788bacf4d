package learner

import (
	"github.com/predmap/predmap/models/internal/dual"
	"github.com/predmap/predmap/models/internal/history"
)

// traces are accumulating eligibility traces on the entries of a table of
// values. They last until the trial ends or the path jumps.
type traces []trace

type trace struct {
	entry    int
	strength dual.Number
}

// spread sets e(visited) ← e(visited) + 1, then values ← values + change·e, then e ← γλe.
// Where there are several changes, they go to the values that follow each entry.
func (t *traces) spread(values []dual.Number, visited int, changes []dual.Number, step *history.Step, rates *Rates) {
	if step.Back == history.None {
		*t = (*t)[:0]
	}
	i := 0
	for i < len(*t) && (*t)[i].entry != visited {
		i++
	}
	if i == len(*t) {
		*t = append(*t, trace{entry: visited})
	}
	(*t)[i].strength.V++
	decay := rates.Gamma.Times(rates.Lambda)
	for i, each := range *t {
		for column, change := range changes {
			values[each.entry+column] = values[each.entry+column].Plus(change.Times(each.strength))
		}
		(*t)[i].strength = each.strength.Times(decay)
	}
}
