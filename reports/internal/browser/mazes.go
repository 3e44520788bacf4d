package browser

import (
	"fmt"
	"math"

	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/domain/page"
)

// mazeEntry is a maze for drawing, in its nodes' coordinates. Nodes go by their number.
type mazeEntry struct {
	// Number may be data.AnyMaze.
	Number int    `json:"number"`
	Name   string `json:"name,omitempty"`
	// Bounds is west, north, east and south.
	Bounds [4]float64 `json:"bounds"`
	Unit   float64    `json:"unit"`
	// Width is 0 on a graph, which lists its Names and their Places instead.
	Width  int          `json:"width"`
	Names  []string     `json:"names,omitempty"`
	Places [][2]float64 `json:"places,omitempty"`
	// Lines is the SVG path of a grid's walls or a graph's edges.
	Lines   string `json:"lines"`
	Missing []int  `json:"missing,omitempty"`
	// Moves lists where each node's moves lead, unless any two neighbouring cells have one.
	Moves  [][]int     `json:"moves,omitempty"`
	Goal   int         `json:"goal"`
	Starts map[int]int `json:"starts"`
}

func newMazeEntry(layout *maze.Maze) mazeEntry {
	west, north, east, south := layout.Bounds()
	entry := mazeEntry{
		Number: layout.Number, Name: layout.Written.Name, Bounds: [4]float64{west, north, east, south}, Unit: layout.Unit, Width: layout.Width, Goal: layout.Goal, Starts: layout.Starts,
	}
	if layout.IsGrid() {
		entry.Lines, entry.Missing = svgPath(page.WallLines(layout)), page.MissingTiles(layout)
	} else {
		entry.Lines, entry.Names = svgPath(page.EdgeLines(layout)), layout.Names
	}
	for node := range layout.Nodes() {
		if !layout.IsGrid() {
			entry.Places = append(entry.Places, [2]float64{layout.X[node], layout.Y[node]})
		}
		if !layout.IsGrid() || layout.ThinWalls {
			entry.Moves = append(entry.Moves, layout.Neighbours(node, []int{}))
		}
	}
	return entry
}

func svgPath(line page.Series) string {
	var path []byte
	command := 'M'
	for i, x := range line.X {
		if math.IsNaN(x) {
			command = 'M'
			continue
		}
		path, command = fmt.Appendf(path, "%c%.7g %.7g", command, x, line.Y[i]), 'L'
	}
	return string(path)
}
