package wiring

import "github.com/predmap/predmap/data"

// The functions of package sims, where each is described.
var (
	CheckExperimentTables func(s data.SimsSettings) error
	Sweep                 func(s data.SimsSettings, key string, values []float64) ([]data.SimsSettings, error)
	ExperimentCost        func(name string, s data.SimsSettings, mazes []data.Maze) (seconds, bytes float64, growsWith string)
)
