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
	c.oneOf("lattice", s.Lattice, "triangular", "square")
	s.Graph.validate(c.in("graph"))
	s.Track.validate(c.in("track"))
	s.Detour.validate(c.in("detour"))
	s.Reward.validate(c.in("reward"))
	s.Community.validate(c.in("community"))
	s.Teleport.validate(c.in("teleport"))
	s.Revaluation.validate(c.in("revaluation"))
	s.Preexposure.validate(c.in("preexposure"))
	s.Sweeps.validate(c.in("sweeps"))
	s.Geometry.validate(c.in("geometry"))
	s.Hairpin.validate(c.in("hairpin"))
	s.Compartments.validate(c.in("compartments"))
	s.Spectrum.validate(c.in("spectrum"))
	s.Regularisation.validate(c.in("regularisation"))
	s.Subgoals.validate(c.in("subgoals"))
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
			c.fail("edges", "is missing", "list the edges of the graph that communities and goals refer to")
		}
		return
	}
	list, faults := edgelist.Parse(s.Edges)
	for _, fault := range faults {
		c.fail("edges", fault.Cause, fault.Remedy)
	}
	if len(faults) > 0 {
		return
	}
	c.distinctStates("goals", s.Goals, list.Names)
	if len(s.Goals) == 1 {
		c.fail("goals", "names one state", "name two or more, so that the reward can move")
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
			c.fail("communities", fmt.Sprintf("has %q", community), `give two or more communities of two or more states, such as ["a b c", "d e f"]`)
		}
		members = append(members, names...)
	}
	c.distinctStates("communities", members, states)
	if left := slices.IndexFunc(states, func(name string) bool { return !slices.Contains(members, name) }); left >= 0 {
		c.fail("communities", fmt.Sprintf("leaves out %q", states[left]), "put every state in a community")
	}
}

func (c checker) distinctStates(key string, names, states []string) {
	for i, name := range names {
		if !slices.Contains(states, name) {
			c.fail(key, fmt.Sprintf("names %q, which is in no edge", name), "check its spelling")
		} else if slices.Contains(names[:i], name) {
			c.fail(key, fmt.Sprintf("names %q twice", name), "name each state once")
		}
	}
}

// rising demands a short list of increasing values from low to high.
func (c checker) rising(key string, values []float64, low, high float64) {
	if len(values) < 2 || len(values) > 6 || !slices.IsSorted(values) || len(slices.Compact(slices.Clone(values))) < len(values) {
		c.fail(key, fmt.Sprintf("is %v", values), "list two to six values, each above the one before")
	}
	for _, value := range values {
		c.within(key, value, low, high)
	}
}
