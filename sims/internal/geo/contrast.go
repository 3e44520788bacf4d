package geo

import (
	"fmt"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/bvcsr"
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/experiment"
	"github.com/predmap/predmap/sims/internal/geo/internal/geodesic"
)

func contrastExperiment() experiment.Experiment {
	return experiment.Experiment{
		Name: "model-contrast", Title: "Three theories and a barrier", Paper: "Across the papers",
		Uses: func(in experiment.Input) any {
			s := in.Settings
			return []any{s.Geo.Contrast, s.Geo.FieldWidth, s.Arenas[s.Geo.Contrast.Arena], bvcModel(s.BVC)}
		},
		Incidental: experiment.Keys{"arenas", "bvc.gallery"},
		Cost: func(in experiment.Input) []experiment.Term {
			s := in.Settings
			area := arena.BoxArea(s.Arenas, s.Geo.Contrast.Arena, 100)
			return []experiment.Term{bvcsr.MapsCost(s.BVC, 7.2, 280, area), bvcsr.LearningCost(s.BVC, 1.1, s.Geo.Contrast.Minutes)}
		},
		Run: runContrast,
	}
}

// bvcModel returns the settings of the BVC-SR model itself, without those of its own experiments.
func bvcModel(s data.BVCSettings) []any {
	return []any{
		s.Directions, s.Distances, s.AngularWidth, s.Beta, s.Xi, s.Rays, s.Scaling, s.Alpha, s.Gamma, s.Initial,
		s.Minutes, s.BinSize, s.Smoothing, s.PlaceThreshold, s.FieldLevel, s.FieldMinArea, s.FieldMinPeak, s.Gallery, s.Foraging,
	}
}

// The two states of the arena index the arrays of a scene and of a theory.
const (
	before = iota
	after
)

// gridCells is the number of grid cells that each theory contributes.
const gridCells = 40

// scene is the arena before and after the barrier.
type scene struct {
	settings data.SimsSettings
	barrier  arena.Segment
	// fine holds the bins of the rate maps, and coarse the states of the geodesic model.
	fine   [2]*arena.Grid
	coarse [2]*geodesic.World
	// centres holds where each place cell peaks before the barrier, in every theory.
	centres []arena.Point
}

// theory holds one model's cells on the scene's fine grids, before and after.
type theory struct {
	key, name   string
	place, grid [2][]cellmetric.Map
}

func runContrast(in experiment.Input) (experiment.Output, error) {
	out, err := contrastTheories(in)
	if err != nil {
		return out, err
	}
	err = out.Reseed(in.Seed, experiment.SpareSeeds, func(seed uint64) ([]page.Result, error) {
		in.Seed, in.Progress = seed, func(float64) {}
		other, err := contrastTheories(in)
		return other.Page.Results(), err
	})
	return out, err
}

func contrastTheories(in experiment.Input) (experiment.Output, error) {
	s, err := newScene(in.Settings)
	if err != nil {
		return experiment.Output{}, err
	}
	atOnce, relearnt, err := s.bvcTheories(in.Seed)
	if err != nil {
		return experiment.Output{}, err
	}
	in.Progress(0.1)
	standard, err := s.standardTheory()
	if err != nil {
		return experiment.Output{}, err
	}
	in.Progress(0.25)
	warped, err := s.geodesicTheory()
	if err != nil {
		return experiment.Output{}, err
	}
	return s.report([]theory{atOnce, relearnt, standard, warped}), nil
}

func newScene(settings data.SimsSettings) (s *scene, err error) {
	c, a := settings.Geo.Contrast, arena.Rectangle(100, 100)
	if c.Arena != "" {
		if a, err = arena.Named(settings.Arenas, c.Arena, "sims", "geo", "contrast", "arena"); err != nil {
			return nil, err
		}
	}
	low, high := a.Bounds()
	x, height := (low.X+high.X)/2, high.Y-low.Y
	s = &scene{settings: settings, barrier: walls(x, low.Y+height/5, x, high.Y-height/5)[0]}
	if len(c.Barrier) > 0 {
		s.barrier = walls(c.Barrier...)[0]
	}
	if fault := a.WallFault(s.barrier); fault != "" {
		return nil, settingError(fault, "set it to [x1, y1, x2, y2], with two different ends in the arena", "contrast", "barrier")
	}
	for when, a := range [2]*arena.Arena{a, a.WithWalls(s.barrier)} {
		grid, err := arena.NewGrid(a, longerSide(a)/float64(c.Cells))
		if err != nil {
			return nil, settingError(fmt.Sprintf("is %d, so a cell's side %v", c.Cells, err), "use more cells", "contrast", "cells")
		}
		s.coarse[when] = geodesic.NewWorld(grid)
	}
	if slices.Equal(s.coarse[after].Graph().Edges(), s.coarse[before].Graph().Edges()) {
		return nil, settingError("parts no two of the geodesic model's cells", "lengthen or move it, or raise cells", "contrast", "barrier")
	}
	return s, nil
}

// bvcTheories gives the BVC-SR model's cells as the barrier goes in, and after
// further foraging. It also sets the scene's fine grids and centres.
func (s *scene) bvcTheories(root uint64) (atOnce, relearnt theory, err error) {
	settings := s.settings.BVC
	var basis [2]*bvcsr.Basis
	if basis[before], err = bvcsr.NewBasis(s.coarse[before].Arena, settings); err != nil {
		return atOnce, relearnt, err
	}
	if basis[after], err = basis[before].In(s.coarse[after].Arena); err != nil {
		return atOnce, relearnt, err
	}
	s.fine = [2]*arena.Grid{basis[before].Grid, basis[after].Grid}
	model, sigma := bvcsr.New(settings), settings.Smoothing/settings.BinSize
	learn := func(when int, minutes float64) (bvcsr.Modes, error) {
		path := bvcsr.Forage(s.fine[when], minutes, settings.Foraging, seed.Rand(root, "foraging", when))
		if err := model.Learn(basis[when], path, func(float64) {}); err != nil {
			return bvcsr.Modes{}, err
		}
		return model.Modes()
	}
	leading := func(patterns []cellmetric.Map) []cellmetric.Map {
		return bvcsr.GridCells(patterns[1:min(len(patterns), gridCells+1)], sigma)
	}
	modes, err := learn(before, settings.Minutes)
	if err != nil {
		return atOnce, relearnt, err
	}
	atOnce = theory{key: "bvc_sr_at_once", name: "BVC-SR at once"}
	atOnce.place[before], atOnce.grid[before] = model.PlaceCells(basis[before]), leading(modes.Patterns(basis[before]))
	atOnce.place[after], atOnce.grid[after] = model.PlaceCells(basis[after]), leading(modes.Follow(basis[after]))
	for i, cell := range atOnce.place[before] {
		peak, rate := cell.Peak()
		if !(rate > 0) {
			cause := fmt.Sprintf("is %g, which leaves place cell %d silent, with no peak at which to compare the theories", settings.Initial, i)
			return atOnce, relearnt, bvcsr.SettingError("initial", cause, "use a value above 0")
		}
		s.centres = append(s.centres, s.fine[before].Centre(s.fine[before].States[peak]))
	}
	if modes, err = learn(after, s.settings.Geo.Contrast.Minutes); err != nil {
		return atOnce, relearnt, err
	}
	relearnt = theory{"bvc_sr", "BVC-SR", atOnce.place, atOnce.grid}
	relearnt.place[after], relearnt.grid[after] = model.PlaceCells(basis[after]), leading(modes.Patterns(basis[after]))
	return atOnce, relearnt, nil
}

func (s *scene) standardTheory() (theory, error) {
	t, sigma := theory{key: "sr", name: "Standard SR"}, s.settings.BVC.Smoothing/s.settings.BVC.BinSize
	for when, grid := range s.fine {
		model := bvcsr.NewStandard(grid)
		patterns, err := model.Patterns(gridCells + 1)
		if err != nil {
			return t, err
		}
		t.place[when] = model.PlaceCells(grid.Trace(s.centres), s.settings.Geo.Contrast.SRGamma, sigma)
		t.grid[when] = bvcsr.GridCells(patterns[1:], sigma)
	}
	return t, nil
}

// geodesicTheory keeps each cell's parameters while the barrier moves the states' coordinates.
func (s *scene) geodesicTheory() (theory, error) {
	t := theory{key: "geodesic", name: "Geodesic"}
	spaces, err := embed(s.coarse[:]...)
	if err != nil {
		return t, err
	}
	layout := spaces[before].warped.Layout
	for when, grid := range s.fine {
		layout.Points = spaces[when].warped.Points
		// Each bin takes the rate of the state that it lies in.
		states := make([]int, len(grid.Bins))
		for bin := range states {
			states[bin] = s.coarse[when].Locate(grid.Centre(bin))
		}
		rateMap := func(rates []float64) cellmetric.Map {
			byBin := make([]float64, len(states))
			for bin, state := range states {
				byBin[bin] = rates[state]
			}
			return cellmetric.OnGrid(grid, byBin).Smooth(s.settings.BVC.Smoothing / s.settings.BVC.BinSize)
		}
		for _, state := range s.coarse[before].Trace(s.centres) {
			t.place[when] = append(t.place[when], rateMap(layout.Place(spaces[before].warped.Points[state], s.settings.Geo.FieldWidth)))
		}
		cells := layout.GridCells()
		for i := range gridCells {
			t.grid[when] = append(t.grid[when], rateMap(cells[(i+1)*len(cells)/gridCells-1]))
		}
	}
	return t, nil
}
