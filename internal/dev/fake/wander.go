// Package fake makes synthetic paths, damaged tracks and whole studies, for tests and benchmarks.
package fake

import (
	"math/rand/v2"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
)

// Wander returns a path of at most steps moves from a trial's start. Each move
// is towards the goal with probability aim, and otherwise at random.
func Wander(random *rand.Rand, maze *data.Maze, trial, steps int, aim float64) data.Path {
	distances := maze.Distances(maze.Goal)
	path := data.Path{maze.Starts[trial]}
	for at := path[0]; at != maze.Goal && len(path) <= steps; at = path[len(path)-1] {
		around, aimed := at.Neighbours(), random.Float64() < aim
		choices := slices.DeleteFunc(around[:], func(next data.Cell) bool {
			return !maze.Open(next) || aimed && distances[maze.Index(next)] > distances[maze.Index(at)]
		})
		path = append(path, choices[random.IntN(len(choices))])
	}
	return path
}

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
