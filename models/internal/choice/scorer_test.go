package choice

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/seed"
	"github.com/predmap/predmap/models/internal/dual"
	"github.com/predmap/predmap/models/internal/fixture"
	"github.com/predmap/predmap/models/internal/history"
	"github.com/predmap/predmap/models/internal/learner"
)

func untidy(t *testing.T, repeat int) (*history.Grid, *history.History) {
	random := seed.Rand(2, repeat)
	mazes := fixture.Mazes(random, 4, 6, 8, 6)
	grid, histories, err := history.All(mazes, []data.Subject{fixture.Untidy(random, "a", mazes)})
	if err != nil {
		t.Fatal(err)
	}
	return grid, histories[0]
}

// stepwise returns the log-likelihood of each choice in the scored mazes, by way of a Navigator.
func stepwise(grid *history.Grid, h *history.History, model Model, p Parameters, scored func(int) bool) (logLiks []float64) {
	navigator := NewNavigator(grid, model, p)
	for _, trial := range h.Trials {
		navigator.Replay(trial, func(d Decision) {
			if scored(trial.Maze) {
				logLiks = append(logLiks, d.LogLik)
			}
		})
	}
	return logLiks
}

func TestScorerAgreesWithStepwiseReplay(t *testing.T) {
	const step = 1e-6
	scored := func(maze int) bool { return maze != 2 }
	for repeat, name := range []string{"mf", "mb", "sr", "mb+mf", "mb+sr", "sr+mf", "sr+mb", "random"} {
		for _, extras := range []bool{false, true} {
			grid, h := untidy(t, repeat)
			model := named(t, name, learner.Conventions{}).With(extras, extras)
			free := model.Free()
			p := Expand(free, (&Parameters{0.3, 0.83, 0.4, 0.62, 0.71, 0.2, 0.35, 7, -0.6}).Select(free))
			slope, scorer := newSlope(len(free)), NewScorer(grid, model, []*history.History{h})
			if got, want := scorer.LogLik(&p, scored, slope), floats.Sum(stepwise(grid, h, model, p, scored)); !(math.Abs(got-want) < 1e-9) {
				t.Errorf("%s: log-likelihood %v, want %v", name, got, want)
			}
			var scores [][]float64
			for i, parameter := range free {
				above, below := p, p
				above[parameter] += step
				below[parameter] -= step
				score := stepwise(grid, h, model, above, scored)
				floats.Sub(score, stepwise(grid, h, model, below, scored))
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
			if allocations := testing.AllocsPerRun(2, func() { scorer.LogLik(&p, nil, slope) }); allocations > 0 {
				t.Errorf("%s: a pass allocates %v times", name, allocations)
			}
		}
	}
}

func TestKernelsMatchTheirPortableTwins(t *testing.T) {
	random := seed.Rand(3)
	for repeat, gain := range []float64{0, 1, 30, 100, 1e4, 1e12} {
		_, h := untidy(t, repeat)
		for _, count := range []int{1, 7, batch} {
			steps, fast := h.Sessions[0].Steps[:count], &work{gains: [2]float64{gain, gain / 3}, kappa: 5 * random.NormFloat64()}
			for i := range 8 * batch {
				fast.values[i%2][i/8][i/2%4] = dual.Number{V: random.Float64(), ByAlpha: random.NormFloat64(), ByGamma: random.NormFloat64(), ByLambda: random.NormFloat64()}
			}
			plain := *fast
			if got, want := logLik(fast, steps), portableLogLik(&plain, steps); !(math.Abs(got-want) <= 1e-13*(1+gain)*batch) {
				t.Errorf("gain %g, %d steps: %v, want %v", gain, count, got, want)
			}
			var got, want contrasts
			weigh(fast.values[1][:count], &fast.residuals, &got)
			portableWeigh(plain.values[1][:count], &plain.residuals, &want)
			for i, pair := range [][2][batch]float64{{got.v, want.v}, {got.byAlpha, want.byAlpha}, {got.byGamma, want.byGamma}, {got.byLambda, want.byLambda}} {
				if !floats.EqualApprox(pair[0][:], pair[1][:], 1e-11) {
					t.Errorf("gain %g, %d steps: contrast %d differs", gain, count, i)
				}
			}
		}
	}
}

func TestDivergedValuesGiveNoFiniteLikelihood(t *testing.T) {
	steps := []history.Step{{Move: 0, Previous: history.None, Exits: history.AllMoves}}
	for _, bad := range []float64{math.NaN(), math.Inf(1)} {
		for move := range 4 {
			w := &work{gains: [2]float64{1, 0}}
			w.values[0][0][move].V = bad
			if got := logLik(w, steps); data.Nullable(got) != nil {
				t.Errorf("value %v for move %d gives %v", bad, move, got)
			}
		}
	}
}
