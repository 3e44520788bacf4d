package data

import (
	"fmt"
	"slices"

	"github.com/predmap/predmap/internal/files/edgelist"
)

// A discount of 0 predicts nothing, and the SR diverges at 1.
const minSRGamma, maxSRGamma = 0.01, 0.999

// SRSettings is the [sims.sr] table: the simulations of Stachenfeld, Botvinick
// and Gershman (2017), whose figures its tables' comments cite.
type SRSettings struct {
	// Lattice lays out the states of open rooms: "triangular" (the paper's) or "square".
	Lattice string          `toml:"lattice"`
	Graph   SRGraphSettings `toml:"graph"`

	Track          SRTrackSettings          `toml:"track"`
	Detour         SRDetourSettings         `toml:"detour"`
	Reward         SRRewardSettings         `toml:"reward"`
	Community      SRCommunitySettings      `toml:"community"`
	Teleport       SRTeleportSettings       `toml:"teleport"`
	Revaluation    SRRevaluationSettings    `toml:"revaluation"`
	Preexposure    SRPreexposureSettings    `toml:"preexposure"`
	Sweeps         SRSweepsSettings         `toml:"sweeps"`
	Geometry       SRGeometrySettings       `toml:"geometry"`
	Hairpin        SRHairpinSettings        `toml:"hairpin"`
	Compartments   SRCompartmentsSettings   `toml:"compartments"`
	Spectrum       SRSpectrumSettings       `toml:"spectrum"`
	Regularisation SRRegularisationSettings `toml:"regularisation"`
	Subgoals       SRSubgoalsSettings       `toml:"subgoals"`
}

func defaultSR() SRSettings {
	return SRSettings{
		Lattice:        "triangular",
		Track:          defaultSRTrack(),
		Detour:         defaultSRDetour(),
		Reward:         defaultSRReward(),
		Community:      defaultSRCommunity(),
		Teleport:       defaultSRTeleport(),
		Revaluation:    defaultSRRevaluation(),
		Preexposure:    defaultSRPreexposure(),
		Sweeps:         defaultSRSweeps(),
		Geometry:       defaultSRGeometry(),
		Hairpin:        defaultSRHairpin(),
		Compartments:   defaultSRCompartments(),
		Spectrum:       defaultSRSpectrum(),
		Regularisation: defaultSRRegularisation(),
		Subgoals:       defaultSRSubgoals(),
	}
}

func (s SRSettings) validate(c checker) {
	c.OneOf("lattice", s.Lattice, "triangular", "square")
	s.Graph.validate(c.In("graph"))
	s.Track.validate(c.In("track"))
	s.Detour.validate(c.In("detour"))
	s.Reward.validate(c.In("reward"))
	s.Community.validate(c.In("community"))
	s.Teleport.validate(c.In("teleport"))
	s.Revaluation.validate(c.In("revaluation"))
	s.Preexposure.validate(c.In("preexposure"))
	s.Sweeps.validate(c.In("sweeps"))
	s.Geometry.validate(c.In("geometry"))
	s.Hairpin.validate(c.In("hairpin"))
	s.Compartments.validate(c.In("compartments"))
	s.Spectrum.validate(c.In("spectrum"))
	s.Regularisation.validate(c.In("regularisation"))
	s.Subgoals.validate(c.In("subgoals"))
}

// SRGraphSettings is the [sims.sr.graph] table: a graph of the user's own.
type SRGraphSettings struct {
	// Edges holds one undirected edge on each line: two names and an optional weight.
	Edges string `toml:"edges"`
	// Communities lists the names of each community's states, separated by spaces.
	Communities []string `toml:"communities"`
	// Goals names the states that are rewarded in turn. The first is also the one that is punished.
	Goals []string `toml:"goals"`
}

func (s SRGraphSettings) validate(c checker) {
	if s.Edges == "" {
		if len(s.Communities)+len(s.Goals) > 0 {
			c.Fail("edges", "is missing", "list the edges of the graph that communities and goals refer to")
		}
		return
	}
	list, faults := edgelist.Parse(s.Edges)
	for _, fault := range faults {
		c.Fail("edges", fault.Cause, fault.Remedy)
	}
	if len(faults) > 0 {
		return
	}
	checkDistinctStates(c, "goals", s.Goals, list.Names)
	if len(s.Goals) == 1 {
		c.Fail("goals", "names one state", "name two or more, so that the reward can move")
	}
	if len(s.Communities) > 0 {
		s.validateCommunities(c, list.Names)
	}
}

func (s SRGraphSettings) validateCommunities(c checker, states []string) {
	var members []string
	for _, community := range s.Communities {
		names := edgelist.Fields(community)
		if len(names) < 2 || len(s.Communities) < 2 {
			c.Fail("communities", fmt.Sprintf("has %q", community), `give two or more communities of two or more states, such as ["a b c", "d e f"]`)
		}
		members = append(members, names...)
	}
	checkDistinctStates(c, "communities", members, states)
	if left := slices.IndexFunc(states, func(name string) bool { return !slices.Contains(members, name) }); left >= 0 {
		c.Fail("communities", fmt.Sprintf("leaves out %q", states[left]), "put every state in a community")
	}
}

func checkDistinctStates(c checker, key string, names, states []string) {
	for i, name := range names {
		if !slices.Contains(states, name) {
			c.Fail(key, fmt.Sprintf("names %q, which is in no edge", name), "check its spelling")
		} else if slices.Contains(names[:i], name) {
			c.Fail(key, fmt.Sprintf("names %q twice", name), "name each state once")
		}
	}
}

// checkRising demands a short list of increasing values from low to high.
func checkRising(c checker, key string, values []float64, low, high float64) {
	if len(values) < 2 || len(values) > 6 || !slices.IsSorted(values) || len(slices.Compact(slices.Clone(values))) < len(values) {
		c.Fail(key, fmt.Sprintf("is %v", values), "list two to six values, each above the one before")
	}
	for _, value := range values {
		c.Within(key, value, low, high)
	}
}
