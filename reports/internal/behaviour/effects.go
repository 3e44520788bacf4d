package behaviour

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/natural"
	"github.com/predmap/predmap/internal/helpers/rows"
)

type (
	parameterEffect   = data.ParameterEffectRow
	conditionEstimate = data.ConditionParameterRow
)

// effectsPage shows the parameters that may differ by condition.
func effectsPage(study Study) (page.Page, error) {
	effects, effectsErr := store.Read[parameterEffect](study.Tables)
	estimates, estimatesErr := store.Read[conditionEstimate](study.Tables)
	verdicts, verdictsErr := store.Read[data.VerdictRow](study.Tables)
	measured, measuredErr := store.Read[data.ConditionEffectRow](study.Tables)
	p := page.Page{Title: "Parameters by condition"}
	var findings []string
	for _, own := range rows.GroupBy(effects, func(e parameterEffect) string { return e.Group }) {
		verdict, _ := rows.First(verdicts, func(v data.VerdictRow) bool { return v.Group == own[0].Group })
		models := rows.GroupBy(own, func(e parameterEffect) string { return e.Model })
		chosen, why := modelToRead(models, verdict)
		for i, tests := range slices.Concat(models[chosen:chosen+1], models[:chosen], models[chosen+1:]) {
			section := effectsSection(tests, estimates)
			found := rows.Where(tests, differs)
			if slices.ContainsFunc(found, func(e parameterEffect) bool { return confoundedIn(measured, e) }) {
				section.Finding += confoundedNote
			}
			if section.Folded = i > 0; i == 0 {
				section.Warnings, findings = why, append(findings, fmt.Sprintf("For %s: %s", tests[0].Group, section.Finding))
				if len(found) > 0 {
					findings = append(findings, why...) // The index shows only the summary.
				}
			}
			p.Sections = append(p.Sections, section)
		}
	}
	p.Summary = strings.Join(findings, " ")
	return p, errors.Join(effectsErr, estimatesErr, verdictsErr, measuredErr)
}

func differs(e parameterEffect) bool { return data.OrNaN(e.PHolm) < 0.05 }

// confoundedIn goes by the measures' tests of the same two conditions, which know the trials' order and mazes.
func confoundedIn(measured []data.ConditionEffectRow, e parameterEffect) bool {
	return slices.ContainsFunc(measured, func(m data.ConditionEffectRow) bool {
		return m.Group == e.Group && m.Condition == e.Condition && m.Other == e.Other && isConfounded(m)
	})
}

// modelToRead picks by the verdict, which knows nothing of conditions, so that no model is chosen for its effect.
func modelToRead(models [][]parameterEffect, verdict data.VerdictRow) (chosen int, warnings []string) {
	wanted := verdict.Best
	if verdict.Winner == "none" && slices.ContainsFunc(models, func(tests []parameterEffect) bool { return tests[0].Model == "heuristics" }) {
		wanted = "heuristics"
	}
	chosen = max(0, slices.IndexFunc(models, func(tests []parameterEffect) bool { return tests[0].Model == wanted }))
	if model := models[chosen][0].Model; model != verdict.Winner && model != "heuristics" {
		warnings = []string{fmt.Sprintf("The verdict does not name %s, so its parameters may not describe these subjects.", page.ModelName(model))}
	}
	return chosen, warnings
}

func effectsSection(tests []parameterEffect, estimates []conditionEstimate) page.Section {
	group, model := tests[0].Group, tests[0].Model
	section := page.Section{
		Title: group + ": " + page.ModelName(model), Finding: effectsFinding(tests),
		Method: fmt.Sprintf("Each subject is fitted under the %s analysis with one learner that lives through all its trials. Only the parameters in by_condition "+
			"under [fit] may differ by condition, so a change in another can show up in these. Subjects who had both conditions are compared by a paired t test, "+
			"or, where most had only one, those by Welch's. Estimates that the choices do not determine are left out. Holm's correction runs over this model's tests. "+
			"If all subjects had the conditions in one order, a difference may be one of time. %s", tests[0].Analysis, effectSizeMethod),
	}
	for _, e := range tests {
		key := strings.Join([]string{group, e.Analysis, model, e.Parameter, e.Condition + "_vs_" + e.Other}, ".")
		label := fmt.Sprintf("%s, %s: %s under %s less under %s", group, page.ModelName(model), symbol(e.Parameter), e.Condition, e.Other)
		section.Results = append(section.Results, contrastResult(e.Contrast, key, label))
	}
	own := rows.Where(estimates, func(e conditionEstimate) bool { return e.Group == group && e.Model == model && !e.Flat })
	section.Figures = drawn(page.Figure{
		Name: figureName(group, model), Caption: "Each subject's estimates, joined across the conditions that it had.", Columns: 3,
		Panels: rows.Column(rows.GroupBy(own, func(e conditionEstimate) string { return e.Parameter }), conditionPanel),
	})
	return section
}

func effectsFinding(tests []parameterEffect) string {
	name := page.ModelName(tests[0].Model)
	if !slices.ContainsFunc(tests, func(e parameterEffect) bool { return e.P != nil }) {
		return "Too few subjects have well-determined parameters of " + name + " to compare the conditions."
	}
	found := rows.Column(rows.Where(tests, differs), func(e parameterEffect) string {
		return fmt.Sprintf("%s is %s under %s than under %s, by %s (corrected %s)", symbol(e.Parameter),
			map[bool]string{true: "higher", false: "lower"}[*e.Difference > 0], e.Condition, e.Other, page.Number(max(*e.Difference, -*e.Difference)), page.P(*e.PHolm))
	})
	if len(found) == 0 {
		return "No parameter of " + name + " that was tested differs reliably between conditions. The intervals say how large a difference remains possible."
	}
	return "In the model " + name + ", " + strings.Join(found, "; ") + "."
}

func conditionPanel(estimates []conditionEstimate) page.Panel {
	conditions := rows.Column(estimates, func(e conditionEstimate) string { return e.Condition })
	slices.SortFunc(conditions, natural.Compare)
	conditions = slices.Compact(conditions)
	panel := page.Panel{
		X: page.Axis{Label: "Condition", Categories: conditions}, Y: page.Axis{Label: symbol(estimates[0].Parameter)},
	}
	lines, points := page.Series{Mark: page.Line, Colour: estimates[0].Model, Faint: true}, page.Series{Mark: page.Points, Colour: estimates[0].Model}
	for _, subject := range rows.GroupBy(estimates, func(e conditionEstimate) string { return e.Subject }) {
		for place, condition := range conditions {
			if e, had := rows.First(subject, func(e conditionEstimate) bool { return e.Condition == condition }); had {
				lines.Add(float64(place), e.Estimate)
				points.Add(float64(place), e.Estimate)
			}
		}
		lines.Add(data.OrNaN(nil), data.OrNaN(nil))
	}
	panel.Series = []page.Series{lines, points}
	return panel
}
