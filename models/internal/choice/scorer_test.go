package choice

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/models/internal/fixture"
	"github.com/predmap/predmap/models/internal/history"
	"github.com/predmap/predmap/models/internal/learner"
)

// stepwise returns the log-likelihood of each choice in the scored trials, by way of a Navigator.
func stepwise(h *history.History, model Model, p Parameters, scored history.Selection) (logLiks []float64) {
	navigator := NewNavigator(model, p)
	for _, trial := range h.Trials {
		navigator.Replay(&trial, func(d Decision) {
			if scored.Has(trial.Fold) {
				logLiks = append(logLiks, d.LogLik)
			}
		})
	}
	return logLiks
}

func TestScorerAgreesWithStepwiseReplay(t *testing.T) {
	const step = 1e-6
	scored := history.Selection{Fold: 1}
	for repeat, name := range []string{"mf", "mb", "sr", "mb+mf", "mb+sr", "sr+mf", "sr+mb", "heuristics"} {
		for variant, habits := range []Habits{0, Sticky, AllHabits, AllHabits} {
			extras := variant%2 == 1
			h := fixture.History(t, seed.Rand(2, repeat, variant), fixture.Layout(variant), fixture.Task((repeat+variant)%8))
			history.Deal([]*history.History{h}, 3, 2)
			model := named(t, name, learner.Conventions{}, habits).With(extras, extras)
			free := model.Free()
			p := Expand(free, (&Parameters{0.3, 0.83, 0.4, 0.62, 0.71, 0.2, 0.35, 7, -0.6, -1, 0.4, -0.3, 0.5, 0.2, 0.7}).Select(free))
			slope, scorer := newSlope(len(free)), NewScorer(NewDesign(h), model)
			if got, want := scorer.LogLik(&p, scored, slope), floats.Sum(stepwise(h, model, p, scored)); !(math.Abs(got-want) < 1e-9) {
				t.Errorf("%s: log-likelihood %v, want %v", name, got, want)
			}
			var scores [][]float64
			for i, parameter := range free {
				above, below := p, p
				above[parameter] += step
				below[parameter] -= step
				score := stepwise(h, model, above, scored)
				floats.Sub(score, stepwise(h, model, below, scored))
				floats.Scale(0.5/step, score)
				scores = append(scores, score)
				if got, want := slope.Gradient[i], floats.Sum(score); !(math.Abs(got-want) < 1e-5*(1+math.Abs(want))) {
					t.Errorf("%s: gradient by %s is %v, want %v", name, parameter, got, want)
				}
				for j := range scores {
					if got, want := slope.Information[j*len(free)+i], floats.Dot(score, scores[j]); !(math.Abs(got-want) < 1e-5*(1+math.Abs(want))) {
						t.Errorf("%s: information of %s and %s is %v, want %v", name, parameter, free[j], got, want)
					}
				}
			}
			if allocations := testing.AllocsPerRun(2, func() { scorer.LogLik(&p, scored, slope) }); allocations > 0 {
				t.Errorf("%s: a pass allocates %v times", name, allocations)
			}
		}
	}
}

func TestHabitsThatNeverDifferAreKnown(t *testing.T) {
	// All of a corridor is by the wall, and this walker never returns to a cell.
	corridor := []data.Maze{{Number: 1, Width: 5, Height: 1, Missing: make([]bool, 5)}}
	subject := data.Subject{Trials: []data.Trial{{Maze: 1, Path: data.Path{{X: 2, Y: 1}, {X: 3, Y: 1}, {X: 4, Y: 1}}}}}
	got := rows.Column(NewDesign(fixture.Histories(t, corridor, subject)...).Varying(AllHabits).Weights(), Parameter.String)
	if !slices.Equal(got, []string{"kappa", "back", "revisit", "familiar"}) {
		t.Errorf("got %v", got)
	}
}

func TestSplitScorerAgreesWithANavigatorThatChangesItsParameters(t *testing.T) {
	const step = 1e-6
	for repeat, name := range []string{"mf", "mb", "sr", "mb", "sr", "mb+sr"} {
		random := seed.Rand(5, repeat)
		h := fixture.History(t, random, fixture.Layout(1+repeat%3), fixture.Task(repeat))
		for i := range h.Trials {
			h.Trials[i].Condition = string(rune('a' + random.IntN(3)))
		}
		conditions := history.DealByCondition(h)
		for i := range h.Trials {
			h.Trials[i].Condition = conditions[h.Trials[i].Fold]
		}
		model := named(t, name, learner.Conventions{}, AllHabits).With(repeat > 2, repeat > 2)
		scorer := NewSplitScorer(NewDesign(h), model, [][]Parameter{{Alpha, Gamma, Beta}, {Gamma, Alpha2, Kappa + 1}}[repeat%2], len(conditions))
		stepwise := func(x []float64) (total float64) {
			navigator := NewNavigator(model, Neutral())
			navigator.ByCondition = map[string]Parameters{}
			for index, condition := range conditions {
				p := Neutral()
				for i, d := range scorer.Dimensions {
					if d.Condition == index || d.Condition == history.None {
						p[d.Parameter] = x[i]
					}
				}
				navigator.ByCondition[condition] = p
			}
			for _, trial := range h.Trials {
				navigator.Replay(&trial, func(d Decision) { total += d.LogLik })
			}
			return total
		}
		x := rows.Column(scorer.Dimensions, func(Dimension) float64 { return 0.2 + 0.7*random.Float64() })
		slope := newSlope(len(x))
		if got, want := scorer.Subject(0, x, slope), stepwise(x); !(math.Abs(got-want) < 1e-9) {
			t.Errorf("%s: log-likelihood %v, want %v", name, got, want)
		}
		for i, d := range scorer.Dimensions {
			above, below := slices.Clone(x), slices.Clone(x)
			above[i], below[i] = x[i]+step, x[i]-step
			if got, want := slope.Gradient[i], (stepwise(above)-stepwise(below))/(2*step); !(math.Abs(got-want) < 1e-5*(1+math.Abs(want))) {
				t.Errorf("%s: gradient by %v is %v, want %v", name, d, got, want)
			}
		}
	}
}
