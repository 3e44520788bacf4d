package agent

import (
	"math"
	"slices"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/rows"
	"github.com/predmap/predmap/internal/seed"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/history"
	"github.com/predmap/predmap/models/internal/learner"
)

// rings returns 3 × 3 mazes with the goal at (1, 1), each with the given tiles missing and two starts at (3, 3).
func rings(t *testing.T, missing ...[]int) ([]data.Maze, *history.Grid) {
	var mazes []data.Maze
	for i, tiles := range missing {
		corner := data.Cell{X: 3, Y: 3}
		maze := data.Maze{Number: i + 1, Width: 3, Height: 3, Goal: data.Cell{X: 1, Y: 1}, Missing: make([]bool, 9), Starts: map[int]data.Cell{1: corner, 2: corner}}
		for _, tile := range tiles {
			maze.Missing[tile] = true
		}
		mazes = append(mazes, maze)
	}
	grid, err := history.NewGrid(mazes)
	if err != nil {
		t.Fatal(err)
	}
	return mazes, grid
}

func navigator(grid *history.Grid, name string, beta float64) *choice.Navigator {
	kinds, _ := choice.Learners(name)
	model := choice.Model{Learners: kinds, Conventions: learner.Conventions{Greedy: true}}
	return choice.NewNavigator(grid, model, choice.Parameters{choice.Alpha: 0.5, choice.Gamma: 0.5, choice.Weight: 1, choice.Beta: beta})
}

// From (3, 2) on the open maze, north and west are best, worth γ², and south is worth γ⁴.
func TestFirstMovesFollowThePolicy(t *testing.T) {
	const walks = 6000
	_, grid := rings(t, nil)
	for _, c := range []struct {
		Policy
		south float64
	}{{Policy{Steps: 1}, 0}, {Policy{Epsilon: 0.3, Steps: 1}, 0.1}, {Policy{Softmax: true, Steps: 1}, 1 / (1 + 2*math.Exp(4*(0.25-0.0625)))}} {
		for _, kind := range learner.Kinds() {
			shares, random := map[data.Cell]float64{}, seed.Rand(1, kind.Name)
			for range walks {
				shares[c.Walk(grid, navigator(grid, kind.Name, 4), Trial{1, 1, data.Cell{X: 3, Y: 2}}, random).Path[1]] += 1.0 / walks
			}
			// Four standard errors of a share.
			if math.Abs(shares[data.Cell{X: 3, Y: 3}]-c.south) > 0.026 || math.Abs(shares[data.Cell{X: 3, Y: 1}]-(1-c.south)/2) > 0.026 {
				t.Errorf("%s, %+v: went to %v", kind.Name, c, shares)
			}
		}
	}
}

func TestAWalkEnds(t *testing.T) {
	mazes, grid := rings(t, nil, []int{1, 3}, []int{5, 7})
	trials := Policy{Steps: 20}.Roam(grid, navigator(grid, "sr", 1), Everything(mazes), seed.Rand(1))
	// At the goal, at the limit where the goal is cut off, and at once where the start is.
	for i, cells := range []int{5, 21, 1} {
		if trial := trials[2*i]; len(trial.Path) != cells || *trial.Reached != (i == 0) {
			t.Errorf("maze %d: reached %v by %v", trial.Maze, *trial.Reached, trial.Path)
		}
	}
}

func TestYokedAgentsKnowWhatTheSubjectSawOnEarlierMazes(t *testing.T) {
	mazes, grid := rings(t, []int{1, 4}, []int{1, 4})
	sawTheGap := data.Path{{X: 3, Y: 2}, {X: 3, Y: 1}, {X: 3, Y: 2}}
	for name, c := range map[string]struct {
		first, second data.Path
		detours       bool
	}{"earlier": {sawTheGap, nil, false}, "on the same maze": {nil, sawTheGap, true}} {
		subject := data.Subject{Trials: []data.Trial{{Maze: 1, Number: 1, Path: c.first}, {Maze: 2, Number: 1, Path: c.second}}}
		_, histories, _ := history.All(mazes, []data.Subject{subject})
		yoke, detours := NewYoke(grid, navigator(grid, "mb", 1), subject, histories[0]), false
		for i := range 40 {
			detours = detours || len(Policy{Steps: 20}.Follow(grid, yoke, 0, seed.Rand(1, i))[1].Path) > 5
		}
		if detours != c.detours {
			t.Errorf("gap seen %s: some agent made a detour: %v", name, detours)
		}
	}
}

func TestYokedEpsilonFallsByTrial(t *testing.T) {
	mazes, grid := rings(t, nil)
	subject := data.Subject{Trials: []data.Trial{{Maze: 1, Number: 1}, {Maze: 1, Number: 2}}}
	_, histories, _ := history.All(mazes, []data.Subject{subject})
	yoke, longest := NewYoke(grid, navigator(grid, "mb", 1), subject, histories[0]), [2]int{}
	for i := range 20 {
		for j, trial := range (Policy{Epsilon: 1, Steps: 20}).Follow(grid, yoke, 1, seed.Rand(1, i)) {
			longest[j] = max(longest[j], len(trial.Path))
		}
	}
	if longest[0] <= 5 || longest[1] != 5 {
		t.Errorf("the longest paths have %v cells", longest)
	}
}

func TestSchedulesFollowEachSubjectsOrder(t *testing.T) {
	_, grid := rings(t, nil, nil, nil, nil)
	ran := func(mazes ...int) data.Subject {
		return data.Subject{Trials: rows.Column(mazes, func(maze int) data.Trial { return data.Trial{Maze: maze, Number: 1} })}
	}
	schedules := Schedules(grid, []data.Subject{ran(2, 3), ran(3, 1), ran(2, 3, 1)})
	for i, want := range [][]int{{1, 2, 3}, {3, 1, 2}, {2, 3, 1}} {
		if got := rows.Column(schedules[i], func(trial Trial) int { return trial.Maze }); !slices.Equal(got, want) {
			t.Errorf("subject %d: mazes %v, want %v", i, got, want)
		}
	}
}

func TestAMissedTrialStaysWithItsMazeAndStartsAreEachSubjectsOwn(t *testing.T) {
	_, grid := rings(t, nil, nil, nil)
	// The mazes mark no start for these trials.
	ran := func(start data.Cell, trials ...[2]int) data.Subject {
		return data.Subject{Trials: rows.Column(trials, func(of [2]int) data.Trial { return data.Trial{Maze: of[0], Number: of[1], Path: data.Path{start}} })}
	}
	a, b := data.Cell{X: 1, Y: 2}, data.Cell{X: 2, Y: 1}
	got := Schedules(grid, []data.Subject{
		ran(a, [2]int{1, 7}, [2]int{1, 8}, [2]int{1, 9}, [2]int{2, 7}, [2]int{2, 8}, [2]int{2, 9}),
		ran(b, [2]int{2, 8}, [2]int{2, 9}, [2]int{1, 7}, [2]int{1, 9}),
	})[1]
	if want := []Trial{{2, 7, a}, {2, 8, b}, {2, 9, b}, {1, 7, b}, {1, 8, a}, {1, 9, b}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
