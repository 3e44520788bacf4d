// Package bycondition compares measures of trials between the conditions that they
// were run under. The subject is the unit: its trials are averaged first.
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
					row := data.ConditionEffectRow{Group: subjects[0].Group, Measure: measure, Condition: condition, Other: other}
					effects = append(effects, test(row, subjects, cells[condition], cells[other]))
				}
			}
		}
	}
	for i, p := range stat.Holm(rows.Column(effects, func(e data.ConditionEffectRow) float64 { return data.OrNaN(e.P) })) {
		effects[i].PHolm = data.Nullable(p)
	}
	return means, effects
}

// test is paired if at least as many subjects ran both conditions as ran only the rarer one.
func test(row data.ConditionEffectRow, subjects []data.Subject, a, b []cell) data.ConditionEffectRow {
	var bothA, bothB, onlyA, onlyB []cell
	for s, subject := range subjects {
		ran := func(condition string) bool {
			return slices.ContainsFunc(subject.Trials, func(t data.Trial) bool { return t.Condition == condition })
		}
		switch ranA, ranB := ran(row.Condition), ran(row.Other); {
		case ranA && ranB:
			bothA, bothB = append(bothA, a[s]), append(bothB, b[s])
		case ranA:
			onlyA = append(onlyA, a[s])
		case ranB:
			onlyB = append(onlyB, b[s])
		}
	}
	by := stat.WelchT
	if a, b, row.Paired = onlyA, onlyB, len(bothA) >= max(1, min(len(onlyA), len(onlyB))); row.Paired {
		a, b, by = bothA, bothB, stat.PairedT
	}
	t := by(rows.Column(a, cell.mean), rows.Column(b, cell.mean))
	row.N, row.Difference, row.Low, row.High = int32(t.N), data.Nullable(t.Difference), data.Nullable(t.Low), data.Nullable(t.High)
	row.T, row.DF, row.P, row.EffectSize = data.Nullable(t.T), data.Nullable(t.DF), data.Nullable(t.P), data.Nullable(t.D)

	// A lag matters if it is large, or if it is small but the same in all subjects, as when conditions alternate.
	const largeLag, leastLag, otherMazes = 0.1, 0.005, 0.25
	place := func(c cell) float64 { return stat.Mean(c.places) }
	lag := by(rows.Column(a, place), rows.Column(b, place))
	if size := math.Abs(lag.Difference); size > largeLag || size > leastLag && !(lag.P >= 0.05) {
		if row.Later = row.Other; lag.Difference > 0 {
			row.Later = row.Condition
		}
	}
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
