package data

// FitSettings is the [fit] table.
type FitSettings struct{}

func defaultFit() FitSettings { return FitSettings{} }

func (s FitSettings) validate(_ checker) {}

// SimulateSettings is the [simulate] table.
type SimulateSettings struct {
	// Protocol is "thesis" or "yoked".
	Protocol string `toml:"protocol"`
	// Models are the learners to simulate.
	Models []string `toml:"models"`
	// Agents is the number for each model and group, or for each model and subject when yoked.
	Agents int `toml:"agents"`
}

func defaultSimulate() SimulateSettings {
	return SimulateSettings{Protocol: "thesis", Models: []string{"mf", "mb", "sr"}, Agents: 100}
}

func (s SimulateSettings) validate(_ checker) {}

// RecoverSettings is the [recover] table.
type RecoverSettings struct{}

func defaultRecover() RecoverSettings { return RecoverSettings{} }

func (s RecoverSettings) validate(_ checker) {}
