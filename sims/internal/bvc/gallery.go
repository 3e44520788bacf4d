package bvc

import (
	"fmt"
	"math"
	"slices"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/bvcsr"
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/cellpage"
)

// evenly states the rule by which galleries choose their cells.
const evenly = " The cells are evenly spaced by number, not chosen for their looks; each rate map has its own colour scale."

// row draws one view of a cell.
type row func(cell int) page.Panel

// gallery shows each cell as a column of views, in as many figures as their number needs.
// A narrow window reflows the panels, so each title names its cell, and the caption no row or column.
func gallery(name, caption string, cells []int, rows ...row) []page.Figure {
	const columns = 8
	var figures []page.Figure
	for group := range slices.Chunk(cells, columns) {
		figure := page.Figure{Name: name, Caption: caption, Columns: len(group)}
		if len(figures) > 0 {
			figure.Name, figure.Caption = fmt.Sprintf("%s-%d", name, len(figures)+1), "Further cells, as above."
		}
		for _, view := range rows {
			for _, cell := range group {
				figure.Panels = append(figure.Panels, view(cell))
			}
		}
		figures = append(figures, figure)
	}
	return figures
}

// spaced returns the cells, out of n, that a gallery shows.
func (r *run) spaced(n int) []int { return cellpage.Spaced(n, r.s.Gallery) }

// among returns the cells, out of some, that a gallery shows.
func (r *run) among(cells []int) []int { return rows.Pick(cells, r.spaced(len(cells))) }

// varying returns the cells that a gallery shows, out of those that have a measure: a constant map has none.
func (r *run) varying(measure []float64) []int {
	return r.among(where(measure, func(value float64) bool { return !math.IsNaN(value) }))
}

func mapRow(label string, grid *arena.Grid, maps []cellmetric.Map) row {
	return func(cell int) page.Panel {
		return cellpage.ArenaPanel(fmt.Sprintf("%s %d", label, cell), grid, maps[cell])
	}
}

func bvcRow(basis *bvcsr.Basis) row {
	return func(cell int) page.Panel {
		return cellpage.ArenaPanel(fmt.Sprint("BVC ", cell), basis.Grid, basis.Map(cell))
	}
}

func lagRow(maps []cellmetric.Map, gridness []float64) row {
	return func(cell int) page.Panel {
		title := fmt.Sprintf("%d: gridness %.2f", cell, gridness[cell])
		if math.IsNaN(gridness[cell]) {
			title = fmt.Sprintf("%d: no gridness", cell)
		}
		return cellpage.LagPanel(title, maps[cell].Autocorrelogram())
	}
}

// comparisonFigure shows the means and the distributions of one measure in several groups of cells.
func comparisonFigure(name string, x page.Axis, samples ...cellpage.Sample) page.Figure {
	return page.Figure{
		Name: name, Caption: "The mean over cells with its 95 % interval, and the distribution.",
		Panels: []page.Panel{cellpage.Means("", x.Label, samples...), cellpage.Histogram("", x, "cells", 20, samples...)},
	}
}
