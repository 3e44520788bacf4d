package track

import (
	"math"
	"slices"

	"github.com/predmap/predmap/internal/domain/maze"
)

// stillFor is how long a subject must stay within still_radius to count as still.
const stillFor = 1.0

// Measures describes a cleaned track. All but Duration leave out the stretches in which the subject was not followed.
type Measures struct {
	Duration, Seen, Still float64
	// Distance is in cm if the rig gives the maze's size, and else in cells.
	Distance float64
	// ByWall is NaN on a graph, and NearGoal without a former goal.
	ByWall, NearGoal float64
}

// Probes names the former goal, near which time is counted.
func (f *Follower) Probes(goal int) { f.formerGoal = goal }

// measure takes the smoothed positions that were believed, up to the trial's end.
//
// Jitter would add distance in proportion to the frame rate, so the track is measured in
// strides of at least still_radius. A stride that takes stillFor or longer is time still.
func (f *Follower) measure(m *motion, points []point) *Measures {
	world := f.trial.Layout.World
	made := &Measures{Duration: points[len(points)-1].t - points[0].t}
	scaleX, scaleY := centimetresPerCell(world, f.rig.Size)
	mark := points[0]
	stride := func(to point) {
		if made.Distance += math.Hypot(scaleX*(to.x-mark.x), scaleY*(to.y-mark.y)); to.t-mark.t > stillFor-timeSlack {
			made.Still += to.t - mark.t
		}
		mark = to
	}
	for i, b := range points[1:] {
		a := points[i]
		if !f.followed(m, a, b) {
			stride(a)
			mark = b
			continue
		}
		if b.distance(mark) >= f.rig.StillRadius {
			stride(b)
		}
		middle, seconds := point{x: (a.x + b.x) / 2, y: (a.y + b.y) / 2}, b.t-a.t
		if made.Seen += seconds; world.IsGrid() && fromWall(f.trial.Layout, middle) <= f.rig.WallBand {
			made.ByWall += seconds
		}
		if f.formerGoal != maze.None && middle.distance(centre(world, f.formerGoal)) <= f.rig.GoalRadius {
			made.NearGoal += seconds
		}
	}
	if stride(points[len(points)-1]); !world.IsGrid() {
		made.ByWall = math.NaN()
	}
	if f.formerGoal == maze.None {
		made.NearGoal = math.NaN()
	}
	return made
}

// followed reports whether the straight line between two believed positions stands for what the subject did.
// A log that writes only when its subject moves has long gaps too, but no samples in them, and then one step.
func (f *Follower) followed(m *motion, a, b point) bool {
	switch {
	case b.link.leaps():
		return false
	case b.t-a.t <= f.rig.MaxGap+timeSlack || m.consecutive(a, b):
		return true
	}
	return !m.missed(a.t, b.t) && (a.distance(b) <= oneStep || m.floor.hops(a, b))
}

// fromWall is how far inside a grid's outer wall p lies. In an ellipse that is taken along the ray from the centre.
func fromWall(layout *maze.Maze, p point) float64 {
	halfWidth, halfHeight := float64(layout.Width)/2, float64(layout.Height)/2
	x, y := math.Abs(p.x-halfTile-halfWidth), math.Abs(p.y-halfTile-halfHeight)
	if out := math.Hypot(x/halfWidth, y/halfHeight); layout.Written.Round && out > 0 {
		return math.Hypot(x, y) * (1/out - 1)
	}
	return min(halfWidth-x, halfHeight-y)
}

// centimetresPerCell reads a size, which spans a grid's outer edges or a graph's outermost nodes. Without one, it gives 1.
func centimetresPerCell(world *maze.World, size []float64) (x, y float64) {
	nw, se := bounds(world)
	width, height := se.x-nw.x, se.y-nw.y
	if !world.IsGrid() {
		width, height = width-2*halfTile, height-2*halfTile
	}
	const flat = 1e-9
	switch {
	case len(size) == 0 || max(width, height) < flat:
		return 1, 1
	case len(size) == 1 || min(width, height) < flat:
		scale := slices.Max(size) / max(width, height)
		return scale, scale
	}
	return size[0] / width, size[1] / height
}
