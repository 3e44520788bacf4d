package bvc

import (
	"fmt"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/internal/numerics/vec"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/bvcsr"
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/experiment"
)

// The models' names in keys, stored rows and colours.
const (
	bvcModel      = "bvc"
	standardModel = "sr"
)

// run is one performance of an experiment, and the rows that it has made so far.
type run struct {
	in       experiment.Input
	s        data.BVCSettings
	out      experiment.Output
	maps     []namedMaps
	standard *standardCells
}

type namedMaps struct {
	name string
	maps []cellmetric.Map
}

// stage returns a progress function for the part of the work between two shares.
func (r *run) stage(from, to float64) func(float64) {
	return func(share float64) { r.in.Progress(from + share*(to-from)) }
}

// sigma is the smoothing in bins.
func (r *run) sigma() float64 { return r.s.Smoothing / r.s.BinSize }

// home returns the study's own arena, or else the paper's box.
func (r *run) home(side float64) (*arena.Arena, error) {
	if r.s.Arena == "" {
		return arena.Rectangle(side, side), nil
	}
	return arena.Named(r.in.Settings.Arenas, r.s.Arena, "sims", "bvc", "arena")
}

func (r *run) storeMaps(name string, maps ...cellmetric.Map) {
	r.maps = append(r.maps, namedMaps{name, maps})
}

// output converts the maps last, since their rows are costly for the garbage collector to keep.
func (r *run) output() experiment.Output {
	for i, group := range r.maps {
		r.out.Arrays, r.maps[i] = append(r.out.Arrays, cellpage.Arrays(group.name, group.maps)...), namedMaps{}
	}
	return r.out
}

func (r *run) storeMatrix(name string, m vec.Matrix) {
	r.out.Arrays = append(r.out.Arrays, data.NewArrayRow(name, 0, m.Rows, m.Columns, slices.Clone(m.Values)))
}

// measure stores and returns a metric of each of n cells.
func (r *run) measure(model, condition, metric string, n int, of func(cell int) float64) []float64 {
	values := parallel.Map(n, of)
	r.out.Cells = append(r.out.Cells, cellpage.Metrics(model, condition, metric, values)...)
	return values
}

// session is a model and the arena in which it has learnt.
type session struct {
	// name is the condition's name in stored rows.
	name  string
	basis *bvcsr.Basis
	model *bvcsr.Model
	route route
}

// train lets a new model learn in an arena, and stores its matrix and where it went.
func (r *run) train(name string, a *arena.Arena, progress func(float64)) (session, error) {
	basis, err := bvcsr.NewBasis(a, r.s)
	if err != nil {
		return session{}, err
	}
	s := session{name: name, basis: basis, model: bvcsr.New(r.s)}
	if s.route, err = r.firstRoute(name, basis.Grid); err != nil {
		return session{}, err
	}
	return s, r.learn(s, progress)
}

func (r *run) trainAtHome(name string, side float64, progress func(float64)) (session, error) {
	a, err := r.home(side)
	if err != nil {
		return session{}, err
	}
	return r.train(name, a, progress)
}

func (r *run) learn(s session, progress func(float64)) error {
	for pass := range s.route.passes {
		ofPass := func(share float64) { progress((float64(pass) + share) / float64(s.route.passes)) }
		if err := s.model.Learn(s.basis, s.route.path, ofPass); err != nil {
			return err
		}
	}
	r.storeMatrix(s.name+".successor", s.model.M)
	r.storeMaps(s.name+".occupancy", r.occupancy(s))
	return nil
}

// occupancy maps the seconds that one pass spends in each bin.
func (r *run) occupancy(s session) cellmetric.Map {
	seconds := s.route.path.Occupancy(s.basis.Grid)
	for state := range seconds {
		seconds[state] /= r.s.Foraging.Rate
	}
	return cellmetric.OnGrid(s.basis.Grid, seconds)
}

// patterns returns the unthresholded maps of a session's eigenvectors, and stores the decomposition.
func (r *run) patterns(s session) ([]cellmetric.Map, error) {
	modes, err := s.model.Modes()
	if err != nil {
		return nil, err
	}
	patterns := modes.Patterns(s.basis)
	r.storeMatrix(s.name+".eigenvectors", modes.Vectors)
	r.measure(bvcModel, s.name, "eigenvalue_real", len(patterns), func(cell int) float64 { return real(modes.Values[cell]) })
	r.measure(bvcModel, s.name, "eigenvalue_imaginary", len(patterns), func(cell int) float64 { return imag(modes.Values[cell]) })
	return patterns, nil
}

// route is a path to learn from, and the words that describe it.
type route struct {
	path     bvcsr.Path
	passes   int
	source   string
	warnings []string
}

func (r *run) forage(name string, grid *arena.Grid, minutes float64) route {
	path := bvcsr.Forage(grid, minutes, r.s.Foraging, seed.Rand(r.in.Seed, "forage", name))
	return route{path: path, passes: 1, source: page.Number(minutes) + " minutes of simulated foraging"}
}

// firstRoute returns the study's recording, or else simulated foraging.
func (r *run) firstRoute(name string, grid *arena.Grid) (route, error) {
	settings := r.s.Recording
	if settings.File == "" {
		return r.forage(name, grid, r.s.Minutes), nil
	}
	recorded, err := bvcsr.Place(r.in.Recording, grid, settings, r.s.Foraging.Rate)
	if err != nil {
		return route{}, err
	}
	minutes := r.minutes(len(recorded.Path))
	way := route{path: recorded.Path, passes: settings.Passes, source: page.Number(minutes) + " minutes recorded in " + settings.File}
	if settings.Passes > 1 {
		way.source = fmt.Sprintf("%d passes over %s", settings.Passes, way.source)
	}
	if recorded.Missing+recorded.Outside > 0 {
		way.warnings = append(way.warnings, fmt.Sprintf(
			"Of the recording's %s, %d had no confident position and %d lay outside the arena. Gaps of up to %g s were bridged; nothing was learnt across longer ones.",
			page.Count(len(r.in.Recording), "sample"), recorded.Missing, recorded.Outside, settings.MaxGap))
	}
	if recorded.ThroughWalls > 0 {
		way.warnings = append(way.warnings, fmt.Sprintf(
			"The recording passes through a wall %s, and M learns from those steps. Check the arena's walls, and origin, scale and y_down under [sims.bvc.recording].",
			page.Count(recorded.ThroughWalls, "time")))
	}
	if minutes*float64(settings.Passes) < r.s.Minutes/2 {
		way.warnings = append(way.warnings, fmt.Sprintf(
			"The recording gives less than half of the usual %g minutes of learning, so the cells still reflect M's starting value. Raise sims.bvc.recording.passes to learn from it repeatedly.",
			r.s.Minutes))
	}
	return way, nil
}

func (r *run) minutes(samples int) float64 { return float64(samples) / r.s.Foraging.Rate / 60 }
