package agent

import (
	"math"
	"slices"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/fixture"
	"github.com/predmap/predmap/models/internal/learner"
)

// rings returns 3 × 3 mazes with the goal at (1, 1), each with the given tiles missing and two starts at (3, 3).
func rings(t *testing.T, missing ...[]int) ([]data.Maze, *maze.Set) {
	var mazes []data.Maze
	for i, tiles := range missing {
		corner := data.Cell{X: 3, Y: 3}
		m := data.Maze{Number: i + 1, Width: 3, Height: 3, Goal: data.Cell{X: 1, Y: 1}, Missing: make([]bool, 9), Starts: map[int]data.Cell{1: corner, 2: corner}}
		for _, tile := range tiles {
			m.Missing[tile] = true
		}
		mazes = append(mazes, m)
	}
	set, err := maze.New(mazes)
	if err != nil {
		t.Fatal(err)
	}
	return mazes, set
}

func navigator(name string, beta float64) *choice.Navigator {
	kinds, _ := choice.Learners(name)
	model := choice.Model{Learners: kinds, Conventions: learner.Conventions{Greedy: true, Sight: 1}}
	return choice.NewNavigator(model, choice.Parameters{choice.Alpha: 0.5, choice.Gamma: 0.5, choice.Weight: 1, choice.Beta: beta})
}

// From (3, 2) on the open maze, north and west are best, worth γ², and south is worth γ⁴.
func TestFirstMovesFollowThePolicy(t *testing.T) {
	const walks = 6000
	_, set := rings(t, nil)
	schedule := Everything(set)[:1]
	schedule[0].Start = set.Maze(1).Node("3 2")
	for _, c := range []struct {
		Policy
		south float64
	}{{Policy{Steps: 1}, 0}, {Policy{Epsilon: 0.3, Steps: 1}, 0.1}, {Policy{Softmax: true, Steps: 1}, 1 / (1 + 2*math.Exp(4*(0.25-0.0625)))}} {
		for _, kind := range learner.Kinds() {
			shares, random := map[data.Cell]float64{}, seed.Rand(1, kind.Name)
			for range walks {
				shares[c.Roam(set.Task, navigator(kind.Name, 4), schedule, random)[0].Written().Path[1]] += 1.0 / walks
			}
			// Four standard errors of a share.
			if math.Abs(shares[data.Cell{X: 3, Y: 3}]-c.south) > 0.026 || math.Abs(shares[data.Cell{X: 3, Y: 1}]-(1-c.south)/2) > 0.026 {
				t.Errorf("%s, %+v: went to %v", kind.Name, c, shares)
			}
		}
	}
}

func TestAWalkEnds(t *testing.T) {
	_, set := rings(t, nil, []int{1, 3}, []int{5, 7})
	trials := Policy{Steps: 20}.Roam(set.Task, navigator("sr", 1), Everything(set), seed.Rand(1))
	// At the goal, at the limit where the goal is cut off, and at once where the start is.
	for i, cells := range []int{5, 21, 1} {
		if trial := trials[2*i].Written(); len(trial.Path) != cells || *trial.Reached != (i == 0) {
			t.Errorf("maze %d: reached %v by %v", trial.Maze, *trial.Reached, trial.Path)
		}
	}
}

func TestYokedAgentsKnowWhatTheSubjectSawOnEarlierMazes(t *testing.T) {
	mazes, _ := rings(t, []int{1, 4}, []int{1, 4})
	sawTheGap := data.Path{{X: 3, Y: 2}, {X: 3, Y: 1}, {X: 3, Y: 2}}
	for name, c := range map[string]struct {
		first, second data.Path
		detours       bool
	}{"earlier": {sawTheGap, nil, false}, "on the same maze": {nil, sawTheGap, true}} {
		subject := data.Subject{Trials: []data.Trial{{Maze: 1, Number: 1, Path: c.first}, {Maze: 2, Number: 1, Path: c.second}}}
		histories := fixture.Histories(t, mazes, subject)
		yoke, detours := NewYoke(navigator("mb", 1), histories[0]), false
		for i := range 40 {
			detours = detours || len(Policy{Steps: 20}.Follow(yoke, 0, seed.Rand(1, i))[1].Path) > 5
		}
		if detours != c.detours {
			t.Errorf("gap seen %s: some agent made a detour: %v", name, detours)
		}
	}
}

func TestYokedEpsilonFallsByTrial(t *testing.T) {
	mazes, _ := rings(t, nil)
	subject := data.Subject{Trials: []data.Trial{{Maze: 1, Number: 1}, {Maze: 1, Number: 2}}}
	histories := fixture.Histories(t, mazes, subject)
	yoke, longest := NewYoke(navigator("mb", 1), histories[0]), [2]int{}
	for i := range 20 {
		for j, trial := range (Policy{Epsilon: 1, Steps: 20}).Follow(yoke, 1, seed.Rand(1, i)) {
			longest[j] = max(longest[j], len(trial.Path))
		}
	}
	if longest[0] <= 5 || longest[1] != 5 {
		t.Errorf("the longest paths have %v cells", longest)
	}
}

func TestSchedulesFollowEachSubjectsOrder(t *testing.T) {
	_, set := rings(t, nil, nil, nil, nil)
	ran := func(mazes ...int) data.Subject {
		return data.Subject{Trials: rows.Column(mazes, func(maze int) data.Trial { return data.Trial{Maze: maze, Number: 1} })}
	}
	schedules := completed(t, set, []data.Subject{ran(2, 3), ran(3, 1), ran(2, 3, 1)})
	for i, want := range [][]int{{1, 2, 3}, {3, 1, 2}, {2, 3, 1}} {
		if got := rows.Column(schedules[i], func(trial Trial) int { return trial.Maze }); !slices.Equal(got, want) {
			t.Errorf("subject %d: mazes %v, want %v", i, got, want)
		}
	}
}

func TestAMissedTrialStaysWithItsMazeAndStartsAreEachSubjectsOwn(t *testing.T) {
	_, set := rings(t, nil, nil, nil)
	// The mazes mark no start for these trials.
	ran := func(start data.Cell, trials ...[2]int) data.Subject {
		return data.Subject{Trials: rows.Column(trials, func(of [2]int) data.Trial { return data.Trial{Maze: of[0], Number: of[1], Path: data.Path{start}} })}
	}
	a, b := data.Cell{X: 1, Y: 2}, data.Cell{X: 2, Y: 1}
	got := completed(t, set, []data.Subject{
		ran(a, [2]int{1, 7}, [2]int{1, 8}, [2]int{1, 9}, [2]int{2, 7}, [2]int{2, 8}, [2]int{2, 9}),
		ran(b, [2]int{2, 8}, [2]int{2, 9}, [2]int{1, 7}, [2]int{1, 9}),
	})[1]
	const atA, atB = 3, 1
	want := [][3]int{{2, 7, atA}, {2, 8, atB}, {2, 9, atB}, {1, 7, atB}, {1, 8, atA}, {1, 9, atB}}
	if listed := rows.Column(got, func(t Trial) [3]int { return [3]int{t.Maze, t.Number, t.Start} }); !slices.Equal(listed, want) {
		t.Errorf("got %v, want %v", listed, want)
	}
}

func resolved(t *testing.T, set *maze.Set, subjects []data.Subject) [][]maze.Trial {
	return rows.Column(subjects, func(subject data.Subject) []maze.Trial {
		trials, err := set.Trials(subject)
		if err != nil {
			t.Fatal(err)
		}
		return trials
	})
}

func completed(t *testing.T, set *maze.Set, subjects []data.Subject) [][]Trial {
	schedules := rows.Column(resolved(t, set, subjects), func(own []maze.Trial) []Trial { return Own(set.Task, own) })
	Complete(schedules)
	return schedules
}

func TestSubjectsAreAlikeOnlyWithTheSameGoalsAndMostlyTheSameStarts(t *testing.T) {
	_, set := rings(t, nil)
	ran := func(x int, goal string) data.Subject {
		return data.Subject{Trials: []data.Trial{{Maze: 1, Number: 9, Goal: goal, Path: data.Path{{X: x, Y: 3}}}}}
	}
	for name, c := range map[string]struct {
		subjects []data.Subject
		want     bool
	}{
		"one off its start": {[]data.Subject{ran(1, ""), ran(1, ""), ran(1, "1 1"), ran(2, "")}, true},
		"own starts":        {[]data.Subject{ran(1, ""), ran(2, ""), ran(3, "")}, false},
		"own goals":         {[]data.Subject{ran(1, ""), ran(1, "2 1")}, false},
		"a probe":           {[]data.Subject{ran(1, data.NoGoal)}, false},
	} {
		if got := Alike(set.Task, resolved(t, set, c.subjects)); got != c.want {
			t.Errorf("%s: %v", name, got)
		}
	}
}

func TestATrialThatNoGoalEndsLastsAsLongAsTheSubjects(t *testing.T) {
	_, set := rings(t, nil)
	path := slices.Repeat(data.Path{{X: 2, Y: 1}, {X: 1, Y: 1}}, 6)
	for goal, task := range map[string]maze.Task{data.NoGoal: {}, "": {WholeLog: true}} {
		trials := resolved(t, set, []data.Subject{{Trials: []data.Trial{{Maze: 1, Number: 9, Goal: goal, Path: path}}}})[0]
		if got := (Policy{Steps: 3}).Roam(task, navigator("mb", 1), Own(task, trials), seed.Rand(1))[0].Path; len(got) != len(path) {
			t.Errorf("goal %q: the agent went %v", goal, got)
		}
	}
}

func TestPlannedTrials(t *testing.T) {
	_, set := rings(t, []int{5, 7}, nil)
	trials, err := Planned(set, []data.PlannedTrials{{Maze: new(2), Goal: data.NoGoal, Moves: 70}, {Maze: new(2), Start: "2 2"}, {Maze: new(2), Goal: "3 1", Count: 60}}, seed.Rand(1))
	starts := slices.Compact(slices.Sorted(slices.Values(rows.Column(trials[2:], func(t Trial) int { return t.Start }))))
	if err != nil || trials[0].Start != 8 || trials[0].Moves != 70 || trials[1].Start != 4 || trials[61].Number != 62 || !slices.Equal(starts, []int{0, 1, 3, 4, 5, 6, 7, 8}) {
		t.Errorf("starts %v, %v", starts, err)
	}
	for _, wrong := range []data.PlannedTrials{{Maze: new(3)}, {Goal: "4 4"}, {Start: "x"}, {Start: "3 3"}, {Start: "1 1"}} {
		if _, err := Planned(set, []data.PlannedTrials{wrong}, seed.Rand(1)); err == nil {
			t.Errorf("%+v was accepted", wrong)
		}
	}
}
