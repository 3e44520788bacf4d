package behaviour

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/domain/scope"
	"github.com/predmap/predmap/internal/helpers/rows"
)

const controlled, heuristics, randomWalk = scope.Controlled, scope.Heuristics, scope.Random

// analysisOrder runs from the fewest parameters to the most.
var analysisOrder = data.DefaultSettings().Fit.Analyses

// analysesOf lists, in that order, those that are fitted to a group.
func (s Study) analysesOf(group string) []string {
	return rows.Where(analysisOrder, func(name string) bool {
		return slices.Contains(s.Settings.Fit.Analyses, name) && s.scopes[group].HasAnalysis(name)
	})
}

// compared lists the analyses that a group has results of, the fairest first.
func (m modelled) compared(group string) []string {
	names := rows.Where(m.analysesOf(group), func(analysis string) bool { return len(m.rivals(group, analysis, "learners")) > 0 })
	slices.Reverse(names)
	return names
}

// foldsAway reports whether an analysis is of interest only beside the thesis, and there is a fairer one to show.
func (s Study) foldsAway(analysis string) bool {
	return fixesBeta(analysis) && !s.Published && slices.ContainsFunc(s.Settings.Fit.Analyses, func(name string) bool { return !fixesBeta(name) })
}

// inTiers makes a section of the rows whose analyses are shown, and then a folded one of the others.
func inTiers[R any](s Study, all []R, analysis func(R) string, build func([]R) page.Section) (sections []page.Section) {
	for _, folded := range []bool{false, true} {
		if tier := rows.Where(all, func(row R) bool { return s.foldsAway(analysis(row)) == folded }); len(tier) > 0 {
			sections = append(sections, s.foldedIf(analysis(tier[0]), build(tier)))
		}
	}
	return sections
}

func (s Study) foldedIf(analysis string, section page.Section) page.Section {
	if s.foldsAway(analysis) {
		// A warning would stay in view.
		section.Finding = strings.Join(append([]string{section.Finding}, section.Warnings...), " ")
		section.Title, section.Folded, section.Warnings = section.Title+" (β fixed at 1)", true, nil
	}
	return section
}

// nameOf is a model's name within a sentence.
func nameOf(model string) string {
	switch model {
	case randomWalk:
		return "the random walk"
	case heuristics:
		return "the heuristics model"
	default:
		return page.ModelName(model)
	}
}

func capital(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[size:]
}

// skipsPublished lists the groups for which the published analysis was asked for, but does not exist.
func (s Study) skipsPublished() []string {
	return rows.Where(s.Groups, func(group string) bool {
		return slices.Contains(s.Settings.Fit.Analyses, scope.Published) && !s.scopes[group].HasAnalysis(scope.Published)
	})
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
func (s Study) agentsAnalysis(group string) string { return s.scopes[group].Simulated(s.Settings) }

func (s Study) agentsUseSoftmax(group string) bool {
	return s.Settings.Simulate.Policy == "softmax" || s.agentsAnalysis(group) == controlled
}

// fittedAgents says whose parameters the agents have, since what they show holds only under that analysis.
func (s Study) fittedAgents() string {
	names := slices.Compact(slices.Sorted(slices.Values(rows.Column(s.Groups, s.agentsAnalysis))))
	if slices.Equal(names, []string{controlled}) {
		return "agents with the heuristics, with and without a learner"
	}
	return "agents from the " + page.List(names) + " analysis"
}
