package data

// FitSettings is the [fit] table.
type FitSettings struct{}

func defaultFit() FitSettings { return FitSettings{} }

func (s FitSettings) validate(_ checker) {}

// SimulateSettings is the [simulate] table.
type SimulateSettings struct{}

func defaultSimulate() SimulateSettings { return SimulateSettings{} }

func (s SimulateSettings) validate(_ checker) {}

// RecoverSettings is the [recover] table.
type RecoverSettings struct{}

func defaultRecover() RecoverSettings { return RecoverSettings{} }

func (s RecoverSettings) validate(_ checker) {}
