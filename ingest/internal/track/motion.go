package track

import (
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/predmap/predmap/data"
)

const (
	// noiseAllowance is how far a tracked point may shift at any speed.
	noiseAllowance = 0.5
	// oneStep is never impossible: a grid world moves from tile to tile between two frames.
	oneStep = 1.1
	// longestLink caps the time credited between consecutive samples,
	// so that a leap is still seen when it follows a loss of tracking.
	longestLink = 0.1
	// A step is unlike the rest of its track when it is this many times as long as its strides.
	unlike = 3
)

// motion is how far a subject can move between samples, and how far this one usually does.
type motion struct {
	rig   *data.Cleaning
	floor *floor
	// interval is the usual time between samples.
	interval float64
	// stride is the length of the longer steps between samples, and pace a brisk walking speed.
	stride, pace float64
	// walks says that the track gets about by small steps, unlike that of a grid world.
	walks bool
	// missed reports whether samples were lost or rejected between two times. It is set once those are known.
	missed func(from, to float64) bool
}

// measureMotion learns from the parts of a track that last and hold no impossible step.
func measureMotion(points []point, rig *data.Cleaning, floor *floor) motion {
	const (
		paceWindow, slowest, brisk = 0.3, 1.0, 0.9
		// The longest steps may be faults, so this many are passed over.
		fewSteps  = 4
		strideBin = 0.02
	)
	m := motion{rig: rig, floor: floor, interval: usualInterval(points), pace: slowest}
	var strides [256]int
	var speeds []float64
	steps := 0
	for first, last := 0, 0; first < len(points); first = last + 1 {
		last = first
		for last+1 < len(points) && !m.tooFast(points[last], points[last+1], m.credited(points[last], points[last+1])) {
			last++
		}
		if points[last].t-points[first].t < paceWindow {
			continue
		}
		for i, mark := first+1, points[first]; i <= last; i++ {
			p := points[i]
			if m.consecutive(points[i-1], p) {
				// A step that is undone at once is a glitch.
				step := p.distance(points[i-1])
				if step > noiseAllowance/2 && i > first+1 && i < last && !floor.hops(points[i-1], p) {
					step = min(step, p.distance(points[i-2]), points[i-1].distance(points[i+1]))
				}
				strides[int(min(step/strideBin, float64(len(strides)-1)))]++
				steps++
			}
			if p.t-mark.t >= paceWindow {
				if speed := p.distance(mark) / (p.t - mark.t); speed > slowest {
					speeds = append(speeds, speed)
				}
				mark = p
			}
		}
	}
	for bin, spare := len(strides)-1, min(fewSteps, steps/2); bin >= 0 && spare >= 0; bin-- {
		m.stride, spare = float64(bin+1)*strideBin, spare-strides[bin]
	}
	// This rounds the rank down, as none of gonum's quantiles does.
	if slices.Sort(speeds); len(speeds) > 0 {
		m.pace = speeds[int(brisk*float64(len(speeds)-1))]
	}
	return m
}

// usualInterval is the lower median of some evenly spread intervals.
func usualInterval(points []point) float64 {
	const enough = 64
	var intervals []float64
	for i := 1; i < len(points); i += 1 + len(points)/enough {
		if interval := points[i].t - points[i-1].t; interval > 0 {
			intervals = append(intervals, interval)
		}
	}
	if slices.Sort(intervals); len(intervals) == 0 {
		return longestLink
	}
	return stat.Quantile(0.5, stat.Empirical, intervals, nil)
}

func (m *motion) consecutive(a, b point) bool { return b.t-a.t < 1.5*m.interval }

func (m *motion) credited(a, b point) float64 { return min(b.t-a.t, max(longestLink, m.interval)) }

// tooFast reports whether no subject could go from a to b in that time.
func (m *motion) tooFast(a, b point, seconds float64) bool {
	distance := a.distance(b)
	return distance > oneStep && m.rig.MaxSpeed > 0 && distance > noiseAllowance+m.rig.MaxSpeed*seconds && !m.floor.hops(a, b)
}

// surplus is how much farther apart a and b are than noise and a brisk walk explain.
func (m *motion) surplus(a, b point) float64 {
	return a.distance(b) - noiseAllowance - m.pace*(b.t-a.t)
}

// severed reports whether nothing is known of the way between two believed points.
// A log that only pauses, or a subject that is found where it was lost, hides nothing.
func (m *motion) severed(a, b point) bool {
	return b.link.parts() || b.t-a.t > m.rig.MaxGap+timeSlack && a.distance(b) > noiseAllowance && m.missed(a.t, b.t)
}

// breaksAt reports whether points[i] may be something other than what the point before it was.
func (m *motion) breaksAt(points []point, i int) bool {
	// At a few samples a second, any move begins and ends between two of them.
	const dash = 5
	a, b := points[i-1], points[i]
	switch distance := a.distance(b); {
	case distance <= noiseAllowance || m.rig.MaxSpeed == 0:
		return false
	case m.tooFast(a, b, m.credited(a, b)):
		return true
	case m.link(a, b) == walked:
		return false
	case !m.consecutive(a, b):
		return true
	default:
		// A subject that dashes takes more than one long step in the same direction.
		alike := func(from, to point) bool {
			return point{x: a.x + to.x - from.x, y: a.y + to.y - from.y}.distance(b) < 0.6*distance
		}
		return distance > dash*(b.t-a.t) && !alike(points[max(i-2, 0)], a) && !alike(b, points[min(i+1, len(points)-1)])
	}
}

// link judges the passage from a to b, if whatever lies between them is not the subject.
func (m *motion) link(a, b point) link {
	usual := a.distance(b) <= unlike*m.stride
	switch fast := m.tooFast(a, b, b.t-a.t); {
	case fast && usual:
		return flitted
	case fast:
		return leapt
	case usual || m.surplus(a, b) <= 0 || m.floor.hops(a, b):
		return walked
	case m.rig.MaxSpeed > 0 && m.darts(a, b):
		return darted
	default:
		return sudden
	}
}

// darts reports whether a sudden step was too quick to have been walked: it took no more than a lost sample's
// time, or half as much speed again as a brisk walk. A grid world takes single steps like that by rights.
func (m *motion) darts(a, b point) bool {
	instant := b.t-a.t < 2.5*max(longestLink, m.interval)
	if !m.walks {
		return instant && a.distance(b) > oneStep
	}
	return instant || m.surplus(a, b) > m.pace*(b.t-a.t)/2
}
