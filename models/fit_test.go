package models

import (
	"encoding/json"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/models/internal/fixture"
)

// analyse runs everything that a study's fit and simulate stages do for one group.
func analyse(t *testing.T, mazes []data.Maze, subjects []data.Subject, settings data.Settings) (all Tables, others []any) {
	specs := must(NewSpecs(settings))(t)
	add := func(part Tables) Tables {
		all.Fits, all.Parameters, all.HeldOut = append(all.Fits, part.Fits...), append(all.Parameters, part.Parameters...), append(all.HeldOut, part.HeldOut...)
		all.Summaries, all.Statistics = append(all.Summaries, part.Summaries...), append(all.Statistics, part.Statistics...)
		return part
	}
	add(must(DescribeSubjects(mazes, subjects))(t))
	for _, spec := range specs.Fit {
		for _, fit := range add(must(FitGroup(mazes, subjects, spec, settings.Fit.Folds))(t)).Fits {
			if slices.Contains(specs.Simulate, spec) {
				add(DescribeAgents(mazes, subjects, slices.Values(must(Simulate(mazes, subjects, fit, settings.Simulate, 1))(t))))
			}
		}
	}
	for _, subject := range subjects {
		others = append(others, must(Steps(mazes, subject, add(must(FitSubject(mazes, subject, specs.Fit))(t)).Fits))(t))
	}
	return all, append(others, must(Compare(all))(t), RelateToSuccess(all.Summaries), CompareGroups(all))
}

// With three mazes the controlled analysis holds out trials and the others mazes, so the preparation changes midway.
func TestAGroupsRowsDoNotDependOnWhatElseWasFitted(t *testing.T) {
	random := seed.Rand(8)
	mazes := fixture.Mazes(random, 3, 6, 6, 3)
	subjects := []data.Subject{fixture.Untidy(random, "a", mazes), fixture.Untidy(random, "b", mazes)}
	specs, fit := must(NewSpecs(data.DefaultSettings()))(t).Fit, GroupFitter(mazes, subjects, 5)
	random.Shuffle(len(specs), func(i, j int) { specs[i], specs[j] = specs[j], specs[i] })
	for i, got := range parallel.Map(len(specs), func(i int) Tables { tables, _ := fit(specs[i]); return tables }) {
		if want := must(FitGroup(mazes, subjects, specs[i], 5))(t); len(got.Folds) == 0 || !reflect.DeepEqual(got, want) {
			t.Errorf("%v: got %+v, want %+v", specs[i], got.Fits, want.Fits)
		}
	}
}

func TestAwkwardStudiesGiveDefinedAndRepeatableRows(t *testing.T) {
	random := seed.Rand(5)
	mazes := fixture.Mazes(random, 2, 6, 8, 3)
	corridor := []data.Maze{{Number: 1, Width: 3, Height: 1, Goal: data.Cell{X: 3, Y: 1}, Missing: make([]bool, 3)}}
	walker := func(path ...data.Cell) []data.Subject {
		return []data.Subject{{Group: "g", Name: "a", Trials: []data.Trial{{Maze: 1, Number: 1, Path: path}}}}
	}
	for name, c := range map[string]struct {
		mazes    []data.Maze
		subjects []data.Subject
		fitted   int
		extras   bool
	}{
		"nobody":          {mazes, nil, 0, false},
		"no choice":       {corridor, walker(data.Cell{X: 1, Y: 1}), 0, false},
		"a forced choice": {corridor, walker(data.Cell{X: 1, Y: 1}, data.Cell{X: 2, Y: 1}), 1, true},
		"one choice":      {corridor, walker(data.Cell{X: 2, Y: 1}, data.Cell{X: 3, Y: 1}), 1, true},
		"untidy":          {mazes, []data.Subject{fixture.Untidy(random, "a", mazes), {Group: "untidy", Name: "b"}, fixture.Untidy(random, "c", mazes)}, 2, false},
	} {
		settings := data.DefaultSettings()
		settings.Simulate.Agents, settings.Fit.Traces, settings.Fit.GradualMB = 3, c.extras, c.extras
		tables, others := analyse(t, c.mazes, c.subjects, settings)
		// JSON refuses NaN and the infinities.
		if _, err := json.Marshal([]any{tables, others}); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		if want := 24 * (c.fitted + min(1, c.fitted)); len(tables.Fits) != want {
			t.Errorf("%s: %d fits, want %d", name, len(tables.Fits), want)
		}
		if again, _ := analyse(t, c.mazes, c.subjects, settings); !reflect.DeepEqual(again, tables) {
			t.Errorf("%s: a second run differs", name)
		}
		for _, p := range tables.Parameters {
			if p.Low > p.Estimate || p.High < p.Estimate || name == "a forced choice" && !p.Flat {
				t.Errorf("%s: %+v", name, p)
			}
		}
	}
}

func generated(t *testing.T, truth data.FitRow, mazeCount int) ([]data.Maze, data.Subject) {
	mazes := fixture.Mazes(seed.Rand(6), mazeCount, 7, 6, 8)
	truth.Group, truth.Subject = "synthetic", "a"
	return mazes, must(Generate(mazes, truth, 30, 1))(t)
}

func TestStepsAddUpToTheFit(t *testing.T) {
	mazes, subject := generated(t, data.FitRow{Analysis: free, Model: "sr", Alpha: new(0.5), Gamma: new(0.8), Beta: new(6.0)}, 3)
	for i, trial := range subject.Trials {
		for step := range trial.Path {
			subject.Trials[i].Times = append(subject.Trials[i].Times, float64(step)/2)
		}
	}
	specs := []Spec{{published, "mf", false, false}, {sticky, "sr", true, false}, {free, "mb", false, true}, {free, "sr+mb", true, true}}
	for _, fit := range must(FitSubject(mazes, subject, specs))(t).Fits {
		steps, total := must(Steps(mazes, subject, []data.FitRow{fit}))(t), 0.0
		for _, s := range steps {
			total += s.LogLik
			trial := subject.Trials[8*(s.Maze-1)+s.Trial-1]
			at, move := trial.Path[s.Step], slices.Index([]string{"north", "east", "south", "west"}, s.Move)
			values := []*float64{s.ValueNorth, s.ValueEast, s.ValueSouth, s.ValueWest}
			if at != (data.Cell{X: int(s.X), Y: int(s.Y)}) || at.Neighbours()[move] != trial.Path[s.Step+1] || *values[move] != s.ValueChosen ||
				(s.ValueNorth != nil) != mazes[s.Maze-1].Open(at.Neighbours()[0]) || *s.T != float64(s.Step)/2 || *s.TNext != *s.T+0.5 {
				t.Fatalf("%s: %+v does not match its path", fit.Model, s)
			}
		}
		near(t, fit.Model+" steps", float64(len(steps)), float64(fit.Choices), 0)
		near(t, fit.Model+" summed log-likelihood", total, fit.LogLik, 1e-8)
	}
}

// The subject steps away from the goal at (3, 1) and back, having seen that (1, 2) is missing.
func TestPredictionErrors(t *testing.T) {
	maze := data.Maze{Number: 1, Width: 3, Height: 2, Goal: data.Cell{X: 3, Y: 1}, Missing: []bool{3: true, 5: false}}
	subject := data.Subject{Trials: []data.Trial{{Maze: 1, Path: data.Path{{X: 2, Y: 1}, {X: 1, Y: 1}, {X: 2, Y: 1}, {X: 3, Y: 1}}}}}
	for model, want := range map[string][]float64{"sr": {0.125 - 0.5, 0.0625 - 0.25, 0.5 - 0.125}, "mf": {0, 0, 0}, "mb": {0, 1, 0}} {
		fit := data.FitRow{Analysis: matched, Model: model, Alpha: new(1.0), Gamma: new(0.5)}
		got := rows.Column(must(Steps([]data.Maze{maze}, subject, []data.FitRow{fit}))(t), func(s data.StepRow) float64 { return s.PredictionError })
		if !slices.Equal(got, want) {
			t.Errorf("%s: %v, want %v", model, got, want)
		}
	}
}

// stateValues is TD(0) on state values, which predicts what the SR does.
type stateValues struct {
	alpha, gamma, beta float64
	learnt             map[data.Cell]float64
}

func (l stateValues) value(maze *data.Maze, c data.Cell) float64 {
	if value, found := l.learnt[c]; found {
		return value
	}
	return math.Pow(l.gamma, math.Abs(float64(c.X-maze.Goal.X))+math.Abs(float64(c.Y-maze.Goal.Y)))
}

func (l stateValues) Values(at Situation) (values [4]float64) {
	for move, next := range at.Cell.Neighbours() {
		values[move] = l.beta * l.value(at.Maze, next)
	}
	return values
}

func (l stateValues) Learn(at Situation, move int) {
	old := l.value(at.Maze, at.Cell)
	l.learnt[at.Cell] = old + l.alpha*(l.gamma*l.value(at.Maze, at.Cell.Neighbours()[move])-old)
}

func TestACustomCopyOfTheSRFitsAsTheSRDoes(t *testing.T) {
	mazes, subject := generated(t, data.FitRow{Analysis: free, Model: "sr", Alpha: new(0.5), Gamma: new(0.8), Beta: new(6.0)}, 4)
	custom := Custom{"td", []Parameter{{"alpha", 0, 1}, {"gamma", 0, 1}, {"beta", 0, 100}}, func(x []float64) Learner {
		return stateValues{x[0], x[1], x[2], map[data.Cell]float64{}}
	}}
	got := must(FitCustom(mazes, []data.Subject{subject}, custom, 2))(t)
	want := must(FitGroup(mazes, []data.Subject{subject}, Spec{Analysis: free, Model: "sr"}, 2))(t)
	near(t, "BIC", got.Fits[0].BIC, want.Fits[0].BIC, 1e-3)
	near(t, "held-out log-likelihood", *got.Fits[0].HeldOut, *want.Fits[0].HeldOut, 0.2)
	for i, p := range want.Parameters {
		near(t, p.Parameter+"'s upper limit", got.Parameters[i].High, p.High, p.High/100)
	}

	custom.New = func([]float64) Learner { return stateValues{beta: math.NaN(), learnt: map[data.Cell]float64{}} }
	if _, err := FitCustom(mazes, []data.Subject{subject}, custom, 0); err == nil || !strings.Contains(err.Error(), "undefined") {
		t.Errorf("NaN values give %v", err)
	}
}

func TestGenerateRefusesParametersThatItWouldIgnore(t *testing.T) {
	mazes := fixture.Mazes(seed.Rand(1), 1, 4, 4, 1)
	for want, truth := range map[string]data.FitRow{
		"cannot have beta": {Analysis: published, Model: "mb", Gamma: new(0.5), Beta: new(5.0)},
		"needs a gamma":    {Analysis: matched, Model: "mb", Gamma: new(1.5)},
		"no model":         {Analysis: free, Model: "sr+sr"},
		"no analysis":      {Model: "sr"},
	} {
		if _, err := Generate(mazes, truth, 10, 1); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestCompareByHand(t *testing.T) {
	fit := func(model, subject string, logLik, bic, heldOut float64) data.FitRow {
		return data.FitRow{Model: model, Subject: subject, LogLik: logLik, AIC: bic - 1, BIC: bic, HeldOut: &heldOut}
	}
	results := Tables{
		Fits: []data.FitRow{
			fit("mb", "", -100, 205, -104), fit("sr", "", -99, 208, -110),
			fit("mb", "a", 0, 90, 0), fit("sr", "a", 0, 95, 0), fit("sr", "b", 0, 100, 0), fit("mb", "b", 0, 102, 0),
		},
		HeldOut: []data.HeldOutRow{{Model: "mb", Subject: "a", LogLik: -50}, {Model: "mb", Subject: "b", LogLik: -54}, {Model: "sr", Subject: "b", LogLik: -55}, {Model: "sr", Subject: "a", LogLik: -55}},
	}
	table := must(Compare(results))(t)
	mb, sr := table[0], table[1]
	got := []float64{mb.LikelihoodRatio, sr.LikelihoodRatio, sr.DeltaBIC, sr.DeltaAIC, *sr.DeltaHeldOut, math.Round(*sr.DeltaHeldOutSE * 1e9), sr.SubjectsWon, sr.DeltaSummedBIC}
	if want := []float64{2, 0, 3, 3, 6, 4e9, 1, 3}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	results.Fits = results.Fits[:5]
	if _, err := Compare(results); err == nil {
		t.Error("a missing fit went unnoticed")
	}
}

func TestGroupsAreComparedOnTheirDeterminedEstimates(t *testing.T) {
	a, b := []float64{0.1, 0.3, 0.2}, []float64{0.5, 0.9, 0.6, 0.8}
	results := Tables{Parameters: []data.ParameterRow{{Group: "a", Estimate: 9}, {Group: "a", Subject: "flat", Estimate: 9, Flat: true}}}
	for i, estimate := range slices.Concat(a, b) {
		results.Parameters = append(results.Parameters, data.ParameterRow{Group: "aaabbbb"[i : i+1], Subject: "s", Estimate: estimate})
	}
	got, want := CompareGroups(results), stat.WelchT(a, b)
	if len(got) != 1 || got[0].OtherGroup != "b" || *got[0].T != want.T || *got[0].EffectSize != want.D || *got[0].PHolm != want.P {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
