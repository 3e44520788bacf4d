// Package sitetest makes pages that are hard to draw and small stored studies, for the tests of the report.
package sitetest

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/domain/page"
)

// Names holds text that must stay text wherever it is written.
var Names = []string{`Zoë "the" rat's`, "<script>alert(1)</script>", "=1+1", "../../up", "α β γ & δ", "</svg>]]>", "a\\b\x01"}

const longText = "A very long piece of text that goes on well beyond the room any sensible label would need"

// Awkward returns a page with every kind of mark, with long text, and with degenerate numbers.
func Awkward() page.Page {
	results := []page.Result{
		page.Measured("a", "Gridness", -0.37, "SD 0.43, n = 160").Against("Mean gridness is −0.28 (figure 2)", -0.28, 0.1, 0),
		page.Measured("b", longText, 0.21, "n = 25").Against(longText, 0.52, 0.1, 0),
		page.Measured("c", "Undefined", math.NaN(), "too little data").Above("It rises", 0, 1),
		page.Measured("d", Names[1], -53664.21, Names[0]),
	}
	return page.Page{
		Name: "awkward", Title: "Awkward " + Names[1], Paper: "Synthetic test data", Summary: longText + ".",
		Sections: []page.Section{
			{Title: "Ordinary", Finding: longText, Figures: ordinary(), Results: results, Method: longText},
			{Title: "Long text", Warnings: Names[:2], Figures: []page.Figure{wordy()},
				Tables: []page.Table{{Name: Names[3], Caption: Names[1], Header: Names, Rows: [][]string{Names, {"-1.5", longText}}}}},
			{Title: "Degenerate", Figures: []page.Figure{degenerate(), {Name: Names[3]}}},
		},
	}
}

func wave(mark page.Mark, model string, n int, phase float64) page.Series {
	s := page.Series{Mark: mark, Name: page.ModelName(model), Colour: model}
	for i := range n {
		y := 0.5 + 0.3*math.Sin(phase+float64(i)/3)
		s.Add(float64(i), y)
		s.Low, s.High = append(s.Low, y-0.05), append(s.High, y+0.05)
	}
	return s
}

func waves(mark page.Mark, n int) []page.Series {
	return []page.Series{wave(mark, page.Subjects, n, 3), wave(mark, "mf", n, 0), wave(mark, "mb", n, 1), wave(mark, "sr", n, 2)}
}

// rateMap returns a round map of stripes.
func rateMap(size int, frequency float64) *page.Heat {
	h := &page.Heat{Rows: size, Columns: size}
	for i := range size * size {
		x, y := float64(i%size)/float64(size)-0.5, float64(i/size)/float64(size)-0.5
		value := math.Cos(frequency*x) + math.Cos(frequency*(x/2+y)) + y
		if math.Hypot(x, y) > 0.5 {
			value = math.NaN()
		}
		h.Values = append(h.Values, value)
	}
	return h
}

func ordinary() []page.Figure {
	trial, share := page.Axis{Label: "Trial"}, page.Axis{Label: "Goal reached (share)"}
	models := page.Axis{Categories: []string{"MF", "MB", "SR"}, Label: "Model"}
	downwards := models
	downwards.Reversed = true
	set, _ := maze.New([]data.Maze{Maze(1)})
	layout := set.Mazes[0]
	route := page.LayoutPanel("Maze 1", layout, layout.Goal)
	route.Series = append(route.Series, page.PathLine("sr", layout, []int32{29, 23, 22}), page.StartLabels(layout))
	gallery := page.Figure{Name: "gallery", Caption: "Rate maps."}
	for i := range 10 {
		heat := rateMap(40, float64(6+2*i))
		heat.Min, heat.Max, heat.Label = -2, 2, "Rate (Hz)"
		gallery.Panels = append(gallery.Panels, page.Panel{Title: fmt.Sprintf("Cell %d, γ = 0.9", i), Spatial: true, Heat: heat})
	}
	return []page.Figure{
		{Name: "marks", Caption: "Each mark.", Panels: []page.Panel{
			{Title: "Lines", X: trial, Y: share, Series: waves(page.Line, 10)},
			{Title: "Bars", X: models, Y: share, Series: waves(page.Bars, 3)},
			{Title: "Points", X: trial, Y: page.Axis{Label: "β", Log: true}, Series: waves(page.Points, 25)},
			{Title: "Confusion", X: models, Y: downwards, Heat: &page.Heat{Rows: 3, Columns: 3, Annotate: true, Label: "Share", Values: page.Floats{0.9, 0.1, 0, 0.2, 0.5, 0.3, 0, 0.25, 0.75}}},
			{Title: "Diverging", X: trial, Heat: &page.Heat{Rows: 2, Columns: 3, Diverging: true, Label: "Δ log-likelihood", Values: page.Floats{-3, 1, 0, 2, 5, math.NaN()}}},
			route,
		}},
		{Name: "single", Caption: "One wide panel.", Panels: []page.Panel{{X: trial, Y: share, Series: waves(page.Line, 25)}}},
		gallery,
	}
}

func wordy() page.Figure {
	var numbers []string
	for i := range 60 {
		numbers = append(numbers, strconv.Itoa(i+1))
	}
	named := waves(page.Bars, len(Names))[:2]
	named[0].Name, named[1].Name = longText, Names[1]
	crowd := page.Series{Mark: page.Labels, X: make(page.Floats, len(Names)), Y: make(page.Floats, len(Names)), Text: Names}
	return page.Figure{Name: Names[1], Caption: Names[1], Panels: []page.Panel{
		{Title: longText, X: page.Axis{Label: longText, Categories: Names}, Y: page.Axis{Label: longText}, Series: named},
		{Title: strings.Repeat("W", 60), X: page.Axis{Categories: numbers}, Series: waves(page.Bars, 60)[1:2]},
		{Title: Names[2], Y: page.Axis{Categories: append([]string{longText}, Names...)}, Series: []page.Series{{Mark: page.Points, X: page.Floats{-53664, -51000}, Y: page.Floats{0, 3}}}},
		{Title: Names[4], Series: []page.Series{crowd}},
	}}
}

func degenerate() page.Figure {
	nan := math.NaN()
	line := func(title string, y page.Axis, values ...float64) page.Panel {
		return page.Panel{Title: title, Y: y, Series: []page.Series{{Mark: page.Line, X: page.Floats{1, 2, 3}, Y: values}}}
	}
	return page.Figure{Name: "degenerate", Columns: 4, Panels: []page.Panel{
		line("No values", page.Axis{}),
		line("One value", page.Axis{}, 5),
		line("None defined", page.Axis{}, nan, nan, math.Inf(1)),
		line("No range", page.Axis{}, 2, 2, 2),
		line("Log of 0", page.Axis{Log: true, Max: 10}, 0, 1e-9, 100),
		line("Huge", page.Axis{}, -1e200, 0, 1e200),
		line("Tiny steps", page.Axis{}, 1, 1+1e-9, 1+2e-9),
		line("Out of view", page.Axis{Max: 1}, 5),
		{Title: "Empty map", Spatial: true, Heat: &page.Heat{Label: "Rate"}},
		{Title: "Flat map", Spatial: true, Heat: &page.Heat{Rows: 1, Columns: 2, Values: page.Floats{0, 0}, Label: "Rate"}},
		{Title: "Short map", Heat: &page.Heat{Rows: 2, Columns: 2, Values: page.Floats{1, 2, 3}, Annotate: true}},
		{Title: "Nothing", Spatial: true},
	}}
}
