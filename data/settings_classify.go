package data

// MeasureSettings is the [measure] table.
type MeasureSettings struct{}

func defaultMeasure() MeasureSettings { return MeasureSettings{} }

func (s MeasureSettings) validate(_ checker) {}

// ClassifySettings is the [classify] table.
type ClassifySettings struct{}

func defaultClassify() ClassifySettings { return ClassifySettings{} }

func (s ClassifySettings) validate(_ checker) {}
