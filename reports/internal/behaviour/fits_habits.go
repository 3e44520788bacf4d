package behaviour

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/domain/scope"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// explained says how far the likeliest model of the controlled analysis goes beyond the heuristics.
func (m modelled) explained(best data.ComparisonRow) string {
	share := func(model string) string {
		return page.FinePercent(data.OrNaN(m.pooled(best.Group, controlled, model).PseudoR2))
	}
	text := fmt.Sprintf("For %s, the heuristics alone explain %s of the choices that they were fitted to", best.Group, share(heuristics))
	if scope.IsBaseline(best.Model) {
		return text + "."
	}
	return text + ", and with the likeliest learner " + share(best.Model) + "."
}

// markedControlled tells the sections and their exports from those of the page's other analysis.
func markedControlled(sections []page.Section) []page.Section {
	for i := range sections {
		sections[i].Title += " (controlled)"
		for j := range sections[i].Figures {
			sections[i].Figures[j].Name += "-" + controlled
		}
	}
	return sections
}

func sightOf(fit data.FitRow) string {
	if *fit.Sight == 0 {
		return "all"
	}
	return strconv.Itoa(int(*fit.Sight))
}

// habitsSection shows the heuristics' weights, alone and beside each learner.
func (m modelled) habitsSection(group string) page.Section {
	models := m.learners(group, controlled)
	// Beside a poorer model, a heuristic stands in for what that lacks.
	best, _ := rows.First(m.ranking(group, controlled, "learners", byBIC), func(c data.ComparisonRow) bool { return c.Model != randomWalk })
	under := "Under " + nameOf(best.Model)
	if len(models) > 1 {
		under += ", which has the lowest BIC"
	}
	panel := page.Panel{X: page.Axis{Label: "Heuristic"}, Y: page.Axis{Label: "Weight in the softmax"}}
	table := page.Table{
		Name: figureName(group, "weights"), Caption: "The pooled weights with their 95 % intervals.",
		Header: append([]string{"Heuristic", "Above 0, subjects"}, rows.Column(models, page.ModelName)...),
	}
	for _, model := range models {
		panel.Series = append(panel.Series, page.Series{Mark: page.Points, Name: page.ModelName(model), Colour: model})
	}
	var tendencies []string
	for x, habit := range m.habits {
		row := []string{symbol(habit.parameter), habit.above}
		for i, model := range models {
			p, fitted := rows.First(m.parametersOf(m.pooled(group, controlled, model)), func(p data.ParameterRow) bool { return p.Parameter == habit.parameter })
			if !fitted || p.Flat {
				row = append(row, map[bool]string{true: "not determined", false: "never differs"}[fitted])
				continue
			}
			row = append(row, fmt.Sprintf("%s [%s, %s]", parameterValue(p.Estimate), parameterValue(p.Low), parameterValue(p.High)))
			points := &panel.Series[i]
			points.Add(float64(x)+dodge(i, len(models)), p.Estimate)
			if points.Low, points.High = append(points.Low, p.Low), append(points.High, p.High); model == best.Model && (p.Low > 0 || p.High < 0) {
				tendencies = append(tendencies, map[bool]string{true: habit.above, false: habit.below}[p.Low > 0])
			}
		}
		table.Rows, panel.X.Categories = append(table.Rows, row), append(panel.X.Categories, row[0])
	}
	section := page.Section{
		Title: group + ": the heuristics", Finding: under + ", no weight is clearly different from 0.", Tables: []page.Table{table},
		Figures: drawn(page.Figure{
			Name: figureName(group, "weights"), Panels: []page.Panel{panel},
			Caption: "The pooled weight of each heuristic, with its 95 % interval, alone and beside each learner.",
		}),
		Method: "A weight of 1 makes a move e ≈ 2.7 times as likely for each unit of its term, other things being equal. The terms have different units, " +
			"so their weights do not rank them. A weight that shrinks beside a learner was standing in for it. The intervals are not corrected for their number.",
	}
	if len(tendencies) > 0 {
		section.Finding = under + ", the subjects tend to " + page.List(tendencies) + "."
	}
	for _, model := range models {
		if fit := m.pooled(group, controlled, model); fit.Sight != nil && !m.task.FixedSight {
			section.Finding += " " + sightFinding(fit)
			section.Results = append(section.Results, page.Measured(group+".controlled."+model+".sight", group+": "+page.ModelName(model)+"'s sight, in moves",
				float64(*fit.Sight), "of 1, 2, 3 and all, which is 0"))
		}
	}
	return section
}

func sightFinding(fit data.FitRow) string {
	name, far := page.ModelName(fit.Model), page.Count(int(*fit.Sight), "move")+" ahead"
	if slices.Contains(doubts(fit), doubt("sight_flat")) {
		return "The data do not determine how far " + name + " sees."
	} else if *fit.Sight == 0 {
		far = "the whole maze"
	}
	return name + " fits best if it sees " + far + ", which describes the choices and is no measure of vision."
}
