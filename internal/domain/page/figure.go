package page

import (
	"math"
	"strconv"
)

// Figure is a grid of panels, exported as SVG, as PDF, and as a CSV of its numbers.
type Figure struct {
	// Name is unique within the page; the exported files' names are made from it.
	Name, Caption string
	// Columns is the number of panels in a row; 0 lets the renderer choose.
	Columns int `json:",omitempty"`
	Panels  []Panel
	// OfModels says that every word in a series' Colour, but for those below, is a model's name.
	OfModels bool `json:",omitempty"`
}

// Panel is one plot: an optional heat map with series drawn over it in order.
type Panel struct {
	Title string `json:",omitempty"`
	X, Y  Axis   `json:",omitzero"`
	// Spatial draws a place rather than a chart: equal scales and no axes.
	Spatial bool     `json:",omitempty"`
	Heat    *Heat    `json:",omitempty"`
	Series  []Series `json:",omitempty"`
}

// Axis describes one axis of a panel.
type Axis struct {
	// Label includes the unit.
	Label string `json:",omitempty"`
	// Categories names the positions 0, 1, 2, ...
	Categories []string `json:",omitempty"`
	// Min and Max fix the range; when they are equal it fits the data.
	Min, Max float64 `json:",omitempty"`
	Log      bool    `json:",omitempty"`
	// Reversed runs a y axis downwards, as mazes and matrices do.
	Reversed bool `json:",omitempty"`
}

// Category returns the name nearest to a position, or "" if there is none.
func (a Axis) Category(position float64) string {
	if nearest := math.Round(position); nearest >= 0 && nearest < float64(len(a.Categories)) {
		return a.Categories[int(nearest)]
	}
	return ""
}

// Mark is the way a series is drawn.
type Mark string

// The marks. A NaN coordinate breaks a line and leaves out a point or a bar.
const (
	// Line joins the points; Low and High give a band.
	Line Mark = "line"
	// Dashed is a line for references, such as chance.
	Dashed Mark = "dashed"
	// Points draws dots; Low and High give error bars.
	Points Mark = "points"
	// Bars rise from 0; bars of several series at one X stand side by side. Low and High give error bars.
	Bars Mark = "bars"
	// Labels writes each of Text at its point.
	Labels Mark = "labels"
	// Tiles fills the unit square around each point.
	Tiles Mark = "tiles"
)

// Series is one set of points.
type Series struct {
	Mark Mark
	// Name is the legend's entry; without one the series has none.
	Name string `json:",omitempty"`
	// Colour is a model's name, one of the colours below, a Shade, or empty for the
	// next of the palette. Series of a figure with any other word share a colour.
	Colour    string `json:",omitempty"`
	X, Y      Floats
	Low, High Floats   `json:",omitempty"`
	Text      []string `json:",omitempty"`
	// Size multiplies the usual width of lines, dots and labels; 0 means 1.
	Size float64 `json:",omitempty"`
	// Faint draws the series thin and translucent, as for individuals behind their mean.
	Faint bool `json:",omitempty"`
}

// Colours for what is not a model.
const (
	// Subjects is the colour of real navigators.
	Subjects = "subject"
	// Ink is for walls, outlines and labels.
	Ink = "ink"
	// Muted is for references and backgrounds.
	Muted = "muted"
	// Accent is for goals and other highlights.
	Accent = "accent"
)

// ShadePrefix begins the colours that Shade returns.
const ShadePrefix = "shade:"

// Shade is the colour at share, from 0 to 1, of a ramp for ordered series such as discounts.
func Shade(share float64) string { return ShadePrefix + strconv.FormatFloat(share, 'f', 3, 64) }

// Heat is a heat map. NaN is left blank.
type Heat struct {
	Rows, Columns int
	// Values runs row by row. Row 0 has the lowest y, so it is drawn at the
	// bottom unless the y axis is reversed.
	Values Floats
	// X0, X1, Y0 and Y1 are the outer edges. When all are 0, the value of row r
	// and column c is centred on (c, r).
	X0, X1, Y0, Y1 float64 `json:",omitempty"`
	// Min and Max fix the colour range; when they are equal it fits the data.
	Min, Max float64 `json:",omitempty"`
	// Diverging centres the colours on 0.
	Diverging bool `json:",omitempty"`
	// Label, when set, adds a colour bar with that label.
	Label string `json:",omitempty"`
	// Annotate writes each value in its cell.
	Annotate bool `json:",omitempty"`
}
