package behaviour

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// checked is modelled with the check's own summaries and statistics in place of the others.
type checked struct{ modelled }

func checkPage(study Study) (page.Page, error) {
	c := checked{modelled{Study: study}}
	misfit, misfitErr := store.Read[data.MisfitRow](study.Tables)
	set, mazesErr := maze.New(study.Mazes)
	if err := errors.Join(misfitErr, mazesErr,
		eachRow(study.Tables, func(row data.CheckSummaryRow) { c.summaries = append(c.summaries, data.SummaryRow(row)) }),
		eachRow(study.Tables, func(row data.CheckStatisticRow) { c.statistics = append(c.statistics, data.StatisticRow(row)) }),
	); err != nil {
		return page.Page{}, err
	}
	p := page.Page{Title: "Do the models behave like the subjects?", Summary: "The subjects' paths beside those of agents with the heuristics."}
	var summaries []string
	for _, group := range c.Groups {
		if models := c.modelsWith(goalReaching(group, "")); len(models) > 0 {
			summaries = append(summaries, "For "+group+", "+c.reaching(group, models))
			p.Sections = append(p.Sections, c.reachingSection(group, models), c.curvesSection(group, models))
		}
		p.Sections = append(p.Sections, c.shapeSections(group)...)
		p.Sections = append(p.Sections, c.misfitSections(set, rows.Where(misfit, func(r data.MisfitRow) bool { return r.Group == group }))...)
	}
	if len(summaries) > 0 {
		p.Summary = strings.Join(summaries, " ")
	}
	return p, nil
}

// modelsWith lists the models whose agents can be set against the subjects in a measure.
func (c checked) modelsWith(q quantity) (models []string) {
	for _, s := range c.statistics {
		if s.Test == "less_subjects" && s.Group == q.group && s.Measure == q.measure {
			models = append(models, s.Source)
		}
	}
	slices.SortFunc(models, compareSources)
	return models
}

func movesToGoal(group, source string) quantity { return quantity{group, source, "", "moves_to_goal"} }

func (c checked) reaching(group string, models []string) string {
	within := " within " + page.Count(int(data.OrNaN(c.test("step_limit", quantity{group: group}).Estimate)), "move")
	if c.task.WholeLog {
		within = ""
	}
	share := func(source string) string { return page.Percent(c.mean(goalReaching(group, source), "all").Mean) }
	return fmt.Sprintf("the subjects reach the goal%s on %s of trials, and agents on %s.", within, share(data.SubjectSource),
		page.List(rows.Column(models, func(model string) string { return share(model) + " (" + page.ModelName(model) + ")" })))
}

// leastReachingGap is the smallest difference in goal reaching that is put into words. Where the limit
// is the longest way that a subject took, even agents of the true model fail a little more often.
const leastReachingGap = 0.05

const untestable = "With one subject, the differences cannot be tested."

// differences has a sentence for the models whose agents score reliably lower than the subjects, one for higher, and one for neither.
func (c checked) differences(q quantity, models []string, what, lower, higher string) string {
	least := 1e-9
	if q.source = models[0]; c.test("less_subjects", q).N < 2 {
		return untestable
	} else if q.measure == "goal_reached" {
		least = leastReachingGap
	}
	side := func(model string) string {
		q.source = model
		test := c.test("less_subjects", q)
		// Without an interval, the difference was the same in every subject.
		switch difference := data.OrNaN(test.Estimate); {
		case !(math.Abs(difference) >= least), data.OrNaN(test.Low) <= 0 && data.OrNaN(test.High) >= 0:
			return "show no clear difference from the subjects in " + what
		case difference < 0:
			return lower + " than the subjects"
		default:
			return higher + " than the subjects"
		}
	}
	return strings.Join(rows.Column(rows.GroupBy(models, side), func(same []string) string {
		return capital(page.List(rows.Column(same, page.ModelName))) + " agents " + side(same[0]) + "."
	}), " ")
}

// beside gives the subjects' mean, and each model's with its difference from that.
func (c checked) beside(q quantity, models []string, what string) (results []page.Result) {
	for _, q.source = range append([]string{data.SubjectSource}, models...) {
		all := c.mean(q, "all")
		who, detail := "subjects", spreadOf(all)
		if test := c.test("less_subjects", q); q.source != data.SubjectSource {
			who = page.ModelName(q.source) + " agents"
			if detail = "less the subjects': " + cell(test.Estimate); test.Low != nil {
				detail += fmt.Sprintf(", 95 %% interval %s to %s, n = %d", cell(test.Low), cell(test.High), test.N)
			}
		}
		results = append(results, page.Measured(q.group+".check."+q.source+"."+q.measure, q.group+": "+who+", "+what, all.Mean, detail))
	}
	return results
}

// meansPanel has a bar for the subjects and for each model.
func (c checked) meansPanel(q quantity, models []string, y page.Axis) page.Panel {
	panel := page.Panel{Y: y}
	for x, source := range append([]string{data.SubjectSource}, models...) {
		q.source = source
		bar := curve(page.Bars, source, []data.SummaryRow{c.mean(q, "all")})
		bar.X[0], bar.Name = float64(x), ""
		panel.Series, panel.X.Categories = append(panel.Series, bar), append(panel.X.Categories, sourceName(source))
	}
	return panel
}

var movesAxis = page.Axis{Label: "Moves to the goal"}

func (c checked) reachingSection(group string, models []string) page.Section {
	reached, moves := goalReaching(group, ""), movesToGoal(group, "")
	return page.Section{
		Title:   group + ": reaching the goal",
		Finding: capital(c.reaching(group, models)) + " " + c.differences(reached, models, "goal reaching", "reach it less often", "reach it more often"),
		Figures: drawn(page.Figure{
			Name: figureName(group, "reaching"), Caption: "Means over subjects ± one standard error. A trial that fails counts as all the moves allowed.",
			Panels: []page.Panel{c.meansPanel(reached, models, shareAxis), c.meansPanel(moves, models, movesAxis)},
		}),
		Results: append(c.beside(reached, models, "goal reaching"), c.beside(moves, models, "moves to the goal")...),
		Method: c.checkMethod([]data.StatisticRow{c.test("step_limit", quantity{group: group})}) +
			" A difference is clear if its 95 % interval, paired across subjects, leaves out 0, and in goal reaching if it is also 5 points or more. With few subjects a large one can go unseen.",
	}
}

func (c checked) curvesSection(group string, models []string) page.Section {
	sources, unit := append(slices.Clone(models), data.SubjectSource), "maze"
	if c.oneMaze(group) {
		unit = "goal"
	}
	section := page.Section{
		Title:  group + ": learning and difficulty",
		Method: "Longer ways are harder for any walker, so a learner's correlation means something only as far as it exceeds that of the heuristics agents.",
	}
	figure := page.Figure{Name: figureName(group, "curves"), Columns: 2, Caption: "Goal reaching and moves to the goal, as means over subjects ± one standard error."}
	for _, by := range []string{"trial", "move", "maze"} {
		figure.Panels = append(figure.Panels, c.curves(goalReaching(group, ""), sources, by, shareAxis), c.curves(movesToGoal(group, ""), sources, by, movesAxis))
	}
	var changes, correlations []string
	for _, source := range append([]string{data.SubjectSource}, models...) {
		q, name := movesToGoal(group, source), strings.Replace(sourceName(source), "Subjects", "the subjects", 1)
		if early, late := c.mean(q, "early"), c.mean(q, "late"); early.N > 0 && late.N > 0 {
			changes = append(changes, fmt.Sprintf("%s to %s for %s", page.Number(early.Mean), page.Number(late.Mean), name))
		}
		if rho := c.test("against_subjects", q); rho.Estimate != nil {
			correlations = append(correlations, fixed(*rho.Estimate, 2)+" for "+name)
			section.Results = append(section.Results, page.Measured(group+".check."+source+".difficulty", group+": "+name+" agents, difficulty against the subjects'",
				*rho.Estimate, fmt.Sprintf("Spearman's ρ of moves to the goal over %s, %s", page.Count(int(rho.N), unit), page.P(data.OrNaN(rho.P)))))
		}
	}
	section.Finding, section.Figures = "There are too few trials to set early against late.", drawn(figure)
	if len(changes) > 0 {
		section.Finding = "From early to late trials, the moves to the goal go from " + page.List(changes) + "."
	}
	if len(correlations) > 0 {
		section.Finding += fmt.Sprintf(" The rank correlation with the subjects in which %ss take the most moves is %s.", unit, page.List(correlations))
	} else {
		section.Method = "There are too few mazes or goals, or too little variation between them, to compare their difficulty."
	}
	section.Method = strings.TrimSpace(section.Method + " Late trials may start nearer to the goal or farther from it, so read each curve against the others.")
	return section
}
