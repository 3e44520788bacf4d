// Package scope decides which analyses and models apply to a group's trials.
// Package models goes by it, and the pages by it say what was done.
package scope

import (
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
)

// The analyses that the rules name, and the models without a learner.
const (
	Published  = "published"
	Controlled = "controlled"
	Heuristics = "heuristics"
	Random     = "random"
)

// IsBaseline reports whether a model has no learner in it.
func IsBaseline(model string) bool { return model == Heuristics || model == Random }

// Scope is what a group's trials rule out. The zero value rules out nothing.
type Scope struct {
	// Unpublishable says that the published conventions do not exist for the trials.
	// They are those of trained subjects on a grid, whose trials end at the one goal.
	Unpublishable bool
	// Aimless says that no trial has a goal, so that a learner has nothing to value.
	Aimless bool
}

// Survey finds a group's Scope, a trial at a time.
type Survey struct {
	goals     map[*maze.World]int
	irregular bool
}

// Add takes a trial's maze and goal, which may be maze.None.
func (s *Survey) Add(layout *maze.Maze, goal int) {
	first, seen := s.goals[layout.World]
	s.irregular = s.irregular || !layout.IsGrid() || seen && goal != maze.None && goal != first
	if s.goals == nil {
		s.goals = map[*maze.World]int{}
	}
	if !seen && goal != maze.None {
		s.goals[layout.World] = goal
	}
}

// Scope is that of the trials so far.
func (s *Survey) Scope(task maze.Task) Scope {
	return Scope{Unpublishable: s.irregular || task.Naive || task.WholeLog, Aimless: len(s.goals) == 0}
}

// Of is the Scope of some subjects' trials.
func Of(task maze.Task, subjects ...[]maze.Trial) Scope {
	var survey Survey
	for _, trials := range subjects {
		for _, trial := range trials {
			survey.Add(trial.Layout, trial.Goal)
		}
	}
	return survey.Scope(task)
}

// HasAnalysis reports whether an analysis applies.
func (s Scope) HasAnalysis(name string) bool { return name != Published || s == Scope{} }

// HasModel reports whether a model applies.
func (s Scope) HasModel(name string) bool { return !s.Aimless || IsBaseline(name) }

// Simulated names the analysis whose fits the agents take.
func (s Scope) Simulated(settings data.Settings) string {
	if wanted := settings.Simulate.Analysis; wanted != "" && s.HasAnalysis(wanted) {
		return wanted
	}
	fitted, preferred := settings.Fit.Analyses, Published
	if !s.HasAnalysis(Published) {
		preferred = Controlled
	}
	switch first := slices.IndexFunc(fitted, s.HasAnalysis); {
	case first < 0:
		return Published
	case slices.Contains(fitted, preferred):
		return preferred
	default:
		return fitted[first]
	}
}

// SearchShare is the share of a group's subjects on whom pooled fits look for their peaks:
// 8 subjects or 50,000 choices, whichever is more, if that is a third or less, and otherwise 1.
func SearchShare(subjects, choices int) float64 {
	if share := max(8/float64(subjects), 50_000/float64(choices)); share <= 1.0/3 {
		return share
	}
	return 1
}
