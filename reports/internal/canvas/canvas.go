// Package canvas holds a vector drawing and writes it as SVG or PDF.
//
// Plotting libraries would not do: gonum/plot's PDF has no Greek letters and
// differs from run to run, and its SVG blurs heat maps.
package canvas

import (
	"image"
	"image/color"
	"math"
	"strconv"
)

// pointsPerPixel sizes exported files: a figure as wide as the page, 1,040
// pixels, becomes 183 mm, a journal's two columns, with 6 pt labels.
const pointsPerPixel = 0.5

// Drawing is a list of things to draw, in order. Lengths are in CSS pixels,
// from the top left corner.
type Drawing struct {
	Width, Height float64
	items         []Item
}

// Item is a Shape, a Text, an Image or an Inset.
type Item interface {
	svg(w *svgWriter)
	pdf(w *pdfWriter)
}

// Add draws items over what is there.
func (d *Drawing) Add(items ...Item) { d.items = append(d.items, items...) }

// Shape is a set of lines or polygons in one style.
type Shape struct {
	// Parts are the lines or polygons. A line of one point is a dot.
	Parts  [][]Point
	Colour color.NRGBA
	// Width is that of the lines; 0 fills the parts as polygons.
	Width  float64
	Dashed bool
}

// Anchor is the share of a text's width that lies before its position.
type Anchor float64

// The anchors.
const (
	Start  Anchor = 0
	Middle Anchor = 0.5
	End    Anchor = 1
)

// Text is one line of text with its baseline through X, Y.
type Text struct {
	Text       string
	X, Y, Size float64
	Anchor     Anchor
	Colour     color.NRGBA
	// Upright turns the text to read from bottom to top.
	Upright bool
	// Halo rims the letters in white, to lift them off what lies beneath.
	Halo bool
}

const haloWidth = 2.5

// Image is a picture stretched over a rectangle without smoothing. Only the
// first colour of its palette may be transparent.
type Image struct {
	X, Y, Width, Height float64
	Pixels              *image.Paletted
}

// Inset is another drawing with its top left corner at X, Y.
type Inset struct {
	X, Y    float64
	Drawing *Drawing
}

// appendPoint writes "x y" to a tenth of a pixel.
func appendPoint(text []byte, p Point) []byte {
	return appendTenths(append(appendTenths(text, p.X), ' '), p.Y)
}

func appendTenths(text []byte, value float64) []byte {
	tenths := int64(math.Round(10 * value))
	if tenths < 0 {
		text, tenths = append(text, '-'), -tenths
	}
	text = strconv.AppendInt(text, tenths/10, 10)
	if tenths%10 != 0 {
		text = append(text, '.', byte('0'+tenths%10))
	}
	return text
}
