package data

import (
	"strings"
	"testing"
)

func TestImpossibleSRSettingsAreNamed(t *testing.T) {
	const square = "a b\nb c\nc d\nd a"
	for want, spoil := range map[string]func(*SRSettings){
		"lattice is":                           func(s *SRSettings) { s.Lattice = "hexagonal" },
		"track.gamma is 1;":                    func(s *SRSettings) { s.Track.Gamma = 1 },
		"reward.absorption is -0.1":            func(s *SRSettings) { s.Reward.Absorption = -0.1 },
		"hairpin.first_mode is above":          func(s *SRSettings) { s.Hairpin.FirstMode = 121 },
		"regularisation.short_gamma is not":    func(s *SRSettings) { s.Regularisation.ShortGamma = 0.99 },
		"spectrum.gammas is []":                func(s *SRSettings) { s.Spectrum.Gammas = nil },
		"revaluation.betas is [1 1]":           func(s *SRSettings) { s.Revaluation.Betas = []float64{1, 1} },
		`graph.edges has "c" on its line 2`:    func(s *SRSettings) { s.Graph.Edges = "a b\nc" },
		"graph.edges is missing":               func(s *SRSettings) { s.Graph.Goals = []string{"a", "b"} },
		`graph.goals names "e", which`:         func(s *SRSettings) { s.Graph = SRGraphSettings{Edges: square, Goals: []string{"a", "e"}} },
		"graph.goals names one":                func(s *SRSettings) { s.Graph = SRGraphSettings{Edges: square, Goals: []string{"a"}} },
		`graph.communities names "b" twice`:    func(s *SRSettings) { s.Graph = SRGraphSettings{Edges: square, Communities: []string{"a b", "b c d"}} },
		`graph.communities leaves out "d"`:     func(s *SRSettings) { s.Graph = SRGraphSettings{Edges: square, Communities: []string{"a b", "c"}} },
		`graph.communities has "a b c d"; giv`: func(s *SRSettings) { s.Graph = SRGraphSettings{Edges: square, Communities: []string{"a b c d"}} },
	} {
		settings := DefaultSettings()
		spoil(&settings.Sims.SR)
		if err := settings.Validate(); err == nil || !strings.Contains(err.Error(), "sims.sr."+want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
