package estimate

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/climb"
	"github.com/predmap/predmap/models/internal/fixture"
	"github.com/predmap/predmap/models/internal/history"
	"github.com/predmap/predmap/models/internal/learner"
)

// normalMean is the likelihood of x[0] as the mean of unit normal observations, by subject and then
// maze, 25 times each. x[1] has no effect. Everything about it has a closed form.
func normalMean(low, high float64, observations ...[]float64) Likelihood {
	return Numerical(climb.Box{Low: []float64{low, 0}, High: []float64{high, 1}}, len(observations), func(x []float64, subject int, scored history.Selection) (logLiks []float64) {
		for maze, value := range observations[subject] {
			for i := 0; i < 25 && scored.Has(maze%2); i++ {
				logLiks = append(logLiks, -(value-x[0])*(value-x[0])/2)
			}
		}
		return logLiks
	})
}

func TestIntervalsMatchClosedForms(t *testing.T) {
	between := stat.Summarise([]float64{-1, 0.5, 2, 1})
	for name, c := range map[string]struct {
		Likelihood
		want Interval
	}{
		"Wald":             {normalMean(-9, 9, []float64{0, 1, 2, 1}), Interval{Low: 1 - z95/10, High: 1 + z95/10}},
		"cut by the bound": {normalMean(0.9, 9, []float64{0, 1, 2, 1}), Interval{Low: 0.9, High: 1 + z95/10}},
		"alike subjects":   {normalMean(-9, 9, []float64{0, 2}, []float64{2, 0}), Interval{Low: 1 - z95/10, High: 1 + z95/10}},
		"unlike subjects":  {normalMean(-9, 9, []float64{-1}, []float64{0.5}, []float64{2}, []float64{1}), Interval{Low: between.Low, High: between.High}},
		// 50[(x - 1)² - 0.1²] = z95²/2
		"on the bound": {normalMean(1.1, 9, []float64{0, 1, 2, 1}), Interval{Low: 1.1, High: 1 + math.Sqrt(0.01+z95*z95/100), OnBound: true}},
		"unlike subjects on the bound": {
			normalMean(1, 3, []float64{-1}, []float64{0.5}, []float64{2}, []float64{1}), Interval{Low: 1, High: between.High, OnBound: true},
		},
		"too little": {normalMean(0.9, 1.1, []float64{0, 2}), Interval{Low: 0.9, High: 1.1, Flat: true}},
	} {
		intervals := c.Intervals(c.Maximise(Scatter(c.Box)).Best())
		if got := intervals[0]; math.Abs(got.Low-c.want.Low) > 1e-3 || math.Abs(got.High-c.want.High) > 1e-3 || got.OnBound != c.want.OnBound || got.Flat != c.want.Flat {
			t.Errorf("%s: %+v, want %+v", name, got, c.want)
		}
		if idle := intervals[1]; !idle.Flat || idle.Low != 0 || idle.High != 1 {
			t.Errorf("%s: the parameter without effect has %+v", name, idle)
		}
	}
}

func TestHeldOutScoresEachFoldUnderTheOthers(t *testing.T) {
	l := normalMean(-9, 9, []float64{0, 1, 2, 5})
	fit := []Candidate{{l, l.Maximise(Scatter(l.Box))}}
	// Mazes 0 and 2 are scored under a mean of 3, and mazes 1 and 3 under a mean of 1.
	if got, want := HeldOut(fit, 2)[0], []float64{-25.0 * (9 + 1) / 2, -25.0 * (0 + 16) / 2}; floats.Distance(got, want, 1) > 0.5 {
		t.Errorf("got %v, want %v", got, want)
	}
	if got := HeldOut(fit, 1); got != nil {
		t.Errorf("one fold gives %v", got)
	}
}

func TestHeldOutMazesDoNotChooseAmongPeaks(t *testing.T) {
	// Both mazes have peaks at ±1. Maze 0 prefers +1 by 100 log units, and maze 1 prefers -1 by 20.
	l := Numerical(climb.Box{Low: []float64{-2}, High: []float64{2}}, 1, func(x []float64, _ int, scored history.Selection) (logLiks []float64) {
		well := x[0]*x[0] - 1
		for maze, lean := range []float64{50, -10} {
			if scored.Has(maze) {
				logLiks = append(logLiks, -500*(well-0.05)*(well-0.05), -500*(well+0.05)*(well+0.05), lean*x[0])
			}
		}
		return logLiks
	})
	// So each is scored at the peak that it likes less.
	if got, want := floats.Sum(HeldOut([]Candidate{{l, l.Maximise([][]float64{{-1.1}, {1.1}})}}, 2)[0]), -50-10-2*2.5; math.Abs(got-want) > 1 {
		t.Errorf("got %v, want %v", got, want)
	}
	// The same holds if each peak is a candidate, as each sight is.
	if got, want := floats.Sum(HeldOut([]Candidate{{l, l.Maximise([][]float64{{-1.1}})}, {l, l.Maximise([][]float64{{1.1}})}}, 2)[0]), -50-10-2*2.5; math.Abs(got-want) > 1 {
		t.Errorf("as candidates: got %v, want %v", got, want)
	}
}

func TestStartsThatDisagreeAreCounted(t *testing.T) {
	twoPeaks := Numerical(climb.Box{Low: []float64{-2}, High: []float64{2}}, 1, func(x []float64, _ int, _ history.Selection) []float64 {
		well := x[0]*x[0] - 1
		return []float64{-20 * (well - 0.2) * (well - 0.2), -20 * (well + 0.2) * (well + 0.2), x[0]}
	})
	fit := twoPeaks.Maximise([][]float64{{-1.2}, {-0.8}, {1.3}})
	if fit.Starts != 3 || fit.Agreeing != 1 || len(fit.Peaks) != 2 || math.Abs(fit.Best().X[0]-1) > 0.01 {
		t.Errorf("got %+v", fit)
	}
}

func TestAModelFitsNoWorseThanOneThatItContains(t *testing.T) {
	for repeat := range 3 {
		design := choice.NewDesign(fixture.History(t, seed.Rand(4, repeat), fixture.OneGoal, fixture.Task(0)))
		logLik := func(name string, beta bool, habits choice.Habits, extras bool) float64 {
			kinds, _ := choice.Learners(name)
			model := choice.Model{Learners: kinds, Conventions: learner.Conventions{Sight: 1}, FitBeta: beta, Habits: habits}
			return NewFitter(design, &Memory{}).Fit(model.With(extras, extras)).Best().Value
		}
		hybrids := map[string]float64{"mf": logLik("mb+mf", true, 0, false), "sr": logLik("mb+sr", true, 0, false)}
		hybrids["mb"] = min(hybrids["mf"], hybrids["sr"])
		for name, hybrid := range hybrids {
			free := logLik(name, true, 0, false)
			for what, gain := range map[string]float64{
				"β": free - logLik(name, false, 0, false), "κ": logLik(name, true, choice.Sticky, false) - free,
				"λ or MB's α": logLik(name, true, 0, true) - free, "a second learner": hybrid - free,
				"itself beside the heuristics": logLik(name, true, choice.AllHabits, false) - logLik(choice.Heuristics, false, choice.AllHabits, false),
			} {
				if gain < -1e-3 {
					t.Errorf("repeat %d: %s loses %g with %s", repeat, name, -gain, what)
				}
			}
		}
	}
}
