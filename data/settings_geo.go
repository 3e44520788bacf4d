package data

import (
	"fmt"
	"slices"
)

// GeoSettings is the [sims.geo] table: the geodesic place and grid cells of Gustafson and Daw (2011).
type GeoSettings struct {
	// Builtin keeps the six worlds that follow the paper's description beside the study's own.
	Builtin bool `toml:"builtin"`
	// Mazes lists the numbers of the study's mazes to use as worlds.
	Mazes []int `toml:"mazes"`
	// Goal names the node, or the tile as "x y", that replaces those mazes' own goals.
	Goal string `toml:"goal"`
	// Worlds holds worlds made from the study's arenas, by name.
	Worlds map[string]GeoWorld `toml:"worlds"`
	// FieldWidth is the SD of the place fields that are shown and measured, as a share of the world's width.
	FieldWidth float64 `toml:"field_width"`

	Learning GeoLearning `toml:"learning"`
	Contrast GeoContrast `toml:"contrast"`
}

// GeoWorld is one [sims.geo.worlds.NAME] table. Lengths are in cm.
type GeoWorld struct {
	// Arena names one of [sims.arenas].
	Arena string `toml:"arena"`
	// Goal is [x, y].
	Goal []float64 `toml:"goal"`
	// CellSize is the side of a state; 0 gives the longer side of the arena as many as the paper's worlds have.
	CellSize float64 `toml:"cell_size"`
}

// GeoLearning is the [sims.geo.learning] table.
type GeoLearning struct {
	// Lambda is the decay of eligibility traces, and Beta the softmax's inverse temperature.
	Lambda float64 `toml:"lambda"`
	Beta   float64 `toml:"beta"`
	// Gamma is the discount in a world whose farthest cell is GammaDistance moves
	// from the goal. With c moves it is Gamma^(GammaDistance/c).
	Gamma         float64 `toml:"gamma"`
	GammaDistance int     `toml:"gamma_distance"`
	// MaxSteps ends a trial. A run is one agent's Trials.
	MaxSteps int `toml:"max_steps"`
	Trials   int `toml:"trials"`
	// Runs is the number behind each curve, and RunsPerTask the most that one task makes for each basis.
	Runs        int `toml:"runs"`
	RunsPerTask int `toml:"runs_per_task"`
	// Alphas are the learning rates tried, each on TuningRuns separate runs.
	Alphas     []float64 `toml:"alphas"`
	TuningRuns int       `toml:"tuning_runs"`
	// Snapshots lists the trials after which value maps are drawn. One beyond Trials is taken at the end.
	Snapshots []int `toml:"snapshots"`
}

// GeoContrast is the [sims.geo.contrast] table. Lengths are in cm.
type GeoContrast struct {
	// Arena names one of [sims.arenas] to use in place of a 1 m box.
	Arena string `toml:"arena"`
	// Barrier is [x1, y1, x2, y2]. Without one, it runs north through the middle three fifths of the arena.
	Barrier []float64 `toml:"barrier"`
	// Cells is the number of geodesic states along the longer side of the arena.
	Cells int `toml:"cells"`
	// SRGamma is the standard SR's discount for each move between two bins.
	SRGamma float64 `toml:"sr_gamma"`
	// Minutes is how long the BVC-SR model forages after the barrier goes in.
	Minutes float64 `toml:"minutes"`
}

func defaultGeo() GeoSettings {
	return GeoSettings{
		Builtin:    true,
		FieldWidth: 0.1, // one of the paper's four
		Learning: GeoLearning{
			// The paper's Materials and Methods.
			Lambda: 0.9, Beta: 80, Gamma: 0.9, GammaDistance: 26, MaxSteps: 500,
			// The paper has 10,000 runs, and states neither its trials nor its grid of rates.
			Trials: 100, Runs: 200, RunsPerTask: 1000, TuningRuns: 20, Snapshots: []int{25, 50},
			Alphas: []float64{0.001, 0.003, 0.01, 0.03, 0.06, 0.1, 0.2, 0.4, 0.7, 1},
		},
		// The discount and the time are those of de Cothi and Barry (2020).
		Contrast: GeoContrast{Cells: 20, SRGamma: 0.995, Minutes: 40},
	}
}

func (s GeoSettings) validate(c checker) {
	if !s.Builtin && len(s.Mazes)+len(s.Worlds) == 0 {
		c.Fail("builtin", "is false, which leaves no world", "list mazes, or add a table [sims.geo.worlds.NAME]")
	}
	for i, maze := range s.Mazes {
		if slices.Contains(s.Mazes[:i], maze) {
			c.Fail("mazes", fmt.Sprintf("lists %d twice", maze), "list each maze once")
		}
	}
	for name, world := range s.Worlds {
		own := c.In("worlds").In(name)
		if world.Arena == "" {
			own.Fail("arena", "is not set", "name one of [sims.arenas]")
		}
		checkCoordinates(own, "goal", world.Goal, 2, "[x, y]")
		own.Within("cell_size", world.CellSize, 0, maxArenaLength)
	}
	c.Within("field_width", s.FieldWidth, 0.02, 1)
	s.Learning.validate(c.In("learning"))
	s.Contrast.validate(c.In("contrast"))
}

func (s GeoLearning) validate(c checker) {
	c.Within("lambda", s.Lambda, 0, 1)
	c.Within("beta", s.Beta, 0, 1e6)
	c.Within("gamma", s.Gamma, 0.1, 0.9999)
	c.Count("gamma_distance", s.GammaDistance, 1, 200)
	c.Count("max_steps", s.MaxSteps, 1, 100_000)
	c.Count("trials", s.Trials, 1, 10_000)
	c.Count("runs", s.Runs, 2, 100_000)
	c.Count("runs_per_task", s.RunsPerTask, 1, 100_000)
	c.Count("tuning_runs", s.TuningRuns, 1, 10_000)
	if len(s.Alphas) == 0 {
		c.Fail("alphas", "is empty", "list one or more learning rates")
	}
	for _, alpha := range s.Alphas {
		c.Within("alphas", alpha, 1e-9, 1)
	}
	if len(s.Snapshots) < 1 || len(s.Snapshots) > 10 {
		c.Fail("snapshots", fmt.Sprintf("lists %d trials", len(s.Snapshots)), "list one to ten")
	}
	for _, trial := range s.Snapshots {
		c.Count("snapshots", trial, 1, 10_000)
	}
}

func (s GeoContrast) validate(c checker) {
	if len(s.Barrier) > 0 {
		checkCoordinates(c, "barrier", s.Barrier, 4, "[x1, y1, x2, y2]")
	}
	c.Count("cells", s.Cells, 8, 40)
	c.Within("sr_gamma", s.SRGamma, 0.5, 0.999999)
	c.Within("minutes", s.Minutes, 1, 300)
}
