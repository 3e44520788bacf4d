// Package bycondition compares measures of trials, and fitted parameters, between
// conditions. The subject is the unit: its trials are averaged first.
package bycondition

import (
	"maps"
	"math"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/natural"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
)

// mostConditions is the number beyond which a column is more likely notes than a design, and pairs are too many to test.
const mostConditions = 8

// cell is one subject's trials under one condition that have a value of one measure.
type cell struct {
	values []float64
	// places runs from 0 to 1 over the subject's history.
	places []float64
	mazes  []int
}

func (c cell) mean() float64 { return stat.Mean(c.values) }

// Compare takes one group, with values by subject, trial and measure, which are NaN where a trial has none.
// It tests every two conditions on every measure. Trials without a condition are left out.
func Compare(subjects []data.Subject, measures []string, values [][][]float64) (means []data.ConditionMeanRow, effects []data.ConditionEffectRow) {
	for m, measure := range measures {
		cells := map[string][]cell{}
		for s, subject := range subjects {
			for i, trial := range subject.Trials {
				if trial.Condition == "" || math.IsNaN(values[s][i][m]) {
					continue
				}
				if cells[trial.Condition] == nil {
					cells[trial.Condition] = make([]cell, len(subjects))
				}
				c := &cells[trial.Condition][s]
				c.values, c.mazes = append(c.values, values[s][i][m]), append(c.mazes, trial.Maze)
				c.places = append(c.places, (float64(i)+0.5)/float64(len(subject.Trials)))
			}
		}
		conditions := slices.SortedFunc(maps.Keys(cells), natural.Compare)
		for i, condition := range conditions {
			for s, c := range cells[condition] {
				if len(c.values) > 0 {
					means = append(means, data.ConditionMeanRow{
						Group: subjects[s].Group, Measure: measure, Condition: condition, Subject: subjects[s].Name, Trials: int32(len(c.values)), Mean: c.mean(),
					})
				}
			}
			for _, other := range conditions[i+1:] {
				if len(conditions) <= mostConditions {
					effects = append(effects, testMeasure(subjects, measure, cells, condition, other))
				}
			}
		}
	}
	for i, p := range stat.Holm(rows.Column(effects, func(e data.ConditionEffectRow) float64 { return data.OrNaN(e.P) })) {
		effects[i].PHolm = data.Nullable(p)
	}
	return means, effects
}

func testMeasure(subjects []data.Subject, measure string, cells map[string][]cell, condition, other string) data.ConditionEffectRow {
	var s sides[cell]
	for i, subject := range subjects {
		ran := func(condition string) bool {
			return slices.ContainsFunc(subject.Trials, func(t data.Trial) bool { return t.Condition == condition })
		}
		s.add(cells[condition][i], cells[other][i], ran(condition), ran(other))
	}
	row := data.ConditionEffectRow{Group: subjects[0].Group, Measure: measure, Contrast: s.contrast(condition, other, cell.mean)}

	// A lag matters if it is large, or if it is small but the same in all subjects, as when conditions alternate.
	const largeLag, leastLag, otherMazes = 0.1, 0.005, 0.25
	lag := s.test(func(c cell) float64 { return stat.Mean(c.places) })
	if size := math.Abs(lag.Difference); size > largeLag || size > leastLag && !(lag.P >= 0.05) {
		if row.Later = row.Other; lag.Difference > 0 {
			row.Later = row.Condition
		}
	}
	a, b, _ := s.compared()
	row.OtherMazes = mazeGap(a, b) > otherMazes
	return row
}

// mazeGap is the share of one condition's trials that would have to change maze for the two to be spread alike.
func mazeGap(a, b []cell) (gap float64) {
	shares := map[int]float64{}
	for i, cells := range [][]cell{a, b} {
		mazes := slices.Concat(rows.Column(cells, func(c cell) []int { return c.mazes })...)
		for _, maze := range mazes {
			shares[maze] += float64(1-2*i) / float64(len(mazes))
		}
	}
	for _, maze := range slices.Sorted(maps.Keys(shares)) {
		gap += math.Abs(shares[maze]) / 2
	}
	return gap
}
