package behaviour

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
)

// doubt puts one flag of a fit into words.
func doubt(flag string) string {
	if name, found := strings.CutSuffix(flag, "_on_bound"); found {
		return symbol(name) + " on its bound"
	}
	if name, found := strings.CutSuffix(flag, "_flat"); found {
		return "flat in " + symbol(name)
	}
	return strings.ReplaceAll(flag, "_", " ")
}

func doubts(fit data.FitRow) []string {
	return rows.Column(strings.FieldsFunc(fit.Flags, func(r rune) bool { return r == ';' }), doubt)
}

func (m modelled) parameterSections(group string) []page.Section {
	fits := rows.Where(m.fits, func(f data.FitRow) bool { return f.Group == group && f.Parameters > 0 })
	return inTiers(m.Study, fits, func(f data.FitRow) string { return f.Analysis }, m.parametersSection)
}

func (m modelled) parametersSection(fits []data.FitRow) page.Section {
	group := fits[0].Group
	table := page.Table{
		Name: figureName(group, "parameters"), Caption: "The pooled estimates with their 95 % intervals. The parameters table has every subject's.",
		Header: []string{"Analysis", "Model", "Pooled parameters", "Starts agreeing", "Flags, pooled", "Flags, subjects' own fits"},
	}
	var flagged, total [2]int
	for _, same := range rows.GroupBy(fits, func(f data.FitRow) [2]string { return [2]string{f.Analysis, f.Model} }) {
		var pooled data.FitRow
		var own []string
		for _, fit := range same {
			kind := stat.Bit(fit.Subject != "")
			flagged[kind], total[kind] = flagged[kind]+stat.Bit(fit.Flags != ""), total[kind]+1
			if fit.Subject == "" {
				pooled = fit
			} else {
				own = append(own, doubts(fit)...)
			}
		}
		estimates := rows.Column(m.parametersOf(pooled), func(p data.ParameterRow) string {
			return fmt.Sprintf("%s %s [%s, %s]", symbol(p.Parameter), parameterValue(p.Estimate), parameterValue(p.Low), parameterValue(p.High))
		})
		if pooled.Analysis == controlled && pooled.Sight != nil {
			estimates = append(estimates, "sight "+sightOf(pooled))
		}
		counts := rows.Column(rows.GroupBy(own, func(d string) string { return d }), func(d []string) string { return fmt.Sprintf("%s (%d)", d[0], len(d)) })
		table.Rows = append(table.Rows, []string{
			pooled.Analysis, page.ModelName(pooled.Model), strings.Join(estimates, "; "),
			fmt.Sprintf("%d of %d", pooled.StartsAgreeing, pooled.Starts), strings.Join(doubts(pooled), "; "), strings.Join(counts, "; "),
		})
	}
	return page.Section{
		Title: group + ": parameters",
		Finding: fmt.Sprintf("Flags are raised on %d of %s and on %d of the subjects' own %d. Do not interpret a parameter in which the likelihood is flat.",
			flagged[0], page.Count(total[0], "pooled fit"), flagged[1], total[1]),
		Figures: m.estimateFigures(group, fits[len(fits)-1].Analysis), Tables: []page.Table{table},
		Method: "Intervals come from the curvature of the log-likelihood, and are cut at the bounds. Those of pooled fits are widened to the sandwich interval " +
			"clustered by subject. The likelihood is flat in a parameter whose interval would be wider than its range. " +
			"Starts disagree when only one, or fewer than half, reached the best maximum: a higher one may then have been missed.",
	}
}

// parameterValue writes three significant digits, but no more than four decimals.
func parameterValue(value float64) string {
	rounded, _ := strconv.ParseFloat(fixed(value, 4), 64)
	return page.Number(rounded)
}

// estimateFigures draws each subject's parameters under one analysis.
func (m modelled) estimateFigures(group, analysis string) []page.Figure {
	learners := m.learners(group, analysis)
	shown := rows.Where(m.parameters, func(p data.ParameterRow) bool {
		return p.Group == group && p.Analysis == analysis && slices.Contains(learners, p.Model) && !p.Flat
	})
	figure := page.Figure{
		Name:    figureName(group, "estimates"),
		Caption: fmt.Sprintf("The %s analysis: each subject's estimates (faint), beside the pooled estimate and its 95 %% interval. Flat estimates are left out.", analysis),
	}
	for _, same := range rows.GroupBy(shown, func(p data.ParameterRow) string { return p.Parameter }) {
		panel := page.Panel{X: page.Axis{Categories: rows.Column(learners, page.ModelName)}, Y: page.Axis{Label: cmp.Or(parameterLabels[same[0].Parameter], "Weight of "+same[0].Parameter)}}
		for _, model := range rows.GroupBy(same, func(p data.ParameterRow) string { return p.Model }) {
			name, x := model[0].Model, float64(slices.Index(learners, model[0].Model))
			own, pooled := page.Series{Mark: page.Points, Colour: name, Faint: true}, page.Series{Mark: page.Points, Colour: name}
			for i, p := range model {
				if p.Subject != "" {
					own.Add(x-0.12+dodge(i, len(model))/2, p.Estimate)
				} else {
					pooled.Add(x+0.2, p.Estimate)
					pooled.Low, pooled.High = page.Floats{p.Low}, page.Floats{p.High}
				}
			}
			panel.Series = append(panel.Series, own, pooled)
		}
		figure.Panels = append(figure.Panels, panel)
	}
	return drawn(figure)
}

var parameterLabels = map[string]string{
	"alpha": "Learning rate α", "gamma": "Discount γ", "lambda": "Trace decay λ", "beta": "Inverse temperature β", "kappa": "Bonus for keeping straight κ",
}

// groupSections has a section for each two groups.
func (m modelled) groupSections() (sections []page.Section) {
	tests := rows.Where(m.statistics, func(s data.StatisticRow) bool { return s.Test == "between_groups" })
	slices.SortStableFunc(tests, func(a, b data.StatisticRow) int { return inOrder(a.Analysis, b.Analysis, a.Source, b.Source) })
	for _, pair := range rows.GroupBy(tests, func(s data.StatisticRow) [2]string { return [2]string{s.Group, s.OtherGroup} }) {
		sections = append(sections, inTiers(m.Study, pair, func(s data.StatisticRow) string { return s.Analysis }, differenceSection)...)
	}
	return sections
}

func differenceSection(tests []data.StatisticRow) page.Section {
	section := page.Section{
		Title:   fmt.Sprintf("%s against %s: parameters", tests[0].Group, tests[0].OtherGroup),
		Finding: "There are too few subjects, or too little variation between them, to test a difference.",
		Method: "Welch's t test on the subjects' own estimates, leaving out those that are flat; d is Cohen's. Holm's correction runs over the parameters of one " +
			"analysis. A difference means most in the model that fits both groups best, and in a parameter that predmap recover can recover.",
	}
	if made := rows.Where(tests, func(s data.StatisticRow) bool { return s.T != nil }); len(made) > 0 {
		section.Finding, section.Tables = differenceFinding(made), []page.Table{differenceTable(made)}
	}
	return section
}

func differenceFinding(tests []data.StatisticRow) string {
	differing := rows.Where(tests, func(s data.StatisticRow) bool { return data.OrNaN(s.PHolm) < 0.05 })
	finding := fmt.Sprintf("The groups differ in %d of %s, at p < 0.05 after correction.", len(differing), page.Count(len(tests), "parameter"))
	fairest := tests[len(tests)-1].Analysis
	singles := rows.Where(differing, func(s data.StatisticRow) bool { return s.Analysis == fairest && !strings.Contains(s.Source, "+") })
	if len(singles) > 0 {
		largest := slices.MaxFunc(singles, func(a, b data.StatisticRow) int {
			return cmp.Compare(math.Abs(data.OrNaN(a.EffectSize)), math.Abs(data.OrNaN(b.EffectSize)))
		})
		finding += fmt.Sprintf(" Under the %s analysis the largest difference is in %s's %s, with d = %s for %s less %s.",
			fairest, nameOf(largest.Source), symbol(largest.Measure), cell(largest.EffectSize), largest.Group, largest.OtherGroup)
	}
	return finding
}

func differenceTable(tests []data.StatisticRow) page.Table {
	return page.Table{
		Name: figureName(tests[0].Group, tests[0].OtherGroup), Caption: fmt.Sprintf("The mean of %s less that of %s.", tests[0].Group, tests[0].OtherGroup),
		Header: []string{"Analysis", "Model", "Parameter", "Subjects", "Difference", "95 % interval", "d", "Test", "Corrected"},
		Rows: rows.Column(tests, func(s data.StatisticRow) []string {
			return []string{
				s.Analysis, page.ModelName(s.Source), symbol(s.Measure), strconv.Itoa(int(s.N)), parameterValue(data.OrNaN(s.Estimate)),
				parameterValue(data.OrNaN(s.Low)) + " to " + parameterValue(data.OrNaN(s.High)), cell(s.EffectSize), tTestOf(s), page.P(data.OrNaN(s.PHolm)),
			}
		}),
	}
}
