package history

import (
	"maps"
	"slices"
)

// Deal puts every trial in one of at most folds sets, and returns how many there are.
//
// The mazes in which a choice was made are dealt in turn, by number, if fewestMazes
// of them have a goal. Otherwise each subject's trials are, each subject beginning one
// set later than the last, so that no set is tied to a place in the design.
func Deal(histories []*History, folds, fewestMazes int) int {
	numbers, withGoals := Mazes(histories)
	byMaze := withGoals >= fewestMazes
	used := 0
	for subject, h := range histories {
		turn := subject
		for i := range h.Trials {
			if run := &h.Trials[i]; folds > 0 && run.Choices() > 0 {
				if byMaze {
					turn, _ = slices.BinarySearch(numbers, run.Maze)
				}
				run.Fold, turn = turn%folds, turn+1
				used = max(used, run.Fold+1)
			}
		}
	}
	return used
}

// Mazes lists those in which a choice was made, and counts the ones that had a goal.
func Mazes(histories []*History) (numbers []int, withGoals int) {
	hasGoal := map[int]bool{}
	for _, h := range histories {
		for _, run := range h.Trials {
			if run.Choices() > 0 {
				hasGoal[run.Maze] = hasGoal[run.Maze] || run.Goal != None
			}
		}
	}
	numbers = slices.Sorted(maps.Keys(hasGoal))
	return numbers, len(slices.DeleteFunc(slices.Clone(numbers), func(number int) bool { return !hasGoal[number] }))
}

// DealByCondition gives each condition under which a choice was made a fold, and returns their names.
func DealByCondition(h *History) (names []string) {
	for _, run := range h.Trials {
		if run.Choices() > 0 && !slices.Contains(names, run.Condition) {
			names = append(names, run.Condition)
		}
	}
	for i := range h.Trials {
		h.Trials[i].Fold = max(0, slices.Index(names, h.Trials[i].Condition))
	}
	return names
}

// Selection picks trials by their fold: those of one fold if Held, and otherwise all the others.
type Selection struct {
	Fold int
	Held bool
}

// Everything selects every trial.
func Everything() Selection { return Selection{Fold: None} }

// Has reports whether the trials of a fold are selected.
func (s Selection) Has(fold int) bool { return (fold == s.Fold) == s.Held }
