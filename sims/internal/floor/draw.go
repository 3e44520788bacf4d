package floor

import (
	"math"
	"slices"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/sims/internal/cellmetric"
)

// Map returns a value for each state as it is stored: a grid's rows from the south, or a graph's nodes in one row.
func (f Floor) Map(byState []float64) cellmetric.Map {
	m := cellmetric.Blank(1, f.Maze.Nodes())
	for state, node := range f.Nodes {
		m.Values[node] = byState[state]
	}
	if f.Maze.IsGrid() {
		lines := slices.Collect(slices.Chunk(m.Values, f.Maze.Width))
		slices.Reverse(lines)
		m = cellmetric.Map{Rows: f.Maze.Height, Columns: f.Maze.Width, Values: slices.Concat(lines...)}
	}
	return m
}

// Panel draws a value for each state under the maze's walls or edges: as a tile on a grid, and as a disc on a graph.
func (f Floor) Panel(title string, byState []float64) page.Panel {
	const binsAcross, disc = 120, 0.4
	m, panel := f.Maze, page.LayoutPanel(title, f.Maze)
	west, north, east, south := m.Bounds()
	size := m.Unit
	if m.IsGrid() {
		panel.Series = []page.Series{page.NodeSeries(page.Tiles, page.Ink, m, page.MissingTiles(m)...), page.WallLines(m)}
	} else {
		size, panel.Series = max(east-west, south-north)/binsAcross, []page.Series{page.EdgeLines(m)}
	}
	bins := cellmetric.Blank(int(math.Ceil((south-north)/size-1e-9)), int(math.Ceil((east-west)/size-1e-9)))
	radius, nearest := max(disc*m.Unit/size, 0.75), slices.Repeat([]float64{math.Inf(1)}, len(bins.Values))
	for state, node := range f.Nodes {
		x, y := (m.X[node]-west)/size, (m.Y[node]-north)/size
		for row := max(0, int(y-radius)); row <= min(bins.Rows-1, int(y+radius)); row++ {
			for column := max(0, int(x-radius)); column <= min(bins.Columns-1, int(x+radius)); column++ {
				bin, distance := row*bins.Columns+column, math.Hypot(float64(column)+0.5-x, float64(row)+0.5-y)
				if distance <= radius && distance < nearest[bin] {
					bins.Values[bin], nearest[bin] = byState[state], distance
				}
			}
		}
	}
	panel.Heat = &page.Heat{
		Rows: bins.Rows, Columns: bins.Columns, Values: bins.Values,
		X0: west, X1: west + size*float64(bins.Columns), Y0: north, Y1: north + size*float64(bins.Rows),
	}
	return panel
}

// Mark draws a series at some states, for a Panel.
func (f Floor) Mark(mark page.Mark, colour string, states ...int) page.Series {
	return page.NodeSeries(mark, colour, f.Maze, rows.Pick(f.Nodes, states)...)
}
