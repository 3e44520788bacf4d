package models

import (
	"errors"
	"fmt"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/models/internal/choice"
)

// Specs lists what the settings ask to be fitted, simulated and recovered.
type Specs struct{ Fit, Simulate, Recover []Spec }

// NewSpecs reads valid settings. It reports, each as a *data.SettingError, the
// models that do not exist and the fits that are needed but not asked for.
func NewSpecs(settings data.Settings) (Specs, error) {
	var specs Specs
	var problems settingErrors
	for _, name := range settings.Fit.Hybrids {
		if _, known := choice.Learners(name); !known || !isHybrid(name) {
			problems.add(fmt.Sprintf("holds %q", name), `join two different learners, as in "mb+sr"`, "fit", "hybrids")
		}
	}
	for _, analysis := range settings.Fit.Analyses {
		names := append(learnerNames(), choice.Random)
		if analysis == free {
			names = append(names, settings.Fit.Hybrids...)
		}
		for _, name := range names {
			specs.Fit = append(specs.Fit, newSpec(analysis, name, settings.Fit))
		}
	}
	simulated := settings.Simulate.Analysis
	if simulated == "" && len(settings.Fit.Analyses) > 0 {
		simulated = settings.Fit.Analyses[max(0, slices.Index(settings.Fit.Analyses, published))]
	}
	specs.Simulate = problems.pick(specs.Fit, []string{simulated}, settings.Simulate.Models, "simulate", "analysis")
	switch recovered := settings.Recover.Analyses; {
	case len(settings.Recover.Parameters) > 0:
		specs.Recover = problems.planned(settings)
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

// pick returns the fits of the named models under the analyses. Each model must be fitted under one of them at least.
func (e *settingErrors) pick(fits []Spec, analyses, names []string, table, analysisKey string) (picked []Spec) {
	for _, analysis := range analyses {
		if !slices.ContainsFunc(fits, func(s Spec) bool { return s.Analysis == analysis }) {
			e.add(fmt.Sprintf("names %q, which is not fitted", analysis), "add it to analyses under [fit]", table, analysisKey)
			return nil
		}
		for _, name := range names {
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
			e.add(fmt.Sprintf("holds %q, which is not fitted", name), remedy, table, "models")
		}
	}
	return picked
}
