package bycondition

import (
	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
)

// sides holds something of each subject under two conditions: of those who had both, in one order, and of the others.
type sides[T any] struct{ bothA, bothB, onlyA, onlyB []T }

func (s *sides[T]) add(a, b T, hadA, hadB bool) {
	switch {
	case hadA && hadB:
		s.bothA, s.bothB = append(s.bothA, a), append(s.bothB, b)
	case hadA:
		s.onlyA = append(s.onlyA, a)
	case hadB:
		s.onlyB = append(s.onlyB, b)
	}
}

// compared returns the subjects who had both, unless fewer did than had only the rarer one.
// Then it returns the others, since Welch's test needs two independent samples.
func (s sides[T]) compared() (a, b []T, paired bool) {
	if len(s.bothA) >= max(1, min(len(s.onlyA), len(s.onlyB))) {
		return s.bothA, s.bothB, true
	}
	return s.onlyA, s.onlyB, false
}

func (s sides[T]) test(value func(T) float64) stat.TTest {
	a, b, paired := s.compared()
	if paired {
		return stat.PairedT(rows.Column(a, value), rows.Column(b, value))
	}
	return stat.WelchT(rows.Column(a, value), rows.Column(b, value))
}

func (s sides[T]) contrast(condition, other string, value func(T) float64) data.Contrast {
	_, _, paired := s.compared()
	t := s.test(value)
	return data.Contrast{
		Condition: condition, Other: other, Paired: paired, N: int32(t.N),
		Difference: data.Nullable(t.Difference), Low: data.Nullable(t.Low), High: data.Nullable(t.High),
		T: data.Nullable(t.T), DF: data.Nullable(t.DF), P: data.Nullable(t.P), EffectSize: data.Nullable(t.D),
	}
}
