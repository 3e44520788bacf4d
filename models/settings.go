package models

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/domain/scope"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/models/internal/agent"
	"github.com/predmap/predmap/models/internal/choice"
)

// Specs lists what the settings ask to be fitted, simulated and recovered.
type Specs struct {
	Fit, Simulate, Recover []Spec
	// ByCondition is for FitConditions: the models of the fullest analysis that is fitted, hybrids aside.
	ByCondition []Spec
}

// NewSpecs reads valid settings. It reports, each as a *data.SettingError, the
// models that do not exist and the fits that are needed but not asked for.
func NewSpecs(settings data.Settings) (Specs, error) { return newSpecs(settings, scope.Scope{}) }

// GroupSpecs is NewSpecs less what does not apply to one group's trials, which need no paths.
// The published analysis needs a grid with one goal, and a learner needs some goal.
func GroupSpecs(settings data.Settings, mazes []data.Maze, subjects []data.Subject) (Specs, error) {
	set, trials, err := resolve(mazes, subjects)
	if err != nil {
		return Specs{}, err
	}
	applies := scope.Of(set.Task, trials...)
	specs, err := newSpecs(settings, applies)
	inapplicable := func(s Spec) bool { return !applies.HasAnalysis(s.Analysis) || !applies.HasModel(s.Model) }
	specs.Fit, specs.Simulate = slices.DeleteFunc(specs.Fit, inapplicable), slices.DeleteFunc(specs.Simulate, inapplicable)
	specs.ByCondition = slices.DeleteFunc(specs.ByCondition, inapplicable)
	if len(settings.Recover.Parameters) == 0 {
		specs.Recover = slices.DeleteFunc(specs.Recover, inapplicable)
		return specs, err
	}
	planned, planErr := plannedTrials(set, settings.Recover.Trials, seed.Rand(0))
	if scope.Of(set.Task, rows.Column(planned, func(t agent.Trial) maze.Trial { return t.Trial })).Unpublishable {
		specs.Recover = slices.DeleteFunc(specs.Recover, func(s Spec) bool { return s.Analysis == published })
	}
	return specs, errors.Join(err, planErr)
}

func newSpecs(settings data.Settings, applies scope.Scope) (Specs, error) {
	var specs Specs
	var problems settingErrors
	for _, name := range settings.Fit.Hybrids {
		if _, known := choice.Learners(name); !known || !isHybrid(name) {
			problems.add(fmt.Sprintf("holds %q", name), `join two different learners, as in "mb+sr"`, "fit", "hybrids")
		}
	}
	for _, analysis := range settings.Fit.Analyses {
		names := append(learnerNames(), choice.Random)
		switch analysis {
		case free:
			names = append(names, settings.Fit.Hybrids...)
		case controlled:
			names = append(names, choice.Heuristics)
		}
		for _, name := range names {
			specs.Fit = append(specs.Fit, newSpec(analysis, name, settings.Fit))
		}
	}
	specs.ByCondition = problems.byCondition(specs.Fit, settings.Fit)
	specs.Simulate = problems.pick(specs.Fit, []string{applies.Simulated(settings)}, settings.Simulate.Models, "simulate", "analysis")
	switch recovered := settings.Recover.Analyses; {
	case len(settings.Recover.Parameters) > 0:
		specs.Recover = problems.planned(settings)
		problems.checkEffects(settings.Recover, specs.Recover)
	case len(recovered) == 0:
		recovered = settings.Fit.Analyses
		fallthrough
	default:
		specs.Recover = problems.pick(specs.Fit, recovered, settings.Recover.Models, "recover", "analyses")
	}
	return specs, errors.Join(problems...)
}

type settingErrors []error

func (e *settingErrors) add(cause, remedy string, key ...string) {
	*e = append(*e, &data.SettingError{Key: key, Cause: cause, Remedy: remedy})
}

// byCondition returns the fits that have any of the parameters that may differ by condition.
func (e *settingErrors) byCondition(fits []Spec, settings data.FitSettings) (specs []Spec) {
	fullest, _ := rows.First([]string{controlled, sticky, free, matched, published}, func(name string) bool { return slices.Contains(settings.Analyses, name) })
	var split []choice.Parameter
	for _, name := range settings.ByCondition {
		if parameter, known := choice.Named(name); known {
			split = append(split, parameter)
		} else {
			e.add(fmt.Sprintf("holds %q", name), "use alpha, gamma, lambda, beta, or a heuristic: "+strings.Join(rows.Column(choice.AllHabits.Weights(), choice.Parameter.String), ", "), "fit", "by_condition")
		}
	}
	return rows.Where(fits, func(s Spec) bool {
		return s.Analysis == fullest && !isHybrid(s.Model) && slices.ContainsFunc(split, s.fits)
	})
}

// pick returns the fits of the named models under the analyses. Each model must be fitted under one of them at least.
// Under controlled the heuristics are always among them, so that "no learner" is a possible outcome.
func (e *settingErrors) pick(fits []Spec, analyses, names []string, table, analysisKey string) (picked []Spec) {
	for _, analysis := range analyses {
		if !slices.ContainsFunc(fits, func(s Spec) bool { return s.Analysis == analysis }) {
			e.add(fmt.Sprintf("names %q, which is not fitted", analysis), "add it to analyses under [fit]", table, analysisKey)
			return nil
		}
		wanted := names
		if analysis == controlled && !slices.Contains(names, choice.Heuristics) {
			wanted = append(slices.Clone(names), choice.Heuristics)
		}
		for _, name := range wanted {
			if i := slices.IndexFunc(fits, func(s Spec) bool { return s.Analysis == analysis && s.Model == name }); i >= 0 {
				picked = append(picked, fits[i])
			}
		}
	}
	for _, name := range names {
		if _, known := choice.Learners(name); !known {
			e.add(fmt.Sprintf("holds %q", name), modelChoices(), table, "models")
		} else if !slices.ContainsFunc(picked, func(s Spec) bool { return s.Model == name }) {
			remedy := fmt.Sprintf("list it in hybrids under [fit], and name the free analysis in %s under [%s]", analysisKey, table)
			if name == choice.Heuristics {
				remedy = fmt.Sprintf("name the controlled analysis in %s under [%s]", analysisKey, table)
			}
			e.add(fmt.Sprintf("holds %q, which is not fitted", name), remedy, table, "models")
		}
	}
	return picked
}
