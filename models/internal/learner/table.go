package learner

import (
	"slices"

	"github.com/predmap/predmap/models/internal/dual"
	"github.com/predmap/predmap/models/internal/history"
)

// table holds a learner's values in rows. A row is made when it is first asked
// for, so the size follows the places visited and not the size of the world.
type table struct {
	width int
	// prior gives the n for which a value starts at γⁿ, or None if it starts at 0.
	prior func(key, column int) int
	// rows holds where each key's row begins in values, or 0 if it has none yet.
	rows   []int32
	values []dual.Number
	// priors holds each value's index into powers, which runs 0, 1, γ, γ², ...
	priors []int32
	powers []dual.Number
	gamma  dual.Number
}

func newTable(keys, width int, prior func(key, column int) int) table {
	return table{width: width, prior: prior, rows: make([]int32, keys), values: make([]dual.Number, 1), priors: make([]int32, 1), powers: make([]dual.Number, 2)}
}

// reset returns every value to its prior.
func (t *table) reset(gamma dual.Number) {
	t.gamma = gamma
	dual.Powers(t.powers[1:], gamma)
	for i, power := range t.priors {
		t.values[i] = t.powers[power]
	}
}

// row returns where a key's row begins. It may reallocate values.
func (t *table) row(key int) int {
	if t.rows[key] == 0 {
		t.add(key)
	}
	return int(t.rows[key])
}

func (t *table) add(key int) {
	t.rows[key] = int32(len(t.values))
	for column := range t.width {
		power := t.prior(key, column) - history.None
		for len(t.powers) <= power {
			t.powers = append(t.powers, t.powers[len(t.powers)-1].Times(t.gamma))
		}
		t.values, t.priors = append(t.values, t.powers[power]), append(t.priors, int32(power))
	}
}

func (t table) clone() table {
	t.rows, t.values, t.priors, t.powers = slices.Clone(t.rows), slices.Clone(t.values), slices.Clone(t.priors), slices.Clone(t.powers)
	return t
}

// stepsToGoal is d_g(node), the fewest moves to one of the course's goals on the
// open maze. It is None where there is no route, and for a navigator who is naive.
func stepsToGoal(course *history.Course, goal, node int) int {
	if course.Naive || goal == history.None {
		return history.None
	}
	return course.Open.To(course.Goals[goal])[node]
}
