package models

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/models/internal/choice"
)

// effects is RecoverSettings.Effects: what each condition adds to each parameter.
type effects map[string]map[string]float64

// parameters names those that any condition has an entry for.
func (e effects) parameters() (names []string) {
	for _, shifts := range e {
		names = slices.AppendSeq(names, maps.Keys(shifts))
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// draw gives one subject's own shifts: normal about the planned ones, with a standard deviation of spread × shift.
func (e effects) draw(spread float64, random *rand.Rand) effects {
	own := effects{}
	for _, condition := range slices.Sorted(maps.Keys(e)) {
		own[condition] = map[string]float64{}
		for _, name := range slices.Sorted(maps.Keys(e[condition])) {
			own[condition][name] = e[condition][name] * (1 + spread*random.NormFloat64())
		}
	}
	return own
}

// apply returns a model's parameters under each condition, cut at their bounds.
func (e effects) apply(model choice.Model, p choice.Parameters) map[string]choice.Parameters {
	shifted := map[string]choice.Parameters{}
	for condition, shifts := range e {
		own := p
		for _, parameter := range model.Free() {
			low, high := parameter.Bounds()
			own[parameter] = min(max(p[parameter]+shifts[parameter.String()], low), high)
		}
		shifted[condition] = own
	}
	return shifted
}

// checkEffects demands that each effect is on a condition of the planned trials, and leaves a parameter of some planned model within its bounds.
func (e *settingErrors) checkEffects(settings data.RecoverSettings, specs []Spec) {
	conditions := rows.Column(settings.Trials, func(block data.PlannedTrials) string { return block.Condition })
	named := slices.Compact(slices.Sorted(slices.Values(rows.Where(conditions, func(name string) bool { return name != "" }))))
	for _, condition := range slices.Sorted(maps.Keys(settings.Effects)) {
		if !slices.Contains(named, condition) || len(named) < 2 {
			e.add("needs planned trials under it and under another condition", `give the entries of trials conditions, as in { condition = "drug", count = 10 }`, "recover", "effects", condition)
		}
		for _, name := range slices.Sorted(maps.Keys(settings.Effects[condition])) {
			parameter, known := choice.Named(name)
			having := rows.Where(specs, func(s Spec) bool { return known && s.fits(parameter) })
			if len(having) == 0 {
				e.add("is no parameter of a planned model", "name one that is under parameters", "recover", "effects", condition, name)
			}
			for _, spec := range having {
				low, high := parameter.Bounds()
				if value := settings.Parameters[spec.Model][name] + settings.Effects[condition][name]; value < low || value > high {
					e.add(fmt.Sprintf("takes that of %s to %g", spec.Model, value), fmt.Sprintf("give a change that leaves it from %g to %g", low, high), "recover", "effects", condition, name)
				}
			}
		}
	}
}

// Power says how often each planned effect was found.
func (r Recovered) Power() (table []data.RecoveryPowerRow) {
	type row = data.RecoveryEffectRow
	for _, same := range rows.GroupBy(r.Effects, func(e row) [6]string {
		return [6]string{e.Group, e.Analysis, e.Model, e.Parameter, e.Condition, e.Other}
	}) {
		e := same[0]
		table = append(table, data.RecoveryPowerRow{
			Group: e.Group, Analysis: e.Analysis, Model: e.Model, Parameter: e.Parameter, Condition: e.Condition, Other: e.Other, Studies: int32(len(same)), Truth: e.Truth,
			Difference: data.Nullable(stat.Median(rows.Column(same, func(e row) float64 { return data.OrNaN(e.Difference) }))),
			Power:      stat.Mean(rows.Column(same, func(e row) float64 { return stat.OneIf(data.OrNaN(e.PHolm) < errorRate && e.Truth**e.Difference >= 0) })),
		})
	}
	return table
}
