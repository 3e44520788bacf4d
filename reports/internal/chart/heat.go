package chart

import (
	"image"
	"image/color"
	"math"
	"strconv"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/reports/internal/canvas"
)

func heatEdges(h *page.Heat) (x0, x1, y0, y1 float64) {
	x0, x1, y0, y1 = h.X0, h.X1, h.Y0, h.Y1
	if x0 == x1 || !finite(x0-x1) {
		x0, x1 = -0.5, float64(max(h.Columns, 1))-0.5
	}
	if y0 == y1 || !finite(y0-y1) {
		y0, y1 = -0.5, float64(max(h.Rows, 1))-0.5
	}
	return x0, x1, y0, y1
}

// colourRange maps a heat map's values to colours.
type colourRange struct {
	low, high float64
	diverging bool
}

// rangeOf returns the colours of a heat map, and the extent of its values.
func rangeOf(h *page.Heat) (colourRange, extent) {
	values := emptyExtent()
	for _, value := range h.Values {
		values.include(value)
	}
	r := colourRange{h.Min, h.Max, h.Diverging}
	if !(r.low < r.high) || !finite(r.high-r.low) {
		r.low, r.high = values.low, values.high
	}
	if values.empty() {
		return colourRange{0, 1, h.Diverging}, values
	}
	if (extent{low: r.low, high: r.high}).flat() {
		r.low, r.high = min(r.low, 0), max(r.high, 0)
		if r.high-r.low < 1e-200 {
			r.high = 1
		}
	}
	if r.diverging {
		r.high = max(math.Abs(r.low), math.Abs(r.high))
		r.low = -r.high
	}
	return r, values
}

func (r colourRange) palette() color.Palette {
	if r.diverging {
		return diverging
	}
	return sequential
}

func (r colourRange) index(value float64) uint8 {
	if !finite(value) {
		return 0
	}
	return shadeIndex((value - r.low) / (r.high - r.low))
}

// drawHeat draws the panel's heat map, if it has one, and returns notes on it.
func (p *plotter) drawHeat() []string {
	h := p.panel.Heat
	if h == nil {
		return nil
	}
	colours, values := rangeOf(h)
	x0, x1, y0, y1 := heatEdges(h)
	columns, rows := p.x.cellsInView(x0, x1, h.Columns), p.y.cellsInView(y0, y1, h.Rows)
	if values.empty() || len(columns.cells) == 0 || len(rows.cells) == 0 {
		return nil
	}
	p.drawn++

	// Some PDF viewers smooth every image, so a coarse one is enlarged to keep its edges.
	zoom := max(1, 96/max(len(columns.cells), len(rows.cells)))
	if h.Annotate || zoom > 5 {
		zoom *= 3
	}
	pixels := image.NewPaletted(image.Rect(0, 0, zoom*len(columns.cells), zoom*len(rows.cells)), colours.palette())
	for y, row := range rows.cells {
		line := pixels.Pix[y*zoom*pixels.Stride:][:zoom*pixels.Stride]
		for x := range pixels.Stride {
			line[x] = colours.index(at(h.Values, row*h.Columns+columns.cells[x/zoom]))
		}
		for copied := 1; copied < zoom; copied++ {
			copy(line[copied*pixels.Stride:], line[:pixels.Stride])
		}
	}
	p.Add(canvas.Image{X: columns.start, Y: rows.start, Width: columns.length(), Height: rows.length(), Pixels: pixels})
	if h.Annotate {
		p.annotate(columns, rows, colours)
	} else if values.flat() {
		return []string{"All values are " + typeset(page.Number(values.low))}
	}
	return nil
}

// strip is the rows or columns of a heat map that are in view, in the order of rising pixels.
type strip struct {
	cells       []int
	start, step float64
}

func (s strip) length() float64 { return s.step * float64(len(s.cells)) }

func (s *scale) cellsInView(edge0, edge1 float64, count int) strip {
	size := (edge1 - edge0) / float64(count)
	view := strip{step: math.Abs(s.pixel(edge0+size) - s.pixel(edge0))}
	for i := range count {
		if s.pixel(edge0) > s.pixel(edge1) {
			i = count - 1 - i
		}
		if middle := edge0 + size*(float64(i)+0.5); s.contains(middle) {
			if view.cells == nil {
				view.start = s.pixel(middle) - view.step/2
			}
			view.cells = append(view.cells, i)
		}
	}
	return view
}

// annotate writes each value in its cell, unless the cells are too small to read.
func (p *plotter) annotate(columns, rows strip, colours colourRange) {
	const smallest = 7.5
	h := p.panel.Heat
	var texts []canvas.Text
	size := min(tickSize, rows.step*0.8)
	for y, row := range rows.cells {
		for x, column := range columns.cells {
			if value := at(h.Values, row*h.Columns+column); finite(value) && size >= smallest {
				text := cellText(value, max(math.Abs(colours.low), math.Abs(colours.high)))
				size = min(size, (columns.step-3)/canvas.TextWidth(text, 1))
				texts = append(texts, canvas.Text{
					Text: text, Anchor: canvas.Middle, Colour: legibleOn(colours.palette()[colours.index(value)]),
					X: columns.start + columns.step*(float64(x)+0.5), Y: rows.start + rows.step*(float64(y)+0.5),
				})
			}
		}
	}
	for _, text := range texts {
		if size >= smallest {
			text.Size, text.Y = size, text.Y+midline*size
			p.Add(text)
		}
	}
}

// cellText gives all cells the decimals that suit the largest.
func cellText(value, largest float64) string {
	switch {
	case largest < 0.1 || largest >= 1e6:
		return typeset(scientific(value, 2))
	case value == math.Trunc(value) && largest > 1, largest >= 100:
		return typeset(strconv.FormatFloat(value, 'f', 0, 64))
	case largest >= 10:
		return typeset(strconv.FormatFloat(value, 'f', 1, 64))
	default:
		return typeset(strconv.FormatFloat(value, 'f', 2, 64))
	}
}
