package behaviour

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/domain/scope"
	"github.com/predmap/predmap/internal/helpers/rows"
)

const (
	// strongBIC is the lead that Kass and Raftery (1995) call very strong evidence. In log-likelihood it is half that.
	strongBIC = 10
	// noLead is a lead within the optimiser's tolerance.
	noLead = 0.01
	// leastLead is the difference in log-likelihood below which two learners fit equally well, as in the verdict.
	leastLead = 3
)

const noLearner, noWinner = "no learner", "no clear winner"

func equally(a, b data.ComparisonRow) string {
	return fmt.Sprintf("%s and %s fit about equally well", nameOf(a.Model), nameOf(b.Model))
}

// equalTo finds a rival that the first of ranked is ahead of by its count of parameters alone.
// A baseline has none, since a learner that adds nothing to it has lost.
func equalTo(ranked []data.ComparisonRow) (data.ComparisonRow, bool) {
	return rows.First(ranked[1:], func(c data.ComparisonRow) bool {
		return !scope.IsBaseline(ranked[0].Model) && c.LikelihoodRatio-ranked[0].LikelihoodRatio < 2*leastLead
	})
}

func (m modelled) likelihoodEvidence(group, analysis string) page.Evidence {
	e := page.Evidence{Line: "BIC, " + analysis, Note: m.assumptions(analysis), Group: group, Folded: m.foldsAway(analysis)}
	return withLowestBIC(e, m.ranking(group, analysis, "learners", byBIC))
}

func isHybrid(c data.ComparisonRow) bool { return strings.Contains(c.Model, "+") }

// hybridEvidence sets the best hybrid against the single models, if hybrids were fitted.
func (m modelled) hybridEvidence(group string) []page.Evidence {
	ranked := m.ranking(group, "free", "hybrids", byBIC)
	if !slices.ContainsFunc(ranked, isHybrid) {
		return nil
	}
	e := page.Evidence{Line: "BIC, hybrids", Note: "as free, with mixes of two learners", Group: group}
	if !isHybrid(ranked[0]) {
		e.Outcome, e.Margin = "no hybrid", "none beats the best single model"
		return []page.Evidence{e}
	}
	return []page.Evidence{withLowestBIC(e, ranked)}
}

// withLowestBIC favours the lowest pooled BIC, unless a rival is as likely or the subjects' own fits go elsewhere.
// The lead is narrow if it is small, or if the subjects are divided.
func withLowestBIC(e page.Evidence, ranked []data.ComparisonRow) page.Evidence {
	if len(ranked) < 2 {
		e.Margin = "no choices to fit"
		return e
	}
	best, next := ranked[0], ranked[1]
	others, outvoted := otherWinners(ranked)
	pooled := fmt.Sprintf("ΔBIC %s over %s", lead(next.DeltaBIC), nameOf(next.Model))
	switch equal, tied := equalTo(ranked); {
	case tied:
		e.Outcome, e.Margin = noWinner, equally(best, equal)+others
	case outvoted:
		e.Outcome, e.Margin = noWinner, fmt.Sprintf("pooled, %s leads by %s", nameOf(best.Model), pooled)+others
	default:
		e.Model, e.Close = best.Model, next.DeltaBIC < strongBIC || 3*best.SubjectsWon <= 2*float64(best.Subjects)
		e.Margin = pooled + "; " + subjectsWon(best) + others
		if scope.IsBaseline(best.Model) {
			e.Outcome, e.Margin = noLearner, nameOf(best.Model)+" leads by "+e.Margin
		}
	}
	return e
}

// otherWinners lists, each after a semicolon, the rival with the most subjects if the first of ranked has no more,
// and the baselines that win any. The first is outvoted by such a rival, or if it is a learner and the baselines have half.
func otherWinners(ranked []data.ComparisonRow) (text string, outvoted bool) {
	best, baselines := ranked[0], 0.0
	rival := slices.MaxFunc(ranked[1:], func(a, b data.ComparisonRow) int { return cmp.Compare(a.SubjectsWon, b.SubjectsWon) })
	outvoted = rival.SubjectsWon >= best.SubjectsWon
	for _, c := range ranked[1:] {
		baseline := scope.IsBaseline(c.Model) && c.SubjectsWon > 0
		if baseline {
			baselines += c.SubjectsWon
		}
		if baseline || outvoted && c.Model == rival.Model {
			text += "; " + nameOf(c.Model) + " is " + subjectsWon(c)
		}
	}
	if scope.IsBaseline(best.Model) {
		return text, outvoted && !scope.IsBaseline(rival.Model)
	}
	return text, outvoted || 2*baselines >= float64(best.Subjects)
}

// favoured words what a line of evidence found, as in "SR (narrowly)".
func favoured(e page.Evidence) string {
	return cmp.Or(e.Outcome, page.ModelName(e.Model), noWinner) + narrowly(e.Close)
}

func lead(value float64) string {
	if value < 100 {
		return fixed(value, 1)
	}
	return page.Whole(int(math.Round(value)))
}

// heldOutEvidence favours the learner that predicts held-out mazes best, under whichever analysis lets it.
// It stands in for the verdict where there is no controlled analysis.
func (m modelled) heldOutEvidence(group string) page.Evidence {
	e := page.Evidence{Line: "Held-out likelihood", Note: "on unseen " + m.heldOut(group) + ", under the best analysis", Group: group}
	var ranked []data.ComparisonRow
	highest := math.Inf(-1)
	for _, analysis := range m.analysesOf(group) {
		rivals := m.ranking(group, analysis, "learners", func(c data.ComparisonRow) float64 {
			if c.DeltaHeldOut == nil {
				return math.Inf(1)
			}
			return *c.DeltaHeldOut
		})
		if len(rivals) < 2 || rivals[1].DeltaHeldOut == nil {
			continue
		}
		if score := data.OrNaN(m.pooled(group, analysis, rivals[0].Model).HeldOut); score > highest+noLead {
			ranked, highest = rivals, score
		}
	}
	switch {
	case ranked == nil:
		e.Margin = "needs choices in two " + m.heldOut(group) + " or more"
	case *ranked[1].DeltaHeldOut < leastLead:
		e.Outcome, e.Margin = noWinner, equally(ranked[0], ranked[1])
	default:
		next := ranked[1]
		e.Model, e.Close = ranked[0].Model, *next.DeltaHeldOut < strongBIC/2 || *next.DeltaHeldOut < 2*data.OrNaN(next.DeltaHeldOutSE)
		e.Margin = fmt.Sprintf("%s log units over %s, under %s", lead(*next.DeltaHeldOut), nameOf(next.Model), next.Analysis)
		if scope.IsBaseline(e.Model) {
			e.Outcome = noLearner
		}
	}
	return e
}
