package models

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/models/internal/agent"
	"github.com/predmap/predmap/models/internal/choice"
)

// planned checks the parameters of a planned study, and returns its models under each analysis.
func (e *settingErrors) planned(settings data.Settings) (specs []Spec) {
	given, analyses := settings.Recover.Parameters, settings.Recover.Analyses
	if len(analyses) == 0 {
		analyses = []string{simplestWith(given)}
	}
	names := slices.Sorted(maps.Keys(given))
	// The single learners come first, in their usual order.
	slices.SortStableFunc(names, func(a, b string) int { return placeOf(a) - placeOf(b) })
	for _, name := range names {
		if _, known := choice.Learners(name); !known {
			e.add("is not a model", modelChoices(), "recover", "parameters", name)
			continue
		}
		var needed, optional []choice.Parameter
		sees := false
		for _, analysis := range analyses {
			spec := newSpec(analysis, name, settings.Fit)
			model, err := spec.model(maze.Task{})
			if err != nil {
				continue
			}
			if sees = sees || model.FitSight; analysis == controlled {
				optional, model.Habits = model.Habits.Weights(), 0
			}
			needed = append(needed, model.Free()...)
		}
		slices.Sort(needed)
		if name == choice.Heuristics && !slices.Contains(analyses, controlled) {
			e.add("exists only under the controlled analysis", "add controlled to analyses under [recover]", "recover", "parameters", name)
			continue
		}
		e.checkValues(name, given[name], slices.Compact(needed), optional, sees)
	}
	for _, analysis := range analyses {
		for _, name := range names {
			if name != choice.Heuristics || analysis == controlled {
				specs = append(specs, newSpec(analysis, name, settings.Fit))
			}
		}
	}
	return specs
}

// simplestWith names the simplest analysis that has all the given models and parameters.
func simplestWith(given map[string]map[string]float64) string {
	analysis := free
	for name, values := range given {
		has := func(p choice.Parameter) bool { _, found := values[p.String()]; return found }
		if _, sees := values[sight]; sees || name == choice.Heuristics || slices.ContainsFunc((choice.AllHabits&^choice.Sticky).Weights(), has) {
			return controlled
		} else if has(choice.Kappa) {
			analysis = sticky
		}
	}
	return analysis
}

func placeOf(name string) int { return slices.Index(append(learnerNames(), name), name) }

// checkValues demands a value within bounds for each needed parameter, and no others but the optional ones and those that equal what is held fixed.
func (e *settingErrors) checkValues(model string, values map[string]float64, needed, optional []choice.Parameter, sees bool) {
	allowed := slices.Compact(slices.Sorted(slices.Values(slices.Concat(needed, optional))))
	names := rows.Column(allowed, choice.Parameter.String)
	if sees {
		names = append(names, sight)
	}
	takes := fmt.Sprintf("under the analyses tried, %s takes %s", model, strings.Join(names, ", "))
	for _, parameter := range allowed {
		low, high := parameter.Bounds()
		if value, found := values[parameter.String()]; !found && slices.Contains(needed, parameter) {
			e.add("lacks "+parameter.String(), takes, "recover", "parameters", model)
		} else if !(value >= low && value <= high) {
			e.add(fmt.Sprintf("is %g", value), fmt.Sprintf("use a value from %g to %g", low, high), "recover", "parameters", model, parameter.String())
		}
	}
	if moves := values[sight]; !slices.Contains([]float64{0, 1, 2, 3}, moves) {
		e.add(fmt.Sprintf("is %g", moves), "use 1, 2 or 3, or 0 for all", "recover", "parameters", model, sight)
	}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		heldAtOne := slices.Contains([]string{"alpha", "alpha2", "beta"}, name) && values[name] == 1
		if !slices.Contains(names, name) && !heldAtOne {
			e.add("is not a parameter that is fitted", takes, "recover", "parameters", model, name)
		}
	}
}

// plannedTrials lists one planned subject's trials.
func plannedTrials(set *maze.Set, blocks []data.PlannedTrials, random *rand.Rand) ([]agent.Trial, error) {
	trials, err := agent.Planned(set, blocks, random)
	if err != nil {
		return nil, &data.SettingError{Key: []string{"recover", "trials"}, Cause: err.Error(), Remedy: `give a maze's number, and nodes that it has: by name, or as "x y" on a grid`}
	}
	return trials, nil
}

// drawSubject returns a planned subject's parameters: normal about the given
// values, with a standard deviation of spread × value, and drawn again if out of bounds.
// A heuristic that is given no weight has none.
func drawSubject(spec Spec, model choice.Model, settings data.RecoverSettings, random *rand.Rand) (data.FitRow, error) {
	p := choice.Neutral()
	for _, parameter := range model.Free() {
		low, high := parameter.Bounds()
		mean, found := settings.Parameters[spec.Model][parameter.String()]
		found = found || parameter.IsHabit() && spec.Analysis == controlled
		if !found || !(mean >= low && mean <= high) || !(settings.Spread >= 0 && settings.Spread <= 1) {
			return data.FitRow{}, fmt.Errorf("%s needs a %s from %g to %g, and a spread from 0 to 1", spec.Model, parameter, low, high)
		}
		for drawn := false; !drawn || p[parameter] < low || p[parameter] > high; drawn = true {
			p[parameter] = mean * (1 + settings.Spread*random.NormFloat64())
		}
	}
	if moves, found := settings.Parameters[spec.Model][sight]; found && spec.Analysis == controlled {
		model.Conventions.Sight = int(moves)
	}
	row := data.FitRow{Group: "planned", Analysis: spec.Analysis, Model: spec.Model}
	setParameters(&row, model, p)
	return row, nil
}
