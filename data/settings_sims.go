package data

// SimsSettings is the [sims] table.
type SimsSettings struct {
	// Run lists the experiments of the sims stage.
	Run []string `toml:"run"`
	// Seeds is how often each experiment is repeated, to show its spread.
	Seeds int `toml:"seeds"`
	// Sweep maps a setting below [sims], such as "bvc.gamma", to further values to run it at.
	Sweep map[string][]float64 `toml:"sweep"`
	// Arenas holds the study's own arenas, by name.
	Arenas map[string]ArenaSettings `toml:"arenas"`

	BVC BVCSettings `toml:"bvc"`
	SR  SRSettings  `toml:"sr"`
	Geo GeoSettings `toml:"geo"`
	// Experiments holds, by name, the table of each experiment that has no field above. A table
	// is a map[string]any of what differs from the defaults. Package sims checks it, not Validate.
	Experiments map[string]any `toml:"experiments"`
}

func defaultSims() SimsSettings {
	return SimsSettings{Seeds: 1, BVC: defaultBVC(), SR: defaultSR(), Geo: defaultGeo()}
}

func (s SimsSettings) validate(c checker) {
	c.Count("seeds", s.Seeds, 1, 1000)
	for name, arena := range s.Arenas {
		arena.validate(c.In("arenas").In(name))
	}
	s.BVC.validate(c.In("bvc"))
	s.SR.validate(c.In("sr"))
	s.Geo.validate(c.In("geo"))
}
