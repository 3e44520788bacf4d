package learner

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/models/internal/dual"
	"github.com/predmap/predmap/models/internal/fixture"
	"github.com/predmap/predmap/models/internal/history"
)

// trial is one learner, with random rates, on an untidy subject in random mazes.
type trial struct {
	kind Kind
	Conventions
	literalRates
	history *history.History
}

// forEachLearner is the suite that every learner must pass, under every convention, on every kind of maze and task.
func forEachLearner(t *testing.T, check func(*testing.T, trial)) {
	for _, kind := range Kinds() {
		for _, c := range []Conventions{{}, {Published: true}, {Published: true, Greedy: true, Traces: true}, {Traces: true, Gradual: true}} {
			t.Run(fmt.Sprintf("%s/%+v", kind.Name, c), func(t *testing.T) {
				for repeat := range 32 {
					random := seed.Rand(1, kind.Name, c, repeat)
					task, layout := fixture.Task(repeat%8), fixture.Layout(repeat/8)
					if c.Sight = random.IntN(4); c.Published {
						task, layout, c.Sight = fixture.Task(0), fixture.OneGoal, 1
					}
					rates := literalRates{alpha: 0.05 + 0.9*random.Float64(), gamma: 0.3 + 0.65*random.Float64()}
					if c.Traces {
						rates.lambda = 0.1 + 0.4*random.Float64()
					}
					check(t, trial{kind, c, rates, fixture.History(t, random, layout, task)})
				}
			})
		}
	}
}

func (tr trial) fresh() Learner {
	l := tr.kind.New(tr.history.Lives[0].Course, tr.Conventions)
	l.Reset(NewRates(tr.alpha, tr.gamma, tr.lambda))
	return l
}

// replay returns the value of every open move at every step.
func replay(l Learner, runs []history.Run) (seen []dual.Number) {
	for _, run := range runs {
		values := make([]dual.Number, run.Course.Slots)
		for _, step := range run.Steps {
			l.Values(&step, values)
			for move := range step.Exits.All() {
				seen = append(seen, values[move])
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
		trials := rows.Column(tr.history.Trials, func(run history.Run) maze.Trial { return run.Trial })
		design := literalDesign{tr.literalRates, tr.Conventions, tr.history.Lives[0].Task, trials[0].Layout.World, trials[0].Goal}
		got, want := replay(tr.fresh(), tr.history.Trials), design.live(literals[tr.kind.Name](design), trials)
		if !slices.EqualFunc(got, want, func(a dual.Number, b float64) bool { return math.Abs(a.V-b) < 1e-10 }) {
			t.Fatalf("%+v, sight %d, on a grid %v: %d values differ from the %d of the equations", design.task, tr.Sight, design.IsGrid(), len(got), len(want))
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
		l := tr.fresh()
		l.Reset(NewRates(0.9, 0.2, 0.9))
		replay(l, tr.history.Trials[2:])
		l.Reset(NewRates(tr.alpha, tr.gamma, tr.lambda))
		first := replay(l, tr.history.Trials[:4])
		for _, each := range []Learner{l.Clone(), l} {
			if got := slices.Concat(first, replay(each, tr.history.Trials[4:])); !slices.Equal(got, want) {
				t.Fatalf("%T gives other values than a fresh learner", each)
			}
		}
		rehearser, ok := tr.fresh().(Rehearser)
		if !ok {
			return
		}
		life := tr.history.Lives[0]
		rehearsal, entries := rehearser.Rehearse(life.Steps)
		if rehearsal == nil {
			return
		}
		values := rehearsal.Values(NewRates(tr.alpha, tr.gamma, tr.lambda), rehearsal.Values(NewRates(0.9, 0.2, 0.9), nil))
		for i, step := range life.Steps {
			for move := range step.Exits.All() {
				gap := values[entries[i*life.Slots+move]].Minus(want[0])
				if want = want[1:]; !(math.Abs(gap.V)+math.Abs(gap.ByAlpha)+math.Abs(gap.ByGamma)+math.Abs(gap.ByLambda) < 1e-10) {
					t.Fatalf("at step %d a rehearsal is off by %+v", i, gap)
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
				// The SR counts returns to a goal that can be left.
				if counts := tr.kind.Name == "sr" && !tr.Published; !(value.V >= 0 && (value.V <= 1 || counts && value.V < 1000)) {
					t.Fatalf("α = %g, γ = %g: value %g", tr.alpha, tr.gamma, value.V)
				}
			}
		}
	})
}
