package synthetic

import (
	"math/rand/v2"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
)

// WalkNodes tracks a walk along path, in the nodes' units, without dropouts or glitches.
func WalkNodes(random *rand.Rand, world *maze.World, path []int32, gait Gait) []data.Sample {
	samples, _ := TimedWalk(random, world, path, gait)
	return samples
}

// TimedWalk also returns when the walker is nearest to each node.
func TimedWalk(random *rand.Rand, world *maze.World, path []int32, gait Gait) (samples []data.Sample, times []float64) {
	places := make([]waypoint, len(path))
	for i, node := range path {
		places[i] = waypoint{x: world.X[node] / world.Unit, y: world.Y[node] / world.Unit}
	}
	route := gait.plan(random, places)
	for _, at := range route[1 : len(route)-1] {
		times = append(times, at.t)
	}
	return gait.track(random, route, func(x, y float64) data.Sample {
		return data.Sample{X: x * world.Unit, Y: y * world.Unit, Confidence: 1}
	}), times
}
