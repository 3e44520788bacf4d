package models

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/rows"
	"github.com/predmap/predmap/models/internal/choice"
)

// planned checks the parameters of a planned study, and returns its models under each analysis.
func (e *settingErrors) planned(settings data.Settings) (specs []Spec) {
	given, analyses := settings.Recover.Parameters, settings.Recover.Analyses
	if len(analyses) == 0 {
		analyses = []string{free}
		for _, values := range given {
			if _, found := values[choice.Kappa.String()]; found {
				analyses = []string{sticky}
			}
		}
	}
	names := slices.Sorted(maps.Keys(given))
	// The single learners come first, in their usual order.
	slices.SortStableFunc(names, func(a, b string) int { return placeOf(a) - placeOf(b) })
	for _, name := range names {
		if _, known := choice.Learners(name); !known {
			e.add("is not a model", modelChoices(), "recover", "parameters", name)
			continue
		}
		var needed []choice.Parameter
		for _, analysis := range analyses {
			model, _ := newSpec(analysis, name, settings.Fit).model()
			needed = append(needed, model.Free()...)
		}
		slices.Sort(needed)
		e.checkValues(name, given[name], slices.Compact(needed))
	}
	for _, analysis := range analyses {
		for _, name := range names {
			specs = append(specs, newSpec(analysis, name, settings.Fit))
		}
	}
	return specs
}

func placeOf(name string) int { return slices.Index(append(learnerNames(), name), name) }

// checkValues demands a value within bounds for each needed parameter, and no others but those that equal what is held fixed.
func (e *settingErrors) checkValues(model string, values map[string]float64, needed []choice.Parameter) {
	names := rows.Column(needed, choice.Parameter.String)
	takes := fmt.Sprintf("under the analyses tried, %s takes %s", model, strings.Join(names, ", "))
	for _, parameter := range needed {
		low, high := parameter.Bounds()
		if value, found := values[parameter.String()]; !found {
			e.add("lacks "+parameter.String(), takes, "recover", "parameters", model)
		} else if !(value >= low && value <= high) {
			e.add(fmt.Sprintf("is %g", value), fmt.Sprintf("use a value from %g to %g", low, high), "recover", "parameters", model, parameter.String())
		}
	}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		heldAtOne := slices.Contains([]string{"alpha", "alpha2", "beta"}, name) && values[name] == 1
		if !slices.Contains(names, name) && !heldAtOne {
			e.add("is not a parameter that is fitted", takes, "recover", "parameters", model, name)
		}
	}
}

// drawSubject returns a planned subject's parameters: normal about the given
// values, with a standard deviation of spread × value, and drawn again if out of bounds.
func drawSubject(spec Spec, model choice.Model, settings data.RecoverSettings, random *rand.Rand) (data.FitRow, error) {
	p := choice.Neutral()
	for _, parameter := range model.Free() {
		low, high := parameter.Bounds()
		mean, found := settings.Parameters[spec.Model][parameter.String()]
		if !found || !(mean >= low && mean <= high) || !(settings.Spread >= 0 && settings.Spread <= 1) {
			return data.FitRow{}, fmt.Errorf("%s needs a %s from %g to %g, and a spread from 0 to 1", spec.Model, parameter, low, high)
		}
		for drawn := false; !drawn || p[parameter] < low || p[parameter] > high; drawn = true {
			p[parameter] = mean * (1 + settings.Spread*random.NormFloat64())
		}
	}
	row := data.FitRow{Group: "planned", Analysis: spec.Analysis, Model: spec.Model}
	setParameters(&row, model, p)
	return row, nil
}
