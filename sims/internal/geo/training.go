package geo

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/internal/numerics/vec"
	"github.com/predmap/predmap/sims/internal/experiment"
	"github.com/predmap/predmap/sims/internal/geo/internal/geodesic"
)

// basis is one of the five that the paper compares.
type basis int

const (
	tabular basis = iota
	euclideanPlace
	euclideanGrid
	geodesicPlace
	geodesicGrid
	bases
)

func (b basis) key() string {
	return [bases]string{"tabular", "euclidean_place", "euclidean_grid", "geodesic_place", "geodesic_grid"}[b]
}

func (b basis) String() string {
	return [bases]string{"Tabular", "Euclidean place", "Euclidean grid", "Geodesic place", "Geodesic grid"}[b]
}

func basisMatrices(w *geodesic.World, embedding geodesic.Embedding) [bases]vec.Matrix {
	flat := w.Euclidean()
	return [bases]vec.Matrix{
		geodesic.Tabular(w.Len()), geodesic.Basis(flat.PlaceCells()), geodesic.Basis(flat.GridCells()),
		geodesic.Basis(embedding.PlaceCells()), geodesic.Basis(embedding.GridCells()),
	}
}

// batch is the runs of one world, from first up to end, that one task makes.
type batch struct {
	world      worldSource
	first, end int
}

func (b batch) name() string { return fmt.Sprintf("%s, runs %d-%d", b.world.name, b.first+1, b.end) }

func batches(in experiment.Input) (all []batch) {
	s := in.Settings.Geo.Learning
	for _, source := range worldSources(in) {
		for first := 0; first < s.Runs; first += s.RunsPerTask {
			all = append(all, batch{source, first, min(s.Runs, first+s.RunsPerTask)})
		}
	}
	return all
}

func batchNames(in experiment.Input) (names []string) {
	for _, b := range batches(in) {
		names = append(names, b.name())
	}
	return names
}

// runBatch tunes and trains every basis. Each batch of a world repeats the same
// tuning, which costs little beside its runs and lets batches run in any order.
func runBatch(in experiment.Input, name string) ([]data.ArrayRow, error) {
	b := batches(in)[slices.Index(batchNames(in), name)]
	w, err := b.world.build()
	if err != nil {
		return nil, err
	}
	embedding, err := w.Geodesic()
	if err != nil {
		return nil, err
	}
	arrays := []data.ArrayRow{data.NewArrayRow(key(w.name, "folded"), b.first, 1, 1, []float64{embedding.Folded})}
	for which, matrix := range basisMatrices(w.World, embedding) {
		s := in.Settings.Geo.Learning
		t := trainer{geodesic.NewLearner(w.Task, matrix, s), s, seed.Derive(in.Seed, w.name)}
		arrays = append(arrays, t.train(b.first, b.end, w.Len()).arrays(key(w.name, basis(which).key()), b.first)...)
		in.Progress(float64(which+1) / float64(bases))
	}
	return arrays, nil
}

// The names of the random streams. Tuning on the reported runs would flatter them.
const (
	tuningStream   = "tuning"
	reportedStream = "reported"
)

type trainer struct {
	learner  *geodesic.Learner
	settings data.GeoLearning
	seed     uint64
}

// runs trains agents. A run's starts are the same for every basis and α.
func (t trainer) runs(stream string, first, end int, alpha float64) []geodesic.Run {
	return parallel.Map(end-first, func(i int) geodesic.Run {
		return t.learner.Run(alpha, seed.Rand(t.seed, stream, first+i, "starts"), seed.Rand(t.seed, stream, first+i, "choices"))
	})
}

// outcome holds what one basis learnt in one world, in a form that adds up over batches.
type outcome struct {
	// tuned holds the mean steps of each α's tuning runs, NaN if any diverged, and diverged counts those.
	tuned, diverged []float64
	// overall and late hold each run's mean steps over all trials and over the last fifth, NaN if it diverged.
	overall, late []float64
	// sums and squares add up each trial's steps, and values each snapshot of each state, over the runs that did not.
	sums, squares, values []float64
}

func lateTrials(trials int) int { return max(1, trials/5) }

func (t trainer) train(first, end, states int) (o outcome) {
	for _, alpha := range t.settings.Alphas {
		steps, diverged := 0.0, 0.0
		for _, run := range t.runs(tuningStream, 0, t.settings.TuningRuns, alpha) {
			if steps += stat.Mean(run.Steps); run.Diverged {
				diverged++
			}
		}
		o.tuned, o.diverged = append(o.tuned, steps/float64(t.settings.TuningRuns)), append(o.diverged, diverged)
	}
	o.sums, o.squares = make([]float64, t.settings.Trials), make([]float64, t.settings.Trials)
	o.values = make([]float64, len(t.settings.Snapshots)*states)
	alpha := o.alpha(t.settings)
	if math.IsNaN(alpha) {
		return o
	}
	// A few at a time, so that memory does not grow with the batch.
	const atOnce = 100
	for ; first < end; first += atOnce {
		for _, run := range t.runs(reportedStream, first, min(end, first+atOnce), alpha) {
			o.addRun(run)
		}
	}
	return o
}

func (o *outcome) addRun(run geodesic.Run) {
	if run.Diverged {
		o.overall, o.late = append(o.overall, nan), append(o.late, nan)
		return
	}
	o.overall = append(o.overall, stat.Mean(run.Steps))
	o.late = append(o.late, stat.Mean(run.Steps[len(run.Steps)-lateTrials(len(run.Steps)):]))
	for trial, steps := range run.Steps {
		o.sums[trial] += steps
		o.squares[trial] += steps * steps
	}
	floats.Add(o.values, slices.Concat(run.Values...))
}

// alpha is the rate that took fewest steps, or NaN if every one diverged.
func (o outcome) alpha(settings data.GeoLearning) float64 {
	if best := floats.MinIdx(o.tuned); !math.IsNaN(o.tuned[best]) {
		return settings.Alphas[best]
	}
	return nan
}

// kept counts the runs that did not diverge.
func (o outcome) kept() int { return len(stat.Defined(o.overall)) }

// meanValues returns one snapshot's mean map, which is NaN without runs.
func (o outcome) meanValues(snapshot, states int) []float64 {
	return floats.ScaleTo(make([]float64, states), 1/float64(o.kept()), o.values[snapshot*states:][:states])
}

// column is one of an outcome's lists, with the name that it is stored under.
type column struct {
	name   string
	values *[]float64
}

func (o *outcome) columns() []column {
	return []column{
		{"tuning_steps", &o.tuned}, {"tuning_diverged", &o.diverged}, {"run_steps", &o.overall}, {"run_late_steps", &o.late},
		{"step_sums", &o.sums}, {"step_squares", &o.squares}, {"value_sums", &o.values},
	}
}

func (o outcome) arrays(name string, index int) (arrays []data.ArrayRow) {
	for _, c := range o.columns() {
		arrays = append(arrays, data.NewArrayRow(key(name, c.name), index, 1, len(*c.values), *c.values))
	}
	return arrays
}

// gather adds up the batches of one basis in one world.
func gather(parts []data.ArrayRow, name string, settings data.GeoLearning) (total outcome, err error) {
	var batches []outcome
	for i, c := range total.columns() {
		found := 0
		for _, array := range parts {
			if array.Name == key(name, c.name) {
				if found++; found > len(batches) {
					batches = append(batches, outcome{})
				}
				*batches[found-1].columns()[i].values = array.Floats()
			}
		}
	}
	if len(batches) == 0 {
		return total, fmt.Errorf("the runs of %s are missing", name)
	}
	total = batches[0]
	for _, next := range batches[1:] {
		if !floats.Same([]float64{next.alpha(settings)}, []float64{total.alpha(settings)}) {
			return total, errors.New("the tasks of " + name + " chose different learning rates; run them again on machines of one kind")
		}
		total.overall, total.late = append(total.overall, next.overall...), append(total.late, next.late...)
		floats.Add(total.sums, next.sums)
		floats.Add(total.squares, next.squares)
		floats.Add(total.values, next.values)
	}
	return total, nil
}
