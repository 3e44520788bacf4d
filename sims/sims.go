// Package sims simulates place and grid cells, and the other predictions of
// predictive-map models. Each experiment takes settings and returns rows for
// the store: its page, its headline numbers, and its maps and matrices.
package sims

import (
	"encoding/json"
	"fmt"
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

func (in Input) plain() experiment.Input {
	if in.Progress == nil {
		in.Progress = func(float64) {}
	}
	return experiment.Input{
		Settings: in.Settings, Mazes: in.Mazes, Recording: in.Recording,
		Parts: in.Parts, Seed: in.Seed, Progress: in.Progress,
	}
}

// Output is what an experiment stores.
type Output struct {
	Page    data.PageRow
	Results []data.ResultRow
	Arrays  []data.ArrayRow
	Cells   []data.CellMetricRow
}

// Uses returns the part of the settings and mazes that affects the outcome.
func (e Experiment) Uses(in Input) any { return e.definition.Uses(in.plain()) }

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
	if e.definition.Parts == nil {
		return nil
	}
	return e.definition.Parts(in.plain())
}

// RunPart runs one of Parts.
func (e Experiment) RunPart(in Input, part string) ([]data.ArrayRow, error) {
	if !slices.Contains(e.Parts(in), part) {
		return nil, fmt.Errorf("%s has no part %q", e.Name, part)
	}
	return e.definition.RunPart(in.plain(), part)
}

// Run runs the experiment.
func (e Experiment) Run(in Input) (Output, error) {
	if in.Parts == nil {
		for _, part := range e.Parts(in) {
			arrays, err := e.RunPart(in, part)
			if err != nil {
				return Output{}, err
			}
			in.Parts = append(in.Parts, arrays...)
		}
	}
	made, err := e.definition.Run(in.plain())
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
