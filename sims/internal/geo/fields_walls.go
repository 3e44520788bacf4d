package geo

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/geo/internal/geodesic"
)

// change is a world before and after a wall moves. A cell keeps its centre and
// size in geodesic coordinates, while the states move under it.
type change struct{ before, after space }

func (c change) fields(centre r2.Vec, width float64) (before, after []float64) {
	moved := c.before.warped.Layout
	moved.Points = c.after.warped.Points
	return c.before.warped.Place(centre, width), moved.Place(centre, width)
}

// figure shows the coordinates and one cell, before and after.
func (c change) figure(name, caption string, titles [2]string, centre r2.Vec, width float64) page.Figure {
	before, after := c.fields(centre, width)
	// Both meshes take the larger frame, so that they share a scale.
	frames := []geodesic.Layout{c.before.warped.Layout, c.after.warped.Layout}
	larger := frames[0]
	if frames[1].Width > larger.Width {
		larger = frames[1]
	}
	figure := page.Figure{Name: name, Columns: 4, Caption: caption + rateScale}
	for i, s := range []space{c.before, c.after} {
		larger.Points = frames[i].Points
		figure.Panels = append(figure.Panels,
			withDot(meshPanel(titles[i]+": coordinates", s.World, larger), "The field's centre", centre),
			placePanel(titles[i]+": the cell", s.World, [][]float64{before, after}[i]))
	}
	return figure
}

func bisectingWall() []arena.Segment { return walls(10, 4, 10, 16) }

func (r *fieldsRun) bisected(field, walled space) page.Section {
	c, middle := change{field, walled}, r2.Vec{X: side / 2, Y: side / 2}
	peakRatio := func(centre r2.Vec, width float64) float64 {
		before, after := c.fields(centre, width)
		return floats.Max(after) / floats.Max(before)
	}
	table := page.Table{Name: "bisected", Caption: "What is left of a bisected field's peak at each of the paper's field sizes.", Header: []string{"SD (share of the width)", "Peak left"}}
	widths, _ := geodesic.PlaceScales()
	for _, width := range widths {
		table.Rows = append(table.Rows, []string{page.Number(width), page.Percent(peakRatio(middle, width))})
	}
	var ratios, near, far []float64
	for state, centre := range field.warped.Points {
		ratios = append(ratios, peakRatio(centre, r.width))
		if bisectingWall()[0].Distance(field.Centre(state)) <= 3 {
			near = append(near, math.Abs(ratios[state]-1))
		} else {
			far = append(far, math.Abs(ratios[state]-1))
		}
	}
	before, after := c.fields(middle, r.width)
	r.keep("bisected.place", field, before, after)
	r.keepCoordinates("bisected", walled)
	r.Cells = append(r.Cells, cellpage.Metrics("geodesic", "bisected", "peak_ratio", ratios)...)
	left := peakRatio(middle, r.width)
	return page.Section{
		Title: "A wall through the field", Finding: fmt.Sprintf("A wall through a field's centre leaves %s of its peak rate.", page.Percent(left)),
		Figures: []page.Figure{c.figure("bisected", "The wall pulls its two sides apart, and opens a hole where the field was.", [2]string{"Open", "With the wall"}, middle, r.width)},
		Results: []page.Result{
			page.Measured("bisected.peak_ratio", "Peak with the wall over the peak without", left, "one field, centred on the wall; a Euclidean one keeps all of its peak").
				Below("A field disappears when a wall bisects it (figure 7).", 1, 0.25),
			page.Measured("bisected.far_over_near", "Change of peak far from the wall over that near it", stat.Mean(far)/stat.Mean(near),
				fmt.Sprintf("mean changes of %s for %s and %s for %d", page.Percent(stat.Mean(far)), page.Count(len(far), "field"), page.Percent(stat.Mean(near)), len(near))).
				Below("Changes predominate near the new wall.", 1, 0.5),
		},
		Tables: []page.Table{table},
		Method: "The wall covers the middle 12 of the 20 cells. Both sets of coordinates are aligned with the box, and a cell keeps its centre and size in them. " +
			"Near fields are centred within three cells of the wall." + designedNote,
	}
}

// detourWalls makes a runway round two closed blocks, with a shortcut between them.
func detourWalls() []arena.Segment {
	return walls(3, 3, 8, 3, 8, 3, 8, 17, 8, 17, 3, 17, 3, 17, 3, 3, 12, 3, 17, 3, 17, 3, 17, 17, 17, 17, 12, 17, 12, 17, 12, 3)
}

// blockingWall closes the shortcut.
func blockingWall() []arena.Segment { return walls(8, 10, 12, 10) }

// clearChange is the change of peak rate, out of 1, that counts as a rise or a fall.
const clearChange = 0.2

func (r *fieldsRun) shortcut(withShortcut, blocked space) page.Section {
	c, centres := change{withShortcut, blocked}, withShortcut.warped.Tiling(side)
	// The animal can be only on the runway, which includes the corner.
	onRunway := func(rates []float64) []float64 {
		for state, hops := range withShortcut.Hops[0] {
			if hops < 0 {
				rates[state] = nan
			}
		}
		return rates
	}
	var changes []float64
	var rising, falling float64
	for _, centre := range centres {
		before, after := c.fields(centre, r.width)
		change := slices.Max(stat.Defined(onRunway(after))) - slices.Max(stat.Defined(onRunway(before)))
		if changes = append(changes, change); change >= clearChange {
			rising++
		} else if change <= -clearChange {
			falling++
		}
	}
	n, example := float64(len(centres)), centres[floats.MaxIdx(changes)]
	before, after := c.fields(example, r.width)
	r.keep("shortcut.place", withShortcut, onRunway(before), onRunway(after))
	r.Cells = append(r.Cells, cellpage.Metrics("geodesic", "shortcut", "peak_change", changes)...)
	figure := c.figure("shortcut", "The cell whose peak rises most when a wall closes the shortcut. The animal cannot enter the two blocks.",
		[2]string{"Shortcut", "Closed"}, example, r.width)
	figure.Panels[1], figure.Panels[3] = placePanel(figure.Panels[1].Title, withShortcut.World, before), placePanel(figure.Panels[3].Title, blocked.World, after)
	return page.Section{
		Title: "A shortcut", Figures: []page.Figure{figure},
		Finding: fmt.Sprintf("Of %g cells, closing the shortcut clearly raises the peak rate of %g and lowers that of %g. The largest rise is %s of the highest possible rate.",
			n, rising, falling, page.Percent(floats.Max(changes))),
		Results: []page.Result{
			page.Measured("shortcut.rising", "Share of cells whose peak rises", rising/n, fmt.Sprintf("%g of %g cells; the largest change is %+.2f", rising, n, floats.Max(changes))).
				Above("A new wall can raise firing or bring out a new field (figure 8).", 0, 0.01),
			page.Measured("shortcut.falling_less_rising", "Share whose peak falls, less the share whose peak rises", (falling-rising)/n, fmt.Sprintf("%g fall and %g rise", falling, rising)).
				Above("Firing rises more rarely than it falls.", 0, 0.01),
		},
		Method: fmt.Sprintf("Cells tile the geodesic coordinates of the maze with its shortcut, and keep their centres and sizes. None lies beyond that square, "+
			"where the wall could bring out further fields. A clear change is %g or more of the highest possible rate, on the runway. The closed blocks have no route to the runway, so they keep their Euclidean distances.", clearChange) + designedNote,
	}
}
