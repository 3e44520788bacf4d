package geo

import (
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/geo/internal/geodesic"
)

// mapOf lays out a value for each state as it is stored.
func mapOf(w *geodesic.World, values []float64) cellmetric.Map {
	if w.Floor != nil {
		return w.Floor.Map(values)
	}
	return cellmetric.OnGrid(w.Grid, values)
}

// ratePanel draws a value for each state, on a scale from 0 to top.
func ratePanel(title string, w *geodesic.World, values []float64, top float64, label string) page.Panel {
	var panel page.Panel
	if w.Floor != nil {
		panel = w.Floor.Panel(title, values)
	} else {
		panel = cellpage.ArenaPanel(title, w.Grid, mapOf(w, values))
	}
	panel.Heat.Max, panel.Heat.Label = top, label
	return panel
}

// rateScale ends the caption of a figure of place and grid panels.
const rateScale = " Colours run from no firing (dark) to the highest possible rate (yellow)."

func placePanel(title string, w *geodesic.World, rates []float64) page.Panel {
	return ratePanel(title, w, rates, 1, "")
}

func gridPanel(title string, w *geodesic.World, rates []float64) page.Panel {
	return ratePanel(title, w, rates, 4.5, "")
}

// meshPanel draws a layout, with a line for each possible move.
func meshPanel(title string, w *geodesic.World, layout geodesic.Layout) page.Panel {
	mesh := page.Series{Mark: page.Line, Colour: page.Ink, Size: 0.45}
	for _, edge := range w.Edges() {
		from, to := layout.Points[edge.From], layout.Points[edge.To]
		mesh.Add(from.X, from.Y)
		mesh.Add(to.X, to.Y)
		mesh.Add(nan, nan)
	}
	return page.Panel{
		Title: title, Spatial: true, Series: []page.Series{mesh},
		X: page.Axis{Min: layout.Corner.X, Max: layout.Corner.X + layout.Width},
		Y: page.Axis{Min: layout.Corner.Y, Max: layout.Corner.Y + layout.Width},
	}
}

// withDot marks a point on a panel.
func withDot(panel page.Panel, name string, at r2.Vec) page.Panel {
	panel.Series = append(panel.Series, page.Series{Mark: page.Points, Name: name, Colour: page.Accent, X: page.Floats{at.X}, Y: page.Floats{at.Y}})
	return panel
}

func withGoal(panel page.Panel, w world) page.Panel {
	if f := w.Floor; f != nil {
		return withDot(panel, "Goal", r2.Vec{X: f.Maze.X[f.Nodes[w.Goal]], Y: f.Maze.Y[f.Nodes[w.Goal]]})
	}
	return withDot(panel, "Goal", r2.Vec(w.Centre(w.Goal)))
}
