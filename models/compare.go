package models

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/models/internal/selection"
)

// Compare ranks the models of each group and analysis. It reads the Fits and
// HeldOut of FitGroup and FitSubject, and needs both kinds of fit for every model.
func Compare(results Tables) ([]data.ComparisonRow, error) {
	var table []data.ComparisonRow
	for _, fits := range rows.GroupBy(results.Fits, func(f data.FitRow) [2]string { return [2]string{f.Group, f.Analysis} }) {
		singles := rows.Where(fits, func(f data.FitRow) bool { return !isHybrid(f.Model) })
		for i, rivals := range [][]data.FitRow{singles, fits} {
			if len(rivals) == 0 || i == 1 && len(fits) == len(singles) {
				continue
			}
			ranked, err := rank([]string{"learners", "hybrids"}[i], rivals, results.HeldOut)
			if err != nil {
				return nil, err
			}
			table = append(table, ranked...)
		}
	}
	return table, nil
}

func rank(rivals string, fits []data.FitRow, heldOut []data.HeldOutRow) ([]data.ComparisonRow, error) {
	pooled := rows.Where(fits, func(f data.FitRow) bool { return f.Subject == "" })
	bics, complete := subjectBICs(pooled, rows.Where(fits, func(f data.FitRow) bool { return f.Subject != "" }))
	if !complete {
		return nil, fmt.Errorf("group %s, analysis %s: each model needs one pooled fit, and one for every subject", fits[0].Group, fits[0].Analysis)
	}
	outcome := selection.Compare(bics)
	best := func(cost func(data.FitRow) float64) data.FitRow {
		return slices.MinFunc(pooled, func(a, b data.FitRow) int { return cmp.Compare(cost(a), cost(b)) })
	}
	likeliest := best(func(f data.FitRow) float64 { return -f.LogLik })
	byAIC, byBIC := best(func(f data.FitRow) float64 { return f.AIC }), best(func(f data.FitRow) float64 { return f.BIC })
	byHeldOut := best(func(f data.FitRow) float64 { return -*cmp.Or(f.HeldOut, new(math.Inf(-1))) })
	var table []data.ComparisonRow
	for i, fit := range pooled {
		behind := differences(heldOutOf(byHeldOut, heldOut), heldOutOf(fit, heldOut))
		table = append(table, data.ComparisonRow{
			Group: fit.Group, Analysis: fit.Analysis, Rivals: rivals, Model: fit.Model,
			LikelihoodRatio: 2 * (likeliest.LogLik - fit.LogLik), DeltaAIC: fit.AIC - byAIC.AIC, DeltaBIC: fit.BIC - byBIC.BIC,
			DeltaHeldOut:   data.Nullable(data.OrNaN(byHeldOut.HeldOut) - data.OrNaN(fit.HeldOut)),
			DeltaHeldOutSE: data.Nullable(behind.SE * float64(behind.N)),
			Subjects:       int32(len(bics)), SubjectsWon: outcome.Won[i], DeltaSummedBIC: outcome.SummedBIC[i] - slices.Min(outcome.SummedBIC),
			Frequency: outcome.Frequency[i], Exceedance: outcome.Exceedance[i],
			ProtectedExceedance: outcome.ProtectedExceedance[i], OmnibusRisk: outcome.OmnibusRisk,
		})
	}
	return table, nil
}

// subjectBICs returns the BICs by subject, then in the order of the pooled fits.
func subjectBICs(pooled, own []data.FitRow) (bics [][]float64, complete bool) {
	for _, fits := range rows.GroupBy(own, func(f data.FitRow) string { return f.Subject }) {
		var row []float64
		for _, model := range pooled {
			if i := slices.IndexFunc(fits, func(f data.FitRow) bool { return f.Model == model.Model }); i >= 0 {
				row = append(row, fits[i].BIC)
			}
		}
		if len(row) != len(pooled) || len(fits) != len(pooled) {
			return nil, false
		}
		bics = append(bics, row)
	}
	return bics, len(bics) > 0
}

func heldOutOf(fit data.FitRow, heldOut []data.HeldOutRow) []data.HeldOutRow {
	return rows.Where(heldOut, func(h data.HeldOutRow) bool {
		return h.Group == fit.Group && h.Analysis == fit.Analysis && h.Model == fit.Model
	})
}

// differences summarises a - b over the subjects who are in both.
func differences(a, b []data.HeldOutRow) stat.Summary {
	others := map[string]float64{}
	for _, row := range b {
		others[row.Subject] = row.LogLik
	}
	var values []float64
	for _, row := range a {
		if other, found := others[row.Subject]; found {
			values = append(values, row.LogLik-other)
		}
	}
	return stat.Summarise(values)
}
