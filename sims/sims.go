// Package sims simulates place and grid cells, and the other predictions of
// predictive-map models. Each experiment takes settings and returns rows for
// the store: its page, its headline numbers, and its maps and matrices.
package sims

import (
	"encoding/json"
	"fmt"
	"reflect"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/suggest"
	"github.com/predmap/predmap/sims/internal/bvc"
	"github.com/predmap/predmap/sims/internal/experiment"
	"github.com/predmap/predmap/sims/internal/geo"
	"github.com/predmap/predmap/sims/internal/sr"
)

// definitions lists the experiments, paper by paper.
func definitions() []experiment.Experiment {
	return slices.Concat[[]experiment.Experiment](
		bvc.Experiments(),
		sr.Experiments(),
		geo.Experiments(),
	)
}

// Experiment is one named simulation.
type Experiment struct {
	// Paper is the source that the experiment follows.
	Name, Title, Paper string

	definition experiment.Experiment
}

// Experiments lists all experiments.
func Experiments() []Experiment {
	var all []Experiment
	for _, d := range definitions() {
		all = append(all, Experiment{d.Name, d.Title, d.Paper, d})
	}
	return all
}

// Find returns the experiment with that name.
func Find(name string) (Experiment, error) {
	var names []string
	for _, e := range Experiments() {
		if e.Name == name {
			return e, nil
		}
		names = append(names, e.Name)
	}
	return Experiment{}, fmt.Errorf("there is no experiment %q%s", name, suggest.Hint(name, names))
}

// Input is everything that an experiment may depend on.
type Input struct {
	// Settings must be valid.
	Settings data.SimsSettings
	// Mazes may be empty.
	Mazes []data.Maze
	// Recording holds the samples of the log that Experiment.Recording names.
	Recording []data.Sample
	// Parts holds what RunPart returned for each of Experiment.Parts, in order.
	// If it is nil, Run computes the parts itself.
	Parts []data.ArrayRow
	Seed  uint64
	// Repeats holds the results of the same experiment with other seeds or
	// settings. The page then shows their spread, and a verdict that changes with the seed is inconclusive.
	Repeats []data.SweepRow
	// Progress, if set, receives the share of the work done, from any goroutine.
	Progress func(share float64)
}

// input returns what the experiment is given, and any mistakes in the tables that Settings.Validate cannot judge.
func (e Experiment) input(in Input) (experiment.Input, error) {
	if in.Progress == nil {
		in.Progress = func(float64) {}
	}
	settings, err := withTables(in.Settings)
	given := experiment.Input{
		Settings: settings, Mazes: in.Mazes, Recording: in.Recording,
		Parts: in.Parts, Seed: in.Seed, Progress: in.Progress,
	}
	if table := settings.Experiments[e.Name]; table != nil {
		given.Table = reflect.ValueOf(table).Elem().Interface().(experiment.Table)
	}
	return given, err
}

// Output is what an experiment stores.
type Output struct {
	Page    data.PageRow
	Results []data.ResultRow
	Arrays  []data.ArrayRow
	Cells   []data.CellMetricRow
}

// Uses returns the part of the settings and mazes that affects the outcome.
func (e Experiment) Uses(in Input) any {
	switch given, _ := e.input(in); {
	case e.definition.Uses == nil:
		return given.Table
	case given.Table == nil:
		return e.definition.Uses(given)
	default:
		return []any{given.Table, e.definition.Uses(given)}
	}
}

// Recording names the log below raw/ that the experiment learns from, and the
// rig that reads it. file is empty if there is none.
func (e Experiment) Recording(settings data.SimsSettings) (file, rig string) {
	if e.definition.Recording == nil {
		return "", ""
	}
	return e.definition.Recording(settings)
}

// Parts names the pieces of long work that can run apart, through RunPart.
func (e Experiment) Parts(in Input) []string {
	given, err := e.input(in)
	if err != nil || e.definition.Parts == nil {
		return nil
	}
	return e.definition.Parts(given)
}

// RunPart runs one of Parts.
func (e Experiment) RunPart(in Input, part string) ([]data.ArrayRow, error) {
	given, err := e.input(in)
	if err != nil {
		return nil, err
	}
	if !slices.Contains(e.Parts(in), part) {
		return nil, fmt.Errorf("%s has no part %q", e.Name, part)
	}
	return e.definition.RunPart(given, part)
}

// Run runs the experiment.
func (e Experiment) Run(in Input) (Output, error) {
	given, err := e.input(in)
	if err != nil {
		return Output{}, err
	}
	if in.Parts == nil {
		for _, part := range e.Parts(in) {
			arrays, err := e.definition.RunPart(given, part)
			if err != nil {
				return Output{}, err
			}
			given.Parts = append(given.Parts, arrays...)
		}
	}
	made, err := e.definition.Run(given)
	if err != nil {
		return Output{}, err
	}
	made.Page.Name, made.Page.Title, made.Page.Paper = e.Name, e.Title, e.Paper
	for i := range made.Arrays {
		made.Arrays[i].Report = e.Name
	}
	for i := range made.Cells {
		made.Cells[i].Report = e.Name
	}
	spread := spreadSections(made.Page.ResultRows(e.Name), in.Repeats)
	doubtUnsteady(&made, slices.Concat(seedVariants(in.Repeats), made.Variants))
	made.Page.Sections = append(made.Page.Sections, spread...)
	open(&made)
	noteDepartures(&made.Page, e.departures(in))
	results := made.Page.ResultRows(e.Name)
	document, err := json.Marshal(made.Page)
	return Output{data.PageRow{Report: e.Name, Document: string(document)}, results, made.Arrays, made.Cells}, err
}
