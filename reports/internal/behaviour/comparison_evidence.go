package behaviour

import (
	"fmt"
	"math"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/page"
	"github.com/predmap/predmap/internal/rows"
)

const (
	// strongBIC is the lead that Kass and Raftery (1995) call very strong evidence. In log-likelihood it is half that.
	strongBIC = 10
	// noLead is a lead within the optimiser's tolerance.
	noLead = 0.01
)

func tied(ranked []data.ComparisonRow) string {
	return fmt.Sprintf("%s and %s fit equally well", page.ModelName(ranked[0].Model), page.ModelName(ranked[1].Model))
}

// likelihoodEvidence favours the lowest pooled BIC. The lead is narrow if it is small, or if the subjects are divided.
func (m modelled) likelihoodEvidence(group, analysis string) page.Evidence {
	e := page.Evidence{Line: "Likelihood, " + analysis, Note: assumptions[analysis], Group: group, FixedBeta: fixesBeta(analysis)}
	return withLowestBIC(e, m.ranking(group, analysis, "learners", byBIC))
}

func isHybrid(c data.ComparisonRow) bool { return strings.Contains(c.Model, "+") }

// hybridEvidence sets the best hybrid against the best single model, if hybrids were fitted.
func (m modelled) hybridEvidence(group string) []page.Evidence {
	ranked := m.ranking(group, "free", "hybrids", byBIC)
	rival, found := rows.First(ranked, func(c data.ComparisonRow) bool { return isHybrid(c) != isHybrid(ranked[0]) })
	if !found {
		return nil
	}
	e := page.Evidence{Line: "Hybrids", Note: "as free, with mixes of two learners; no vote of its own", Group: group, Hybrids: true}
	return []page.Evidence{withLowestBIC(e, []data.ComparisonRow{ranked[0], rival})}
}

func withLowestBIC(e page.Evidence, ranked []data.ComparisonRow) page.Evidence {
	switch {
	case len(ranked) < 2:
		e.Margin = "no choices to fit"
	case ranked[1].DeltaBIC < noLead:
		e.Margin = tied(ranked)
	default:
		best, next := ranked[0], ranked[1]
		e.Model, e.Close = best.Model, next.DeltaBIC < strongBIC || 3*best.SubjectsWon <= 2*float64(best.Subjects)
		e.Margin = fmt.Sprintf("ΔBIC %s over %s; wins %s of %d", lead(next.DeltaBIC), page.ModelName(next.Model), page.Number(best.SubjectsWon), best.Subjects)
	}
	return e
}

func lead(value float64) string {
	if value < 100 {
		return fixed(value, 1)
	}
	return page.Whole(int(math.Round(value)))
}

// heldOutEvidence favours the learner that predicts held-out mazes best, under whichever analysis lets it.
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
	case *ranked[1].DeltaHeldOut < noLead:
		e.Margin = tied(ranked)
	default:
		next := ranked[1]
		e.Model, e.Close = ranked[0].Model, *next.DeltaHeldOut < strongBIC/2 || *next.DeltaHeldOut < 2*data.OrNaN(next.DeltaHeldOutSE)
		e.Margin = fmt.Sprintf("%s log units over %s, under %s", lead(*next.DeltaHeldOut), page.ModelName(next.Model), next.Analysis)
	}
	return e
}
