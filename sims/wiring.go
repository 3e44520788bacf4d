package sims

import (
	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/wiring"
	"github.com/predmap/predmap/sims/internal/experiment"
)

func init() {
	wiring.CheckExperimentTables, wiring.Sweep, wiring.ExperimentCost = checkTables, sweep, cost
}

// checkTables returns the mistakes under [sims.experiments], which only the experiments can judge.
func checkTables(s data.SimsSettings) error {
	_, err := withTables(s)
	return err
}

// cost estimates one run of an experiment. One that states no cost is taken to be small.
func cost(name string, s data.SimsSettings, mazes []data.Maze) (seconds, bytes float64, growsWith string) {
	e, _ := Find(name)
	if e.definition.Cost == nil {
		return 0, 0, ""
	}
	terms := func(s data.SimsSettings) []experiment.Term {
		in, _ := e.input(Input{Settings: s, Mazes: mazes})
		return e.definition.Cost(in)
	}
	return experiment.Total(terms(s), terms(defaultSettings()))
}
