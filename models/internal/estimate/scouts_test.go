package estimate

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/climb"
	"github.com/predmap/predmap/models/internal/fixture"
	"github.com/predmap/predmap/models/internal/history"
)

func TestOnlyALargeGroupHasScouts(t *testing.T) {
	for _, c := range []struct{ subjects, choices, want int }{{0, 0, 0}, {23, 1e7, 0}, {500, 149_000, 0}, {24, 1e7, 8}, {90, 665_000, 8}, {1000, 500_000, 100}} {
		chosen := scouts(c.subjects, c.choices)
		odd := len(rows.Where(chosen, func(i int) bool { return i%2 == 1 }))
		if math.Abs(float64(len(chosen)-c.want)) > 2 || (c.want == 0) != (chosen == nil) || 4*min(odd, len(chosen)-odd) < len(chosen) {
			t.Errorf("%+v: got %v", c, chosen)
		}
	}
}

func TestAllSubjectsChooseAmongTheScoutsPeaks(t *testing.T) {
	// Everyone has peaks near ±1. The scout leans to -1, and the other three to +1.
	l := Numerical(climb.Box{Low: []float64{-2}, High: []float64{2}}, 4, func(x []float64, subject int, _ history.Selection) []float64 {
		well := x[0]*x[0] - 1
		return []float64{-200 * (well - 0.1) * (well - 0.1), -200 * (well + 0.1) * (well + 0.1), []float64{-30, 20, 20, 20}[subject] * x[0]}
	})
	starts := [][]float64{{-1.2}, {-0.8}, {1.3}}
	want := l.Maximise(starts)
	l.Scouts = []int{0}
	if got := l.Maximise(starts); got.Best().X[0] < 1 || math.Abs(got.Best().Value-want.Best().Value) > 1e-4 || got.Agreeing != 1 || got.Starts != 3 || len(got.Peaks) != 2 {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestScoutsFindTheMaximumAndHeldOutScoresOfAFullSearch(t *testing.T) {
	var histories []*history.History
	for subject := range 24 {
		histories = append(histories, fixture.History(t, seed.Rand(5, subject), fixture.OneGoal, fixture.Task(0)))
	}
	folds := history.Deal(histories, 3, 2)
	for _, name := range []string{"mf", "mb", "sr"} {
		kinds, _ := choice.Learners(name)
		model := choice.Model{Learners: kinds, FitBeta: true, Habits: choice.AllHabits}
		fitter := NewFitter(choice.NewDesign(histories...), &Memory{})
		full := fitter.Fit(model)
		scouted := full.Candidate
		scouted.Scouts = []int{0, 5, 10, 15, 20}
		scouted.Fit = fitter.search(model, scouted.Likelihood)
		held := func(c Candidate) float64 { return floats.Sum(slices.Concat(HeldOut([]Candidate{c}, folds)...)) }
		if math.Abs(scouted.Best().Value-full.Best().Value) > samePeak || math.Abs(held(scouted)-held(full.Candidate)) > 1 {
			t.Errorf("%s: got %v and %v held out, want %v and %v", name, scouted.Best().Value, held(scouted), full.Best().Value, held(full.Candidate))
		}
	}
}
