package page

import (
	"maps"
	"math"
	"slices"
	"strconv"

	"github.com/predmap/predmap/internal/domain/maze"
)

// LayoutPanel draws a maze with north up, in its nodes' coordinates. The first series
// is a grid's missing tiles or a graph's edges, and the second the goals. Append series to draw on it.
func LayoutPanel(title string, layout *maze.Maze, goals ...int) Panel {
	west, north, east, south := layout.Bounds()
	panel := Panel{Title: title, Spatial: true, X: Axis{Min: west, Max: east}, Y: Axis{Min: north, Max: south, Reversed: true}}
	if layout.IsGrid() {
		panel.Series = []Series{NodeSeries(Tiles, Muted, layout, MissingTiles(layout)...), NodeSeries(Tiles, Accent, layout, goals...), WallLines(layout)}
		return panel
	}
	dots := NodeSeries(Points, Muted, layout)
	for node, present := range layout.Present {
		if present && layout.Nodes() <= mostDots {
			dots.Add(layout.X[node], layout.Y[node])
		}
	}
	marks := NodeSeries(Points, Accent, layout, goals...)
	dots.Size, marks.Size = 0.6, 2
	panel.Series = []Series{EdgeLines(layout), marks, dots}
	return panel
}

// mostDots is the number of nodes beyond which their dots would hide the edges.
const mostDots = 600

// NodeSeries has a point at each node that is not maze.None.
func NodeSeries(mark Mark, colour string, layout *maze.Maze, nodes ...int) Series {
	series := Series{Mark: mark, Colour: colour}
	for _, node := range nodes {
		if node != maze.None {
			series.Add(layout.X[node], layout.Y[node])
		}
	}
	return series
}

// MissingTiles lists the nodes that the open maze has, and this one lacks.
func MissingTiles(layout *maze.Maze) (nodes []int) {
	for node, present := range layout.Present {
		if layout.Open.Present[node] && !present {
			nodes = append(nodes, node)
		}
	}
	return nodes
}

// WallLines draws a grid's outline, square or round, and its thin walls.
func WallLines(layout *maze.Maze) Series {
	walls := Series{Mark: Line, Colour: Ink}
	for node, inside := range layout.Open.Present {
		cell := layout.Cell(node)
		for move, next := range cell.Neighbours() {
			thin := layout.Walls != nil && layout.Walls[node].Has(move) && layout.NodeAt(next) > node
			if inside && (thin || !layout.Open.Exits[node].Has(move)) {
				x, y, dx, dy := float64(cell.X+next.X)/2, float64(cell.Y+next.Y)/2, float64(next.X-cell.X)/2, float64(next.Y-cell.Y)/2
				walls.addStroke(x-dy, y-dx, x+dy, y+dx)
			}
		}
	}
	return walls
}

// EdgeLines draws a graph's edges, with an arrowhead on each that is one-way.
func EdgeLines(layout *maze.Maze) Series {
	edges := Series{Mark: Line, Colour: Muted}
	for from := range layout.Nodes() {
		for _, to := range layout.Neighbours(from, nil) {
			x, y, dx, dy := layout.X[from], layout.Y[from], layout.X[to]-layout.X[from], layout.Y[to]-layout.Y[from]
			oneWay := layout.Move(to, from) == maze.None
			if oneWay || from < to {
				edges.addStroke(x, y, x+dx, y+dy)
			}
			if length := layout.Straight(from, to); oneWay && length > 0 {
				x, y, dx, dy = x+0.6*dx, y+0.6*dy, 0.1*dx/length, 0.1*dy/length
				edges.addStroke(x-1.5*dx-dy, y-1.5*dy+dx, x, y, x-1.5*dx+dy, y-1.5*dy-dx)
			}
		}
	}
	return edges
}

// StartLabels writes each trial's number on its start; a shared start shows the lowest.
func StartLabels(layout *maze.Maze) Series {
	labels := Series{Mark: Labels, Colour: Ink}
	labelled := map[int]bool{}
	for _, trial := range slices.Sorted(maps.Keys(layout.Starts)) {
		if start := layout.Starts[trial]; !labelled[start] {
			labelled[start] = true
			labels.Add(layout.X[start], layout.Y[start])
			labels.Text = append(labels.Text, strconv.Itoa(trial))
		}
	}
	return labels
}

// PathLine draws a path on a LayoutPanel, broken at each jump.
func PathLine(colour string, layout *maze.Maze, path []int32) Series {
	line := Series{Mark: Line, Colour: colour}
	for i, node := range path {
		if i > 0 && layout.Move(int(path[i-1]), int(node)) == maze.None {
			line.Add(math.NaN(), math.NaN())
		}
		line.Add(layout.X[node], layout.Y[node])
	}
	return line
}

// Add appends a point.
func (s *Series) Add(x, y float64) { s.X, s.Y = append(s.X, x), append(s.Y, y) }

// addStroke appends a separate line through x, y, x, y, ...
func (s *Series) addStroke(coordinates ...float64) {
	if len(s.X) > 0 {
		s.Add(math.NaN(), math.NaN())
	}
	for point := range slices.Chunk(coordinates, 2) {
		s.Add(point[0], point[1])
	}
}
