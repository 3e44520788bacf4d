package data

import "fmt"

// BVCOpenField is the [sims.bvc.open_field] table. Its box also serves bvc-reward.
type BVCOpenField struct {
	Side float64 `toml:"side"`
}

// BVCStretch is the [sims.bvc.stretch] table.
type BVCStretch struct {
	// Side is that of the box in which M is learnt, and Stretched what one or both sides become.
	Side      float64 `toml:"side"`
	Stretched float64 `toml:"stretched"`
	// Changed names arenas of [sims.arenas] to use in place of the stretched boxes.
	Changed []string `toml:"changed"`
}

// BVCBarrier is the [sims.bvc.barrier] table.
type BVCBarrier struct {
	Side float64 `toml:"side"`
	// Length is how far the barrier runs north from the middle of the south wall.
	Length float64 `toml:"length"`
	// Minutes is the length of foraging with the barrier in place.
	Minutes float64 `toml:"minutes"`
	// Changed names an arena of [sims.arenas] to use in place of the box with its barrier.
	Changed string `toml:"changed"`
}

// BVCGeometry is the [sims.bvc.geometry] table.
type BVCGeometry struct {
	Side     float64 `toml:"side"`
	Diameter float64 `toml:"diameter"`
	// Wide and Narrow are the trapezoid's parallel sides, Length apart.
	Wide   float64 `toml:"wide"`
	Narrow float64 `toml:"narrow"`
	Length float64 `toml:"length"`
	// A grid cell beats the Percentile of its own Shuffles. AllShuffles finishes
	// them for cells that can no longer pass, so that every cell has a threshold.
	Shuffles    int     `toml:"shuffles"`
	Percentile  float64 `toml:"percentile"`
	AllShuffles bool    `toml:"all_shuffles"`
	// OrientationBins divides 180°.
	OrientationBins int `toml:"orientation_bins"`
}

// BVCHairpin is the [sims.bvc.hairpin] table.
type BVCHairpin struct {
	Side   float64 `toml:"side"`
	Alleys int     `toml:"alleys"`
	// Gap is the opening between neighbouring alleys.
	Gap float64 `toml:"gap"`
	// StandardBins is the number of the standard SR's states across an alley.
	StandardBins int `toml:"standard_bins"`
}

// BVCReward is the [sims.bvc.reward] table.
type BVCReward struct {
	// Goal and MovedGoal are [x, y]. Unset, they lie a quarter and three quarters of the way from south-west to north-east.
	Goal      []float64 `toml:"goal"`
	MovedGoal []float64 `toml:"moved_goal"`
	// Radius is how near the goal a sample earns a reward of 1.
	Radius float64 `toml:"radius"`
	// Alpha is the learning rate of the reward weights, and Minutes the foraging for each goal.
	Alpha   float64 `toml:"alpha"`
	Minutes float64 `toml:"minutes"`
}

// defaultExperiments gives the paper's sizes. It gives none for the hairpin, the
// reward or the number of shuffles, which are assumed.
func (s *BVCSettings) defaultExperiments() {
	s.OpenField = BVCOpenField{Side: 95}
	s.Stretch = BVCStretch{Side: 60, Stretched: 120}
	s.Barrier = BVCBarrier{Side: 65, Length: 40, Minutes: 40}
	s.Geometry = BVCGeometry{Side: 95, Diameter: 80, Wide: 90, Narrow: 20, Length: 172, Shuffles: 100, Percentile: 95, OrientationBins: 15}
	s.Hairpin = BVCHairpin{Side: 150, Alleys: 10, Gap: 15, StandardBins: 5}
	s.Reward = BVCReward{Radius: 10, Alpha: 1e-7, Minutes: 120}
}

func (s BVCSettings) validateExperiments(c checker) {
	c.In("open_field").Positive("side", s.OpenField.Side)
	c.In("stretch").Positive("side", s.Stretch.Side)
	c.In("stretch").Positive("stretched", s.Stretch.Stretched)
	checkShorterThanSide(c.In("barrier"), "length", s.Barrier.Length, s.Barrier.Side)
	s.Foraging.checkMinutes(c.In("barrier"), s.Barrier.Minutes)
	s.Geometry.validate(c.In("geometry"))
	s.Hairpin.validate(c.In("hairpin"))
	s.Reward.validate(c.In("reward"))
	s.Foraging.checkMinutes(c.In("reward"), s.Reward.Minutes)
}

// checkShorterThanSide checks a table's side, and a length that must fit within it.
func checkShorterThanSide(c checker, key string, length, side float64) {
	c.Positive("side", side)
	if side > 0 && !(length > 0 && length < side) {
		c.Fail(key, fmt.Sprintf("is %g", length), fmt.Sprintf("use a length above 0 and below the side, %g cm", side))
	}
}

func (s BVCGeometry) validate(c checker) {
	c.Positive("side", s.Side)
	c.Positive("diameter", s.Diameter)
	c.Positive("wide", s.Wide)
	c.Positive("narrow", s.Narrow)
	if s.Narrow > s.Wide {
		c.Fail("narrow", fmt.Sprintf("is %g, more than wide", s.Narrow), "swap the two")
	}
	c.Positive("length", s.Length)
	c.Count("shuffles", s.Shuffles, 1, 100_000)
	c.Within("percentile", s.Percentile, 1, 100)
	c.Count("orientation_bins", s.OrientationBins, 2, 180)
}

func (s BVCHairpin) validate(c checker) {
	checkShorterThanSide(c, "gap", s.Gap, s.Side)
	// Five is the fewest with two inner alleys that run the same way.
	c.Count("alleys", s.Alleys, 5, 50)
	c.Count("standard_bins", s.StandardBins, 1, 50)
}

func (s BVCReward) validate(c checker) {
	for key, goal := range map[string][]float64{"goal": s.Goal, "moved_goal": s.MovedGoal} {
		if len(goal) > 0 {
			checkCoordinates(c, key, goal, 2, "[x, y]")
		}
	}
	c.Positive("radius", s.Radius)
	c.Positive("alpha", s.Alpha)
}
