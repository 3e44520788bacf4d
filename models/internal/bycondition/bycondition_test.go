package bycondition

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/numerics/seed"
)

// study gives each subject a trial for each letter of its conditions, in maze 1, or in maze 2 for a capital.
func study(value func(subject, trial int, condition string) []float64, conditions ...string) ([]data.Subject, [][][]float64) {
	subjects, values := make([]data.Subject, len(conditions)), make([][][]float64, len(conditions))
	for s, letters := range conditions {
		subjects[s].Name = fmt.Sprint(s)
		for i, letter := range letters {
			trial := data.Trial{Maze: 1, Condition: string(letter | ' ')}
			if letter < 'a' {
				trial.Maze = 2
			}
			subjects[s].Trials, values[s] = append(subjects[s].Trials, trial), append(values[s], value(s, i, trial.Condition))
		}
	}
	return subjects, values
}

func effectOf(table [][]float64, conditions ...string) data.ConditionEffectRow {
	subjects, values := study(func(s, i int, _ string) []float64 { return []float64{table[s%len(table)][i%len(table[0])]} }, conditions...)
	_, effects := Compare(subjects, []string{"m"}, values)
	return effects[0]
}

func TestTestsAgainstClosedForms(t *testing.T) {
	// The differences are 1, 2 and 3, so t = 2√3, and with two degrees of freedom p = 1 - t/√(t²+2).
	e := effectOf([][]float64{{1, 3, 1}, {5, math.NaN(), 3}, {4, 7, 7}, {9, 9, 9}}, "aab", "aab", "baa", "aaa")
	if want := 2 * math.Sqrt(3); !e.Paired || e.N != 3 || math.Abs(*e.T-want)+math.Abs(*e.P-1+want/math.Sqrt(14))+math.Abs(*e.EffectSize-2) > 1e-9 {
		t.Errorf("paired: got %+v", e)
	}
	// Means 2 and 6, with variances 2 and 8. The subject who had both is left out.
	e = effectOf([][]float64{{1}, {3}, {4}, {8}, {50}}, "a", "a", "b", "b", "ab")
	if e.Paired || e.N != 4 || math.Abs(*e.T+4/math.Sqrt(5))+math.Abs(*e.DF-25.0/17) > 1e-9 {
		t.Errorf("Welch: got %+v", e)
	}
	if e = effectOf([][]float64{{1, 2}}, "ab"); e.P != nil || *e.Difference != -1 {
		t.Errorf("one subject: got %+v", e)
	}
}

func TestConfoundsAreNamed(t *testing.T) {
	for want, designs := range map[string][][]string{
		"b false": {{"aabb", "aabb", "aabb"}, {"abababababababab", "abababababababab"}},
		"a false": {{"bbaa", "bbaa", "bbaa", "aabb"}},
		" false":  {{"aabb", "bbaa"}, {"abba", "abba"}, {"aaa", "aaa", "bbb", "bbb"}, {"aaBB", "bbAA", "AAbb", "BBaa"}},
		" true":   {{"aaBB", "BBaa"}},
	} {
		for _, design := range designs {
			if e := effectOf([][]float64{{1}}, design...); fmt.Sprint(e.Later, " ", e.OtherMazes) != want {
				t.Errorf("%v: got %+v, want %s", design, e, want)
			}
		}
	}
}

// The measures are skewed, binary and learnt over trials, and subjects differ in level.
func TestErrorRates(t *testing.T) {
	const studies = 1000
	within := []string{"aaaabbbb", "bbbbaaaa", "aaaabbbb", "bbbbaaaa", "aaaabbbb", "bbbbaaaa", "aaaabbbb", "bbbbaaaa"}
	between := []string{"aaaaaaaa", "aaaaaaaa", "aaaaaaaa", "aaaaaaaa", "aaaaaaaa", "bbbbbbbb", "bbbbbbbb", "bbbbbbbb", "bbbbbbbb", "bbbbbbbb", "bbbbbbbb"}
	rates := func(random *rand.Rand, design []string, effect float64) (each [3]float64, corrected float64) {
		for range studies {
			levels := make([]float64, len(design))
			for s := range levels {
				levels[s] = 0.3 * random.NormFloat64()
			}
			subjects, values := study(func(s, trial int, condition string) []float64 {
				level := levels[s]
				if condition == "b" {
					level += effect
				}
				return []float64{math.Exp(level + 0.5*random.NormFloat64()), math.Floor(min(max(0.6+level/3, 0), 1) + random.Float64()), level - 0.1*float64(trial) + random.NormFloat64()}
			}, design...)
			_, effects := Compare(subjects, []string{"skewed", "binary", "learnt"}, values)
			found := false
			for i, e := range effects {
				if found = found || data.OrNaN(e.PHolm) < 0.05; data.OrNaN(e.P) < 0.05 {
					each[i] += 1.0 / studies
				}
			}
			if found {
				corrected += 1.0 / studies
			}
		}
		return each, corrected
	}
	for name, design := range map[string][]string{"within": within, "between": between} {
		each, corrected := rates(seed.Rand(1, name), design, 0)
		_, power := rates(seed.Rand(2, name), design, 1)
		t.Logf("%s subjects: false alarms %.3f, and %.3f of studies after correction; power %.3f", name, each, corrected, power)
		// 0.07 is three standard errors above 0.05.
		if max(each[0], each[1], each[2], corrected) > 0.07 || each[0] < 0.02 || power < 0.8 {
			t.Errorf("%s subjects: the rates are off", name)
		}
	}
}
