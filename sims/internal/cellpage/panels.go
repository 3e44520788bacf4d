// Package cellpage turns simulated cells into the parts of a report page and
// the rows of the store: galleries, histograms, summaries, arrays and metrics.
package cellpage

import (
	"math"
	"strconv"

	"gonum.org/v1/gonum/mat"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/cellmetric"
)

// Spaced returns up to count of the indices below n, evenly spaced from the first
// to the last. It is the rule by which galleries choose their cells.
func Spaced(n, count int) []int {
	indices := make([]int, min(n, count))
	for i := 1; i < len(indices); i++ {
		indices[i] = int(math.Round(float64(i*(n-1)) / float64(len(indices)-1)))
	}
	return indices
}

// MapPanel draws a map on its own colour scale, with bin (row r, column c) centred on (c, r).
func MapPanel(title string, m cellmetric.Map) page.Panel {
	return page.Panel{Title: title, Spatial: true, Heat: &page.Heat{Rows: m.Rows, Columns: m.Columns, Values: m.Values}}
}

// LagPanel draws an autocorrelogram on a scale from -1 to 1. A large one shows
// every second or third lag, which is as much as a gallery's panel resolves.
func LagPanel(title string, lags cellmetric.Map) page.Panel {
	const mostLags = 100
	step := (max(lags.Rows, lags.Columns) + mostLags - 1) / mostLags
	reachX, reachY := lags.Columns/2/step, lags.Rows/2/step
	edgeX, edgeY := (float64(reachX)+0.5)*float64(step), (float64(reachY)+0.5)*float64(step)
	heat := &page.Heat{
		Rows: 2*reachY + 1, Columns: 2*reachX + 1, Min: -1, Max: 1, Diverging: true,
		X0: -edgeX, X1: edgeX, Y0: -edgeY, Y1: edgeY,
	}
	for y := -reachY; y <= reachY; y++ {
		for x := -reachX; x <= reachX; x++ {
			heat.Values = append(heat.Values, lags.Values[len(lags.Values)/2+step*(y*lags.Columns+x)])
		}
	}
	return page.Panel{Title: title, Spatial: true, Heat: heat}
}

// AlleyPanel draws the mean correlation of each pair of a hairpin maze's alleys.
func AlleyPanel(title string, correlations *mat.Dense) page.Panel {
	raw, axis := correlations.RawMatrix(), page.Axis{Label: "alley, from the west"}
	for i := range raw.Rows {
		axis.Categories = append(axis.Categories, strconv.Itoa(i+1))
	}
	panel := page.Panel{Title: title, X: axis, Y: axis, Heat: &page.Heat{
		Rows: raw.Rows, Columns: raw.Cols, Values: raw.Data, Min: -1, Max: 1, Diverging: true, Label: "mean r",
	}}
	panel.Y.Reversed = true
	return panel
}

// ArenaPanel draws a map of a grid, in cm, under the arena's walls.
func ArenaPanel(title string, grid *arena.Grid, m cellmetric.Map) page.Panel {
	panel := MapPanel(title, m)
	panel.Heat.X0, panel.Heat.X1 = grid.Origin.X, grid.Origin.X+grid.Size*float64(grid.Columns)
	panel.Heat.Y0, panel.Heat.Y1 = grid.Origin.Y, grid.Origin.Y+grid.Size*float64(grid.Rows)
	panel.Series = Walls(grid.Arena)
	return panel
}

// Walls draws an arena's outline, and its inner walls in a colour that shows on a rate map.
func Walls(a *arena.Arena) []page.Series {
	lines := []page.Series{Trail(page.Ink, a.Outline())}
	for _, wall := range a.Walls() {
		lines = append(lines, Trail(page.Accent, []arena.Point{wall.A, wall.B}))
	}
	return lines
}

// Trail draws a line through points.
func Trail(colour string, points []arena.Point) page.Series {
	line := page.Series{Mark: page.Line, Colour: colour}
	for _, p := range points {
		line.Add(p.X, p.Y)
	}
	return line
}

// Sample is one group of values in a chart. Name and Colour are those of a page.Series.
type Sample struct {
	Name, Colour string
	Values       []float64
}

// Histogram counts each sample in equal bins over x's range, or over the data's if x fixes none.
func Histogram(title string, x page.Axis, counted string, bins int, samples ...Sample) page.Panel {
	if x.Min == x.Max {
		x.Min, x.Max = span(samples)
	}
	panel := page.Panel{Title: title, X: x, Y: page.Axis{Label: counted}}
	for _, sample := range samples {
		bars := page.Series{Mark: page.Bars, Name: sample.Name, Colour: sample.Colour}
		for i, count := range cellmetric.Histogram(sample.Values, x.Min, x.Max, bins) {
			bars.Add(x.Min+(float64(i)+0.5)*(x.Max-x.Min)/float64(bins), count)
		}
		panel.Series = append(panel.Series, bars)
	}
	return panel
}

// span returns a range, never empty, that holds every value.
func span(samples []Sample) (low, high float64) {
	low, high = math.Inf(1), math.Inf(-1)
	for _, sample := range samples {
		for _, value := range stat.Defined(sample.Values) {
			low, high = min(low, value), max(high, value)
		}
	}
	switch {
	case low > high:
		return 0, 1
	case low == high:
		return low - 0.5, high + 0.5
	default:
		return low, high
	}
}

// Means draws each sample's mean as a bar, with its 95 % interval.
func Means(title, label string, samples ...Sample) page.Panel {
	panel := page.Panel{Title: title, Y: page.Axis{Label: label}}
	for i, sample := range samples {
		s := stat.Summarise(sample.Values)
		panel.X.Categories = append(panel.X.Categories, sample.Name)
		panel.Series = append(panel.Series, page.Series{
			Mark: page.Bars, Colour: sample.Colour,
			X: page.Floats{float64(i)}, Y: page.Floats{s.Mean}, Low: page.Floats{s.Low}, High: page.Floats{s.High},
		})
	}
	return panel
}
