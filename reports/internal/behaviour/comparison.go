package behaviour

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
)

func comparisonPage(m modelled) (page.Page, error) {
	p := page.Page{Title: "Model comparison", Summary: "No learner was fitted, so there are none to compare."}
	var findings []string
	for _, group := range m.Groups {
		analyses := m.compared(group)
		if m.goalless(group) || len(analyses) == 0 {
			p.Sections = append(p.Sections, m.noChoices(group))
		}
		if len(analyses) == 0 {
			continue
		}
		if m.goalless(group) {
			p.Sections[len(p.Sections)-1].Tables = m.comparisonTables(figureName(group, "learners"), m.rivals(group, controlled, "learners"))
			p.Sections = append(p.Sections, m.parameterSections(group)...)
		} else {
			sections := inTiers(m.Study, analyses, func(name string) string { return name }, func(tier []string) page.Section { return m.learnersSection(group, tier) })
			findings = append(findings, m.winners(group, rows.Where(analyses, func(name string) bool { return m.foldsAway(name) == sections[0].Folded })))
			p.Sections = slices.Concat(p.Sections, sections, m.hybridSections(group), m.parameterSections(group))
		}
		for _, analysis := range analyses {
			p.Evidence = append(p.Evidence, m.likelihoodEvidence(group, analysis))
		}
		if m.Settings.Fit.Folds > 0 && !slices.Contains(analyses, controlled) {
			p.Evidence = append(p.Evidence, m.heldOutEvidence(group))
		}
		p.Evidence = append(p.Evidence, m.hybridEvidence(group)...)
	}
	if len(findings) > 0 {
		p.Summary = strings.Join(findings, " ")
	}
	p.Sections, p.Evidence = append(p.Sections, m.groupSections()...), m.withoutGoal(p.Evidence)
	return p, nil
}

// winners has a sentence for each result that some of the analyses give.
func (m modelled) winners(group string, analyses []string) string {
	result := func(analysis string) string { return favoured(m.likelihoodEvidence(group, analysis)) }
	var sentences []string
	for i, same := range rows.GroupBy(analyses, result) {
		opening, which, verb := "The ", " analysis ", "favours "
		if i == 0 {
			opening = "By BIC for " + group + ", the "
		}
		if len(same) > 1 {
			which, verb = " analyses ", "favour "
		}
		if result(same[0]) == noWinner {
			verb = strings.Replace(verb, "favour", "find", 1)
		}
		sentences = append(sentences, opening+page.List(same)+which+verb+result(same[0])+".")
	}
	return strings.Join(sentences, " ")
}

func (m modelled) learnersSection(group string, analyses []string) page.Section {
	var all []data.ComparisonRow
	outcomes := page.Table{Name: figureName(group, "outcomes"), Caption: "What BIC says under each analysis.", Header: []string{"Analysis", "Outcome", "Why"}}
	for _, analysis := range analyses {
		e := m.likelihoodEvidence(group, analysis)
		all, outcomes.Rows = append(all, m.rivals(group, analysis, "learners")...), append(outcomes.Rows, []string{analysis, favoured(e), e.Margin})
	}
	section := page.Section{
		Title: group + ": which learner, under which assumptions", Finding: m.winners(group, analyses),
		Tables: append([]page.Table{outcomes}, m.comparisonTables(figureName(group, "learners"), all)...),
		Method: "The analyses are " + strings.Join(rows.Column(analyses, func(a string) string { return a + " (" + m.assumptions(a) + ")" }), "; ") + ". " +
			"AIC and BIC are those of the pooled fit, with n the number of choices. Pseudo-R² is 1 - log L / log L of a random walk. " +
			"For the held-out likelihood the " + m.heldOut(group) + " are dealt into folds, and each fold is scored under parameters fitted to the others, while learning runs through all. " +
			"Models that tie share a subject. Random-effects selection takes -BIC/2 of each subject's own fit as log evidence; the protected exceedance probability (PXP) is the probability " +
			"that a model is the commonest in the population. There is no clear winner if another learner's log-likelihood comes within 3 of the leader's, " +
			"if another model wins as many subjects, or if models without a learner win half. A lead is narrow below a ΔBIC of 10, or if the model wins no more than " +
			"two thirds of the subjects. All of this ranks these models only: the best may still be a poor one.",
	}
	if slices.Contains(m.skipsPublished(), group) {
		section.Method += " " + m.publishedNote()
	}
	if slices.Contains(analyses, controlled) {
		section.Finding += " Only the controlled analysis sets the learners against the heuristics, and the verdict rests on its held-out likelihood, not on BIC."
	}
	section.Figures = drawn(page.Figure{
		Name: figureName(group, "learners"), Columns: 2,
		Caption: "The pooled fits, and then selection among the subjects' own. Higher is better throughout.",
		Panels: []page.Panel{
			m.byAnalysis(all, "Fit", page.Axis{Label: "Pseudo-R²"}, func(_ data.ComparisonRow, fit data.FitRow) float64 { return data.OrNaN(fit.PseudoR2) }),
			m.byAnalysis(all, "Held-out "+m.heldOut(group), page.Axis{Label: "Log-likelihood per choice above chance"}, func(c data.ComparisonRow, fit data.FitRow) float64 {
				return (data.OrNaN(fit.HeldOut) - m.pooled(group, c.Analysis, randomWalk).LogLik) / float64(fit.Choices)
			}),
			m.byAnalysis(all, "Winners by subject", page.Axis{Label: "Subjects with the lowest BIC", Max: float64(all[0].Subjects)},
				func(c data.ComparisonRow, _ data.FitRow) float64 { return c.SubjectsWon }),
			m.byAnalysis(all, "Random-effects selection", page.Axis{Label: "Protected exceedance probability", Max: 1},
				func(c data.ComparisonRow, _ data.FitRow) float64 { return c.ProtectedExceedance }),
		},
	})
	for _, analysis := range analyses {
		if ranked := m.ranking(group, analysis, "learners", byBIC); len(ranked) > 1 {
			section.Results = append(section.Results, leadResults(analysis, ranked)...)
		}
	}
	return section
}

func byBIC(c data.ComparisonRow) float64 { return c.DeltaBIC }

func leadResults(contest string, ranked []data.ComparisonRow) []page.Result {
	best, next := ranked[0], ranked[1]
	prefix, label := best.Group+"."+contest, fmt.Sprintf("%s, %s: %s's ", best.Group, contest, nameOf(best.Model))
	over, won := "over "+nameOf(next.Model), subjectsWon(best)
	if equal, tied := equalTo(ranked); tied {
		won = "by the count of parameters: " + equally(best, equal)
		over += "; " + won
	}
	return []page.Result{
		page.Measured(prefix+".bic_lead", label+"lead in BIC", next.DeltaBIC, over),
		page.Measured(prefix+".pxp."+best.Model, label+"protected exceedance probability", best.ProtectedExceedance, won),
	}
}

func subjectsWon(c data.ComparisonRow) string {
	return fmt.Sprintf("best in %s of %s", page.Number(c.SubjectsWon), page.Count(int(c.Subjects), "subject"))
}

// byAnalysis draws a bar for each model under each analysis.
func (m modelled) byAnalysis(all []data.ComparisonRow, title string, y page.Axis, value func(data.ComparisonRow, data.FitRow) float64) page.Panel {
	analyses := slices.Compact(rows.Column(all, func(c data.ComparisonRow) string { return c.Analysis }))
	panel := page.Panel{Title: title, X: page.Axis{Label: "Analysis", Categories: analyses}, Y: y}
	for _, model := range rows.GroupBy(all, func(c data.ComparisonRow) string { return c.Model }) {
		bars := page.Series{Mark: page.Bars, Name: page.ModelName(model[0].Model), Colour: model[0].Model}
		for _, c := range model {
			if height := value(c, m.pooled(c.Group, c.Analysis, c.Model)); !math.IsNaN(height) {
				bars.Add(float64(slices.Index(panel.X.Categories, c.Analysis)), height)
			}
		}
		panel.Series = append(panel.Series, bars)
	}
	return panel
}

func (m modelled) comparisonTables(name string, all []data.ComparisonRow) []page.Table {
	table := page.Table{
		Name: name, Caption: "Each Δ is the distance behind the best model of the analysis; that of the held-out log-likelihood has its standard error over subjects.",
		Header: []string{"Analysis", "Model", "Parameters", "Log-likelihood", "Pseudo-R²", "ΔAIC", "ΔBIC", "Δ held-out", "Subjects won", "Frequency", "PXP"},
	}
	for _, c := range all {
		fit, heldOut, pseudo := m.pooled(c.Group, c.Analysis, c.Model), "", ""
		if c.DeltaHeldOut != nil {
			if heldOut = fixed(*c.DeltaHeldOut, 1); data.OrNaN(c.DeltaHeldOutSE) > 0 {
				heldOut += " ± " + fixed(*c.DeltaHeldOutSE, 1)
			}
		}
		if fit.PseudoR2 != nil {
			pseudo = fixed(*fit.PseudoR2, 3)
		}
		table.Rows = append(table.Rows, []string{
			c.Analysis, page.ModelName(c.Model), strconv.Itoa(int(fit.Parameters)), fixed(fit.LogLik, 1), pseudo, fixed(c.DeltaAIC, 1), fixed(c.DeltaBIC, 1),
			heldOut, page.Number(c.SubjectsWon), fixed(c.Frequency, 2), fixed(c.ProtectedExceedance, 3),
		})
	}
	return []page.Table{table}
}

// hybridSections has a section if hybrids were fitted.
func (m modelled) hybridSections(group string) []page.Section {
	ranked := m.ranking(group, "free", "hybrids", byBIC)
	hybrid, found := rows.First(ranked, isHybrid)
	single, _ := rows.First(ranked, func(c data.ComparisonRow) bool { return !isHybrid(c) })
	if !found {
		return nil
	}
	first, _, _ := strings.Cut(hybrid.Model, "+")
	fit := m.pooled(group, "free", hybrid.Model)
	weight := fmt.Sprintf("a weight of %s on %s", cell(fit.Weight), page.ModelName(first))
	if strings.Contains(fit.Flags, "weight_flat") {
		weight = "a weight that the data do not determine"
	}
	side := map[bool]string{true: "below", false: "above"}[hybrid.DeltaBIC < single.DeltaBIC]
	return []page.Section{{
		Title: group + ": hybrids",
		Finding: fmt.Sprintf("The best hybrid is %s, with %s. Its BIC is %s %s that of the best single model, %s, and it is %s.",
			page.ModelName(hybrid.Model), weight,
			fixed(math.Abs(hybrid.DeltaBIC-single.DeltaBIC), 1), side, nameOf(single.Model), subjectsWon(hybrid)),
		Results: leadResults("hybrids", ranked),
		Tables:  m.comparisonTables(figureName(group, "hybrids"), m.rivals(group, "free", "hybrids")),
		Method: "A hybrid chooses by w V₁ + (1 - w) V₂ under the free analysis, each learner having its own α and γ. The weight is not a share of control: " +
			"a learner whose γ is near 1 has values that differ little, and can hold a large weight with little effect.",
	}}
}
