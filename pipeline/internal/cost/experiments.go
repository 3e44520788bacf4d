package cost

import (
	"math"
	"slices"

	"github.com/predmap/predmap/data"
)

// term is a share of an experiment's cost: what it takes at the default
// settings, and a size to which that is in proportion.
type term struct {
	seconds, megabytes float64
	growsWith          string
	size               func(settings) float64
}

// Experiment is the cost of one run of an experiment. One that is not listed below is taken to be small.
func Experiment(name string, s settings, mazes []data.Maze) Estimate {
	shares, defaults := []Estimate{onMazes(name, s, mazes)}, data.DefaultSettings().Sims
	for _, t := range slices.Concat(bvcTerms[name], otherTerms[name]) {
		scale := t.size(s) / t.size(defaults)
		shares = append(shares, Estimate{t.seconds * scale, t.megabytes * 1e6 * scale, t.growsWith})
	}
	var total Estimate
	greatest := 0.0
	for _, share := range shares {
		total.Seconds, total.Bytes = total.Seconds+share.Seconds, total.Bytes+share.Bytes
		// A gigabyte weighs as much as a minute.
		if weight := share.Seconds/60 + share.Bytes/1e9; weight > greatest {
			greatest, total.GrowsWith = weight, share.GrowsWith
		}
	}
	return total
}

// onMazes is the cost of what an experiment does with the study's mazes.
func onMazes(name string, s settings, mazes []data.Maze) Estimate {
	e := Estimate{GrowsWith: mazesCause}
	for _, maze := range mazes {
		switch n := Nodes(maze); {
		case name == "sr-subgoals": // the shortest routes between all pairs
			e.Seconds, e.Bytes = e.Seconds+3e-3+n*n*0.12e-6, e.Bytes+50e3+n*600
		case (name == "geo-learning" || name == "geo-fields") && slices.Contains(s.Geo.Mazes, maze.Number):
			n = min(n, 1600) // a larger one is refused at once
			e.Seconds, e.Bytes = e.Seconds+n*n*n*2.5e-9, e.Bytes+n*n*40
		}
	}
	return e
}

func power(n int, exponent float64) float64 { return math.Pow(float64(n), exponent) }

func product(factors ...int) float64 {
	all := 1.0
	for _, factor := range factors {
		all *= float64(factor)
	}
	return all
}

func geoWorlds(s data.GeoSettings) int {
	if s.Builtin {
		return 6 + len(s.Mazes) + len(s.Worlds)
	}
	return len(s.Mazes) + len(s.Worlds)
}

type settings = data.SimsSettings

var otherTerms = map[string][]term{
	"sr-reward": {
		{2.8, 64, "sims.sr.reward.size", func(s settings) float64 { return power(s.SR.Reward.Size, 3.7) }},
		{0.04, 0.4, "sims.sr.reward.ring_states", func(s settings) float64 { return power(s.SR.Reward.RingStates, 2) }},
	},
	"sr-community": {{0.008, 0, "sims.sr.community.steps and runs", func(s settings) float64 { return product(s.SR.Community.Steps, s.SR.Community.Runs) }}},
	"sr-geometry":  {{2.4, 65, "sims.sr.geometry.size and modes", func(s settings) float64 { return power(s.SR.Geometry.Size, 2) * product(s.SR.Geometry.Modes) }}},
	"sr-hairpin": {{0.5, 17, "sims.sr.hairpin.alleys, width and modes", func(s settings) float64 {
		return power(s.SR.Hairpin.Alleys*s.SR.Hairpin.Width, 2) * product(s.SR.Hairpin.Modes)
	}}},
	"sr-compartments": {{2, 0, "sims.sr.compartments.size, epochs and modes", func(s settings) float64 {
		return power(s.SR.Compartments.Size, 2) * product(s.SR.Compartments.Epochs, s.SR.Compartments.Modes)
	}}},
	"sr-spectrum": {
		{2.1, 0, "sims.sr.spectrum.size", func(s settings) float64 { return power(s.SR.Spectrum.Size, 6) }},
		{0.4, 32, "sims.sr.spectrum.module_size", func(s settings) float64 { return power(s.SR.Spectrum.ModuleSize, 2) }},
	},
	"sr-regularisation": {
		{8.5, 0, "sims.sr.regularisation.size", func(s settings) float64 { return power(s.SR.Regularisation.Size, 6) }},
		{0, 120, "sims.sr.regularisation.size", func(s settings) float64 { return power(s.SR.Regularisation.Size, 4) }},
	},
	"sr-revaluation": {{1.3, 0, "sims.sr.revaluation.epochs and runs", func(s settings) float64 { return product(s.SR.Revaluation.Epochs, s.SR.Revaluation.Runs) }}},
	"sr-preexposure": {
		{0.03, 0, "sims.sr.preexposure.size, steps and runs", func(s settings) float64 {
			return power(s.SR.Preexposure.Size, 2) * product(s.SR.Preexposure.Steps, s.SR.Preexposure.Runs)
		}},
		{0, 0.3, "sims.sr.preexposure.size", func(s settings) float64 { return power(s.SR.Preexposure.Size, 4) }},
		{0, 0.3, "sims.sr.preexposure.steps", func(s settings) float64 { return product(s.SR.Preexposure.Steps) }},
	},
	"geo-learning": {{33, 0, "sims.geo.learning.runs and trials", func(s settings) float64 {
		l := s.Geo.Learning
		tasks := (l.Runs + l.RunsPerTask - 1) / l.RunsPerTask
		return product(geoWorlds(s.Geo), l.Trials, l.Runs+tasks*l.TuningRuns*len(l.Alphas))
	}}},
	"geo-fields": {{1.8, 44, "the worlds under [sims.geo]", func(s settings) float64 { return product(geoWorlds(s.Geo)) }}},
}
