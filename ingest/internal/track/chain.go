package track

import (
	"slices"

	"github.com/predmap/predmap/internal/domain/maze"
)

// Which stretches are the subject is weighed in seconds of track: what is believed counts for it, and unlikely links against it.
const (
	// leapCost is that of a link unlike anything else in the track.
	leapCost = 3
	// startWorth is the gain from beginning at the trial's start.
	startWorth = 4
	// stillWorth is about all that a motionless stretch gains, since stale positions and reflections are motionless too.
	stillWorth = 0.6
	// strayCost, for each cell of a link, settles near ties for the shorter one.
	strayCost = 0.05
	// lookBack is the most stretches that one link passes over, which keeps the time linear.
	lookBack = 32
)

func (m *motion) worth(s *stretch) float64 {
	const patience = 0.1
	if !m.lasts(s) {
		// Scattered positions fall together by chance, but not as closely as a subject's.
		return s.duration() - m.interval - max(0, s.first().distance(s.last())-m.stride-m.pace*s.duration())
	}
	return min(s.duration(), max(stillWorth, 2*m.rig.MaxOutlier)+s.travel+patience*s.duration())
}

func (m *motion) linkCost(a, b point) float64 {
	distance, brief := a.distance(b), m.rig.MaxOutlier/2
	switch link := m.link(a, b); {
	case link == walked:
		return strayCost * distance
	case link == leapt:
		return max(leapCost, 4*brief)
	case link == flitted || distance <= oneStep:
		// Two of these cost as much as the longest stay that max_outlier rejects.
		return brief
	default:
		return min(leapCost, brief+strayCost*distance+2*m.surplus(a, b))
	}
}

// likeliestChain returns the stretches, by index, whose worth most exceeds the cost of the links between them.
func (m *motion) likeliestChain(stretches []stretch, start int) (chain []int) {
	scores, before := make([]float64, len(stretches)), make([]int, len(stretches))
	best := maze.None
	for i := range stretches {
		s := &stretches[i]
		scores[i], before[i] = 0, maze.None
		continues := false
		consider := func(j int) {
			if score := scores[j] - m.linkCost(stretches[j].last(), s.first()); score > scores[i] {
				scores[i], before[i] = score, j
			}
		}
		for j := i - 1; j >= max(0, i-lookBack); j-- {
			consider(j)
			continues = continues || m.lasts(&stretches[j]) && stretches[j].travel > 0 && stretches[j].last().distance(s.first()) <= oneStep
		}
		if best != maze.None {
			consider(best)
		}
		// A subject that walks back over its start does not begin there again.
		if opening := startWorth * min(1, s.duration()/max(m.rig.MaxOutlier, m.interval)); start != maze.None && !continues && m.floor.holds(start, s.first()) && opening > scores[i] {
			scores[i], before[i] = opening, maze.None
		}
		if scores[i] += m.worth(s); best == maze.None || scores[i] > scores[best] {
			best = i
		}
	}
	for i := best; i != maze.None; i = before[i] {
		chain = append(chain, i)
	}
	slices.Reverse(chain)
	return chain
}

// settleEnds amends a chain where nothing comes back to show that a stretch was a fault. There one that lasts is believed,
// and its leap is left for the user to judge, unless it precedes the start, or only stands still before the trial.
func (m *motion) settleEnds(stretches []stretch, chain []int, start int) []int {
	atStart := func(i int) bool { return start != maze.None && m.floor.holds(start, stretches[i].first()) }
	leaps := func(from, to int) bool { return m.link(stretches[from].last(), stretches[to].first()).parts() }
	var earlier []int
	for i, opening := chain[0]-1, chain[0]; i >= 0 && !atStart(opening); i-- {
		if m.lasts(&stretches[i]) && stretches[i].travel > 0 {
			earlier, opening = append(earlier, i), i
		}
	}
	slices.Reverse(earlier)
	chain = append(earlier, chain...)
	for i := chain[len(chain)-1] + 1; i < len(stretches); i++ {
		if m.lasts(&stretches[i]) {
			chain = append(chain, i)
		}
	}
	for len(chain) > 1 && stretches[chain[0]].travel == 0 && !atStart(chain[0]) && stretches[chain[1]].travel > 0 && leaps(chain[0], chain[1]) {
		chain = chain[1:]
	}
	return chain
}

// believe returns the points that are the subject, each with its link. start may be maze.None.
func (m *motion) believe(points []point, start int) []point {
	stretches := m.cut(points)
	m.walks = slices.ContainsFunc(stretches, func(s stretch) bool { return s.travel > 0 })
	chain := m.likeliestChain(stretches, start)
	if len(chain) == 0 {
		return nil
	}
	chain = m.settleEnds(stretches, chain, start)
	// The stretches lie in order in one array, so that this only ever moves points down.
	believed := stretches[0].points[:0]
	for _, i := range chain {
		if n := len(believed); n > 0 {
			stretches[i].points[0].link = m.link(believed[n-1], stretches[i].first())
		}
		believed = append(believed, stretches[i].points...)
	}
	return believed
}
