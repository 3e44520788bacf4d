package models

import (
	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
)

// CompareGroups relates every two groups. It correlates their Summaries over
// mazes, and tests the differences between their subjects' Parameters.
func CompareGroups(results Tables) (statistics []data.StatisticRow) {
	profiles := byMaze(results.Summaries)
	for i, a := range profiles {
		for _, b := range profiles[i+1:] {
			if a[0].Source == b[0].Source && a[0].Analysis == b[0].Analysis && a[0].Measure == b[0].Measure {
				row := correlate(statisticOf("mazes_between_groups", a[0]), a, b, stat.Spearman)
				row.OtherGroup = b[0].Group
				statistics = append(statistics, row)
			}
		}
	}
	own := rows.Where(results.Parameters, func(p data.ParameterRow) bool { return p.Subject != "" })
	for _, analysis := range rows.GroupBy(own, func(p data.ParameterRow) string { return p.Analysis }) {
		groups := rows.GroupBy(analysis, func(p data.ParameterRow) string { return p.Group })
		for i, a := range groups {
			for _, b := range groups[i+1:] {
				statistics = append(statistics, compareParameters(a, b)...)
			}
		}
	}
	return statistics
}

// compareParameters tests each parameter of one analysis between two groups. Estimates that
// are flat say nothing about their subject, and are left out.
func compareParameters(a, b []data.ParameterRow) (statistics []data.StatisticRow) {
	name := func(p data.ParameterRow) [2]string { return [2]string{p.Model, p.Parameter} }
	for _, same := range rows.GroupBy(a, name) {
		first := same[0]
		estimates := func(group []data.ParameterRow) []float64 {
			determined := rows.Where(group, func(p data.ParameterRow) bool { return name(p) == name(first) && !p.Flat })
			return rows.Column(determined, func(p data.ParameterRow) float64 { return p.Estimate })
		}
		statistics = append(statistics, withTTest(data.StatisticRow{
			Test: "between_groups", Group: first.Group, OtherGroup: b[0].Group, Source: first.Model, Analysis: first.Analysis, Measure: first.Parameter,
		}, stat.WelchT(estimates(a), estimates(b))))
	}
	for i, p := range stat.Holm(rows.Column(statistics, func(s data.StatisticRow) float64 { return data.OrNaN(s.P) })) {
		statistics[i].PHolm = data.Nullable(p)
	}
	return statistics
}
