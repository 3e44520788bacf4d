package chart

import (
	"cmp"
	"image"
	"image/color"
	"slices"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/reports/internal/canvas"
)

const keyGap = 16

// key is one entry of a legend: a series' mark, or a colour bar if mark is empty.
type key struct {
	name    string
	mark    page.Mark
	colour  color.NRGBA
	colours colourRange
}

// in reports whether keys already give the entry's name to its colours.
func (k key) in(keys []key) bool {
	return slices.ContainsFunc(keys, func(other key) bool {
		return k.name == other.name && k.colour == other.colour && k.colours == other.colours
	})
}

func keysOf(panel *page.Panel, colours []color.NRGBA) []key {
	var keys []key
	for i, s := range panel.Series {
		if k := (key{name: s.Name, mark: cmp.Or(s.Mark, page.Line), colour: colours[i]}); s.Name != "" && !k.in(keys) {
			keys = append(keys, k)
		}
	}
	if h := panel.Heat; h != nil && h.Label != "" {
		if colours, values := rangeOf(h); !values.empty() {
			keys = append(keys, key{name: h.Label, colours: colours})
		}
	}
	return keys
}

// shareKeys moves to one legend for the whole figure what cannot be misread there:
// the series, unless one look has two meanings, and a colour bar that every heat map obeys.
func shareKeys(panels []page.Panel, own [][]key) (shared []key) {
	var series, bars []key
	all := slices.Concat(own...)
	for _, k := range all {
		switch {
		case k.mark == "" && !k.in(bars):
			bars = append(bars, k)
		case k.mark != "" && !k.in(series):
			series = append(series, k)
		}
	}
	// Entries that occur once each stay with their panels, unless one panel has them all.
	repeated := len(all) >= 2*len(series)
	if !ambiguous(all) && (repeated || slices.ContainsFunc(own, func(keys []key) bool { return holdsAll(keys, series) })) {
		shared = series
	}
	if len(bars) == 1 && len(panels) > 1 && !slices.ContainsFunc(panels, func(panel page.Panel) bool {
		if panel.Heat == nil {
			return true
		}
		colours, values := rangeOf(panel.Heat)
		return !values.empty() && colours != bars[0].colours
	}) {
		shared = append(shared, bars[0])
	}
	for i := range own {
		own[i] = slices.DeleteFunc(own[i], func(k key) bool { return k.in(shared) })
	}
	return shared
}

func holdsAll(keys, wanted []key) bool {
	return !slices.ContainsFunc(wanted, func(k key) bool { return !k.in(keys) })
}

func ambiguous(keys []key) bool {
	for i, a := range keys {
		for _, b := range keys[:i] {
			if a.mark != "" && a.mark == b.mark && a.colour == b.colour && a.name != b.name {
				return true
			}
		}
	}
	return false
}

func drawKeys(keys []key, width float64) []*canvas.Drawing {
	drawings := make([]*canvas.Drawing, len(keys))
	for i, k := range keys {
		if k.mark == "" {
			drawings[i] = k.drawColourBar(min(width, 220))
		} else {
			drawings[i] = k.drawMark(width)
		}
	}
	return drawings
}

func (k key) drawMark(width float64) *canvas.Drawing {
	const middle = tickSize*leading/2 + 1
	mark, indent := canvas.Shape{Colour: k.colour}, 17.0
	switch k.mark {
	case page.Points, page.Labels:
		mark.Parts, mark.Width = [][]canvas.Point{{canvas.At(7, middle)}}, 8
	case page.Bars, page.Tiles:
		mark.Parts = [][]canvas.Point{canvas.Box(1, middle-5.5, 12, middle+5.5)}
	default:
		mark.Parts, mark.Width, mark.Dashed, indent = [][]canvas.Point{canvas.Segment(2, middle, 22, middle)}, 2, k.mark == page.Dashed, 28
	}
	text := wrapped(k.name, tickSize, width-indent-2, ink)
	d := &canvas.Drawing{Width: indent + text.width() + 2, Height: max(text.height(), 2*middle-2) + 2}
	d.Add(mark)
	text.draw(d, indent, 1, canvas.Start)
	return d
}

func (k key) drawColourBar(width float64) *canvas.Drawing {
	const margin, thickness = 12, 9
	ramp := image.NewPaletted(image.Rect(0, 0, shades, 1), k.colours.palette())
	for i := range ramp.Pix {
		ramp.Pix[i] = uint8(i + 1)
	}
	p := plotter{Drawing: &canvas.Drawing{Width: width}}
	p.x = scale{Axis: page.Axis{Label: k.name, Min: k.colours.low, Max: k.colours.high}, from: margin, to: width - margin}
	p.y.from = thickness
	p.makeRoomAcross()
	p.Add(canvas.Image{X: p.x.from, Width: p.x.length(), Height: thickness, Pixels: ramp})
	p.Height = p.drawXAxis() + 1
	return p.Drawing
}

// flow sets drawings in rows no wider than width.
func flow(drawings []*canvas.Drawing, width, gapAcross, gapDown float64) *canvas.Drawing {
	var sheet canvas.Drawing
	var x, y float64
	for _, d := range drawings {
		if x > 0 && x+d.Width > width+0.01 {
			x, y = 0, sheet.Height+gapDown
		}
		sheet.Add(canvas.Inset{X: x, Y: y, Drawing: d})
		sheet.Width, sheet.Height = max(sheet.Width, x+d.Width), max(sheet.Height, y+d.Height)
		x += d.Width + gapAcross
	}
	return &sheet
}
