package behaviour

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/domain/scope"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// assumptions says in a few words what an analysis assumes.
func (m modelled) assumptions(analysis string) string {
	return map[string]string{
		"published": "the authors' conventions, β fixed at 1",
		"matched":   "equal starting values, β fixed at 1",
		"free":      "no heuristics, β fitted",
		"sticky":    "as free, with a bonus for keeping straight on",
		controlled:  m.habitCount() + " heuristics that need no map, β fitted",
	}[analysis]
}

func fixesBeta(analysis string) bool { return analysis == "published" || analysis == "matched" }

// detailed lists the analyses that the page shows: controlled, and the first that is fitted to all groups or else the agents'.
func (m modelled) detailed() (analyses []string) {
	if skipped := m.skipsPublished(); len(skipped) > 0 {
		analyses = append(analyses, m.agentsAnalysis(skipped[0]))
	} else if len(m.fits) > 0 {
		analyses = append(analyses, m.fits[0].Analysis)
	}
	if !slices.Contains(analyses, controlled) && slices.ContainsFunc(m.fits, func(f data.FitRow) bool { return f.Analysis == controlled }) {
		if analyses = append(analyses, controlled); !m.Published {
			slices.Reverse(analyses)
		}
	}
	return analyses
}

func fitsPage(m modelled) (page.Page, error) {
	p := page.Page{Title: "Likelihood of the choices", Summary: "No subject made a choice, so no model was fitted."}
	for _, group := range m.Groups {
		if m.goalless(group) || len(m.compared(group)) == 0 {
			p.Sections = append(p.Sections, m.noChoices(group))
		}
	}
	var summaries []string
	for _, analysis := range m.detailed() {
		sections, summary := m.analysisSections(analysis)
		for _, section := range sections {
			p.Sections = append(p.Sections, m.foldedIf(analysis, section))
		}
		if summary != "" && (len(summaries) == 0 || !m.foldsAway(analysis)) {
			summaries = append(summaries, summary)
		}
	}
	if len(summaries) > 0 {
		p.Summary = strings.Join(summaries, " ")
	}
	return p, nil
}

func (m modelled) analysisSections(analysis string) (sections []page.Section, summary string) {
	var leaders []string
	for _, group := range m.Groups {
		ranked := m.ranking(group, analysis, "learners", func(c data.ComparisonRow) float64 { return c.LikelihoodRatio })
		switch {
		case len(ranked) < 2:
		case analysis == controlled:
			leaders = append(leaders, m.explained(ranked[0]))
			sections = append(sections, m.likelihoodSection(ranked), m.habitsSection(group), m.whereSection(group, analysis))
		default:
			leaders = append(leaders, favoured(m.likelihoodEvidence(group, analysis))+" for "+group)
			sections = append(sections, m.likelihoodSection(ranked), m.whereSection(group, analysis))
		}
	}
	if section := m.sharedFitSection(analysis); len(section.Results) > 0 {
		sections = append(sections, section)
	}
	switch {
	case len(leaders) == 0:
		return sections, ""
	case analysis == controlled:
		return markedControlled(sections), strings.Join(leaders, " ")
	default:
		return sections, fmt.Sprintf("The %s analysis (%s) finds %s.", analysis, m.assumptions(analysis), page.List(leaders))
	}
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

// likeliestFinding names no winner among equals, and says if BIC or the subjects' own fits go another way.
func (m modelled) likeliestFinding(ranked []data.ComparisonRow) string {
	best, next := ranked[0], ranked[1]
	fit := m.pooled(best.Group, best.Analysis, best.Model)
	finding := fmt.Sprintf("%s is the likeliest, with a likelihood ratio of %s over %s. Its", nameOf(best.Model), fixed(next.LikelihoodRatio, 1), nameOf(next.Model))
	if next.LikelihoodRatio < 2*leastLead {
		finding = equally(best, next) + ". Their"
	}
	finding = fmt.Sprintf("Over %s, %s pseudo-R² against a random walk is %s.", page.Count(int(fit.Choices), "choice"), finding, fixed(*cmp.Or(fit.PseudoR2, new(0.0)), 3))
	if e := m.likelihoodEvidence(best.Group, best.Analysis); !m.goalless(best.Group) && (e.Close || e.Model != best.Model) {
		finding += fmt.Sprintf(" Allowing for the number of parameters and for differences between subjects gives %s: %s.", favoured(e), e.Margin)
	}
	return finding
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
		Title:   group + ": maximum likelihood",
		Finding: m.likeliestFinding(ranked),
		Method: "One set of parameters for the group is fitted to " + m.scoredChoices() + "; each subject has a learner of their own. " +
			"A likelihood ratio is twice the difference in log-likelihood. The learners are not nested, so it has no χ² test. " +
			"Intervals allow for differences between subjects.",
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
	analysis, found := rows.First(m.analysesOf(group), func(name string) bool { return !fixesBeta(name) && slices.Contains(m.compared(group), name) })
	switch freed := m.likelihoodEvidence(group, analysis); {
	case !found:
		return warning + "The ranking may change once β is fitted: add free to analyses under [fit] to see."
	case freed.Model == "" || scope.IsBaseline(freed.Model):
		return warning + "With β fitted, no learner comes clearly first; see the model comparison."
	case freed.Model == best:
		return warning + fmt.Sprintf("With β fitted, %s still comes first; see the model comparison.", page.ModelName(best))
	default:
		return warning + fmt.Sprintf("With β fitted, %s comes first instead; see the model comparison.", page.ModelName(freed.Model))
	}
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
		results = append(results, page.Measured(prefix+p.Parameter, label+symbol(p.Parameter), p.Estimate, intervalOf(p)))
	}
	return results
}
