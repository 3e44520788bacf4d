package choice

import (
	"math"
	"testing"

	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/models/internal/fixture"
	"github.com/predmap/predmap/models/internal/learner"
)

func TestEachTrialScoresAsItDoesStepByStep(t *testing.T) {
	for repeat := range 24 {
		random := seed.Rand(6, repeat)
		h := fixture.History(t, random, fixture.Layout(1+repeat%3), fixture.Task(repeat%8))
		model, p := named(t, []string{Heuristics, "mf", "mb+sr", "sr"}[repeat%4], learner.Conventions{}, AllHabits), Neutral()
		for _, parameter := range model.Free() {
			p[parameter] = random.Float64()
		}
		// So strong a habit makes some choices all but impossible.
		p[Kappa+1] = -60 * float64(repeat/12)
		got, navigator := NewScorer(NewDesign(h), model).ByRun(0, &p), NewNavigator(model, p)
		for i := range h.Trials {
			want := 0.0
			navigator.Replay(&h.Trials[i], func(d Decision) { want += d.LogLik })
			if !(math.Abs(got[&h.Trials[i]]-want) < 1e-9) {
				t.Fatalf("repeat %d, trial %d: got %v, want %v", repeat, i, got[&h.Trials[i]], want)
			}
		}
	}
}
