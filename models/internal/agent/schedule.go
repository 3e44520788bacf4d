package agent

import (
	"cmp"
	"slices"

	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// Trial is a trial that an agent is to run. It has no path yet.
type Trial struct {
	maze.Trial
	Start int
	// Moves, unless it is 0, takes the place of the policy's limit.
	Moves int
}

func byNumber(a, b Trial) int { return cmp.Or(a.Maze-b.Maze, a.Number-b.Number) }

// Everything lists every start of every maze, by maze and then trial.
func Everything(set *maze.Set) []Trial {
	var trials []Trial
	for _, m := range set.Mazes {
		for number, start := range m.Starts {
			trials = append(trials, Trial{Trial: maze.Trial{Layout: m, Maze: m.Number, Number: number, Goal: m.Goal}, Start: start})
		}
	}
	slices.SortFunc(trials, byNumber)
	return trials
}

// endless reports whether nothing that the navigator does ends a trial.
func endless(task maze.Task, trial maze.Trial) bool { return task.WholeLog || trial.Goal == maze.None }

// Like returns the agent's version of a subject's trial, if there can be one. It starts where the maze
// says, or else where the subject did. If no goal ends it, it lasts as many moves as the subject's.
func Like(task maze.Task, trial maze.Trial) (Trial, bool) {
	planned := Trial{Trial: trial, Start: trial.Start()}
	if planned.Path = nil; endless(task, trial) {
		planned.Moves = len(trial.Path) - 1
		return planned, planned.Moves > 0
	}
	return planned, planned.Start != maze.None
}

// Own returns the agent's version of each of a subject's trials.
func Own(task maze.Task, trials []maze.Trial) (schedule []Trial) {
	for _, trial := range trials {
		if planned, ok := Like(task, trial); ok {
			schedule = append(schedule, planned)
		}
	}
	return schedule
}

// Alike reports whether the subjects ran one design: each numbered trial has one goal that ends
// it, no maze is run in two sessions, there are no conditions, and of two subjects who ran it, the second started where the first did at least half the time.
func Alike(task maze.Task, subjects [][]maze.Trial) bool {
	goals, runs, starts := map[[2]int]int{}, map[[2]int]int{}, map[[3]int]int{}
	pairs, same := 0, 0
	for _, trials := range subjects {
		sessions := map[int]string{}
		for _, trial := range trials {
			if session, seen := sessions[trial.Maze]; seen && session != trial.Session || trial.Condition != "" {
				return false
			}
			sessions[trial.Maze] = trial.Session
			key := [2]int{trial.Maze, trial.Number}
			if goal, seen := goals[key]; endless(task, trial) || seen && goal != trial.Goal {
				return false
			}
			if goals[key] = trial.Goal; trial.Start() != maze.None {
				from := [3]int{trial.Maze, trial.Number, trial.Start()}
				pairs, same = pairs+runs[key], same+starts[from]
				runs[key]++
				starts[from]++
			}
		}
	}
	return 2*same >= pairs
}

// Complete puts into each subject's schedule the trials that only others ran. The subject's
// own stay in its order and with its starts, so that agents are counterbalanced as the subjects were.
func Complete(schedules [][]Trial) {
	all := slices.Concat(schedules...)
	slices.SortStableFunc(all, byNumber)
	all = slices.CompactFunc(all, func(a, b Trial) bool { return byNumber(a, b) == 0 })
	for i, schedule := range schedules {
		own := slices.SortedFunc(slices.Values(schedule), byNumber)
		for _, trial := range all {
			if _, ran := slices.BinarySearchFunc(own, trial, byNumber); !ran {
				// It has no session of this subject's, unless the subject ran its maze.
				beside, _ := rows.First(schedule, func(t Trial) bool { return t.Maze == trial.Maze })
				trial.Session = beside.Session
				schedule = slices.Insert(schedule, placeFor(trial, schedule), trial)
			}
		}
		schedules[i] = schedule
	}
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
