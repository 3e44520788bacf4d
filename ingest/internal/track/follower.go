package track

import (
	"math"

	"github.com/predmap/predmap/data"
)

// Follower turns the samples of one trial into its path.
type Follower struct {
	rig        data.Cleaning
	projection projection
	outliers   outlierFilter
	smoother   smoother
	visitor    visitor
	sketch     sketch
	flags      Flags

	samples, lost, offTile int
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
	// Lost counts the missing and rejected samples.
	Samples, Lost          int
	Duration, OffTileShare float64
	// X and Y sketch the raw track, in cells.
	X, Y []float32
}

// NewFollower starts a trial. The rig must be valid.
func NewFollower(maze *data.Maze, trial int, rig data.Cleaning) *Follower {
	f := &Follower{rig: rig, projection: newProjection(rig.Corners, maze), sketch: sketch{stride: 1}, statedEnd: math.Inf(1)}
	f.visitor = visitor{maze: maze, rig: &f.rig, start: maze.Starts[trial], flags: &f.flags, deadline: math.Inf(1)}
	f.smoother = smoother{halfWindow: rig.Smoothing / 2, emit: f.visitor.add}
	f.outliers = outlierFilter{maxSpeed: rig.MaxSpeed, maxDuration: rig.MaxOutlier, keep: f.smoother.add}
	return f
}

// Add takes the next samples, in time order.
func (f *Follower) Add(samples []data.Sample) {
	for _, sample := range samples {
		if f.visitor.ended {
			return
		}
		if f.samples++; f.samples == 1 {
			f.first = sample.T
			if f.rig.TimeLimit > 0 {
				f.visitor.deadline = sample.T + f.rig.TimeLimit
			}
		}
		f.last = sample.T
		if math.IsNaN(sample.X) || math.IsNaN(sample.Y) || sample.Confidence < f.rig.MinConfidence {
			f.lost++
			continue
		}
		p := f.projection.apply(sample)
		if !f.visitor.maze.Open(p.cell()) {
			f.offTile++
		}
		f.sketch.add(p)
		f.outliers.add(p)
	}
}

// Finish ends the trial.
func (f *Follower) Finish() Result {
	if !f.visitor.ended {
		f.outliers.flush()
		f.smoother.flush()
	}
	f.visitor.finish(f.smoother.latest, f.last)
	result := Result{
		Samples: f.samples, Lost: f.lost + f.outliers.rejected,
		Duration: f.last - f.first, OffTileShare: float64(f.offTile) / float64(f.samples-f.lost),
	}
	if f.visitor.ended {
		result.Duration = max(0, f.visitor.lastSeen-f.first)
	}
	var cells data.Path
	cells, result.Times = f.visitor.path()
	for _, cell := range cells {
		result.Path = append(result.Path, int32(f.visitor.maze.Index(cell)))
	}
	result.Reached = f.visitor.reached
	result.X, result.Y = f.sketch.coordinates()
	if f.lost > 0 {
		f.flags.Add(LostSamples)
	}
	if f.outliers.rejected > 0 {
		f.flags.Add(Outliers)
	}
	if f.endsEarly() {
		f.flags.Add(EndsEarly)
	}
	if result.OffTileShare > 0.5 {
		f.flags.Add(OffTiles)
	}
	result.Flags = f.flags
	return result
}

// sketchLimit is the most points kept of a track: enough to draw it.
const sketchLimit = 256

// sketch keeps evenly spaced points of a track of unknown length.
type sketch struct {
	points       []point
	latest       point
	seen, stride int
}

func (s *sketch) add(p point) {
	if s.seen%s.stride == 0 {
		if len(s.points) == sketchLimit {
			for i := range sketchLimit / 2 {
				s.points[i] = s.points[2*i]
			}
			s.points, s.stride = s.points[:sketchLimit/2], 2*s.stride
		}
		s.points = append(s.points, p)
	}
	s.latest = p
	s.seen++
}

func (s *sketch) coordinates() (x, y []float32) {
	points := s.points
	if len(points) > 0 && points[len(points)-1] != s.latest {
		points = append(points, s.latest)
	}
	for _, p := range points {
		x, y = append(x, float32(p.x)), append(y, float32(p.y))
	}
	return x, y
}
