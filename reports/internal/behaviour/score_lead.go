package behaviour

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/predmap/predmap/internal/page"
	"github.com/predmap/predmap/internal/stat"
)

// scoreLead is the model with the best mean score, and its paired tests against the next.
type scoreLead struct {
	model, next     string
	best, following float64
	// test is across subjects.
	test, overMazes stat.TTest
}

// fewestTestedMazes is the number of mazes from which a lead is also tested across them.
const fewestTestedMazes = 8

// lead ranks scores that are not empty. sign is 1 if high scores are good, and -1 if low ones are.
func (s *scores) lead(sign float64) scoreLead {
	models, mean := s.sources(), func(model string) float64 { return stat.Mean(s.overall(model)) }
	slices.SortStableFunc(models, func(a, b string) int { return cmp.Compare(sign*mean(b), sign*mean(a)) })
	lead := scoreLead{model: models[0], best: mean(models[0]), following: math.NaN()}
	if len(models) > 1 {
		lead.next, lead.following = models[1], mean(models[1])
		lead.test = stat.PairedT(s.overall(lead.model), s.overall(lead.next))
		mazes := slices.Sorted(maps.Keys(s.mazes))
		lead.overMazes = stat.PairedT(s.byMaze(lead.model, mazes), s.byMaze(lead.next, mazes))
	}
	return lead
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
		return text
	case leadHolds(l.test):
		return text + " That lead holds across subjects but not across mazes, so it is not reliable."
	default:
		return text + " That lead is not reliable."
	}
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

// headline names the model, or both if they are close.
func (l scoreLead) headline() string {
	if l.next != "" && l.close() {
		return fmt.Sprintf("%s (with no reliable lead over %s)", page.ModelName(l.model), page.ModelName(l.next))
	}
	return page.ModelName(l.model)
}

func (l scoreLead) evidence(line, note, group string, format func(float64) string) page.Evidence {
	evidence := page.Evidence{Line: line, Note: note, Group: group, Margin: l.margin(format)}
	if l.next != "" && l.best != l.following {
		evidence.Model, evidence.Close = l.model, l.close()
	}
	return evidence
}
