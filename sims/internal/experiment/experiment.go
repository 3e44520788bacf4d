// Package experiment is the contract between the sims package and each simulation.
package experiment

import (
	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/check"
)

// Experiment is one named simulation.
type Experiment struct {
	Name, Title string
	// Paper groups the experiment in lists, such as "de Cothi and Barry (2020)".
	Paper string
	// Defaults, if set, is the experiment's own settings. The study's [sims.experiments.NAME]
	// is laid over them, and the result reaches the functions below as Input.Table.
	Defaults Table
	// Uses, if set, returns exactly the other settings and the mazes that affect the outcome,
	// as a value that JSON can hold. The experiment reruns when that or its table changes.
	Uses func(in Input) any
	// Incidental selects, by their keys below [sims], the settings that only add to the
	// page, or split or lengthen the work. Verdicts name any other that the study changes.
	Incidental Keys
	// Cost, if set, estimates a run. It returns the same terms for every input.
	Cost func(in Input) []Term
	// Recording, if set, names a log below raw/ to be read into Input.Recording,
	// and the rig that reads it. An empty file means none.
	Recording func(settings data.SimsSettings) (file, rig string)
	// Parts, if set, splits off long work that may run on other machines. Each
	// part is run by RunPart, and their arrays reach Run as Input.Parts, in order.
	Parts   func(in Input) []string
	RunPart func(in Input, part string) ([]data.ArrayRow, error)
	// Run returns a *data.SettingError for a setting that it cannot work with.
	Run func(in Input) (Output, error)
}

// Table is a struct of settings, each field with a toml tag.
type Table interface {
	Validate(c check.Table)
}

// Input is everything that an experiment may depend on.
type Input struct {
	// Table has the type of the experiment's Defaults.
	Table    Table
	Settings data.SimsSettings
	// Mazes is empty when the study has none.
	Mazes     []data.Maze
	Recording []data.Sample
	Parts     []data.ArrayRow
	// Seed is the root of the experiment's random streams, the same for Run and every part.
	Seed uint64
	// Progress receives the share of the work done, from any goroutine.
	Progress func(share float64)
}

// Output is what an experiment stores. The page's Name, Title and Paper, and
// each row's Report, are filled in from the Experiment.
type Output struct {
	Page   page.Page
	Arrays []data.ArrayRow
	Cells  []data.CellMetricRow
	// Topics, of which there are at most three, become the findings that open the page, above the figure named KeyFigure.
	Topics    []Topic
	KeyFigure string
	// Variants are further runs that a verdict must survive.
	Variants []Variant
}
