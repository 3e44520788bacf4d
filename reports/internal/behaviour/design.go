package behaviour

import (
	"fmt"
	"maps"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/domain/scope"
	"github.com/predmap/predmap/internal/helpers/natural"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// design is what the trials say about a study, where that differs from many mazes with one goal.
type design struct {
	task   maze.Task
	scopes map[string]scope.Scope
	// ran holds the numbers of each group's mazes.
	ran map[string]map[int32]bool
	// explored marks the groups in which some trial had no goal.
	explored map[string]bool
	// goalMoves says that some subject had two goals in one world.
	goalMoves bool
}

// goalRow reads some columns of the trials table.
type goalRow struct {
	Group   string `parquet:"group,dict"`
	Subject string `parquet:"subject,dict"`
	Maze    int32  `parquet:"maze"`
	Trial   int32  `parquet:"trial"`
	Goal    string `parquet:"goal,dict,optional"`
	Session string `parquet:"session,dict,optional"`
}

func (goalRow) Table() string { return data.TrialRow{}.Table() }

// resolve returns the row's maze and goal. The maze is nil if the study has none of that number.
func (r goalRow) resolve(set *maze.Set) (layout *maze.Maze, goal int) {
	if layout = set.Maze(int(r.Maze)); layout == nil {
		return nil, maze.None
	}
	goal, _ = layout.GoalNamed(r.Goal)
	return layout, goal
}

// ReadDesign fills in the study's Groups, and what else its trials table says about it.
func (s *Study) ReadDesign(tables store.Source) error {
	set, err := maze.New(s.Mazes)
	if err != nil {
		return err
	}
	type life struct {
		group, subject string
		world          *maze.World
	}
	d := design{task: set.Task, scopes: map[string]scope.Scope{}, ran: map[string]map[int32]bool{}, explored: map[string]bool{}}
	surveys, lastGoal := map[string]*scope.Survey{}, map[life]int{}
	err = eachRow(tables, func(row goalRow) {
		if d.ran[row.Group] == nil {
			d.ran[row.Group], surveys[row.Group] = map[int32]bool{}, &scope.Survey{}
		}
		d.ran[row.Group][row.Maze] = true
		layout, goal := row.resolve(set)
		if layout != nil {
			surveys[row.Group].Add(layout, goal)
		}
		if goal == maze.None {
			d.explored[row.Group] = true
			return
		}
		who := life{row.Group, row.Subject, layout.World}
		last, seen := lastGoal[who]
		lastGoal[who], d.goalMoves = goal, d.goalMoves || seen && last != goal
	})
	for group, survey := range surveys {
		d.scopes[group] = survey.Scope(set.Task)
	}
	s.design, s.Groups = d, slices.SortedFunc(maps.Keys(d.ran), natural.Compare)
	return err
}

// probed reports whether some group had trials both with a goal and without.
func (s Study) probed() bool {
	return slices.ContainsFunc(s.Groups, func(group string) bool { return s.explored[group] && !s.goalless(group) })
}

func (d design) goalless(group string) bool { return d.scopes[group].Aimless }

func (d design) oneMaze(group string) bool { return len(d.ran[group]) == 1 }

// exampleRow reads some columns of agent_examples.
type exampleRow struct {
	Group   string `parquet:"group,dict"`
	Model   string `parquet:"model,dict"`
	Follows string `parquet:"follows,dict,optional"`
}

func (exampleRow) Table() string { return data.AgentExampleRow{}.Table() }

// readAgents finds each group's simulated models, and whether their agents ran the subjects' own trials.
func (s *Study) readAgents() error {
	s.following, s.agentModels = map[string]bool{}, map[string][]string{}
	return eachRow(s.Tables, func(row exampleRow) {
		if known := s.agentModels[row.Group]; !slices.Contains(known, row.Model) {
			s.agentModels[row.Group] = modelsAmong(append(known, row.Model))
		}
		if row.Follows != "" {
			s.following[row.Group] = true
		}
	})
}

// nothingFor stands in for a group's sections: with finding, unless the reason is that it had no goal.
func (s Study) nothingFor(group, finding string) page.Section {
	if s.goalless(group) {
		finding = fmt.Sprintf("No trial of %s has a goal. A learner values a move by how it leads to one, so here it would value none: "+
			"no learner was fitted or simulated.", group)
	}
	return page.Section{Title: group, Finding: finding}
}

// withoutGoal replaces the margin of evidence that a group without a goal cannot give.
func (s Study) withoutGoal(evidence []page.Evidence) []page.Evidence {
	for i, e := range evidence {
		if s.goalless(e.Group) {
			evidence[i].Model, evidence[i].Outcome, evidence[i].Close, evidence[i].Margin = "", "", false, page.NoGoal
		}
	}
	return evidence
}

// heldOut names what a group's folds are dealt.
func (s Study) heldOut(group string) string {
	switch mazes := len(s.ran[group]); {
	case mazes == 1 || s.goalless(group):
		return "trials"
	case mazes > 0 && mazes < s.Settings.Fit.Folds && slices.Contains(s.Settings.Fit.Analyses, controlled):
		return "mazes or trials"
	default:
		return "mazes"
	}
}

// scoredChoices says which choices count towards a likelihood.
func (s Study) scoredChoices() string {
	switch {
	case s.task.WholeLog:
		return "every choice of each trial, before and after any arrival at the goal"
	case len(s.explored) > 0:
		return "the choices made up to the first arrival at the goal, and all those of a trial without a goal"
	default:
		return "the choices made up to the first arrival at the goal"
	}
}

// onGraph reports whether the mazes are written as nodes and edges.
func (s Study) onGraph() bool {
	return slices.ContainsFunc(s.Mazes, func(m data.Maze) bool { return m.Graph != nil })
}

// place is the word for where a navigator can be.
func (s Study) place() string {
	if s.onGraph() {
		return "node"
	}
	return "cell"
}

// sizeOf describes mazes, as in "25 mazes of 10 × 10 cells". numbers are those that the trials name.
func sizeOf(set *maze.Set, numbers []int) string {
	counts := map[*maze.World]int{}
	for _, layout := range set.Mazes {
		counts[layout.World] += max(1, len(rows.Where(numbers, func(n int) bool { return set.Maze(n) == layout })))
	}
	return page.List(rows.Column(set.Worlds, func(w *maze.World) string {
		size := page.Count(w.Nodes(), "node")
		if w.IsGrid() {
			size = fmt.Sprintf("%d × %d cells", w.Width, w.Height)
		}
		if w.IsGrid() && slices.Contains(w.Open.Present, false) {
			size += ", cut to a round arena"
		}
		return page.Count(counts[w], "maze") + " of " + size
	}))
}
