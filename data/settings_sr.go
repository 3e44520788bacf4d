package data

// SRSettings is the [sr] table.
type SRSettings struct{}

func defaultSR() SRSettings { return SRSettings{} }

func (s SRSettings) validate(_ checker) {}
