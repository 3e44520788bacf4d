package data

// SRGeometrySettings is the [sims.sr.geometry] table.
type SRGeometrySettings struct {
	// Size is the side of the square and the diameter of the hexagon and circle, in steps (figure 9).
	Size int `toml:"size"`
	// Modes is the number of eigenvectors in each shape (figure 9).
	Modes int `toml:"modes"`
	// LatticeModes is the number of eigenvectors compared across lattices (figure S18).
	LatticeModes int `toml:"lattice_modes"`
}

func defaultSRGeometry() SRGeometrySettings {
	return SRGeometrySettings{Size: 40, Modes: 120, LatticeModes: 64}
}

func (s SRGeometrySettings) validate(c checker) {
	c.Count("size", s.Size, 16, 100)
	c.Count("modes", s.Modes, 10, 400)
	c.Count("lattice_modes", s.LatticeModes, 4, 100)
}

// SRHairpinSettings is the [sims.sr.hairpin] table.
type SRHairpinSettings struct {
	// Alleys is the number of alleys (figure 10).
	Alleys int `toml:"alleys"`
	// Width is the width of an alley, in steps (figure 10).
	Width int `toml:"width"`
	// FirstMode is the first eigenvector analysed, counting from 1 (figure 10).
	FirstMode int `toml:"first_mode"`
	// Modes is the last eigenvector analysed (figure 10).
	Modes int `toml:"modes"`
}

func defaultSRHairpin() SRHairpinSettings {
	return SRHairpinSettings{Alleys: 10, Width: 4, FirstMode: 20, Modes: 120}
}

func (s SRHairpinSettings) validate(c checker) {
	c.Count("alleys", s.Alleys, 3, 20)
	c.Count("width", s.Width, 2, 8)
	c.Count("first_mode", s.FirstMode, 2, 400)
	c.Count("modes", s.Modes, 2, 400)
	if s.FirstMode > s.Modes {
		c.Fail("first_mode", "is above modes", "lower it, or raise modes")
	}
}

// SRCompartmentsSettings is the [sims.sr.compartments] table.
type SRCompartmentsSettings struct {
	// Size is the side of a compartment, in steps (figure 11).
	Size int `toml:"size"`
	// Gamma is the discount per step (figure 11).
	Gamma float64 `toml:"gamma"`
	// Rate is the TD learning rate η (figure 11).
	Rate float64 `toml:"rate"`
	// PCARate is the learning rate of the eigenvectors (figure 11).
	PCARate float64 `toml:"pca_rate"`
	// Epochs is the number of 50-step epochs in each phase (figure 11).
	Epochs int `toml:"epochs"`
	// Modes is the number of eigenvectors learnt (assumed).
	Modes int `toml:"modes"`
}

func defaultSRCompartments() SRCompartmentsSettings {
	return SRCompartmentsSettings{Size: 8, Gamma: 0.9, Rate: 0.01, PCARate: 0.0005, Epochs: 1000, Modes: 32}
}

func (s SRCompartmentsSettings) validate(c checker) {
	c.Count("size", s.Size, 4, 16)
	c.Within("gamma", s.Gamma, minSRGamma, maxSRGamma)
	c.Within("rate", s.Rate, 0.0001, 1)
	c.Within("pca_rate", s.PCARate, 0.00001, 0.1)
	c.Count("epochs", s.Epochs, 20, 100_000)
	c.Count("modes", s.Modes, 3, 100)
}

// SRSpectrumSettings is the [sims.sr.spectrum] table.
type SRSpectrumSettings struct {
	// Gammas are the discounts compared (the last from figure S6, the others assumed).
	Gammas []float64 `toml:"gammas"`
	// ModuleSize is the length of the track and the side of the square whose modules are measured, in states (figure S11).
	ModuleSize int `toml:"module_size"`
	// Size is the side of the environments that are embedded, in steps (figure S6).
	Size int `toml:"size"`
}

func defaultSRSpectrum() SRSpectrumSettings {
	return SRSpectrumSettings{Gammas: []float64{0.5, 0.9, 0.995}, ModuleSize: 100, Size: 20}
}

func (s SRSpectrumSettings) validate(c checker) {
	checkRising(c, "gammas", s.Gammas, minSRGamma, maxSRGamma)
	c.Count("module_size", s.ModuleSize, 20, 150)
	c.Count("size", s.Size, 10, 30)
}

// SRRegularisationSettings is the [sims.sr.regularisation] table.
type SRRegularisationSettings struct {
	// Size is the side of the environment, in states (figure S12).
	Size int `toml:"size"`
	// Gamma is the discount per step (figure S12).
	Gamma float64 `toml:"gamma"`
	// ShortGamma is the discount that is extrapolated from (figure S12C).
	ShortGamma float64 `toml:"short_gamma"`
	// Rate is the TD learning rate η (eq. 4).
	Rate float64 `toml:"rate"`
	// Noise holds the noise's SDs, as shares of the SR's largest entry (the range of figure S12A).
	Noise []float64 `toml:"noise"`
}

func defaultSRRegularisation() SRRegularisationSettings {
	return SRRegularisationSettings{Size: 30, Gamma: 0.98, ShortGamma: 0.5, Rate: 0.1, Noise: []float64{0.01, 0.1, 0.4}}
}

func (s SRRegularisationSettings) validate(c checker) {
	c.Count("size", s.Size, 10, 40)
	c.Within("gamma", s.Gamma, minSRGamma, maxSRGamma)
	c.Within("short_gamma", s.ShortGamma, minSRGamma, maxSRGamma)
	c.Within("rate", s.Rate, 0.0001, 1)
	checkRising(c, "noise", s.Noise, 0.001, 10)
	if s.ShortGamma >= s.Gamma {
		c.Fail("short_gamma", "is not below gamma", "lower it, or raise gamma")
	}
}

// SRSubgoalsSettings is the [sims.sr.subgoals] table.
type SRSubgoalsSettings struct {
	// Size is the side of the environments with rooms, in steps (figure S13).
	Size int `toml:"size"`
	// Cuts is the number of eigenvectors, and of recursive cuts (figure S13).
	Cuts int `toml:"cuts"`
}

func defaultSRSubgoals() SRSubgoalsSettings {
	return SRSubgoalsSettings{Size: 20, Cuts: 3}
}

func (s SRSubgoalsSettings) validate(c checker) {
	c.Count("size", s.Size, 10, 100)
	c.Count("cuts", s.Cuts, 1, 8)
}
