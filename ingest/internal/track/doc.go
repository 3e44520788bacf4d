// Package track turns the tracked positions of a trial into a path through its maze.
//
// The whole track is weighed before anything is decided. It is projected onto
// the maze and cut into stretches at each leap; the likeliest chain of stretches
// is taken for the subject; that is smoothed and matched to the likeliest route
// along the maze's moves; and the route is cut where the trial ended. Each step
// takes time in proportion to the number of samples. Lengths are in the world's
// units, called cells here, and times in seconds.
package track

import "math"

// point is a position at a time.
type point struct {
	t, x, y float64
	// link says how the track came here from the point before.
	link link
}

// link is how well two consecutive positions go together.
type link uint8

const (
	walked link = iota
	// sudden is possible at max_speed, but unlike the rest of the track.
	sudden
	// darted is sudden too, but too quick to have been walked: a leap that max_speed allows.
	darted
	// flitted is impossible, but like the rest of the track, as when a tracked nose swings round.
	flitted
	// leapt is impossible, and unlike the rest of the track.
	leapt
)

// parts reports whether the link is a leap that the track does not usually make.
func (l link) parts() bool { return l == darted || l == leapt }

func (l link) leaps() bool { return l >= darted }

func (p point) distance(q point) float64 {
	dx, dy := p.x-q.x, p.y-q.y
	return math.Sqrt(dx*dx + dy*dy)
}

// fromSegment is the distance to the straight line between a and b.
func (p point) fromSegment(a, b point) float64 {
	if dx, dy := b.x-a.x, b.y-a.y; dx != 0 || dy != 0 {
		along := min(max(((p.x-a.x)*dx+(p.y-a.y)*dy)/(dx*dx+dy*dy), 0), 1)
		a.x, a.y = a.x+along*dx, a.y+along*dy
	}
	return p.distance(a)
}

// timeSlack keeps a duration that equals a limit from falling on either side of it by rounding.
const timeSlack = 1e-6
