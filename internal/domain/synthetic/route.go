package synthetic

import (
	"math/rand/v2"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
)

// Roam is Wander on any maze. The goal may be maze.None, if aim is 0.
func Roam(random *rand.Rand, layout *maze.Maze, start, goal, steps int, aim float64) []int32 {
	path := []int32{int32(start)}
	for at := start; at != goal && len(path) <= steps; at = int(path[len(path)-1]) {
		aimed := random.Float64() < aim
		choices := slices.DeleteFunc(layout.Neighbours(at, nil), func(next int) bool { return aimed && layout.To(goal)[next] >= layout.To(goal)[at] })
		path = append(path, int32(choices[random.IntN(len(choices))]))
	}
	return path
}

// WalkNodes tracks a walk along path, in the nodes' units, without dropouts or glitches.
func WalkNodes(random *rand.Rand, world *maze.World, path []int32, gait Gait) []data.Sample {
	samples, _ := walkNodes(random, world, path, gait)
	return samples
}

// walkNodes also returns when the walker is nearest to each node.
func walkNodes(random *rand.Rand, world *maze.World, path []int32, gait Gait) (samples []data.Sample, times []float64) {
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

// WithThinWalls returns an open grid in which about that share of the moves is walled, and every cell can still be reached.
func WithThinWalls(random *rand.Rand, width, height int, share float64) data.Maze {
	grid := data.Maze{Number: 1, Width: width, Height: height, Missing: make([]bool, width*height)}
	for range int(2 * share * float64(width*height)) {
		cell := grid.CellAt(random.IntN(width * height))
		if wall := [2]data.Cell{cell, cell.Neighbours()[1+random.IntN(2)]}; grid.Open(wall[1]) && !slices.Contains(grid.Walls, wall) {
			if grid.Walls = append(grid.Walls, wall); slices.Contains(grid.Distances(cell), -1) {
				grid.Walls = grid.Walls[:len(grid.Walls)-1]
			}
		}
	}
	return grid
}
