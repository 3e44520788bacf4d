package data

import (
	"fmt"
	"slices"
)

// MeasureSettings is the [measure] table.
type MeasureSettings struct {
	// Lag is δ, the number of steps over which displacements are taken.
	Lag int `toml:"lag"`
}

// The default is that of de Cothi's thesis, section 2.4.2.
func defaultMeasure() MeasureSettings { return MeasureSettings{Lag: 3} }

func (s MeasureSettings) validate(c checker) { c.Count("lag", s.Lag, 1, 1000) }

// ClassifySettings is the [classify] table.
type ClassifySettings struct {
	// Measures names the columns of the measures table that paths are compared
	// on. When it is empty, the simulation protocol decides.
	Measures []string `toml:"measures"`
	// Neighbours is the k of the nearest-neighbour classifier.
	Neighbours int `toml:"neighbours"`
	// Folds is the number of folds of its cross-validation.
	Folds int `toml:"folds"`
	// Perplexity is the size of a point's neighbourhood in t-SNE, in points.
	Perplexity float64 `toml:"perplexity"`
	// EmbeddedAgents is the most agents of one group that t-SNE places.
	EmbeddedAgents int `toml:"embedded_agents"`
}

// k and the folds are the thesis's (section 2.4.2); the perplexity is the usual one.
func defaultClassify() ClassifySettings {
	return ClassifySettings{Neighbours: 100, Folds: 10, Perplexity: 30, EmbeddedAgents: 6000}
}

// Compared returns the measures that paths are compared on under a simulation protocol.
func (s ClassifySettings) Compared(protocol string) []string {
	switch {
	case len(s.Measures) > 0:
		return s.Measures
	case protocol == "yoked":
		return []string{"sine", "cosine", "diffusivity"}
	default:
		return []string{"rotational_velocity", "diffusivity", "tortuosity"}
	}
}

func (s ClassifySettings) validate(c checker) {
	for i, name := range s.Measures {
		c.OneOf("measures", name, MeasureNames()...)
		if slices.Contains(s.Measures[:i], name) {
			c.Fail("measures", fmt.Sprintf("lists %q twice", name), "list each measure once")
		}
	}
	c.Count("neighbours", s.Neighbours, 1, 100_000)
	c.Count("folds", s.Folds, 2, 1000)
	c.Within("perplexity", s.Perplexity, 2, 200)
	c.Count("embedded_agents", s.EmbeddedAgents, 10, 100_000)
}
