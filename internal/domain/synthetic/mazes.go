// Package synthetic makes mazes and noisy tracking logs with a known truth,
// for the demo, the tests and the benchmarks.
package synthetic

import (
	"math/rand/v2"
	"slices"

	"github.com/predmap/predmap/data"
)

// Mazes returns count mazes of one size and goal, each with walls of missing
// tiles and as many starts as trials. The grid must have room for those.
func Mazes(random *rand.Rand, count, width, height int, goal data.Cell, trials int) []data.Maze {
	mazes := make([]data.Maze, count)
	for i := range mazes {
		maze := data.Maze{Number: i + 1, Width: width, Height: height, Goal: goal, Missing: make([]bool, width*height), Starts: map[int]data.Cell{}}
		for range width * height / 12 {
			addWall(random, &maze)
		}
		// Starts come from the far half of the maze, in random order.
		distances := maze.Distances(goal)
		cells := random.Perm(len(distances))
		slices.SortStableFunc(cells, func(a, b int) int { return distances[b] - distances[a] })
		cells = cells[:max(trials, len(cells)/3)]
		random.Shuffle(len(cells), func(a, b int) { cells[a], cells[b] = cells[b], cells[a] })
		for trial, index := range cells[:trials] {
			maze.Starts[trial+1] = maze.CellAt(index)
		}
		mazes[i] = maze
	}
	return mazes
}

// addWall removes a straight run of tiles, stopping short of cutting any tile off from the goal.
func addWall(random *rand.Rand, maze *data.Maze) {
	cell, direction := maze.CellAt(random.IntN(len(maze.Missing))), random.IntN(4)
	for left := 3 + random.IntN(3); left > 0 && maze.Open(cell) && cell != maze.Goal; left-- {
		maze.Missing[maze.Index(cell)] = true
		for index, distance := range maze.Distances(maze.Goal) {
			if distance < 0 && !maze.Missing[index] {
				maze.Missing[maze.Index(cell)] = false
				return
			}
		}
		cell = cell.Neighbours()[direction]
	}
}
