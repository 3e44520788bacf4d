package page

import (
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/predmap/predmap/data"
)

// MazePanel draws a maze with north up, in cell coordinates: its outline,
// missing tiles and goal. Append series to draw on it.
func MazePanel(title string, maze *data.Maze) Panel {
	east, south := float64(maze.Width)+0.5, float64(maze.Height)+0.5
	missing := Series{Mark: Tiles, Colour: Muted}
	for index, absent := range maze.Missing {
		if absent {
			missing.addCell(maze.CellAt(index))
		}
	}
	goal := Series{Mark: Tiles, Colour: Accent}
	goal.addCell(maze.Goal)
	outline := Series{Mark: Line, Colour: Ink, X: Floats{0.5, east, east, 0.5, 0.5}, Y: Floats{0.5, 0.5, south, south, 0.5}}
	return Panel{
		Title: title, Spatial: true,
		X: Axis{Min: 0.5, Max: east}, Y: Axis{Min: 0.5, Max: south, Reversed: true},
		Series: []Series{missing, goal, outline},
	}
}

// StartLabels writes each trial's number on its start cell; a shared cell shows the lowest.
func StartLabels(maze *data.Maze) Series {
	labels := Series{Mark: Labels, Colour: Ink}
	labelled := map[data.Cell]bool{}
	for _, trial := range slices.Sorted(maps.Keys(maze.Starts)) {
		if start := maze.Starts[trial]; !labelled[start] {
			labelled[start] = true
			labels.addCell(start)
			labels.Text = append(labels.Text, strconv.Itoa(trial))
		}
	}
	return labels
}

// PathLine draws a path on a MazePanel, broken at each jump.
func PathLine(name, colour string, path data.Path) Series {
	line := Series{Mark: Line, Name: name, Colour: colour}
	for i, cell := range path {
		if around := cell.Neighbours(); i > 0 && !slices.Contains(around[:], path[i-1]) {
			line.Add(math.NaN(), math.NaN())
		}
		line.addCell(cell)
	}
	return line
}

// Add appends a point.
func (s *Series) Add(x, y float64) { s.X, s.Y = append(s.X, x), append(s.Y, y) }

func (s *Series) addCell(cell data.Cell) { s.Add(float64(cell.X), float64(cell.Y)) }
