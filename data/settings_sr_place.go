package data

// SRTrackSettings is the [sims.sr.track] table.
type SRTrackSettings struct {
	// States is the length of the track (figure 4).
	States int `toml:"states"`
	// Gamma is the discount per step (figure 4).
	Gamma float64 `toml:"gamma"`
	// PRight is the chance of a step to the right (figure 4).
	PRight float64 `toml:"p_right"`
	// Size is the side of the room with a barrier, in steps (figure 3).
	Size int `toml:"size"`
	// BarrierGamma is the discount in that room (1 minus the stated 0.13).
	BarrierGamma float64 `toml:"barrier_gamma"`
}

func defaultSRTrack() SRTrackSettings {
	return SRTrackSettings{States: 300, Gamma: 0.9, PRight: 0.66, Size: 40, BarrierGamma: 0.87}
}

func (s SRTrackSettings) validate(c checker) {
	c.Count("states", s.States, 20, 5000)
	c.Within("gamma", s.Gamma, minSRGamma, maxSRGamma)
	c.Within("p_right", s.PRight, 0.5, 0.99)
	c.Count("size", s.Size, 12, 100)
	c.Within("barrier_gamma", s.BarrierGamma, minSRGamma, maxSRGamma)
}

// SRDetourSettings is the [sims.sr.detour] table.
type SRDetourSettings struct {
	// Gamma is the discount per step (figure 5).
	Gamma float64 `toml:"gamma"`
	// Beta is the inverse temperature of the policy (figure 5).
	Beta float64 `toml:"beta"`
	// Near is how many steps from the barrier a field counts as near (assumed).
	Near int `toml:"near"`
}

func defaultSRDetour() SRDetourSettings {
	return SRDetourSettings{Gamma: 0.95, Beta: 5, Near: 4}
}

func (s SRDetourSettings) validate(c checker) {
	c.Within("gamma", s.Gamma, minSRGamma, maxSRGamma)
	c.Within("beta", s.Beta, 0, 1000)
	c.Count("near", s.Near, 1, 15)
}

// SRRewardSettings is the [sims.sr.reward] table.
type SRRewardSettings struct {
	// RingStates is the length of the annular maze (figure 6).
	RingStates int `toml:"ring_states"`
	// RingGamma is the discount in that maze (figure 6A).
	RingGamma float64 `toml:"ring_gamma"`
	// Linger is the SD of the slowing around the platform, as a share of the ring (100 of 501 states).
	Linger float64 `toml:"linger"`
	// Size is the width of the room, in steps (figure S3).
	Size int `toml:"size"`
	// Gamma is the discount in the room (figure S3).
	Gamma float64 `toml:"gamma"`
	// Beta is the inverse temperature of the policy in the room (figure S3).
	Beta float64 `toml:"beta"`
	// Absorption is the chance that a visit to a reward ends the episode (supplement, section 8).
	Absorption float64 `toml:"absorption"`
	// Modes is the number of eigenvectors under the rewarded policy (figure S19).
	Modes int `toml:"modes"`
	// ModeGamma is that policy's discount (figure S19).
	ModeGamma float64 `toml:"mode_gamma"`
	// ModeBeta is that policy's inverse temperature (figure S19).
	ModeBeta float64 `toml:"mode_beta"`
}

func defaultSRReward() SRRewardSettings {
	return SRRewardSettings{
		RingStates: 121, RingGamma: 0.98, Linger: 0.2, Size: 32, Gamma: 0.99,
		Beta: 1, Absorption: 0, Modes: 64, ModeGamma: 0.98, ModeBeta: 3,
	}
}

func (s SRRewardSettings) validate(c checker) {
	c.Count("ring_states", s.RingStates, 24, 2000)
	c.Within("ring_gamma", s.RingGamma, minSRGamma, maxSRGamma)
	c.Within("linger", s.Linger, 0.01, 1)
	c.Count("size", s.Size, 12, 48)
	c.Within("gamma", s.Gamma, minSRGamma, maxSRGamma)
	c.Within("beta", s.Beta, 0, 1000)
	c.Within("absorption", s.Absorption, 0, 1)
	c.Count("modes", s.Modes, 4, 100)
	c.Within("mode_gamma", s.ModeGamma, minSRGamma, maxSRGamma)
	c.Within("mode_beta", s.ModeBeta, 0, 1000)
}

// SRCommunitySettings is the [sims.sr.community] table.
type SRCommunitySettings struct {
	// Gamma is the discount per step (figure 7).
	Gamma float64 `toml:"gamma"`
	// Rate is the TD learning rate η (figure 7).
	Rate float64 `toml:"rate"`
	// Steps is the length of the random walk (figure 7).
	Steps int `toml:"steps"`
	// Runs is the number of walks (assumed).
	Runs int `toml:"runs"`
}

func defaultSRCommunity() SRCommunitySettings {
	return SRCommunitySettings{Gamma: 0.98, Rate: 0.1, Steps: 500, Runs: 100}
}

func (s SRCommunitySettings) validate(c checker) {
	c.Within("gamma", s.Gamma, minSRGamma, maxSRGamma)
	c.Within("rate", s.Rate, 0.0001, 1)
	c.Count("steps", s.Steps, 10, 1_000_000)
	c.Count("runs", s.Runs, 1, 10_000)
}

// SRTeleportSettings is the [sims.sr.teleport] table.
type SRTeleportSettings struct {
	// Gamma is the discount per step (figure 8).
	Gamma float64 `toml:"gamma"`
}

func defaultSRTeleport() SRTeleportSettings {
	return SRTeleportSettings{Gamma: 0.98}
}

func (s SRTeleportSettings) validate(c checker) {
	c.Within("gamma", s.Gamma, minSRGamma, maxSRGamma)
}

// SRRevaluationSettings is the [sims.sr.revaluation] table.
type SRRevaluationSettings struct {
	// Gamma is the discount per step (figures S1 and S16).
	Gamma float64 `toml:"gamma"`
	// Rate is the TD learning rate η (figure S1).
	Rate float64 `toml:"rate"`
	// Noise bounds the uniform noise on the state indicator (figure S1).
	Noise float64 `toml:"noise"`
	// Epochs is the number of 500-step epochs for each place of the reward (figure S1).
	Epochs int `toml:"epochs"`
	// Runs is the number of walks (assumed).
	Runs int `toml:"runs"`
	// Betas are the inverse temperatures in the tree maze (figure S16).
	Betas []float64 `toml:"betas"`
}

func defaultSRRevaluation() SRRevaluationSettings {
	return SRRevaluationSettings{Gamma: 0.98, Rate: 0.01, Noise: 0.05, Epochs: 100, Runs: 10, Betas: []float64{0.1, 1, 100}}
}

func (s SRRevaluationSettings) validate(c checker) {
	c.Within("gamma", s.Gamma, minSRGamma, maxSRGamma)
	c.Within("rate", s.Rate, 0.0001, 1)
	c.Within("noise", s.Noise, 0, 1)
	c.Count("epochs", s.Epochs, 2, 2000)
	c.Count("runs", s.Runs, 1, 1000)
	checkRising(c, "betas", s.Betas, 0, 1000)
}

// SRPreexposureSettings is the [sims.sr.preexposure] table.
type SRPreexposureSettings struct {
	// Size is the side of the chamber, in steps (figure S14).
	Size int `toml:"size"`
	// Gamma is the discount per step (figure S14).
	Gamma float64 `toml:"gamma"`
	// Rate is the TD learning rate η (eq. 4).
	Rate float64 `toml:"rate"`
	// Steps is the length of the pre-exposure (figure S14).
	Steps int `toml:"steps"`
	// Runs is the number of walks (figure S14).
	Runs int `toml:"runs"`
}

func defaultSRPreexposure() SRPreexposureSettings {
	return SRPreexposureSettings{Size: 10, Gamma: 0.9, Rate: 0.1, Steps: 20_000, Runs: 10}
}

func (s SRPreexposureSettings) validate(c checker) {
	c.Count("size", s.Size, 5, 40)
	c.Within("gamma", s.Gamma, minSRGamma, maxSRGamma)
	c.Within("rate", s.Rate, 0.0001, 1)
	c.Count("steps", s.Steps, 20, 10_000_000)
	c.Count("runs", s.Runs, 1, 1000)
}

// SRSweepsSettings is the [sims.sr.sweeps] table.
type SRSweepsSettings struct {
	// Gamma is the discount per step (figure S15).
	Gamma float64 `toml:"gamma"`
	// Noise is the SD of the jitter on each spike's position, in states, and phase, in cycles (figure S15).
	Noise float64 `toml:"noise"`
	// Slots is the number of gamma cycles in a theta cycle (assumed).
	Slots int `toml:"slots"`
	// Cycles is the number of theta cycles whose spikes are drawn (assumed).
	Cycles int `toml:"cycles"`
}

func defaultSRSweeps() SRSweepsSettings {
	return SRSweepsSettings{Gamma: 0.6, Noise: 0.05, Slots: 5, Cycles: 200}
}

func (s SRSweepsSettings) validate(c checker) {
	c.Within("gamma", s.Gamma, minSRGamma, maxSRGamma)
	c.Within("noise", s.Noise, 0, 1)
	c.Count("slots", s.Slots, 2, 12)
	c.Count("cycles", s.Cycles, 10, 10_000)
}
