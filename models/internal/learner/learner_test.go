package learner

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/seed"
	"github.com/predmap/predmap/models/internal/dual"
	"github.com/predmap/predmap/models/internal/fixture"
	"github.com/predmap/predmap/models/internal/history"
)

// trial is one learner, with random rates, on an untidy subject in mazes of a random size.
type trial struct {
	kind Kind
	Conventions
	literalRates
	grid    *history.Grid
	history *history.History
}

// forEachLearner is the suite that every learner must pass, under every convention.
func forEachLearner(t *testing.T, check func(*testing.T, trial)) {
	for _, kind := range Kinds() {
		for _, c := range []Conventions{{}, {Published: true}, {Published: true, Greedy: true, Traces: true}, {Traces: true, Gradual: true}} {
			t.Run(fmt.Sprintf("%s/%+v", kind.Name, c), func(t *testing.T) {
				for repeat := range 8 {
					random := seed.Rand(1, kind.Name, c, repeat)
					mazes := fixture.Mazes(random, 3, 5+random.IntN(4), 4+random.IntN(4), 3)
					grid, histories, err := history.All(mazes, []data.Subject{fixture.Untidy(random, "a", mazes)})
					if err != nil {
						t.Fatal(err)
					}
					rates := literalRates{alpha: 0.05 + 0.9*random.Float64(), gamma: 0.3 + 0.65*random.Float64()}
					if c.Traces {
						rates.lambda = 0.1 + 0.6*random.Float64()
					}
					check(t, trial{kind, c, rates, grid, histories[0]})
				}
			})
		}
	}
}

func (tr trial) fresh() Learner {
	l := tr.kind.New(tr.grid, tr.Conventions)
	l.Reset(NewRates(tr.alpha, tr.gamma, tr.lambda))
	return l
}

// replay returns the value of every open move at every step.
func replay(l Learner, runs []history.Run) (seen []dual.Number) {
	for _, run := range runs {
		for _, step := range run.Steps {
			var values [4]dual.Number
			l.Values(&step, &values)
			for move, value := range values {
				if step.Exits.Has(move) {
					seen = append(seen, value)
				}
			}
			if step.Move != history.None {
				l.Learn(&step)
			}
		}
	}
	return seen
}

func TestValuesFollowTheEquations(t *testing.T) {
	forEachLearner(t, func(t *testing.T, tr trial) {
		open := *tr.grid.Layout(1).Maze
		open.Missing = make([]bool, len(open.Missing))
		slow, got := literals[tr.kind.Name](&open, tr.literalRates, tr.Conventions), replay(tr.fresh(), tr.history.Trials)
		for _, run := range tr.history.Trials {
			for _, step := range run.Steps {
				maze, at := tr.grid.Layout(run.Maze).Maze, tr.grid.Cell(int(step.From))
				for move, want := range slow.values(maze, at) {
					if !step.Exits.Has(move) {
						continue
					}
					if !(math.Abs(got[0].V-want) < 1e-10) {
						t.Fatalf("maze %d, %v, move %d: value %g, want %g", run.Maze, at, move, got[0].V, want)
					}
					got = got[1:]
				}
				if step.Move != history.None {
					slow.learn(maze, at, int(step.Move), step.Previous == history.None)
				}
			}
		}
	})
}

func TestDerivativesMatchFiniteDifferences(t *testing.T) {
	const step = 1e-7
	// effective records, for each rate that a learner says it uses, whether changing it ever changed a value.
	effective := map[string]bool{}
	forEachLearner(t, func(t *testing.T, tr trial) {
		exact := replay(tr.fresh(), tr.history.Trials)
		usesAlpha, usesLambda := tr.kind.Uses(tr.Conventions)
		for rate, used := range []bool{usesAlpha, true, usesLambda} {
			nudged, moved := tr, false
			*[]*float64{&nudged.alpha, &nudged.gamma, &nudged.lambda}[rate] += step
			for i, value := range replay(nudged.fresh(), tr.history.Trials) {
				got, want := []float64{exact[i].ByAlpha, exact[i].ByGamma, exact[i].ByLambda}[rate], (value.V-exact[i].V)/step
				if moved = moved || want != 0; !(math.Abs(got-want) < 1e-4*(1+math.Abs(want))) {
					t.Fatalf("rate %d, value %d: derivative %g, want %g", rate, i, got, want)
				}
			}
			if name := fmt.Sprint(t.Name(), ", rate ", rate); used {
				effective[name] = effective[name] || moved
			} else if moved {
				t.Fatalf("rate %d has an effect, though Uses says not", rate)
			}
		}
	})
	for name, moved := range effective {
		if !moved {
			t.Errorf("%s has no effect, though Uses says so", name)
		}
	}
}

func TestResetRehearsalAndCloningChangeNothing(t *testing.T) {
	forEachLearner(t, func(t *testing.T, tr trial) {
		want := replay(tr.fresh(), tr.history.Trials)
		learners := []Learner{tr.fresh()}
		if rehearser, ok := tr.fresh().(Rehearser); ok {
			learners = append(learners, rehearser.Rehearse(tr.history))
		}
		for _, l := range learners {
			l.Reset(NewRates(0.9, 0.2, 0.9))
			replay(l, tr.history.Trials)
			l.Reset(NewRates(tr.alpha, tr.gamma, tr.lambda))
			first := replay(l, tr.history.Trials[:4])
			for _, each := range []Learner{l.Clone(), l} {
				if got := slices.Concat(first, replay(each, tr.history.Trials[4:])); !slices.Equal(got, want) {
					t.Fatalf("%T gives other values than a fresh learner", each)
				}
			}
		}
	})
}

// Rates on their bounds make values tie, vanish or stay at 1, which a planner must survive.
func TestRatesOnTheirBoundsGiveFiniteValues(t *testing.T) {
	forEachLearner(t, func(t *testing.T, tr trial) {
		for corner := range 4 {
			tr.alpha, tr.gamma, tr.lambda = float64(corner/2), float64(corner%2), 0
			for _, value := range replay(tr.fresh(), tr.history.Trials) {
				if !(value.V >= 0 && value.V <= 1) {
					t.Fatalf("α = %g, γ = %g: value %g", tr.alpha, tr.gamma, value.V)
				}
			}
		}
	})
}
