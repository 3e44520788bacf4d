package behaviour

import (
	"cmp"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/domain/scope"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// The tables say which learners and heuristics there are. This file has only
// better words for some of them, and any other goes by its name.

// learnerKinds holds what a paper's methods call each learner.
var learnerKinds = map[string]string{"mf": "model-free (MF)", "mb": "model-based (MB)", "sr": "successor-representation (SR)"}

// compareSources puts the subjects, MF, MB and SR first, and the models without a learner last.
func compareSources(a, b string) int {
	const anyOther = ""
	order := []string{data.SubjectSource, "mf", "mb", "sr", anyOther, heuristics, randomWalk}
	place := func(source string) int {
		if !slices.Contains(order, source) {
			source = anyOther
		}
		return slices.Index(order, source)
	}
	return cmp.Or(place(a)-place(b), cmp.Compare(a, b))
}

// modelsAmong lists the distinct names, in order.
func modelsAmong(names []string) []string {
	return slices.Compact(slices.SortedFunc(slices.Values(names), compareSources))
}

// singleLearners lists those that have a fit, without the hybrids.
func (m modelled) singleLearners() []string {
	names := modelsAmong(rows.Column(m.fits, func(f data.FitRow) string { return f.Model }))
	return rows.Where(names, func(name string) bool { return !scope.IsBaseline(name) && !strings.Contains(name, "+") })
}

// symbols holds the parameters that have one. A hybrid's second learner has the subscript.
var symbols = map[string]string{
	"alpha": "α", "gamma": "γ", "lambda": "λ", "alpha2": "α₂", "gamma2": "γ₂", "lambda2": "λ₂", "weight": "w", "beta": "β", "kappa": "κ",
}

// symbol is a parameter's name in prose.
func symbol(parameter string) string { return cmp.Or(symbols[parameter], parameter) }

// habit words a heuristic: what it is, and what a weight above 0, and one below, says that the subjects tend to do.
type habit struct{ parameter, meaning, above, below string }

var wordedHabits = []habit{
	{"kappa", "keeping straight on", "keep straight on", "turn"},
	{"back", "turning back", "turn back", "avoid turning back"},
	{"revisit", "visits in this trial", "return to places of this trial", "avoid places already visited in the trial"},
	{"familiar", "visits ever", "prefer familiar places", "prefer unfamiliar places"},
	{"repeat", "repeating the last move made from a place", "repeat their last move from a place", "vary their move from a place"},
	{"wall", "hugging the outer wall", "keep to the outer wall", "keep off the outer wall"},
	{"beacon", "heading for the believed goal as the crow flies", "head straight for the goal", ""},
}

// habitsAmong returns the worded heuristics, which have no row if they never differ between moves, and then all others that were fitted.
func habitsAmong(parameters []data.ParameterRow) []habit {
	habits := slices.Clone(wordedHabits)
	for _, p := range parameters {
		if name := p.Parameter; p.Model == heuristics && !slices.ContainsFunc(habits, func(h habit) bool { return h.parameter == name }) {
			habits = append(habits, habit{name, "the term named " + name, "prefer moves high in " + name, "prefer moves low in " + name})
		}
	}
	return habits
}

func (m modelled) habitCount() string { return page.Spelt(len(m.habits)) }
