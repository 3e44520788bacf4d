package behaviour

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/page"
	"github.com/predmap/predmap/internal/rows"
)

// assumptions says in a few words what each analysis assumes.
var assumptions = map[string]string{
	"published": "the authors' conventions, β fixed at 1",
	"matched":   "equal starting values, β fixed at 1",
	"free":      "as matched, with β fitted",
	"sticky":    "as free, with a bonus for repeating a move",
	controlled:  "as free, with seven heuristics that need no map",
}

func fixesBeta(analysis string) bool { return analysis == "published" || analysis == "matched" }

// fitsPage shows one analysis in detail: the published one if it was fitted, and the agents' where it does not exist.
func fitsPage(m modelled) (page.Page, error) {
	p := page.Page{Title: "Likelihood of the choices", Summary: "No subject made a choice, so no model was fitted."}
	var analysis string
	if skipped := m.skipsPublished(); len(skipped) > 0 {
		analysis = m.agentsAnalysis(skipped[0])
	} else if len(m.fits) > 0 {
		analysis = m.fits[0].Analysis
	}
	var leaders []string
	for _, group := range m.Groups {
		ranked := m.ranking(group, analysis, "learners", func(c data.ComparisonRow) float64 { return c.LikelihoodRatio })
		if len(ranked) < 2 || m.goalless[group] {
			p.Sections = append(p.Sections, m.noChoices(group))
			continue
		}
		leaders = append(leaders, page.ModelName(ranked[0].Model)+narrowly(m.unsure(ranked[0]))+" for "+group)
		p.Sections = append(p.Sections, m.likelihoodSection(ranked), m.whereSection(group, analysis))
	}
	if len(leaders) > 0 {
		p.Summary = fmt.Sprintf("Under the %s analysis (%s), the likeliest learner is %s.", analysis, assumptions[analysis], page.List(leaders))
	}
	if section := m.sharedFitSection(analysis); len(section.Results) > 0 {
		p.Sections = append(p.Sections, section)
	}
	return p, nil
}

func narrowly(narrow bool) string {
	if narrow {
		return " (narrowly)"
	}
	return ""
}

// rivals returns the rows of one comparison.
func (m modelled) rivals(group, analysis, rivals string) []data.ComparisonRow {
	return rows.Where(m.comparison, func(c data.ComparisonRow) bool {
		return c.Group == group && c.Analysis == analysis && c.Rivals == rivals
	})
}

// ranking returns the rows of one comparison, the one least behind first.
func (m modelled) ranking(group, analysis, rivals string, behind func(data.ComparisonRow) float64) []data.ComparisonRow {
	ranked := m.rivals(group, analysis, rivals)
	slices.SortStableFunc(ranked, func(a, b data.ComparisonRow) int { return cmp.Compare(behind(a), behind(b)) })
	return ranked
}

// unsure reports whether the likeliest model fails to win clearly by BIC.
func (m modelled) unsure(likeliest data.ComparisonRow) bool {
	e := m.likelihoodEvidence(likeliest.Group, likeliest.Analysis)
	return e.Close || e.Model != likeliest.Model
}

// learners lists the single learners fitted to a group.
func (m modelled) learners(group, analysis string) []string {
	names := rows.Column(m.rivals(group, analysis, "learners"), func(c data.ComparisonRow) string { return c.Model })
	return rows.Where(names, func(name string) bool { return name != randomWalk })
}

func (m modelled) likelihoodSection(ranked []data.ComparisonRow) page.Section {
	group, analysis, best := ranked[0].Group, ranked[0].Analysis, ranked[0].Model
	chance := m.pooled(group, analysis, randomWalk)
	section := page.Section{
		Title: group + ": maximum likelihood",
		Finding: fmt.Sprintf("Over %s, %s is the likeliest model, with a likelihood ratio of %s over %s. Its pseudo-R² against a random walk is %s.",
			page.Count(int(chance.Choices), "choice"), page.ModelName(best), fixed(ranked[1].LikelihoodRatio, 1), page.ModelName(ranked[1].Model),
			fixed(data.OrNaN(cmp.Or(m.pooled(group, analysis, best).PseudoR2, new(0.0))), 3)),
		Method: "One set of parameters for the group is fitted to " + m.scoredChoices() + "; each subject has a learner of their own. " +
			"A likelihood ratio is twice the difference in log-likelihood. The learners are not nested, so it has no χ² test. " +
			"Intervals allow for differences between subjects.",
	}
	if m.unsure(ranked[0]) {
		section.Finding += " Allowing for the number of parameters and for differences between subjects, that lead is too narrow to rely on."
	}
	if slices.Contains(m.skipsPublished(), group) {
		section.Finding += " " + m.publishedNote()
	}
	if fixesBeta(analysis) {
		section.Warnings = []string{m.fixedBetaWarning(group, best)}
	}
	gains := page.Panel{Title: "Maximum likelihood", Y: page.Axis{Label: "Log-likelihood above a random walk"}}
	for i, name := range m.learners(group, analysis) {
		fit := m.pooled(group, analysis, name)
		gains.X.Categories = append(gains.X.Categories, page.ModelName(name))
		gains.Series = append(gains.Series, page.Series{Mark: page.Bars, Colour: name, X: page.Floats{float64(i)}, Y: page.Floats{fit.LogLik - chance.LogLik}})
		section.Results = append(section.Results, m.fitResults(fit)...)
	}
	for _, other := range ranked[1:] {
		section.Results = append(section.Results, page.Measured(fmt.Sprintf("%s.%s.likelihood_ratio.%s_vs_%s", group, analysis, best, other.Model),
			fmt.Sprintf("%s: likelihood ratio, %s against %s", group, page.ModelName(best), page.ModelName(other.Model)),
			other.LikelihoodRatio, page.Count(int(chance.Choices), "choice")))
	}
	section.Results = append(m.withThesis(section.Results), m.thesisRanks(ranked)...)
	section.Figures = drawn(page.Figure{
		Name: figureName(group, "likelihood"), Panels: []page.Panel{gains, m.halvesPanel(group, analysis)},
		Caption: "How much better than a random walk each learner predicts the choices, and its fit in the early and late trials on a maze (mean over subjects ± one standard error).",
	})
	return section
}

func (m modelled) fixedBetaWarning(group, best string) string {
	warning := "These fits fix the softmax's inverse temperature β at 1. With values between 0 and 1, no move can then be more than e ≈ 2.7 times as likely as another. "
	switch freed := m.ranking(group, "free", "learners", byBIC); {
	case len(freed) == 0:
		return warning + "The ranking may change once β is fitted: add free to analyses under [fit] to see."
	case freed[0].Model == best:
		return warning + fmt.Sprintf("With β fitted, %s still comes first; see the model comparison.", page.ModelName(best))
	default:
		return warning + fmt.Sprintf("With β fitted, %s comes first instead; see the model comparison.", page.ModelName(freed[0].Model))
	}
}

// symbols gives the parameters' names in prose. A hybrid's second learner has the subscript.
var symbols = map[string]string{
	"alpha": "α", "gamma": "γ", "lambda": "λ", "alpha2": "α₂", "gamma2": "γ₂", "lambda2": "λ₂", "weight": "w", "beta": "β", "kappa": "κ",
	"back": "back", "revisit": "revisit", "familiar": "familiar", "repeat": "repeat", "wall": "wall", "beacon": "beacon", "sight": "sight",
}

func (m modelled) parametersOf(fit data.FitRow) []data.ParameterRow {
	return rows.Where(m.parameters, func(p data.ParameterRow) bool {
		return p.Group == fit.Group && p.Analysis == fit.Analysis && p.Model == fit.Model && p.Subject == fit.Subject
	})
}

func intervalOf(p data.ParameterRow) string {
	text := "95 % interval " + page.Number(p.Low) + " to " + page.Number(p.High)
	if p.Flat {
		text = "not determined by the data"
	}
	if p.OnBound {
		text += ", on its bound"
	}
	return text
}

func (m modelled) fitResults(fit data.FitRow) []page.Result {
	prefix, label := strings.Join([]string{fit.Group, fit.Analysis, fit.Model, ""}, "."), fit.Group+": "+page.ModelName(fit.Model)+" "
	results := []page.Result{page.Measured(prefix+"loglik", label+"log-likelihood", fit.LogLik, page.Count(int(fit.Choices), "choice"))}
	for _, p := range m.parametersOf(fit) {
		results = append(results, page.Measured(prefix+p.Parameter, label+symbols[p.Parameter], p.Estimate, intervalOf(p)))
	}
	return results
}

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
