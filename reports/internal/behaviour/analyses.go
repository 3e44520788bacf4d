package behaviour

import (
	"slices"

	"github.com/predmap/predmap/internal/page"
	"github.com/predmap/predmap/internal/rows"
)

// The analysis with the heuristics, and its model without a learner.
const controlled, heuristics = "controlled", "heuristics"

// analysesOf lists those that are fitted to a group, from the fewest parameters to the most.
func (s Study) analysesOf(group string) []string {
	return slices.SortedFunc(slices.Values(s.applicable(group)), func(a, b string) int { return inOrder(a, b, "", "") })
}

func (s Study) applicable(group string) []string {
	return rows.Where(s.Settings.Fit.Analyses, func(name string) bool { return name != "published" || !s.unpublishable[group] })
}

// skipsPublished lists the groups for which the published analysis was asked for, but does not exist.
func (s Study) skipsPublished() []string {
	return rows.Where(s.Groups, func(group string) bool { return len(s.applicable(group)) < len(s.Settings.Fit.Analyses) })
}

// publishedNote is empty unless the published analysis was skipped.
func (s Study) publishedNote() string {
	skipped := s.skipsPublished()
	if len(skipped) == 0 {
		return ""
	}
	return "The published analysis was skipped for " + page.List(skipped) + ": its conventions exist only for a grid with one goal, trained subjects, and trials that end at the goal."
}

// agentsAnalysis names the analysis whose parameters a group's agents were given.
func (s Study) agentsAnalysis(group string) string {
	fitted, preferred := s.applicable(group), "published"
	if s.unpublishable[group] {
		preferred = controlled
	}
	for _, name := range []string{s.Settings.Simulate.Analysis, preferred} {
		if slices.Contains(fitted, name) {
			return name
		}
	}
	return append(fitted, preferred)[0]
}

// agentModels lists the models that a group may have agents of.
func (s Study) agentModels(group string) []string {
	models := slices.Clone(s.Settings.Simulate.Models)
	if s.agentsAnalysis(group) == controlled && !slices.Contains(models, heuristics) {
		models = append(models, heuristics)
	}
	return rows.Where(models, func(model string) bool { return !s.goalless[group] || model == heuristics || model == randomWalk })
}

func (s Study) agentsUseSoftmax(group string) bool {
	return s.Settings.Simulate.Policy == "softmax" || s.agentsAnalysis(group) == controlled
}

// fittedAgents says whose parameters the agents have, since what they show holds only under that analysis.
func (s Study) fittedAgents() string {
	names := slices.Compact(slices.Sorted(slices.Values(rows.Column(s.Groups, s.agentsAnalysis))))
	return "agents from the " + page.List(names) + " analysis"
}
