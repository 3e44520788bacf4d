package data

// BVCSettings is the [sims.bvc] table.
type BVCSettings struct {
	Foraging ForagingSettings `toml:"foraging"`
}

// ForagingSettings describes simulated foraging.
type ForagingSettings struct {
	Rate      float64 `toml:"rate"`
	Speed     float64 `toml:"speed"`
	Turn      float64 `toml:"turn"`
	WallRange float64 `toml:"wall_range"`
	WallSpeed float64 `toml:"wall_speed"`
}

func defaultBVC() BVCSettings {
	return BVCSettings{Foraging: ForagingSettings{Rate: 50, Speed: 16, Turn: 0.2, WallRange: 2, WallSpeed: 5}}
}

func (s BVCSettings) validate(_ checker) {}
