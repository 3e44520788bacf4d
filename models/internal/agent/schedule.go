package agent

import (
	"cmp"
	"maps"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/models/internal/history"
)

// Trial is a trial that an agent is to run.
type Trial struct {
	Maze, Number int
	Start        data.Cell
}

func byNumber(a, b Trial) int { return cmp.Or(a.Maze-b.Maze, a.Number-b.Number) }

// Everything lists every start of every maze, by maze and then trial.
func Everything(mazes []data.Maze) []Trial {
	var trials []Trial
	for _, maze := range mazes {
		for number, start := range maze.Starts {
			trials = append(trials, Trial{maze.Number, number, start})
		}
	}
	slices.SortFunc(trials, byNumber)
	return trials
}

// Like returns the agent's version of a subject's trial. It starts where the
// maze says, or else where the subject did; with neither, there is none.
func Like(grid *history.Grid, trial data.Trial) (Trial, bool) {
	start, found := grid.Layout(trial.Maze).Starts[trial.Number]
	if !found && len(trial.Path) > 0 {
		start, found = trial.Path[0], true
	}
	return Trial{trial.Maze, trial.Number, start}, found
}

// Schedules returns, for each subject, all the trials that any of them ran.
// The subject's own come in its order, so that agents are counterbalanced as
// the subjects were; those it missed keep their places by maze and trial number.
func Schedules(grid *history.Grid, subjects []data.Subject) [][]Trial {
	known := map[[2]int]Trial{}
	for _, subject := range slices.Backward(subjects) {
		for _, trial := range subject.Trials {
			if planned, ok := Like(grid, trial); ok {
				known[[2]int{trial.Maze, trial.Number}] = planned
			}
		}
	}
	all := slices.SortedFunc(maps.Values(known), byNumber)
	var schedules [][]Trial
	for _, subject := range subjects {
		var order []int
		for _, trial := range subject.Trials {
			if place, found := slices.BinarySearchFunc(all, Trial{Maze: trial.Maze, Number: trial.Number}, byNumber); found {
				order = append(order, place)
			}
		}
		schedule := slices.Clone(all)
		for i, place := range slices.Sorted(slices.Values(order)) {
			schedule[place] = all[order[i]]
		}
		schedules = append(schedules, schedule)
	}
	return schedules
}
