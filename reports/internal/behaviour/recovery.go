package behaviour

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
)

type confused = data.RecoveryConfusionRow

func recoveryPage(study Study) (page.Page, error) {
	confusion, confusionErr := store.Read[confused](study.Tables)
	accuracy, accuracyErr := store.Read[data.RecoveryAccuracyRow](study.Tables)
	estimates, estimatesErr := store.Read[data.RecoveryParameterRow](study.Tables)
	power, powerErr := store.Read[data.RecoveryPowerRow](study.Tables)
	if err := errors.Join(confusionErr, accuracyErr, estimatesErr, powerErr); err != nil {
		return page.Page{}, err
	}
	slices.SortStableFunc(confusion, func(a, b confused) int {
		return cmp.Or(inOrder(a.Analysis, b.Analysis, a.Generator, b.Generator), inOrder("", "", a.Model, b.Model))
	})
	slices.SortStableFunc(accuracy, func(a, b data.RecoveryAccuracyRow) int { return inOrder(a.Analysis, b.Analysis, a.Model, b.Model) })
	p := page.Page{Title: "Model recovery", Sections: powerSections(power)}
	for _, own := range rows.GroupBy(confusion, func(c confused) string { return c.Group }) {
		group := own[0].Group
		parameters := rows.Where(accuracy, func(a data.RecoveryAccuracyRow) bool { return a.Group == group })
		p.Sections = slices.Concat(p.Sections,
			inTiers(study, own, func(c confused) string { return c.Analysis }, func(tier []confused) page.Section { return confusionSection(tier, study.Settings.Recover) }),
			inTiers(study, parameters, func(a data.RecoveryAccuracyRow) string { return a.Analysis },
				func(tier []data.RecoveryAccuracyRow) page.Section { return accuracySection(tier, estimates) }))
	}
	groups := rows.Column(rows.GroupBy(confusion, func(c confused) string { return c.Group }), func(own []confused) string {
		if shown := rows.Where(own, func(c confused) bool { return !study.foldsAway(c.Analysis) }); len(shown) > 0 {
			own = shown
		}
		return "for " + own[0].Group + ", " + recoveredUnderEach(own, bySubject)
	})
	p.Summary = "The share of simulated subjects put down to the model that made them is: " + strings.Join(groups, "; ") + "."
	return p, nil
}

func bySubject(c confused) float64 { return c.SubjectShare }

// recoveredUnderEach keeps the analyses apart, since agents with β fixed at 1 choose almost at random.
func recoveredUnderEach(cells []confused, share func(confused) float64) string {
	return page.List(rows.Column(rows.GroupBy(cells, func(c confused) string { return c.Analysis }), func(matrix []confused) string {
		return recoveredRange(matrix, share) + " under " + matrix[0].Analysis
	}))
}

func diagonal(cells []confused) []confused {
	return rows.Where(cells, func(c confused) bool { return c.Model == c.Generator })
}

// recoveredRange gives the lowest and highest share with which a generator is found.
func recoveredRange(cells []confused, share func(confused) float64) string {
	shares := rows.Column(diagonal(cells), share)
	if low, high := page.Percent(slices.Min(shares)), page.Percent(slices.Max(shares)); low != high {
		return low + " to " + high
	}
	return page.Percent(shares[0])
}

func confusionSection(cells []confused, settings data.RecoverSettings) page.Section {
	group, source := cells[0].Group, "Each subject is simulated with its own fitted parameters, on the trials for which it has a path"
	if len(settings.Parameters) > 0 {
		trials := "every start of every maze"
		if len(settings.Trials) > 0 {
			trials = "the trials of [[recover.trials]]"
		}
		source = fmt.Sprintf("Each of %s runs %s, with parameters drawn about those in study.toml (SD %s of each value)",
			page.Count(settings.Subjects, "planned subject"), trials, page.Percent(settings.Spread))
	}
	section := page.Section{
		Title: group + ": telling the models apart",
		Finding: fmt.Sprintf("The share of simulated subjects whose generating model has the lowest BIC is %s. For whole studies, by summed BIC, it is %s. "+
			"A range runs from the hardest model to the easiest.",
			recoveredUnderEach(cells, bySubject), recoveredUnderEach(cells, func(c confused) float64 { return c.StudyShare })),
		Method: source + ", choosing by the model's softmax. Every model is then fitted to every simulated subject, and models that tie share the subject. " +
			"A study is convincing if it gives the model a protected exceedance probability above 0.95, which few subjects cannot do however clear each is. " +
			"At α = 0 the matched MF and the SR are the same model, and at β = 1 every model chooses almost at random. Recovery is a best case: " +
			"real subjects follow no model exactly, and give fewer choices than simulated ones if they reach the goal sooner.",
	}
	if slices.ContainsFunc(cells, func(c confused) bool { return c.Generator == heuristics }) {
		section.Method += " Subjects made by the heuristics model have no learner, so the rest of their row is how often one is seen where there is none. " +
			"These are contests of BIC; the verdict's rule is stricter."
	}
	figure := page.Figure{Name: figureName(group, "confusion"), Caption: "The share of each model's simulated subjects that each model fits best.", Columns: 2}
	for _, matrix := range rows.GroupBy(cells, func(c confused) string { return c.Analysis }) {
		figure.Panels = append(figure.Panels, confusionPanel(matrix))
	}
	for _, c := range diagonal(cells) {
		label := fmt.Sprintf("%s, %s: %s subjects recovered", group, c.Analysis, page.ModelName(c.Model))
		section.Results = append(section.Results, page.Measured(strings.Join([]string{group, "recovery", c.Analysis, c.Model}, "."), label, c.SubjectShare,
			fmt.Sprintf("n = %s, with %s each; of n = %d studies, %s recovered and %s convincing", page.Whole(int(c.Subjects)),
				page.Count(int(c.Choices+0.5), "choice"), c.Studies, page.Percent(c.StudyShare), page.Percent(c.ConvincingShare))))
	}
	if poor := rows.Where(diagonal(cells), func(c confused) bool { return c.SubjectShare < 0.8 }); len(poor) > 0 {
		cases := rows.Column(rows.GroupBy(poor, func(c confused) string { return c.Analysis }), func(same []confused) string {
			return page.List(rows.Column(same, func(c confused) string { return page.ModelName(c.Model) })) + " under " + same[0].Analysis
		})
		section.Warnings = []string{"Fewer than 80 % of subjects are recognised for " + strings.Join(cases, "; ") + ". There, a subject that another model wins may still follow that one."}
	}
	section.Figures = drawn(figure)
	return section
}

func confusionPanel(cells []confused) page.Panel {
	generators := rows.GroupBy(cells, func(c confused) string { return c.Generator })
	return page.Panel{
		Title: cells[0].Analysis + " analysis",
		X:     page.Axis{Label: "Best fit", Categories: rows.Column(generators[0], func(c confused) string { return page.ModelName(c.Model) })},
		Y:     page.Axis{Label: "Made by", Reversed: true, Categories: rows.Column(generators, func(row []confused) string { return page.ModelName(row[0].Generator) })},
		Heat: &page.Heat{
			Rows: len(generators), Columns: len(generators[0]), Max: 1, Annotate: true, Label: "Share of subjects",
			Values: rows.Column(cells, bySubject),
		},
	}
}

func accuracySection(accuracy []data.RecoveryAccuracyRow, estimates []data.RecoveryParameterRow) page.Section {
	type row = data.RecoveryAccuracyRow
	group := accuracy[0].Group
	worst := slices.MinFunc(accuracy, func(a, b row) int { return cmp.Compare(a.Coverage, b.Coverage) })
	tracked := rows.Where(accuracy, func(a row) bool { return data.OrNaN(a.Correlation) >= 0.8 })
	section := page.Section{
		Title: group + ": recovering the parameters",
		Finding: fmt.Sprintf("Estimates correlate with the truth at r ≥ 0.8 for %d of %s. The 95 %% intervals hold the truth least often for %s's %s under %s (%s).",
			len(tracked), page.Count(len(accuracy), "parameter"), nameOf(worst.Model), symbol(worst.Parameter), worst.Analysis, page.Percent(worst.Coverage)),
		Tables: []page.Table{{
			Name: figureName(group, "accuracy"), Caption: "Each parameter's estimates under the generating model, against the truth.",
			Header: []string{"Analysis", "Model", "Parameter", "Subjects", "Pearson's r", "Bias", "RMS error", "Intervals holding the truth"},
			Rows: rows.Column(accuracy, func(a row) []string {
				return []string{
					a.Analysis, page.ModelName(a.Model), symbol(a.Parameter), strconv.Itoa(int(a.N)), cmp.Or(cell(a.Correlation), "no variation"),
					parameterValue(a.Bias), parameterValue(a.RMSE), page.Percent(a.Coverage),
				}
			}),
		}},
		Method: "The correlation says whether differences between these subjects can be measured. It is low when the subjects are alike, however small the error, " +
			"so read it together with the RMS error.",
	}
	for _, analysis := range rows.GroupBy(accuracy, func(a row) string { return a.Analysis }) {
		section.Figures = append(section.Figures, page.Figure{
			Name: figureName(group, analysis[0].Analysis), Columns: 4 - stat.Bit(len(analysis) <= 6),
			Caption: fmt.Sprintf("The %s analysis: estimates against the truth, with the line of equality.", analysis[0].Analysis),
			Panels:  rows.Column(analysis, func(a row) page.Panel { return estimatePanel(a, estimates) }),
		})
	}
	return section
}

func estimatePanel(a data.RecoveryAccuracyRow, estimates []data.RecoveryParameterRow) page.Panel {
	// More points than this would only blacken the panel and slow the page.
	const most = 1000
	points := page.Series{Mark: page.Points, Colour: a.Model, Size: 0.6}
	for _, e := range estimates {
		if e.Group == a.Group && e.Analysis == a.Analysis && e.Model == a.Model && e.Parameter == a.Parameter && len(points.X) < most {
			points.Add(e.Truth, e.Estimate)
		}
	}
	panel := page.Panel{Title: page.ModelName(a.Model) + " " + symbol(a.Parameter), X: page.Axis{Label: "Truth"}, Y: page.Axis{Label: "Estimate"}}
	if both := slices.Concat(points.X, points.Y); len(both) > 0 {
		ends := page.Floats{slices.Min(both), slices.Max(both)}
		panel.Series = []page.Series{{Mark: page.Dashed, Colour: page.Muted, X: ends, Y: ends}, points}
	}
	return panel
}
