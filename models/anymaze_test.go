package models

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/dev/mazetest"
	"github.com/predmap/predmap/internal/domain/synthetic"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/models/internal/fixture"
)

func TestAGridRewrittenAsAGraphGivesTheSameFits(t *testing.T) {
	grids, onGrid := generated(t, withHabits("sr"), 4)
	// The graphs' open maze is all their edges, so one of them must have every tile.
	grids = append(grids, data.Maze{Number: 5, Width: 7, Height: 6, Missing: make([]bool, 42)})
	name := func(c data.Cell) string { return strings.Trim(strings.ReplaceAll(c.String(), ",", ""), "()") }
	onGraph := data.Subject{Trials: rows.Column(onGrid.Trials, func(trial data.Trial) data.Trial {
		trial.Nodes, trial.Path = rows.Column(trial.Path, name), nil
		return trial
	})}
	specs := []Spec{{Analysis: matched, Model: "mf"}, {Analysis: free, Model: "sr"}, {Analysis: controlled, Model: "mf"}, {Analysis: controlled, Model: "sr"}}
	got := must(FitSubject(rows.Column(grids, mazetest.AsGraph), onGraph, specs))(t).Fits
	for i, want := range must(FitSubject(grids, onGrid, specs))(t).Fits {
		near(t, want.Analysis+" "+want.Model, got[i].LogLik, want.LogLik, 1e-4)
		near(t, "its γ", *got[i].Gamma, *want.Gamma, 1e-3)
	}
	if _, err := FitSubject(rows.Column(grids, mazetest.AsGraph), onGraph, []Spec{{Analysis: published, Model: "sr"}}); err == nil {
		t.Error("a graph was fitted under the published conventions")
	}
}

// placeValues is TD(0) on state values, with a reward for entering the goal.
type placeValues struct {
	alpha, gamma, beta float64
	learnt             map[string]float64
}

func (l placeValues) Values(at Junction, into []float64) {
	for move, next := range at.Next {
		into[move] = l.beta * l.learnt[next.Name]
	}
}

func (l placeValues) Learn(at Junction, move int, rewarded bool) {
	next := at.Next[move].Name
	if rewarded {
		l.learnt[next] = 1
	}
	l.learnt[at.Node.Name] += l.alpha * (l.gamma*l.learnt[next] - l.learnt[at.Node.Name])
}

func TestTheSRIsTD0UntilTheGoalMoves(t *testing.T) {
	honeycomb := []data.Maze{synthetic.Honeycomb(2)}
	honeycomb[0].Task.Prior = "naive"
	td := GraphCustom{"td", []Parameter{{"alpha", 0, 1}, {"gamma", 0, 1}, {"beta", 0, 100}}, func(x []float64) GraphLearner {
		return placeValues{x[0], x[1], x[2], map[string]float64{}}
	}}
	truth := data.FitRow{Analysis: free, Model: "sr", Alpha: new(0.5), Gamma: new(0.8), Beta: new(8.0)}
	lead := func(goals ...string) float64 {
		design := rows.Column(goals, func(goal string) data.PlannedTrials { return data.PlannedTrials{Goal: goal, Count: 12} })
		subjects := []data.Subject{must(GenerateTrials(honeycomb, design, truth, 200, 1))(t)}
		return must(FitGroup(honeycomb, subjects, Spec{Analysis: free, Model: "sr"}, 0))(t).Fits[0].LogLik - must(FitGraphCustom(honeycomb, subjects, td, 0))(t).Fits[0].LogLik
	}
	near(t, "the SR's lead with one goal", lead("2,0", "2,0"), 0, 1e-3)
	if got := lead("2,0", "-2,1", "0,-2"); got < 20 {
		t.Errorf("with a goal that moves the SR leads by only %.1f", got)
	}
}

// towardsGoal has the beacon heuristic, on either interface.
type towardsGoal struct{ pull float64 }

func (l towardsGoal) Values(at Situation) (values [4]float64) {
	for move, next := range at.Cell.Neighbours() {
		values[move] = -l.pull * math.Hypot(float64(next.X-at.Maze.Goal.X), float64(next.Y-at.Maze.Goal.Y))
	}
	return values
}

func (towardsGoal) Learn(Situation, int) {}

type towardsGoalOnGraph struct{ pull float64 }

func (l towardsGoalOnGraph) Values(at Junction, into []float64) {
	for move, next := range at.Next {
		into[move] = -l.pull * math.Hypot(next.X-at.Goal.X, next.Y-at.Goal.Y)
	}
}

func (towardsGoalOnGraph) Learn(Junction, int, bool) {}

func TestBothKindsOfCustomLearnerAreToldTheTrialsGoal(t *testing.T) {
	mazes := []data.Maze{{Number: 1, Width: 6, Height: 6, Missing: make([]bool, 36), Goal: data.Cell{X: 3, Y: 3}, Task: data.TaskSettings{Goal: "cued"}}}
	truth := data.FitRow{Analysis: controlled, Model: "heuristics", Beacon: new(1.0)}
	subjects := []data.Subject{must(GenerateTrials(mazes, []data.PlannedTrials{{Goal: "1 1", Count: 40}, {Goal: "6 5", Count: 40}}, truth, 50, 1))(t)}
	pull := []Parameter{{"pull", 0, 10}}
	four := must(FitCustom(mazes, subjects, Custom{"a", pull, func(x []float64) Learner { return towardsGoal{x[0]} }}, 5))(t)
	general := must(FitGraphCustom(mazes, subjects, GraphCustom{"b", pull, func(x []float64) GraphLearner { return towardsGoalOnGraph{x[0]} }}, 5))(t)
	near(t, "the pull", four.Parameters[0].Estimate, 1, 0.2)
	near(t, "the held-out log-likelihood", *general.Fits[0].HeldOut, *four.Fits[0].HeldOut, 1e-6)
}

func TestAPlannedDesignWithAMovingGoalTellsSRFromMF(t *testing.T) {
	settings := data.DefaultSettings()
	values := map[string]float64{"alpha": 0.5, "gamma": 0.85, "beta": 6, "back": -1}
	settings.Recover.Subjects, settings.Recover.Parameters = 3, plannedModels{"mf": values, "sr": values}
	settings.Recover.Trials = []data.PlannedTrials{{Goal: "2,0", Count: 20}, {Goal: "-2,1", Count: 20}, {Goal: "0,-2", Count: 20}}
	mazes := []data.Maze{synthetic.Honeycomb(2)}
	specs := must(GroupSpecs(settings, mazes, nil))(t).Recover
	var recovered Recovered
	for _, spec := range specs {
		if err := (Recovery{Mazes: mazes, Generator: spec, Rivals: specs, Steps: 60, Planned: settings.Recover}).Run(1, 1, &recovered); err != nil {
			t.Fatal(err)
		}
	}
	confusion := recovered.Confusion()
	for _, c := range confusion {
		if c.SubjectShare != stat.OneIf(c.Model == c.Generator) || c.Analysis != controlled || len(confusion) != 8 {
			t.Errorf("%+v", c)
		}
	}
	settings.Recover.Trials[1].Goal = "9,9"
	if _, err := GroupSpecs(settings, mazes, nil); err == nil || !strings.Contains(err.Error(), `entry 2, the goal "9,9"`) {
		t.Errorf("an unknown goal gives %v", err)
	}
}

func TestSightIsRecovered(t *testing.T) {
	for _, moves := range []int32{1, 3, 0} {
		truth := withHabits("mb")
		truth.Sight = &moves
		mazes := fixture.Mazes(seed.Rand(6), 300, 9, 9, 1)
		subject := must(Generate(mazes, truth, 30, 1))(t)
		if fit := must(FitSubject(mazes, subject, []Spec{{Analysis: controlled, Model: "mb"}}))(t).Fits[0]; *fit.Sight != moves || fit.Parameters != 10 {
			t.Errorf("a sight of %d is fitted as %d, with %d parameters", moves, *fit.Sight, fit.Parameters)
		}
	}
}

func TestWhatAppliesToAGroup(t *testing.T) {
	mazes := fixture.Mazes(seed.Rand(1), 1, 4, 4, 1)
	names := func(specs []Spec) string {
		return strings.Join(slices.Compact(rows.Column(specs, func(s Spec) string { return s.Analysis })), " ") + ": " + specs[len(specs)-1].Model
	}
	for goals, want := range map[[2]string][2]string{
		{"", data.NoGoal}:          {"published matched free sticky controlled: heuristics", "published: sr"},
		{"1 1", "2 2"}:             {"matched free sticky controlled: heuristics", "controlled: heuristics"},
		{data.NoGoal, data.NoGoal}: {"matched free sticky controlled: heuristics", "controlled: heuristics"},
	} {
		specs := must(GroupSpecs(data.DefaultSettings(), mazes, []data.Subject{{Trials: []data.Trial{{Maze: 1, Goal: goals[0]}, {Maze: 1, Goal: goals[1]}}}}))(t)
		learners := slices.ContainsFunc(specs.Fit, func(s Spec) bool { return s.Model == "mb" })
		if got := [2]string{names(specs.Fit), names(specs.Simulate)}; got != want || learners != (goals[0] != data.NoGoal) {
			t.Errorf("goals %q: %q, with learners %v", goals, got, learners)
		}
	}
}
