// Package sr holds the simulations of Stachenfeld, Botvinick and Gershman
// (2017), "The hippocampus as a predictive map", in which place fields are
// columns of the successor representation M and grid fields are its eigenvectors.
//
// Plain figure numbers are the preprint's, and those with an S are its supplement's.
package sr

import (
	"fmt"
	"math/rand/v2"

	"gonum.org/v1/gonum/mat"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/experiment"
)

// Experiments returns the paper's simulations: place cells, grid cells, then learning and planning.
func Experiments() []experiment.Experiment {
	return []experiment.Experiment{
		track(), detour(), reward(), community(), teleport(),
		geometry(), hairpin(), compartments(), spectrum(), regularisation(), subgoals(),
		revaluation(), preexposure(), sweeps(),
	}
}

// run is one experiment at work: its input, and its output so far.
type run struct {
	data.SRSettings
	// table is the experiment's own settings, if it has Defaults.
	table experiment.Table
	mazes []data.Maze
	seed  uint64
	// progress takes the share of the current stage that is done.
	progress func(share float64)
	out      experiment.Output
	// isControl tells a stage whose mechanism is no setting to do without it.
	isControl bool
}

// stage is a part of an experiment. It adds to the page.
type stage = func(*run) error

// define returns the experiment that runs stages in order, and whose page opens with keyFigure.
func define(name, title, keyFigure string, uses func(*run) []any, stages ...stage) experiment.Experiment {
	start := func(in experiment.Input) *run {
		return &run{SRSettings: in.Settings.SR, table: in.Table, mazes: in.Mazes, seed: in.Seed, out: experiment.Output{KeyFigure: keyFigure}}
	}
	return experiment.Experiment{
		Name: name, Title: title, Paper: "Stachenfeld, Botvinick and Gershman (2017)",
		Uses: func(in experiment.Input) any { return uses(start(in)) }, Incidental: experiment.Keys{"sr.graph.*"},
		Run: func(in experiment.Input) (experiment.Output, error) {
			r := start(in)
			for i, stage := range stages {
				r.progress = func(share float64) { in.Progress((float64(i) + share) / float64(len(stages))) }
				if err := stage(r); err != nil {
					return experiment.Output{}, err
				}
				r.progress(1)
			}
			return r.out, nil
		},
	}
}

func (r *run) add(section page.Section) { r.out.Page.Sections = append(r.out.Page.Sections, section) }

func (r *run) random(names ...any) *rand.Rand { return seed.Rand(r.seed, names...) }

func (r *run) keepMaps(name string, maps ...cellmetric.Map) {
	r.out.Arrays = append(r.out.Arrays, cellpage.Arrays(name, maps)...)
}

func (r *run) keepVectors(name string, vectors ...[]float64) {
	for i, vector := range vectors {
		r.out.Arrays = append(r.out.Arrays, data.NewArrayRow(name, i, 1, len(vector), vector))
	}
}

func (r *run) keepMatrix(name string, m *mat.Dense) {
	raw := mat.DenseCopyOf(m).RawMatrix()
	r.out.Arrays = append(r.out.Arrays, data.NewArrayRow(name, 0, raw.Rows, raw.Cols, raw.Data))
}

func (r *run) keepMetric(condition, metric string, values []float64) {
	r.out.Cells = append(r.out.Cells, cellpage.Metrics("sr", condition, metric, values)...)
}

// text is Sprintf with each float64 formatted for reading; use %v for those.
func text(format string, values ...any) string {
	readable := make([]any, len(values))
	for i, value := range values {
		readable[i] = value
		if number, isNumber := value.(float64); isNumber {
			readable[i] = page.Number(number)
		}
	}
	return fmt.Sprintf(format, readable...)
}

// settingError blames the setting [sims.sr.table] key.
func settingError(table, key, cause, remedy string) error {
	return &data.SettingError{Key: []string{"sims", "sr", table, key}, Cause: cause, Remedy: remedy}
}
