package data

import (
	"fmt"
	"math"
)

// BVCSettings is the [sims.bvc] table: the model of de Cothi and Barry (2020)
// and its experiments. Lengths are in cm.
type BVCSettings struct {
	// Directions evenly spaced angles at each of Distances make the boundary vector cells (BVCs).
	Directions int       `toml:"directions"`
	Distances  []float64 `toml:"distances"`
	// AngularWidth is σ_ang in degrees. The radial width is distance/Beta + Xi.
	AngularWidth float64 `toml:"angular_width"`
	Beta         float64 `toml:"beta"`
	Xi           float64 `toml:"xi"`
	// Rays is the number of directions in which walls are sought.
	Rays int `toml:"rays"`
	// Scaling says whether BVCs peak at 1 in a changed arena too ("each") or keep their gains ("first").
	Scaling string `toml:"scaling"`

	// Alpha and Gamma are the learning rate and discount per sample; Initial fills M before learning.
	Alpha   float64 `toml:"alpha"`
	Gamma   float64 `toml:"gamma"`
	Initial float64 `toml:"initial"`
	// Minutes is the length of simulated foraging.
	Minutes float64 `toml:"minutes"`

	BinSize float64 `toml:"bin_size"`
	// Smoothing is the SD of the Gaussian that smooths rate maps.
	Smoothing float64 `toml:"smoothing"`
	// PlaceThreshold and FieldLevel are shares of a cell's peak: where it starts to fire, and where a field ends.
	PlaceThreshold float64 `toml:"place_threshold"`
	FieldLevel     float64 `toml:"field_level"`
	// A field covers at least FieldMinArea, in cm², and reaches at least FieldMinPeak of the cell's peak.
	FieldMinArea float64 `toml:"field_min_area"`
	FieldMinPeak float64 `toml:"field_min_peak"`
	// Gallery is the number of cells that a gallery shows.
	Gallery int `toml:"gallery"`

	// Arena names one of [sims.arenas] to use in place of the paper's box.
	Arena     string            `toml:"arena"`
	Foraging  ForagingSettings  `toml:"foraging"`
	Recording RecordingSettings `toml:"recording"`

	OpenField BVCOpenField `toml:"open_field"`
	Stretch   BVCStretch   `toml:"stretch"`
	Barrier   BVCBarrier   `toml:"barrier"`
	Geometry  BVCGeometry  `toml:"geometry"`
	Hairpin   BVCHairpin   `toml:"hairpin"`
	Reward    BVCReward    `toml:"reward"`
}

// ForagingSettings describes simulated foraging.
type ForagingSettings struct {
	// Rate is the samples per second of every path, simulated or recorded.
	Rate float64 `toml:"rate"`
	// Speed is the scale of the Rayleigh speed, in cm/s, and Turn the SD of a sample's turn, in radians.
	Speed float64 `toml:"speed"`
	Turn  float64 `toml:"turn"`
	// AtWall is "follow" to turn along a wall within WallRange and slow
	// towards WallSpeed, or "wait" to stand at it until the heading leads away.
	AtWall    string  `toml:"at_wall"`
	WallRange float64 `toml:"wall_range"`
	WallSpeed float64 `toml:"wall_speed"`
}

// RecordingSettings names a recorded path to learn from, and places it in the arena.
type RecordingSettings struct {
	// File is relative to raw/, and Rig names the rig that reads it.
	File string `toml:"file"`
	Rig  string `toml:"rig"`
	// Origin is the arena's (0, 0) in the log's units, and Scale the cm in one of them.
	Origin []float64 `toml:"origin"`
	Scale  float64   `toml:"scale"`
	// YDown says that the log's y grows southwards, as in video.
	YDown bool `toml:"y_down"`
	// MaxGap is the longest time between two samples that is bridged, in seconds.
	MaxGap float64 `toml:"max_gap"`
	// Margin is how far beyond the outline a sample still counts as inside.
	// MaxOutside is the share of samples that may lie farther out, to be treated as lost.
	Margin     float64 `toml:"margin"`
	MaxOutside float64 `toml:"max_outside"`
	// Passes is how often the path is learnt from.
	Passes int `toml:"passes"`
}

func defaultBVC() BVCSettings {
	s := BVCSettings{
		// The paper's supplementary methods.
		Directions: 16, Distances: []float64{3.3, 10.2, 17.5, 25.3, 33.7, 42.6, 52.2, 62.4, 73.3, 85.0},
		AngularWidth: 11.25, Beta: 12, Xi: 8,
		Alpha: 1e-4, Gamma: 0.995, Minutes: 120,
		BinSize: 1, Smoothing: 3, PlaceThreshold: 0.8,
		// The authors' released code.
		Initial: 1,
		// Not in the paper.
		Rays: 360, Scaling: "each", FieldLevel: 0.2, Gallery: 8,
		// The area is opexebo's nine bins of 2.5 cm. Its least peak is in Hz, which these rates lack.
		FieldMinArea: 56, FieldMinPeak: 0.3,
		// Speed, turn and waiting at walls are those of the authors' path.
		Foraging:  ForagingSettings{Rate: 50, Speed: 16, Turn: 0.2, AtWall: "wait", WallRange: 2, WallSpeed: 5},
		Recording: RecordingSettings{Origin: []float64{0, 0}, Scale: 1, MaxGap: 1, Margin: 2, Passes: 1},
	}
	s.defaultExperiments()
	return s
}

// Limits that keep a mistyped setting from exhausting memory.
const (
	maxBVCs        = 1024
	maxPathSamples = 20e6
)

func (s BVCSettings) validate(c checker) {
	c.Count("directions", s.Directions, 1, maxBVCs)
	if cells := s.Directions * len(s.Distances); s.Directions > 0 && (cells < 2 || cells > maxBVCs) {
		c.Fail("distances", fmt.Sprintf("and directions give %d cells", cells), fmt.Sprintf("ask for 2 to %d", maxBVCs))
	}
	for _, distance := range s.Distances {
		c.Within("distances", distance, 0, 1e4)
	}
	c.Within("angular_width", s.AngularWidth, 0.1, 180)
	c.Within("beta", s.Beta, 0.1, math.Inf(1))
	c.Within("xi", s.Xi, 0.1, 1e4)
	c.Count("rays", s.Rays, 8, 36_000)
	if s.Rays > 0 && s.AngularWidth > 0 && float64(s.Rays)*s.AngularWidth < 360 {
		c.Fail("rays", fmt.Sprintf("is %d, which leaves gaps wider than angular_width", s.Rays), fmt.Sprintf("use %.0f or more", math.Ceil(360/s.AngularWidth)))
	}
	c.OneOf("scaling", s.Scaling, "each", "first")
	c.Positive("alpha", s.Alpha)
	c.Within("gamma", s.Gamma, 0, 0.999999)
	c.Within("initial", s.Initial, -1e3, 1e3)
	s.Foraging.checkMinutes(c, s.Minutes)
	c.Positive("bin_size", s.BinSize)
	c.Within("smoothing", s.Smoothing, 0, 1e3)
	c.Within("place_threshold", s.PlaceThreshold, 0, 0.99)
	c.Within("field_level", s.FieldLevel, 0.01, 0.99)
	c.Within("field_min_area", s.FieldMinArea, 0, 1e6)
	c.Within("field_min_peak", s.FieldMinPeak, 0, 1)
	c.Count("gallery", s.Gallery, 1, 160)
	s.Foraging.validate(c.In("foraging"))
	s.Recording.validate(c.In("recording"))
	s.validateExperiments(c)
}

func (s ForagingSettings) validate(c checker) {
	c.Within("rate", s.Rate, 0.1, 1000)
	c.Within("speed", s.Speed, 0.01, 1e4)
	c.Within("turn", s.Turn, 0.001, 2*math.Pi)
	c.OneOf("at_wall", s.AtWall, "follow", "wait")
	c.Within("wall_range", s.WallRange, 0, 1e4)
	c.Within("wall_speed", s.WallSpeed, 0, 1e4)
}

// checkMinutes demands a table's minutes give a path that is long enough to learn from and fits in memory.
func (s ForagingSettings) checkMinutes(c checker, minutes float64) {
	if samples := minutes * 60 * s.Rate; s.Rate > 0 && !(samples >= 100 && samples <= maxPathSamples) {
		c.Fail("minutes", fmt.Sprintf("is %g, which is %.0f samples at %g Hz", minutes, samples, s.Rate),
			fmt.Sprintf("use a time that gives 100 to %.0f samples", maxPathSamples))
	}
}

func (s RecordingSettings) validate(c checker) {
	if len(s.Origin) != 2 || math.IsNaN(s.Origin[0]*0+s.Origin[1]*0) {
		c.Fail("origin", fmt.Sprintf("is %v", s.Origin), "write [x, y] in the log's units")
	}
	c.Positive("scale", s.Scale)
	c.Positive("max_gap", s.MaxGap)
	c.Within("margin", s.Margin, 0, 1e4)
	c.Within("max_outside", s.MaxOutside, 0, 0.5)
	c.Count("passes", s.Passes, 1, 1000)
}
