// Package chart lays out a page.Figure as drawings. Each panel is drawn on its
// own, so that a page can reflow them; the same drawings make up the exported figure.
// Text is measured before it is placed, and legends lie outside the plots.
package chart

import (
	"image/color"
	"math"
	"slices"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/reports/internal/canvas"
)

// Widths, in pixels.
const (
	pageWidth, phoneWidth = 1040.0, 358.0
	smallPanel            = 200.0
	// Gap lies between panels.
	Gap = 14.0
)

// Layout is a figure, drawn.
type Layout struct {
	// Width is that of a full row of panels.
	Width  float64
	Panels []Panel
	// Legend holds the entries that all panels share.
	Legend []Key
}

// Panel is one drawn panel.
type Panel struct {
	Title string
	Wide  *canvas.Drawing
	// Narrow is the panel redrawn for a phone, or nil if Wide will do.
	Narrow *canvas.Drawing
}

// Key is one drawn entry of a legend.
type Key struct {
	Name    string
	Drawing *canvas.Drawing
}

// Draw lays a figure out. Whatever its numbers are, each panel shows them or says why not.
func Draw(figure page.Figure) Layout {
	panels := figure.Panels
	if len(panels) == 0 {
		panels = []page.Panel{{}}
	}
	columns, width := arrange(panels, figure.Columns)
	colours, keys := make([][]color.NRGBA, len(panels)), make([][]key, len(panels))
	paints := paintbox{map[string]color.NRGBA{}, figure.OfModels}
	for i := range panels {
		colours[i] = paints.colours(&panels[i])
		keys[i] = keysOf(&panels[i], colours[i])
	}
	layout := Layout{Width: float64(columns)*(width+Gap) - Gap}
	shared := shareKeys(panels, keys)
	for i, drawing := range drawKeys(shared, phoneWidth) {
		layout.Legend = append(layout.Legend, Key{shared[i].name, drawing})
	}
	for row := range slices.Chunk(panels, columns) {
		titleRoom := 0.0
		for i := range row {
			titleRoom = max(titleRoom, titleOf(&row[i], width).height())
		}
		for range row {
			i := len(layout.Panels)
			drawn := Panel{Title: panels[i].Title, Wide: drawPanel(&panels[i], colours[i], keys[i], width, titleRoom)}
			if width > 1.1*phoneWidth {
				drawn.Narrow = drawPanel(&panels[i], colours[i], keys[i], phoneWidth, 0)
			}
			layout.Panels = append(layout.Panels, drawn)
		}
	}
	return layout
}

// arrange chooses the number of panels in a row, as near to wish as stays legible, and their width.
func arrange(panels []page.Panel, wish int) (columns int, width float64) {
	most, usual, widest := 12, 5, 300.0
	if len(panels) > 30 {
		usual = 10
	} else if len(panels) <= 8 {
		usual = len(panels)
	}
	for i, panel := range panels {
		x, y := fitScales(&panels[i])
		switch {
		case !panel.Spatial && len(panel.X.Categories) > 30:
			most, usual, widest = min(most, 4), 1, pageWidth
		case !panel.Spatial && panel.Heat != nil && panel.Heat.Rows == panel.Heat.Columns:
			most, usual, widest = min(most, 4), min(usual, 3), max(widest, 440)
		case !panel.Spatial:
			most, usual, widest = min(most, 4), min(usual, 3), max(widest, 620)
		case x.Max-x.Min > 2.5*(y.Max-y.Min):
			usual, widest = min(usual, 3), max(widest, 620)
		case slices.ContainsFunc(panel.Series, func(s page.Series) bool { return s.Mark == page.Points && len(s.X) > 50 }):
			widest = max(widest, 440)
		}
	}
	if columns = min(wish, most); columns <= 0 {
		// Rows are made as even as they can be: four charts are two and two.
		rows := (len(panels) + usual - 1) / usual
		columns = (len(panels) + rows - 1) / rows
	}
	columns = min(columns, len(panels))
	return columns, math.Floor(min((pageWidth+Gap)/float64(columns)-Gap, widest))
}

// Sheet joins the legend and the panels into one drawing, with a note beneath unless that is empty.
func (l Layout) Sheet(note string) *canvas.Drawing {
	var keys, panels []*canvas.Drawing
	for _, k := range l.Legend {
		keys = append(keys, k.Drawing)
	}
	for _, p := range l.Panels {
		panels = append(panels, p.Wide)
	}
	parts := []*canvas.Drawing{flow(panels, l.Width, Gap, Gap)}
	if len(keys) > 0 {
		parts = slices.Insert(parts, 0, flow(keys, l.Width, keyGap, 2))
	}
	if text := wrapped(note, tickSize, l.Width, softInk); note != "" {
		footnote := &canvas.Drawing{Width: l.Width, Height: text.height()}
		text.draw(footnote, 0, 0, canvas.Start)
		parts = append(parts, footnote)
	}
	return flow(parts, 0, 0, 8)
}
