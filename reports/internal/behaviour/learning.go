package behaviour

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
)

var (
	shareAxis = page.Axis{Label: "Share of trials reaching the goal", Min: 0, Max: 1}
	stepsAxis = page.Axis{Label: "Extra steps"}
)

func learningPage(m modelled) (page.Page, error) {
	p := page.Page{Title: "Learning", Summary: "No group has both early and late trials with a known outcome."}
	units, err := m.readUnits()
	var changes, detours []string
	span := "on a maze"
	if slices.ContainsFunc(m.summaries, func(s data.SummaryRow) bool { return s.By == "move" }) {
		span = "with the same goal"
	}
	for _, group := range m.Groups {
		reached := goalReaching(group, data.SubjectSource)
		if m.goalless(group) {
			p.Sections = append(p.Sections, page.Section{Title: group, Finding: fmt.Sprintf(
				"No trial of %s has a goal, so there is no goal reaching and there are no extra steps. The path measures and the trial browser show how it explored.", group)})
			p.Sections = append(p.Sections, m.trackSections(group, units[group])...)
			continue
		}
		if m.mean(reached, "all").N == 0 {
			p.Sections = append(p.Sections, page.Section{Title: group, Finding: fmt.Sprintf("No trial of %s has a known outcome.", group)})
			continue
		}
		p.Sections = slices.Concat(append(p.Sections, m.learningSection(group)), m.moveSections(group), m.trackSections(group, units[group]))
		if early, late := m.mean(reached, "early"), m.mean(reached, "late"); early.N > 0 && late.N > 0 {
			changes = append(changes, fmt.Sprintf("from %s to %s for %s", page.Percent(early.Mean), page.Percent(late.Mean), group))
		}
		if early, late := m.mean(extraSteps(group), "early"), m.mean(extraSteps(group), "late"); early.N > 0 && late.N > 0 {
			detours = append(detours, fmt.Sprintf("from %s to %s for %s", page.Number(early.Mean), page.Number(late.Mean), group))
		}
	}
	if len(changes) > 0 {
		p.Summary = "Between the early and the late trials " + span + ", goal reaching goes " + page.List(changes) + "."
	}
	if len(detours) > 0 {
		p.Summary += " Steps beyond the shortest route go " + page.List(detours) + "."
	}
	if section := m.difficultySection(); len(section.Results) > 0 {
		p.Sections = append(p.Sections, section)
	}
	return p, err
}

func (m modelled) learningSection(group string) page.Section {
	reached, extra := goalReaching(group, data.SubjectSource), extraSteps(group)
	subjects := []string{data.SubjectSource}
	panels := []page.Panel{
		m.curves(reached, subjects, "trial", shareAxis), m.curves(extra, subjects, "trial", stepsAxis),
		m.curves(reached, subjects, "session", shareAxis), m.curves(extra, subjects, "session", stepsAxis),
		m.curves(reached, subjects, "maze", shareAxis), m.curves(extra, subjects, "maze", stepsAxis), m.dropoutPanel(reached),
	}
	return page.Section{
		Title:   group + ": early and late trials",
		Finding: m.changeSentence("Goal reaching", reached, page.Percent) + " " + m.changeSentence("The number of extra steps", extra, page.Number),
		Figures: drawn(page.Figure{
			Name: figureName(group, "curves"), Columns: 2, Panels: panels,
			Caption: "Goal reaching, and steps beyond the shortest route on the trials that reached the goal. Means over subjects ± one standard error.",
		}),
		Results: m.withThesis(append(m.changeResults("goal reaching", reached), m.changeResults("extra steps", extra)...)),
		Method:  m.learningMethod(group),
	}
}

func (m modelled) learningMethod(group string) string {
	method := "Each subject is averaged over the first and over the last half of every maze's trials, and the two are compared by a paired t test " +
		"of early less late. With an odd number of trials the middle one is in neither half."
	if len(m.levels(goalReaching(group, data.SubjectSource), "move")) > 0 {
		method += " Since the goal moves, it is the trials with each goal that are halved."
	} else if slices.ContainsFunc(m.Mazes, func(maze data.Maze) bool { return len(maze.Starts) == 0 }) {
		method += " If some subject stopped before the last half, each subject's own trials are halved instead."
	}
	method += " Goal reaching is the recorded outcome, or else whether the path meets the goal. Extra steps are the path's length less the shortest route from its first " + m.place()
	if m.task.WholeLog || m.onGraph() {
		method += ", up to the first arrival"
	} else if m.goalMoves {
		method += ", up to the first arrival if the goal is not the maze's own"
	}
	method += ". Later trials may start further from the goal, so a change mixes learning with difficulty."
	if len(m.levels(goalReaching(group, data.SubjectSource), "session")) > 0 {
		method += " Each subject's sessions are counted from its first, and where trial numbers come again, a maze's trials are counted on through them."
	}
	if m.explored[group] {
		method += " Trials without a goal have neither measure."
	}
	if m.oneMaze(group) {
		method += " There is one maze, so mazes cannot be compared."
	}
	return method
}

func (m modelled) changeSentence(name string, q quantity, format func(float64) string) string {
	early, late := m.mean(q, "early"), m.mean(q, "late")
	if early.N == 0 || late.N == 0 {
		return name + " cannot be compared between early and late trials, for lack of one or the other."
	}
	if test := m.test("early_late", q); test.T == nil && early.Mean == late.Mean {
		return fmt.Sprintf("%s is %s in both early and late trials.", name, format(early.Mean))
	}
	return fmt.Sprintf("%s goes from %s in early trials to %s in late ones (%s).", name, format(early.Mean), format(late.Mean), changeTest(m.test("early_late", q), early, late, -1, format))
}

// changeTest words the paired test of two means. If some subjects have only one of them, the change that was
// tested is not the difference of the means, and may have the other sign. sign turns the estimate into later less earlier.
func changeTest(test data.StatisticRow, from, to data.SummaryRow, sign float64, format func(float64) string) string {
	if test.T == nil || test.Estimate == nil || test.N == from.N && test.N == to.N {
		return tTestOf(test)
	}
	change := "a rise"
	if sign**test.Estimate < 0 {
		change = "a fall"
	}
	if change += " of " + format(math.Abs(*test.Estimate)); *test.Estimate == 0 {
		change = "no change"
	}
	return fmt.Sprintf("%s in the %s with both; %s", change, page.Count(int(test.N), "subject"), tTestOf(test))
}

func (m modelled) changeResults(name string, q quantity) (results []page.Result) {
	prefix := q.group + "." + q.measure + "."
	for _, half := range []string{"early", "late"} {
		s := m.mean(q, half)
		results = append(results, page.Measured(prefix+half, fmt.Sprintf("%s: %s in %s trials", q.group, name, half), s.Mean, spreadOf(s)))
		if m.Published {
			results = append(results, page.Measured(prefix+half+".sd", fmt.Sprintf("%s: SD of %s in %s trials", q.group, name, half), data.OrNaN(s.SD), fmt.Sprintf("n = %d", s.N)))
		}
	}
	test := m.test("early_late", q)
	detail := tTestOf(test)
	if test.T != nil {
		detail += fmt.Sprintf("; difference %s, 95 %% interval %s to %s; d = %s", cell(test.Estimate), cell(test.Low), cell(test.High), cell(test.EffectSize))
	}
	return append(results, page.Measured(prefix+"t", fmt.Sprintf("%s: t for %s, early less late", q.group, name), data.OrNaN(test.T), detail))
}

// betweenGroups returns the correlations over mazes of one measure between every two groups.
func (m modelled) betweenGroups(source, analysis, measure string) []data.StatisticRow {
	return rows.Where(m.statistics, func(s data.StatisticRow) bool {
		return s.Test == "mazes_between_groups" && s.Source == source && s.Analysis == analysis && s.Measure == measure
	})
}

func (m modelled) difficultySection() page.Section {
	section := page.Section{
		Title:  "Do the groups find the same mazes hard?",
		Method: "Spearman's correlation, over the mazes that both groups ran, of their mean goal reaching.",
	}
	var findings []string
	for _, s := range m.betweenGroups(data.SubjectSource, "", "goal_reached") {
		if m.oneMaze(s.Group) || m.oneMaze(s.OtherGroup) {
			continue
		}
		pair := s.Group + " and " + s.OtherGroup
		result := correlationResult(s.Group+".vs."+s.OtherGroup+".maze_difficulty", pair+": correlation of goal reaching", "Spearman's ρ", s)
		section.Results = append(section.Results, result)
		if s.Estimate != nil {
			findings = append(findings, fmt.Sprintf("Between %s, the correlation of maze difficulty is ρ = %s (%s).", pair, cell(s.Estimate), page.P(data.OrNaN(s.P))))
		} else {
			findings = append(findings, fmt.Sprintf("For %s there are %s.", pair, result.Detail))
		}
	}
	section.Finding, section.Results = strings.Join(findings, " "), m.withThesis(section.Results)
	return section
}
