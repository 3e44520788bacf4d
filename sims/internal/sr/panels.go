package sr

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/graph"
)

func figure(name, caption string, columns int, panels ...page.Panel) page.Figure {
	return page.Figure{Name: name, Caption: caption, Columns: columns, Panels: panels}
}

func chart(title, x, y string, series ...page.Series) page.Panel {
	return page.Panel{Title: title, X: page.Axis{Label: x}, Y: page.Axis{Label: y}, Series: series}
}

func logX(panel page.Panel) page.Panel {
	panel.X.Log = true
	return panel
}

func line(name string, x, y []float64) page.Series {
	return page.Series{Mark: page.Line, Name: name, X: x, Y: y}
}

func dots(name string, x, y []float64) page.Series {
	return page.Series{Mark: page.Points, Name: name, X: x, Y: y}
}

func coloured(colour string, series page.Series) page.Series {
	series.Colour = colour
	return series
}

// band draws the mean of curves, with its 95 % interval.
func band(name string, x []float64, curves [][]float64) page.Series {
	series := line(name, x, nil)
	for i := range x {
		s := stat.Summarise(column(curves, i))
		series.Y, series.Low, series.High = append(series.Y, s.Mean), append(series.Low, s.Low), append(series.High, s.High)
	}
	return series
}

func spots(points []arena.Point) page.Series {
	series := dots("", nil, nil)
	for _, p := range points {
		series.Add(p.X, p.Y)
	}
	return series
}

// matrixPanel draws a square matrix with its rows and columns counted from 1.
func matrixPanel(title, axis, label string, m mat.Matrix) page.Panel {
	raw := mat.DenseCopyOf(m).RawMatrix()
	edge := float64(raw.Rows) + 0.5
	return page.Panel{
		Title: title, X: page.Axis{Label: axis}, Y: page.Axis{Label: axis, Reversed: true},
		Heat: &page.Heat{Rows: raw.Rows, Columns: raw.Cols, Values: raw.Data, X0: 0.5, X1: edge, Y0: 0.5, Y1: edge, Label: label},
	}
}

// groupedSpots draws one colour for each group, numbered from 0.
func groupedSpots(points []arena.Point, group []int) []page.Series {
	return each(slices.Max(group)+1, func(g int) page.Series {
		return spots(where(points, func(state int) bool { return group[state] == g }))
	})
}

// embeddingPanel draws points in a square frame, however flat they lie.
func embeddingPanel(title string, points []arena.Point, group []int) page.Panel {
	all := spots(points)
	half := 0.55 * max(slices.Max(all.X)-slices.Min(all.X), slices.Max(all.Y)-slices.Min(all.Y))
	around := func(values []float64) page.Axis {
		middle := (slices.Min(values) + slices.Max(values)) / 2
		return page.Axis{Min: middle - half, Max: middle + half}
	}
	return page.Panel{Title: title, Spatial: true, X: around(all.X), Y: around(all.Y), Series: groupedSpots(points, group)}
}

// graphPanel draws a graph's edges, and its states coloured by group.
func graphPanel(title string, g *graph.Graph, points []arena.Point, group []int) page.Panel {
	edges := page.Series{Mark: page.Line, Colour: page.Muted}
	for _, edge := range g.Edges() {
		edges.Add(points[edge.From].X, points[edge.From].Y)
		edges.Add(points[edge.To].X, points[edge.To].Y)
		edges.Add(math.NaN(), math.NaN())
	}
	return page.Panel{Title: title, Spatial: true, Series: append([]page.Series{edges}, groupedSpots(points, group)...)}
}
