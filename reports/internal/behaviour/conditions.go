package behaviour

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/natural"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
)

// byCondition is one group's performance by condition.
type byCondition struct {
	group      string
	conditions []string
	units      []string
	means      []data.ConditionMeanRow
	effects    []data.ConditionEffectRow
}

func conditionsPage(study Study) (page.Page, error) {
	means, meansErr := store.Read[data.ConditionMeanRow](study.Tables)
	effects, effectsErr := store.Read[data.ConditionEffectRow](study.Tables)
	units, unitsErr := study.readUnits()
	p := page.Page{Title: "Performance by condition"}
	var findings []string
	for _, group := range study.Groups {
		c := byCondition{
			group: group, units: units[group],
			means:   rows.Where(means, func(m data.ConditionMeanRow) bool { return m.Group == group }),
			effects: rows.Where(effects, func(e data.ConditionEffectRow) bool { return e.Group == group }),
		}
		c.conditions = rows.Column(c.means, func(m data.ConditionMeanRow) string { return m.Condition })
		slices.SortFunc(c.conditions, natural.Compare)
		if c.conditions = slices.Compact(c.conditions); len(c.conditions) > 0 {
			p.Sections, findings = append(p.Sections, c.section()), append(findings, c.finding(2))
		}
	}
	p.Summary = strings.Join(findings, " ")
	return p, errors.Join(meansErr, effectsErr, unitsErr)
}

func measureCalled(key string) performanceMeasure {
	found, _ := rows.First(slices.Concat(outcomeMeasures, trackMeasures, probeMeasures), func(p performanceMeasure) bool { return p.key == key })
	return found
}

// finding names at most that many differences.
func (c byCondition) finding(most int) string {
	tested := rows.Where(c.effects, func(e data.ConditionEffectRow) bool { return e.P != nil })
	found := rows.Where(tested, func(e data.ConditionEffectRow) bool { return *e.PHolm < 0.05 })
	switch {
	case len(c.conditions) == 1:
		return fmt.Sprintf("The group %s has only the condition %s, and conditions are compared within a group.", c.group, c.conditions[0])
	case len(c.effects) == 0 && len(c.conditions) > 2:
		return fmt.Sprintf("The %d conditions of %s are too many to compare in pairs, or have no measure in common.", len(c.conditions), c.group)
	case len(tested) == 0:
		return fmt.Sprintf("In %s there are too few subjects, or too little variation, to compare the conditions.", c.group)
	case len(found) == 0:
		return fmt.Sprintf("In %s no measure differs reliably between conditions (%s). The intervals say how large a difference remains possible.", c.group, page.Count(len(tested), "test"))
	}
	clauses := rows.Column(found[:min(most, len(found))], func(e data.ConditionEffectRow) string {
		direction := "lower"
		if *e.Difference > 0 {
			direction = "higher"
		}
		return fmt.Sprintf("%s is %s under %s than under %s (corrected %s)", measureCalled(e.Measure).name, direction, e.Condition, e.Other, page.P(*e.PHolm))
	})
	if len(found) > most {
		clauses = append(clauses, fmt.Sprintf("and %d more of the %d tests find a difference", len(found)-most, len(tested)))
	}
	sentence := "In " + c.group + ", " + strings.Join(clauses, "; ") + "."
	if slices.ContainsFunc(found, isConfounded) {
		sentence += confoundedNote
	}
	return sentence
}

// warnings names, once for each two conditions, what else could explain a difference.
func (c byCondition) warnings() []string {
	warnings := unitWarnings(c.units)
	for _, pair := range rows.GroupBy(c.effects, func(e data.ConditionEffectRow) [2]string { return [2]string{e.Condition, e.Other} }) {
		names := pair[0].Condition + " and " + pair[0].Other
		on := func(confounded []data.ConditionEffectRow) string {
			if len(confounded) == len(pair) {
				return ""
			}
			return " This holds for " + page.List(rows.Column(confounded, func(e data.ConditionEffectRow) string { return measureCalled(e.Measure).name })) + "."
		}
		late := rows.Where(pair, func(e data.ConditionEffectRow) bool { return e.Later != "" })
		for _, same := range rows.GroupBy(late, func(e data.ConditionEffectRow) string { return e.Later }) {
			warnings = append(warnings, fmt.Sprintf("Of %s, %s tends to come later, so learning or fatigue can pass for an effect.", names, same[0].Later)+on(same))
		}
		if apart := rows.Where(pair, func(e data.ConditionEffectRow) bool { return e.OtherMazes }); len(apart) > 0 {
			warnings = append(warnings, fmt.Sprintf("The trials of %s were run on different mazes, whose difficulty can pass for an effect.", names)+on(apart))
		}
	}
	return warnings
}

func (c byCondition) section() page.Section {
	section := page.Section{Title: c.group, Finding: c.finding(4), Warnings: c.warnings()}
	if len(c.effects) == 0 {
		return section
	}
	section.Figures = drawn(page.Figure{
		Name: figureName(c.group, "means"), Columns: 3, Caption: "Each subject's mean, joined across the conditions that it had, and the mean over subjects with its 95 % interval.",
		Panels: rows.Column(rows.GroupBy(c.means, func(m data.ConditionMeanRow) string { return m.Measure }), c.panel),
	})
	section.Results = rows.Column(c.effects, c.result)
	section.Method = "Each subject is averaged within each condition, and trials without one are left out. Subjects who had both conditions are compared by a paired t test. " +
		"Where most had only one, those are compared by Welch's test. Holm's correction runs over all of this group's tests; " +
		"the intervals are not corrected. Extra steps count only trials that reached the goal, and the learning page defines the other measures. " + effectSizeMethod
	return section
}

func (c byCondition) result(e data.ConditionEffectRow) page.Result {
	label := fmt.Sprintf("%s: %s, %s less %s", c.group, lowerFirst(measureCalled(e.Measure).in(c.units)), e.Condition, e.Other)
	return contrastResult(e.Contrast, c.group+"."+e.Measure+"."+e.Condition+"_vs_"+e.Other, label)
}

func (c byCondition) panel(means []data.ConditionMeanRow) page.Panel {
	const beside = 0.15
	values := func(means []data.ConditionMeanRow) []float64 {
		return rows.Column(means, func(m data.ConditionMeanRow) float64 { return m.Mean })
	}
	panel := page.Panel{X: page.Axis{Label: "Condition", Categories: c.conditions}, Y: measureCalled(means[0].Measure).axisFor(c.units, stat.Mean(values(means)))}
	lines := page.Series{Mark: page.Line, Colour: page.Subjects, Faint: true}
	points, overall := page.Series{Mark: page.Points, Colour: page.Subjects, Faint: true}, page.Series{Mark: page.Points, Colour: page.Accent}
	place := func(m data.ConditionMeanRow) float64 { return float64(slices.Index(c.conditions, m.Condition)) }
	for _, subject := range rows.GroupBy(means, func(m data.ConditionMeanRow) string { return m.Subject }) {
		for _, m := range subject {
			lines.Add(place(m), m.Mean)
			points.Add(place(m), m.Mean)
		}
		lines.Add(math.NaN(), math.NaN())
	}
	for _, same := range rows.GroupBy(means, place) {
		s := stat.Summarise(values(same))
		overall.Add(place(same[0])+beside, s.Mean)
		overall.Low, overall.High = append(overall.Low, s.Low), append(overall.High, s.High)
	}
	panel.Series = []page.Series{lines, points, overall}
	return panel
}
