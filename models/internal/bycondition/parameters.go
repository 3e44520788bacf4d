package bycondition

import (
	"math"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/natural"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
)

type estimate = data.ConditionParameterRow

// Parameters tests each parameter of one group and model between every two conditions.
func Parameters(estimates []estimate) (effects []data.ParameterEffectRow) {
	for _, parameter := range rows.GroupBy(estimates, func(e estimate) string { return e.Parameter }) {
		conditions := slices.Compact(slices.SortedFunc(slices.Values(rows.Column(parameter, func(e estimate) string { return e.Condition })), natural.Compare))
		for i, condition := range conditions {
			for _, other := range conditions[i+1:] {
				effects = append(effects, testParameter(parameter, condition, other))
			}
		}
	}
	for i, p := range stat.Holm(rows.Column(effects, func(e data.ParameterEffectRow) float64 { return data.OrNaN(e.P) })) {
		effects[i].PHolm = data.Nullable(p)
	}
	return effects
}

func testParameter(estimates []estimate, condition, other string) data.ParameterEffectRow {
	var s sides[estimate]
	for _, own := range rows.GroupBy(estimates, func(e estimate) string { return e.Subject }) {
		a, hadA := rows.First(own, func(e estimate) bool { return e.Condition == condition })
		b, hadB := rows.First(own, func(e estimate) bool { return e.Condition == other })
		s.add(a, b, hadA, hadB)
	}
	determined := func(e estimate) float64 {
		if e.Flat {
			return math.NaN()
		}
		return e.Estimate
	}
	e := estimates[0]
	return data.ParameterEffectRow{Group: e.Group, Analysis: e.Analysis, Model: e.Model, Parameter: e.Parameter, Contrast: s.contrast(condition, other, determined)}
}
