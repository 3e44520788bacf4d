package track

import (
	"math"
	"slices"
	"sort"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
)

// Follower turns the samples of one trial into its path. It holds them until Finish.
type Follower struct {
	trial      maze.Trial
	task       maze.Task
	rig        data.Cleaning
	projection Projection
	formerGoal int

	points []point
	// lost holds the times of the samples that have no position.
	lost                   []float64
	first, last, statedEnd float64
}

// Result is a followed track, up to the end of its trial.
type Result struct {
	// Problem, if it is set, says why the rest is not to be used.
	Problem string
	Path    []int32
	Times   []float64
	Reached bool
	Flags   Flags
	// Lost counts the missing and rejected samples, and Missing the former.
	Samples, Lost, Missing int
	Duration, OffTileShare float64
	// X and Y sketch the raw track, in the nodes' units.
	X, Y []float32
	// Outline is nil unless some position was believed.
	Outline *Outline
	// Measures is nil without a path.
	Measures *Measures
}

// NewFollower starts a trial, whose path is not looked at. The rig must be valid.
func NewFollower(trial maze.Trial, task maze.Task, rig data.Cleaning, projection Projection) *Follower {
	return &Follower{trial: trial, task: task, rig: rig, projection: projection, statedEnd: math.Inf(1), formerGoal: maze.None}
}

// EndsAt gives the time, on the log's clock, up to which the trial is said to run.
func (f *Follower) EndsAt(t float64) { f.statedEnd = t }

// Add takes the next samples, in time order.
func (f *Follower) Add(samples []data.Sample) {
	f.points = slices.Grow(f.points, len(samples))
	for _, sample := range samples {
		if f.last = sample.T; len(f.points)+len(f.lost) == 0 {
			f.first = sample.T
		}
		if math.IsNaN(sample.X) || math.IsNaN(sample.Y) || sample.Confidence < f.rig.MinConfidence {
			f.lost = append(f.lost, sample.T)
			continue
		}
		p := f.projection.apply(sample.X, sample.Y)
		p.t = sample.T
		f.points = append(f.points, p)
	}
}

// Finish follows the track.
func (f *Follower) Finish() Result {
	floor, start := newFloor(f.trial.Layout, f.rig.EdgeMargin), maze.None
	if node, found := floor.Starts[f.trial.Number]; found {
		start = node
	}
	f.points, f.lost = dropZeros(f.points, f.projection.apply(0, 0), floor, f.lost)
	motion := measureMotion(f.points, &f.rig, floor)
	believed, firstIsland := motion.withoutIslands(motion.believe(f.points, start), start, f.trial.Goal)
	motion.missed = f.missedAmong(believed)
	w := walker{motion: &motion, goal: f.trial.Goal, wholeLog: f.task.WholeLog, deadline: math.Inf(1), points: smooth(believed, f.rig.Smoothing)}
	if f.rig.TimeLimit > 0 {
		w.deadline = f.first + f.rig.TimeLimit
	}
	end := f.last
	if len(believed) > 0 {
		w.walk(findRoute(&motion, w.points, start, w.goal))
		if w.finish(believed[len(believed)-1], f.last); w.ended {
			end = w.points[w.seen].t
		}
	}
	result := Result{Reached: w.reached, Duration: end - f.first}
	result.Path, result.Times = w.path()
	w.judgeBridges(len(result.Path))
	if w.flags.Has(TimeLimit) {
		end = max(end, w.deadline)
	}
	if measured := until(w.points, end); len(result.Path) > 0 && len(measured) > 0 {
		if result.Reached && !w.wholeLog { // The wait on the goal is no part of the way there.
			measured = measured[:max(1, len(until(measured, result.Times[len(result.Times)-1])))]
		}
		result.Measures = f.measure(&motion, measured[min(w.visits[0].entry, len(measured)-1):])
	}
	f.count(&result, floor, until(believed, end), end)
	result.Flags.AddIf(LeftOut, firstIsland <= end)
	result.Flags |= w.flags | f.doubts(&w, start)
	// A log that pauses while its subject stands still has long gaps too, but loses no samples.
	result.Flags.AddIf(MostlyUnseen, 2*result.Lost > result.Samples && len(w.visits) > 0 && 2*w.unseen > end-w.points[w.visits[0].entry].t)
	if shape := until(w.points, end); len(f.points) > 0 {
		// When the scale is wrong, nearly every step is a leap.
		if 2*len(believed) < len(f.points) && len(result.Path) < 2 {
			shape = f.points
		}
		final := f.points[len(f.points)-1]
		if len(w.points) > 0 {
			final = w.points[len(w.points)-1]
		}
		result.Outline = newOutline(f.trial, f.projection, shape, final, f.openedLate(&w))
	}
	return result
}

// missedAmong returns a test of whether any sample between two times is not among the believed.
func (f *Follower) missedAmong(believed []point) func(from, to float64) bool {
	slices.Sort(f.lost)
	missedBy := func(t float64) int {
		return sort.SearchFloat64s(f.lost, t) + len(until(f.points, t)) - len(until(believed, t))
	}
	return func(from, to float64) bool { return missedBy(to) > missedBy(from) }
}

// until returns the points up to a time.
func until(points []point, t float64) []point {
	return points[:sort.Search(len(points), func(i int) bool { return points[i].t > t })]
}

// count describes the samples up to the trial's end.
func (f *Follower) count(result *Result, floor *floor, believed []point, end float64) {
	points, off := until(f.points, end), 0
	for _, t := range f.lost {
		if t <= end {
			result.Missing++
		}
	}
	node := maze.None
	for _, p := range points {
		if node == maze.None || floor.beyond(node, p, 0) > 0 {
			if node = floor.nearest(p, 0); node == maze.None {
				off++
			}
		}
	}
	result.Samples, result.OffTileShare = len(points)+result.Missing, float64(off)/float64(len(points))
	result.Lost = result.Samples - len(believed)
	result.X, result.Y = sketch(points, floor.Unit)
	result.Flags.AddIf(LostSamples, result.Missing > 0)
	result.Flags.AddIf(Outliers, len(believed) < len(points))
	result.Flags.AddIf(OffTiles, result.OffTileShare > 0.5)
}

// sketchLimit is the most points kept of a track: enough to draw it.
const sketchLimit = 256

// sketch returns evenly spaced points of a track, and its last.
func sketch(points []point, unit float64) (x, y []float32) {
	stride := 1
	for len(points) > stride*sketchLimit {
		stride *= 2
	}
	for i := 0; len(points) > 0 && i < len(points)+stride-1; i += stride {
		p := points[min(i, len(points)-1)]
		x, y = append(x, float32(p.x*unit)), append(y, float32(p.y*unit))
	}
	return x, y
}
