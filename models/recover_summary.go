package models

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/models/internal/selection"
)

// Confusion says how often each generator's data were put down to each model.
func (r Recovered) Confusion() (table []data.RecoveryConfusionRow) {
	for _, fits := range rows.GroupBy(r.Fits, func(f data.RecoveryFitRow) [3]string { return [3]string{f.Group, f.Analysis, f.Generator} }) {
		table = append(table, confusion(fits)...)
	}
	return table
}

// confusion takes one generator's fits, in which every subject has the same models in the same order.
func confusion(fits []data.RecoveryFitRow) []data.RecoveryConfusionRow {
	// convincing is the protected exceedance probability above which a study has a clear winner.
	const convincing = 0.95
	models := len(rows.GroupBy(fits, func(f data.RecoveryFitRow) string { return f.Model }))
	studies := rows.GroupBy(fits, func(f data.RecoveryFitRow) int32 { return f.Repeat })
	subjectsWon, studiesWon, convinced := make([]float64, models), make([]float64, models), make([]float64, models)
	for _, study := range studies {
		bics := rows.Column(study, func(f data.RecoveryFitRow) float64 { return f.BIC })
		outcome := selection.Compare(slices.Collect(slices.Chunk(bics, models)))
		floats.Add(subjectsWon, outcome.Won)
		floats.Add(studiesWon, selection.Winners(outcome.SummedBIC))
		for model, p := range outcome.ProtectedExceedance {
			convinced[model] += stat.OneIf(p > convincing)
		}
	}
	choices := stat.Mean(rows.Column(fits, func(f data.RecoveryFitRow) float64 { return float64(f.Choices) }))
	subjects, repeats := len(fits)/models, float64(len(studies))
	table := make([]data.RecoveryConfusionRow, models)
	for i, fit := range fits[:models] {
		table[i] = data.RecoveryConfusionRow{
			Group: fit.Group, Analysis: fit.Analysis, Generator: fit.Generator, Model: fit.Model,
			Studies: int32(len(studies)), Subjects: int32(subjects), Choices: choices,
			SubjectShare: subjectsWon[i] / float64(subjects), StudyShare: studiesWon[i] / repeats, ConvincingShare: convinced[i] / repeats,
		}
	}
	return table
}

// Accuracy says how close each parameter's estimates came to the truth.
func (r Recovered) Accuracy() (table []data.RecoveryAccuracyRow) {
	type row = data.RecoveryParameterRow
	for _, same := range rows.GroupBy(r.Parameters, func(p row) [4]string { return [4]string{p.Group, p.Analysis, p.Model, p.Parameter} }) {
		truths, estimates := rows.Column(same, func(p row) float64 { return p.Truth }), rows.Column(same, func(p row) float64 { return p.Estimate })
		table = append(table, data.RecoveryAccuracyRow{
			Group: same[0].Group, Analysis: same[0].Analysis, Model: same[0].Model, Parameter: same[0].Parameter, N: int32(len(same)),
			Correlation: data.Nullable(stat.Pearson(truths, estimates).R), Bias: stat.Mean(estimates) - stat.Mean(truths),
			RMSE:     floats.Distance(truths, estimates, 2) / math.Sqrt(float64(len(same))),
			Coverage: stat.Mean(rows.Column(same, func(p row) float64 { return stat.OneIf(p.Covered) })),
		})
	}
	return table
}
