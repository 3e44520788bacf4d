package models

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/models/internal/summary"
)

// conduct holds, by measure, what the subjects or one model's agents did.
type conduct map[string]*outcome

type outcome struct {
	// tally is nil for a path measure, which has no curves.
	tally *summary.Tally
	// sums and counts are by subject.
	sums, counts []float64
}

func (o *outcome) means() []float64 {
	return floats.DivTo(make([]float64, len(o.sums)), o.sums, o.counts)
}

// add takes one attempt at each trial of the schedules.
func (c checker) add(to conduct, attempts [][]attempt) error {
	navigators, count := make([]data.Subject, len(attempts)), 0
	for i, own := range attempts {
		navigators[i].Trials, count = rows.Column(own, attempt.Written), count+len(own)
	}
	measured, err := c.measure(navigators)
	if err != nil {
		return err
	} else if len(measured) != count {
		return fmt.Errorf("%d paths gave %d rows of measures", count, len(measured))
	}
	names := data.MeasureNames()
	for i, own := range attempts {
		for j, a := range own {
			given := c.schedules[i][j].Moves
			if a.Goal != maze.None {
				c.record(to, goalReached, i, j, stat.OneIf(a.moves >= 0))
				if a.moves < 0 {
					a.moves = cmp.Or(given, c.limit)
				}
				c.record(to, movesToGoal, i, j, float64(a.moves))
			}
			for column, value := range measured[j].Values() {
				// Where no goal ends a trial, a subject's may end at home while an agent's ends anywhere. The other measures would reflect that.
				if name := names[column]; !math.IsNaN(value) && (given == 0 || name == "diffusivity" || name == "turn") {
					c.record(to, name, i, j, value)
				}
			}
		}
		measured = measured[len(own):]
	}
	return nil
}

func (c checker) record(to conduct, measure string, subject, trial int, value float64) {
	o := to[measure]
	if o == nil {
		o = &outcome{sums: make([]float64, len(c.subjects)), counts: make([]float64, len(c.subjects))}
		if to[measure] = o; measure == goalReached || measure == movesToGoal {
			o.tally = summary.NewTally(c.subsets)
		}
	}
	o.sums[subject] += value
	if o.counts[subject]++; o.tally != nil {
		o.tally.Add(c.subjects[subject].Name, c.schedules[subject][trial].Maze, c.places[subject][trial], value, 1)
	}
}

func (c checker) summaries(of conduct, source string) (table []data.SummaryRow) {
	for _, measure := range slices.Sorted(maps.Keys(of)) {
		row := data.SummaryRow{Group: c.subjects[0].Group, Source: source, Measure: measure}
		if tally := of[measure].tally; tally != nil {
			table = append(table, tally.Rows(row)...)
			continue
		}
		all := stat.Summarise(of[measure].means())
		row.By, row.N, row.Mean, row.SD, row.SE = "all", int32(all.N), all.Mean, data.Nullable(all.SD), data.Nullable(all.SE)
		table = append(table, row)
	}
	return table
}
