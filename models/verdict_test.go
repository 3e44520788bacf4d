package models

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/domain/synthetic"
	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/models/internal/agent"
	"github.com/predmap/predmap/models/internal/fixture"
)

var studies = flag.Int("studies", 0, "simulated studies of each kind, for the verdict's error rates")

// testDesign draws the mazes and trials of a simulated study.
type testDesign struct {
	name     string
	subjects int
	draw     func(random *rand.Rand) ([]data.Maze, []data.PlannedTrials)
}

// manyMazes has one goal, and missing tiles that change every eight trials.
func manyMazes(random *rand.Rand) ([]data.Maze, []data.PlannedTrials) {
	return fixture.Mazes(random, 8, 10, 10, 8), nil
}

// oneMaze has random starts, and a goal that moves every twelve trials.
func oneMaze(random *rand.Rand) (mazes []data.Maze, blocks []data.PlannedTrials) {
	mazes = fixture.Mazes(random, 1, 7, 7, 25)
	for block := range 5 {
		blocks = append(blocks, data.PlannedTrials{Goal: mazes[0].Starts[block+1].String(), Count: 12})
	}
	mazes[0].Starts = nil
	return mazes, blocks
}

// naive is oneMaze for subjects who know nothing at first.
func naive(random *rand.Rand) ([]data.Maze, []data.PlannedTrials) {
	mazes, blocks := oneMaze(random)
	mazes[0].Task.Prior = "naive"
	return mazes, blocks
}

var testDesigns = []testDesign{
	{"8 mazes, 8 subjects", 8, manyMazes}, {"1 maze, 8 subjects", 8, oneMaze}, {"8 mazes, 3 subjects", 3, manyMazes}, {"1 maze, 3 subjects", 3, oneMaze},
	{"1 maze, 6 subjects, naive", 6, naive},
}

const testSteps = 45

// withHabits is a learner with weights like those fitted to rats.
func withHabits(name string) data.FitRow {
	row := data.FitRow{
		Analysis: controlled, Model: name, Alpha: new(0.5), Gamma: new(0.85), Beta: new(6.0),
		Kappa: new(0.5), Back: new(-1.2), Revisit: new(0.2), Familiar: new(0.2), Repeat: new(0.6), Wall: new(0.1), Beacon: new(0.2),
	}
	switch name {
	case "mb":
		row.Alpha = nil
	case "heuristics":
		row.Alpha, row.Gamma, row.Beta, row.Beacon = nil, nil, nil, new(0.5)
	}
	return row
}

type study struct {
	mazes    []data.Maze
	subjects []data.Subject
}

// simulateStudy makes one study of a blind walker or a controlled model.
func simulateStudy(t testing.TB, design testDesign, kind string, repeat int) study {
	random := seed.Rand(1, design.name, kind, repeat)
	mazes, blocks := design.draw(random)
	set := must(maze.New(mazes))(t)
	quirks := rows.Column(set.Worlds[0].Names, func(string) float64 { return random.Float64() })
	var subjects []data.Subject
	for i := range design.subjects {
		schedule := must(agent.Planned(set, blocks, random))(t)
		var trials []maze.Trial
		for _, walker := range blindWalkers {
			if walker.name == kind {
				trials = walkBlindly(walker.input, schedule, quirks, testSteps, random)
			}
		}
		if trials == nil {
			trials = must(generate(set.Task, schedule, withHabits(kind), nil, testSteps, random))(t)
		}
		subjects = append(subjects, data.Subject{Group: "synthetic", Name: fmt.Sprint(i), Trials: rows.Column(trials, maze.Trial.Written)})
	}
	return study{mazes, subjects}
}

func judge(t testing.TB, s study) data.VerdictRow {
	var all Tables
	for _, name := range append(learnerNames(), "heuristics") {
		fitted := must(FitGroup(s.mazes, s.subjects, Spec{Analysis: controlled, Model: name}, data.DefaultSettings().Fit.Folds))(t)
		all.Fits, all.Folds = append(all.Fits, fitted.Fits...), append(all.Folds, fitted.Folds...)
	}
	return must(Judge(s.mazes, s.subjects, all))(t)
}

// outcomes counts the winners of some simulated studies of one kind.
func outcomes(t testing.TB, design testDesign, kind string, count int) map[string]int {
	counts := map[string]int{}
	for _, winner := range parallel.Map(count, func(repeat int) string {
		s := simulateStudy(t, design, kind, repeat)
		// Whatever the fits, they cannot undo this, and it takes a fraction of their time.
		v := data.VerdictRow{Best: "mf"}
		if checkHeading(&v, must(newSample(s.mazes, s.subjects))(t)); v.Winner == "" {
			v = judge(t, s)
		}
		return v.Winner
	}) {
		counts[winner]++
	}
	return counts
}

func TestLearnersAreNamed(t *testing.T) {
	for _, design := range testDesigns[2:4] {
		for _, name := range learnerNames() {
			if v := judge(t, simulateStudy(t, design, name, 0)); v.Winner != name || v.Units != "folds" || v.N != 15 || !(*v.GainLow > 0) {
				t.Errorf("%s: %s is given %+v", design.name, name, v)
			}
		}
	}
}

func TestANaiveModelFreeLearnerIsNamedThoughItsGoalMoves(t *testing.T) {
	honeycomb := []data.Maze{synthetic.Honeycomb(2)}
	honeycomb[0].Task.Prior = "naive"
	design := rows.Column([]string{"2,0", "-2,1", "0,-2", "-1,2", "2,-2", "-2,0"}, func(goal string) data.PlannedTrials { return data.PlannedTrials{Goal: goal, Count: 6} })
	s := study{mazes: honeycomb}
	for i := range 6 {
		truth := data.FitRow{Subject: fmt.Sprint(i), Analysis: free, Model: "mf", Alpha: new(0.5), Gamma: new(0.9), Beta: new(8.0)}
		s.subjects = append(s.subjects, must(GenerateTrials(honeycomb, design, truth, 100, 1))(t))
	}
	if v := judge(t, s); v.Winner != "mf" {
		t.Errorf("got %s, for %s: heading %.1f", v.Winner, v.Reason, data.OrNaN(v.Heading))
	}
}

func TestWalkersThatUseNoLearnerGetNone(t *testing.T) {
	// These two make a learner predict better than the heuristics do.
	for _, kind := range []string{"least recently visited", "plans routes to random places"} {
		if v := judge(t, simulateStudy(t, testDesigns[0], kind, 0)); v.Winner != "none" || v.Reason != "goal_blind" {
			t.Errorf("%s is given %+v", kind, v)
		}
	}
	// This one heads for the goal.
	v := judge(t, simulateStudy(t, testDesigns[3], "heuristics", 0))
	if v.Winner != "none" || v.Reason != "no_gain" {
		t.Errorf("the heuristics are given %+v", v)
	}
	near(t, "the sum of the shares", *v.ByHeuristics+*v.ByLearner+*v.Unexplained, 1, 1e-12)
	for _, walker := range blindWalkers {
		if counts := outcomes(t, testDesigns[3], walker.name, 1); counts["none"] != 1 {
			t.Errorf("%s is given %v", walker.name, counts)
		}
	}
}

func TestTheRuleOnHeldOutLikelihoodsByHand(t *testing.T) {
	// Each model's log-likelihood in each of six subjects, over that of the heuristics.
	steady, noisy, nothing := []float64{9, 10, 11, 9, 10, 11}, []float64{70, -30, 0, 40, -20, 6}, make([]float64, 6)
	for want, gains := range map[string][3][]float64{
		"mb":              {steady, {4, 6, 5, 5, 4, 6}, nothing},
		"none":            {noisy, nothing, nothing},
		"undecided mb;sr": {{9.1, 10.2, 11.1, 9.2, 10.1, 11.1}, steady, nothing},
		// The best is not reliable, but it may be as good as the one that is.
		"undecided mb;sr;mf": {noisy, steady, nothing},
	} {
		var folds []data.HeldOutFoldRow
		for i, model := range []string{"mb", "sr", "mf", "heuristics"} {
			for subject, gain := range append(gains[:], nothing)[i] {
				folds = append(folds, data.HeldOutFoldRow{Model: model, Subject: fmt.Sprint(subject), Fold: 1, LogLik: gain - 100, Choices: 100})
			}
		}
		v := data.VerdictRow{Subjects: 6}
		if weigh(&v, []string{"mb", "sr", "mf"}, folds); strings.TrimSpace(v.Winner+" "+v.Tied) != want {
			t.Errorf("got %+v, want %s", v, want)
		}
		// With equally many choices, the interval is the plain t interval.
		near(t, "the gain's upper limit", *v.GainHigh, stat.Summarise(gains[0]).High/100, 1e-12)
	}
}

// TestErrorRates prints the figures of docs/comparison.md. Run it by make error-rates.
func TestErrorRates(t *testing.T) {
	if *studies == 0 {
		t.Skip("it takes -studies")
	}
	kinds := append(learnerNames(), "heuristics")
	for _, walker := range blindWalkers {
		kinds = append(kinds, walker.name)
	}
	for _, design := range testDesigns {
		for _, kind := range kinds {
			t.Run(design.name+"/"+kind, func(t *testing.T) {
				counts := outcomes(t, design, kind, *studies)
				right, wrong := counts["none"], counts["mf"]+counts["mb"]+counts["sr"]
				if slices.Contains(learnerNames(), kind) {
					right, wrong = counts[kind], wrong-counts[kind]
				}
				t.Logf("%d right, %d undecided, %d misnamed", right, counts["undecided"], wrong)
				// Three subjects in one maze are at the limit of what tells the learners apart.
				if 100*wrong > 5**studies || 100*right < 80**studies && design.name != "1 maze, 3 subjects" {
					t.Error("that misses the target")
				}
			})
		}
	}
}
