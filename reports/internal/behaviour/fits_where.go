package behaviour

import (
	"fmt"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
)

var fitAxis = page.Axis{Label: "Log-likelihood per choice"}

func fitOf(group, analysis, model string) quantity {
	return quantity{group, model, analysis, "loglik_per_choice"}
}

func (m modelled) halvesPanel(group, analysis string) page.Panel {
	panel := page.Panel{Title: "Early and late trials", X: page.Axis{Categories: []string{"Early", "Late"}}, Y: fitAxis}
	sources := append(m.learners(group, analysis), randomWalk)
	for i, name := range sources {
		for place, half := range []string{"early", "late"} {
			for _, level := range m.levels(fitOf(group, analysis, name), half) {
				point := curve(page.Points, name, []data.SummaryRow{level})
				point.X[0] = float64(place) + dodge(i, len(sources))
				panel.Series = append(panel.Series, point)
			}
		}
	}
	return panel
}

// dodge sets the i-th of n series a little aside from its category's centre.
func dodge(i, n int) float64 { return 0.6 * (float64(i) - float64(n-1)/2) / float64(n) }

func (m modelled) whereSection(group, analysis string) page.Section {
	learners := m.learners(group, analysis)
	section := page.Section{
		Title: group + ": where the learners fit",
		Figures: drawn(page.Figure{
			Name: figureName(group, "where"), Caption: "The fit under the pooled parameters. Means over subjects ± one standard error.",
			Panels: rows.Column([]string{"trial", "maze", "move"}, func(by string) page.Panel {
				return m.curves(fitOf(group, analysis, ""), append(learners, randomWalk), by, fitAxis)
			}),
		}),
		Method: "The log-likelihood per choice is averaged within each subject. It depends on how many moves are open, which the random walk shows. " +
			"Early and late trials are compared by a paired t test, and mazes by Pearson's correlation with the subjects' goal reaching.",
	}
	if m.oneMaze(group) {
		section.Method += " Here there is only one maze."
	}
	var changes []string
	for _, name := range learners {
		q, prefix, label := fitOf(group, analysis, name), group+"."+analysis+"."+name+".", group+": "+page.ModelName(name)+" fit"
		test := m.test("early_late", q)
		section.Results = append(section.Results,
			page.Measured(prefix+"early_less_late", label+", early less late trials", data.OrNaN(test.Estimate), tTestOf(test)))
		section.Results = append(section.Results,
			m.overMazes(group, correlationResult(prefix+"fit_against_success", label+" against goal reaching", "Pearson's r", m.test("against_success", q)))...)
		if test.Estimate != nil {
			changes = append(changes, fmt.Sprintf("%s for %s", page.Number(-*test.Estimate), page.ModelName(name)))
		}
	}
	section.Finding = "No subject made choices in both early and late trials."
	if len(changes) > 0 {
		section.Finding = "From early to late trials the log-likelihood per choice changes by " + page.List(changes) + "."
		if chance := m.test("early_late", fitOf(group, analysis, randomWalk)); chance.Estimate != nil {
			section.Finding += fmt.Sprintf(" A random walk's changes by %s, through the number of open moves alone.", page.Number(-*chance.Estimate))
		}
	}
	section.Results = m.withThesis(section.Results)
	return section
}

func (m modelled) sharedFitSection(analysis string) page.Section {
	section := page.Section{
		Title:   "Do the groups fit well on the same mazes?",
		Finding: "The groups share too few mazes for a correlation.",
		Method: "Spearman's correlation, over the mazes that both groups ran, of the log-likelihood per choice. " +
			"Mazes differ in how many moves are open, so the random walk's correlation is the baseline.",
	}
	tests := rows.Where(m.statistics, func(s data.StatisticRow) bool {
		return s.Test == "mazes_between_groups" && s.Analysis == analysis && analysis != "" && !m.oneMaze(s.Group) && !m.oneMaze(s.OtherGroup)
	})
	slices.SortStableFunc(tests, func(a, b data.StatisticRow) int { return inOrder("", "", a.Source, b.Source) })
	var found []string
	for _, s := range tests {
		label := fmt.Sprintf("%s and %s: correlation of %s fit", s.Group, s.OtherGroup, page.ModelName(s.Source))
		section.Results = append(section.Results, correlationResult(fmt.Sprintf("%s.vs.%s.%s.%s.maze_fit", s.Group, s.OtherGroup, analysis, s.Source), label, "Spearman's ρ", s))
		if s.Estimate != nil && s.Group == tests[0].Group && s.OtherGroup == tests[0].OtherGroup {
			found = append(found, cell(s.Estimate)+" for "+page.ModelName(s.Source))
		}
	}
	if len(found) > 0 {
		section.Finding = fmt.Sprintf("Between %s and %s, the correlation of the fit by maze is ρ = %s.", tests[0].Group, tests[0].OtherGroup, page.List(found))
	}
	section.Results = append(m.withThesis(section.Results), m.thesisBetweenFits(analysis)...)
	return section
}
