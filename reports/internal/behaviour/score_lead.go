package behaviour

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/domain/scope"
	"github.com/predmap/predmap/internal/numerics/stat"
)

// scoreLead is the model with the best mean score, and its paired tests against the next.
type scoreLead struct {
	model, next     string
	best, following float64
	// test is across subjects.
	test, overMazes stat.TTest
	// overBaseline is the same model's lead over agents without a learner, if there are any.
	overBaseline *scoreLead
}

// fewestTestedMazes is the number of mazes from which a lead is also tested across them.
const fewestTestedMazes = 8

// lead ranks scores that are not empty. sign is 1 if high scores are good, and -1 if low ones are.
func (s *scores) lead(sign float64) scoreLead {
	models, mean := s.sources(), func(model string) float64 { return stat.Mean(s.overall(model)) }
	slices.SortStableFunc(models, func(a, b string) int { return cmp.Compare(sign*mean(b), sign*mean(a)) })
	if len(models) == 1 {
		return scoreLead{model: models[0], best: mean(models[0]), following: math.NaN()}
	}
	mazes := slices.Sorted(maps.Keys(s.mazes))
	over := func(next string) scoreLead {
		return scoreLead{
			model: models[0], next: next, best: mean(models[0]), following: mean(next),
			test: stat.PairedT(s.overall(models[0]), s.overall(next)), overMazes: stat.PairedT(s.byMaze(models[0], mazes), s.byMaze(next, mazes)),
		}
	}
	lead := over(models[1])
	if at := slices.IndexFunc(models, scope.IsBaseline); at > 0 {
		lead.overBaseline = new(over(models[at]))
	}
	return lead
}

const likeNoLearner = "like no learner"

// learnerAddsNothing reports whether a learner leads, but not reliably over agents that have none.
func (l scoreLead) learnerAddsNothing() bool { return l.overBaseline != nil && l.overBaseline.close() }

// meaning is a further sentence for a lead that does not speak for a learner.
func (l scoreLead) meaning() string {
	switch {
	case l.next != "" && scope.IsBaseline(l.model):
		return " Those agents have no learner, so by this test the subjects are " + likeNoLearner + "."
	case l.learnerAddsNothing():
		return " Agents without a learner do about as well, so this test does not speak for one."
	default:
		return ""
	}
}

// margin reads as in "68 % against MB's 27 %".
func (l scoreLead) margin(format func(float64) string) string {
	if l.next == "" {
		return format(l.best) + ", the only model simulated"
	}
	if l.next == heuristics {
		return fmt.Sprintf("%s against the heuristics' %s", format(l.best), format(l.following))
	}
	return fmt.Sprintf("%s against %s's %s", format(l.best), page.ModelName(l.next), format(l.following))
}

// finding completes a sentence with the margin and its tests, and says if the lead is too small to rely on.
func (l scoreLead) finding(format func(float64) string) string {
	if l.next == "" {
		return "(" + l.margin(format) + ")."
	}
	text := l.margin(format) + "; across subjects, " + page.TTest(l.test.T, l.test.DF, l.test.P)
	if l.overMazes.N >= fewestTestedMazes {
		text += "; across mazes, " + page.TTest(l.overMazes.T, l.overMazes.DF, l.overMazes.P)
	}
	switch text = "(" + text + ")."; {
	case !l.close():
	case leadHolds(l.test):
		text += " That lead holds across subjects but not across mazes, so it is not reliable."
	default:
		text += " That lead is not reliable."
	}
	return text + l.meaning()
}

// close is true unless the lead holds across subjects, and across mazes if there
// are enough. All subjects are compared with the same agents, so the first test
// alone would trust a lead that another seed reverses.
func (l scoreLead) close() bool {
	return !leadHolds(l.test) || l.overMazes.N >= fewestTestedMazes && !leadHolds(l.overMazes)
}

func leadHolds(test stat.TTest) bool {
	// The same difference every time leaves the test undefined, but the lead plain.
	return test.P < 0.05 || test.N > 1 && math.IsNaN(test.P) && test.Difference != 0
}

// headline names the model, and the one that it does not reliably lead.
func (l scoreLead) headline() string {
	name := page.ModelName(l.model)
	if scope.IsBaseline(l.model) {
		name += ", which has no learner,"
	}
	if l.learnerAddsNothing() {
		l = *l.overBaseline
	}
	if l.next != "" && l.close() {
		return fmt.Sprintf("%s (with no reliable lead over %s)", name, nameOf(l.next))
	}
	return name
}

// pathEvidence is a line of the index from a comparison of path measures.
func (s Study) pathEvidence(l scoreLead, line, note, group string, format func(float64) string) page.Evidence {
	e := page.Evidence{Line: line, Note: note, Group: group, Margin: l.margin(format)}
	switch {
	case s.endsWarning() != nil:
		e.Margin = "not counted: tortuosity reflects where the trials end"
	case l.next == "":
	case scope.IsBaseline(l.model):
		e.Model, e.Outcome, e.Close = l.model, likeNoLearner, l.close()
	case l.learnerAddsNothing():
		e.Outcome, e.Margin = "no learner stands out", page.ModelName(l.model)+" has "+l.overBaseline.margin(format)+", no reliable lead"
	case l.best != l.following:
		e.Model, e.Close = l.model, l.close()
	}
	return e
}
