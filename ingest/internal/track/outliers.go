package track

import "github.com/predmap/predmap/internal/stat"

const (
	// noiseAllowance is how far, in cells, a tracked point may shift at any speed.
	noiseAllowance = 0.5
	// oneStep, in cells, is never impossible: a grid world moves from tile to tile between two frames.
	oneStep = 1.1
	// longestLink, in seconds, caps the time credited between consecutive samples,
	// so that a leap is still seen when it follows a loss of tracking.
	longestLink = 0.1
)

// outlierFilter cuts the track into runs at each impossible leap. A run that
// lasts is believed wherever it is; a brief one only if the track leads to it.
type outlierFilter struct {
	maxSpeed, maxDuration float64
	// keep receives the believed samples; afterLeap marks the first of each run.
	keep     func(p point, afterLeap bool)
	rejected int

	// opening holds the first samples, whose median stands in for a believed one.
	opening  []point
	started  bool
	believed point
	previous point
	// run holds the current run for as long as it is brief.
	run     []point
	lasting bool
}

func (f *outlierFilter) add(p point) {
	switch {
	case f.maxSpeed == 0:
		f.keep(p, false)
	case f.started:
		f.extend(p)
	case len(f.opening) > 0 && p.t-f.opening[0].t > 2*f.maxDuration:
		f.start()
		f.extend(p)
	default:
		f.opening = append(f.opening, p)
	}
}

func (f *outlierFilter) start() {
	xs, ys := make([]float64, len(f.opening)), make([]float64, len(f.opening))
	for i, p := range f.opening {
		xs[i], ys[i] = p.x, p.y
	}
	f.started, f.previous = true, f.opening[0]
	f.believed = point{f.opening[0].t - longestLink, stat.Median(xs), stat.Median(ys)}
	for _, p := range f.opening {
		f.extend(p)
	}
}

func (f *outlierFilter) extend(p point) {
	if !f.reachable(f.previous, p, min(p.t-f.previous.t, longestLink)) {
		f.endRun(&p)
	}
	f.previous = p
	if f.lasting {
		f.keep(p, false)
		f.believed = p
		return
	}
	if f.run = append(f.run, p); p.t-f.run[0].t > f.maxDuration-timeSlack {
		f.believeRun()
		f.lasting = true
	}
}

// endRun decides on a brief run, given the sample that follows it, if any.
func (f *outlierFilter) endRun(next *point) {
	f.lasting = false
	if len(f.run) == 0 {
		return
	}
	first, last := f.run[0], f.run[len(f.run)-1]
	thereAndBack := next != nil && next.distance(f.believed) < min(first.distance(f.believed), last.distance(f.believed))
	if f.reachable(f.believed, first, first.t-f.believed.t) && !thereAndBack {
		f.believeRun()
	}
	f.rejected += len(f.run)
	f.run = f.run[:0]
}

func (f *outlierFilter) believeRun() {
	for i, p := range f.run {
		f.keep(p, i == 0)
		f.believed = p
	}
	f.run = f.run[:0]
}

func (f *outlierFilter) reachable(from, to point, seconds float64) bool {
	return from.distance(to) <= max(oneStep, noiseAllowance+f.maxSpeed*seconds)
}

func (f *outlierFilter) flush() {
	if !f.started && len(f.opening) > 0 {
		f.start()
	}
	f.endRun(nil)
}
