package models

import (
	"math"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/domain/scope"
	"github.com/predmap/predmap/internal/wiring"
	"github.com/predmap/predmap/models/internal/bycondition"
	"github.com/predmap/predmap/models/internal/summary"
)

// trackMeasure is a column of track_measures as it is averaged. Trials differ in length, so times become shares.
type trackMeasure struct {
	name string
	of   func(data.TrackMeasureRow) float64
	// inUnits marks a length, and ofProbes a measure that only probes have.
	inUnits, ofProbes bool
}

func shareOf(part, whole *float64) float64 { return data.OrNaN(part) / data.OrNaN(whole) }

var trackMeasures = []trackMeasure{
	{name: "latency", of: func(r data.TrackMeasureRow) float64 { return data.OrNaN(r.Latency) }},
	{name: "distance", inUnits: true, of: func(r data.TrackMeasureRow) float64 { return data.OrNaN(r.Distance) }},
	{name: "speed", inUnits: true, of: func(r data.TrackMeasureRow) float64 { return data.OrNaN(r.Speed) }},
	{name: "still_share", of: func(r data.TrackMeasureRow) float64 { return shareOf(r.TimeStill, r.TimeSeen) }},
	{name: "wall_share", of: func(r data.TrackMeasureRow) float64 { return shareOf(r.TimeByWall, r.TimeSeen) }},
	{name: "near_goal_share", ofProbes: true, of: func(r data.TrackMeasureRow) float64 { return shareOf(r.TimeNearGoal, r.TimeSeen) }},
	{name: "crossings", ofProbes: true, of: func(r data.TrackMeasureRow) float64 {
		if r.Crossings == nil {
			return math.NaN()
		}
		return float64(*r.Crossings)
	}},
}

// describePerformance summarises one group's track measures as DescribeSubjects does its outcomes, and compares both
// between conditions. Trials without a goal count only for the measures of probes, unless no trial has a goal.
// Lengths are left out if some are in cm and some in cells.
func describePerformance(mazes []data.Maze, subjects []data.Subject, tracks []data.TrackMeasureRow) (wiring.Described, error) {
	set, trials, err := resolve(mazes, subjects)
	if err != nil || len(subjects) == 0 {
		return wiring.Described{}, err
	}
	type key struct {
		subject, session string
		maze, trial      int
	}
	tracked, units := make(map[key]data.TrackMeasureRow, len(tracks)), map[string]bool{}
	for _, row := range tracks {
		if tracked[key{row.Subject, row.Session, int(row.Maze), int(row.Trial)}] = row; row.Unit != "" {
			units[row.Unit] = true
		}
	}
	hasGoals := !scope.Of(set.Task, trials...).Aimless
	names, subsets := []string{goalReached, extraSteps}, summary.NewSubsets(mazes, subjects)
	var tallies []*summary.Tally
	for _, m := range trackMeasures {
		names, tallies = append(names, m.name), append(tallies, summary.NewTally(subsets))
	}
	values := make([][][]float64, len(subjects))
	for s, subject := range subjects {
		for i, place := range summary.Places(subject.Trials) {
			trial := trials[s][i]
			reached, extra := outcomeOf(trial, subject.Trials[i].Reached, set.Task)
			own, row := []float64{reached, extra}, tracked[key{subject.Name, trial.Session, trial.Maze, trial.Number}]
			for j, m := range trackMeasures {
				value := m.of(row)
				if m.inUnits && len(units) > 1 || !m.ofProbes && hasGoals && trial.Goal == maze.None {
					value = math.NaN()
				}
				if own = append(own, value); !math.IsNaN(value) {
					tallies[j].Add(subject.Name, trial.Maze, place, value, 1)
				}
			}
			values[s] = append(values[s], own)
		}
	}
	var t Tables
	for j, m := range trackMeasures {
		if template := (data.SummaryRow{Group: subjects[0].Group, Source: data.SubjectSource, Measure: m.name}); len(tallies[j].Rows(template)) > 0 {
			t.addTally(template, tallies[j], tallies[j].EarlyLate())
		}
	}
	means, effects := bycondition.Compare(subjects, names, values)
	return wiring.Described{Summaries: t.Summaries, Statistics: t.Statistics, Means: means, Effects: effects}, nil
}
