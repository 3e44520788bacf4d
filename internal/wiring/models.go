package wiring

import "github.com/predmap/predmap/data"

// Described holds summaries of one group and their tests.
type Described struct {
	Summaries  []data.SummaryRow
	Statistics []data.StatisticRow
	// Means and Effects are by condition.
	Means   []data.ConditionMeanRow
	Effects []data.ConditionEffectRow
}

// Measurer gives a row for each trial of the navigators, in order.
type Measurer func(navigators []data.Subject) ([]data.MeasureRow, error)

// The functions of package models, where each is described.
var (
	DescribePerformance func(mazes []data.Maze, subjects []data.Subject, tracks []data.TrackMeasureRow) (Described, error)
	CheckModels         func(mazes []data.Maze, subjects []data.Subject, fits []data.FitRow, limit int, measure Measurer, root uint64) (Described, error)
	MapMisfit           func(mazes []data.Maze, subjects []data.Subject, fit data.FitRow) ([]data.MisfitRow, error)
)
