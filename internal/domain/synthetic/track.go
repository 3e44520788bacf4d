package synthetic

import (
	"math"
	"math/rand/v2"

	"github.com/predmap/predmap/data"
)

// Gait says how a path is walked and tracked. Lengths are in cells and times in seconds.
type Gait struct {
	// Rate is samples per second; Step is the mean time of a move.
	Rate, Step float64
	// Sway is how far from a tile's centre the walker may pass; Noise is the tracker's SD.
	Sway, Noise float64
	// Rest is the time spent on the last cell; Duration, if longer, is that of the whole track.
	Rest, Duration float64
	// Dropouts and Glitches are the shares of samples that are doubted by the
	// tracker, and that are confidently somewhere else.
	Dropouts, Glitches float64
}

// Walk tracks a walk along path. The north-west corner of the maze is (0, 0) and the south-east one (1, 1).
func Walk(random *rand.Rand, maze *data.Maze, path data.Path, gait Gait) []data.Sample {
	places := make([]waypoint, len(path))
	for i, cell := range path {
		places[i] = waypoint{x: float64(cell.X), y: float64(cell.Y)}
	}
	return gait.track(random, gait.plan(random, places), func(x, y float64) data.Sample {
		sample := data.Sample{X: (x - 0.5) / float64(maze.Width), Y: (y - 0.5) / float64(maze.Height), Confidence: 0.9 + 0.1*random.Float64()}
		if luck := random.Float64(); luck < gait.Dropouts {
			sample.X, sample.Y, sample.Confidence = random.Float64(), random.Float64(), 0.2*random.Float64()
		} else if luck < gait.Dropouts+gait.Glitches {
			sample.X += 0.5 * float64(1-2*int(2*sample.X))
		}
		return sample
	})
}

type waypoint struct{ t, x, y float64 }

// plan sways and times a walk through places. It repeats the first and the last, where the walker waits.
func (gait Gait) plan(random *rand.Rand, places []waypoint) (route []waypoint) {
	const hesitation = 0.5
	for i, place := range places {
		next := waypoint{0, place.x + gait.Sway*(2*random.Float64()-1), place.y + gait.Sway*(2*random.Float64()-1)}
		if i == 0 {
			route, next.t = append(route, next), hesitation
		} else {
			next.t = route[len(route)-1].t + gait.Step*(0.7+0.6*random.Float64())*math.Hypot(place.x-places[i-1].x, place.y-places[i-1].y)
		}
		route = append(route, next)
	}
	last := route[len(route)-1]
	return append(route, waypoint{max(last.t+gait.Rest+1/gait.Rate, gait.Duration), last.x, last.y})
}

// track samples a route with noise. see turns a position into a sample, less its time.
func (gait Gait) track(random *rand.Rand, route []waypoint, see func(x, y float64) data.Sample) (samples []data.Sample) {
	for t := 0.0; t < route[len(route)-1].t; t = float64(len(samples)) / gait.Rate {
		for route[1].t < t {
			route = route[1:]
		}
		share := (t - route[0].t) / (route[1].t - route[0].t)
		x := route[0].x + share*(route[1].x-route[0].x) + gait.Noise*random.NormFloat64()
		y := route[0].y + share*(route[1].y-route[0].y) + gait.Noise*random.NormFloat64()
		sample := see(x, y)
		sample.T = t
		samples = append(samples, sample)
	}
	return samples
}

// Camera is a homography from the maze, as Walk gives it, to a log's units.
type Camera [3][3]float64

// Overhead sees the maze from (0, 0) to (200, 200), as the corners of a new study say.
var Overhead = Camera{{200, 0, 0}, {0, 200, 0}, {0, 0, 1}}

// See returns where the camera sees a place.
func (c Camera) See(x, y float64) (float64, float64) {
	w := c[2][0]*x + c[2][1]*y + c[2][2]
	return (c[0][0]*x + c[0][1]*y + c[0][2]) / w, (c[1][0]*x + c[1][1]*y + c[1][2]) / w
}

// Film replaces each position by where the camera sees it, and returns samples.
func (c Camera) Film(samples []data.Sample) []data.Sample {
	for i, sample := range samples {
		samples[i].X, samples[i].Y = c.See(sample.X, sample.Y)
	}
	return samples
}

// Corners returns where the camera sees the maze's corners.
func (c Camera) Corners() data.Corners {
	see := func(x, y float64) []float64 {
		x, y = c.See(x, y)
		return []float64{x, y}
	}
	return data.Corners{NW: see(0, 0), NE: see(1, 0), SE: see(1, 1), SW: see(0, 1)}
}
