package agent

import (
	"cmp"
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

// Schedules returns, for each subject, all the trials that any of them ran. The
// subject's own come in its order and from its starts, so that agents are
// counterbalanced as the subjects were. Those it missed are fitted in among them.
func Schedules(grid *history.Grid, subjects []data.Subject) [][]Trial {
	schedules := make([][]Trial, len(subjects))
	var all []Trial
	for i, subject := range subjects {
		for _, trial := range subject.Trials {
			if planned, ok := Like(grid, trial); ok {
				schedules[i] = append(schedules[i], planned)
			}
		}
		all = append(all, schedules[i]...)
	}
	slices.SortStableFunc(all, byNumber)
	all = slices.CompactFunc(all, func(a, b Trial) bool { return byNumber(a, b) == 0 })
	for i, schedule := range schedules {
		own := slices.SortedFunc(slices.Values(schedule), byNumber)
		for _, trial := range all {
			if _, ran := slices.BinarySearchFunc(own, trial, byNumber); !ran {
				schedule = slices.Insert(schedule, placeFor(trial, schedule), trial)
			}
		}
		schedules[i] = schedule
	}
	return schedules
}

// placeFor keeps a missed trial with the others of its maze: after the last that has a
// lower number, or else before the first. A missed maze follows the last with a lower number.
func placeFor(missed Trial, schedule []Trial) int {
	first := slices.IndexFunc(schedule, func(t Trial) bool { return t.Maze == missed.Maze })
	for i, trial := range slices.Backward(schedule) {
		if byNumber(trial, missed) < 0 && (first < 0 || trial.Maze == missed.Maze) {
			return i + 1
		}
	}
	return max(first, 0)
}
