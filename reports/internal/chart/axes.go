package chart

import (
	"image/color"
	"math"
	"strings"

	"github.com/predmap/predmap/reports/internal/canvas"
)

// Sizes of text and the room around it, in pixels.
const (
	tickSize, labelSize, titleSize = 12.0, 13.0, 14.0
	leading                        = 1.25
	tickLength, tickGap            = 4.0, 7.0
	// A line's baseline lies baseline of its size below its top, and midline below its middle.
	baseline, midline = 0.97, 0.35
)

// block is wrapped text.
type block struct {
	lines  []string
	size   float64
	colour color.NRGBA
}

func wrapped(text string, size, width float64, colour color.NRGBA) block {
	return block{canvas.Wrap(text, size, width), size, colour}
}

func (b block) height() float64 { return float64(len(b.lines)) * b.size * leading }

func (b block) width() float64 {
	width := 0.0
	for _, line := range b.lines {
		width = max(width, canvas.TextWidth(line, b.size))
	}
	return width
}

func (b block) draw(d *canvas.Drawing, x, top float64, anchor canvas.Anchor) {
	for i, line := range b.lines {
		d.Add(canvas.Text{Text: line, X: x, Y: top + b.size*(baseline+leading*float64(i)), Size: b.size, Anchor: anchor, Colour: b.colour})
	}
}

func (b block) drawUpright(d *canvas.Drawing, left, y float64, anchor canvas.Anchor) {
	for i, line := range b.lines {
		d.Add(canvas.Text{Text: line, X: left + b.size*(baseline+leading*float64(i)), Y: y, Size: b.size, Anchor: anchor, Colour: b.colour, Upright: true})
	}
}

// label is the text at one value of an axis.
type label struct {
	value float64
	block
}

func tickLabels(ticks []tick) []label {
	labels := make([]label, len(ticks))
	for i, tick := range ticks {
		labels[i] = label{tick.value, block{[]string{tick.label}, tickSize, softInk}}
	}
	return labels
}

func widest(labels []label) float64 {
	width := 0.0
	for _, l := range labels {
		width = max(width, l.width())
	}
	return width
}

// categoryLabels wraps every so many of the categories to a width and a number of lines.
func (s *scale) categoryLabels(every, width float64, lines int) []label {
	var labels []label
	step := int(math.Ceil(max(1, min(every, float64(len(s.Categories))))))
	for i := 0; i < len(s.Categories); i += step {
		if s.contains(float64(i)) {
			labels = append(labels, label{float64(i), block{canvas.WrapWithin(s.Categories[i], tickSize, width, lines), tickSize, softInk}})
		}
	}
	return labels
}

// stackedLabels labels categories whose lines of text lie side by side along the axis.
func (s *scale) stackedLabels(length, width float64) []label {
	slot, line := length/(s.Max-s.Min), tickSize*leading
	return s.categoryLabels(line/slot, width, int(min(slot/line, 4)))
}

// labelsUp returns the labels of a y axis, no wider than width.
func (s *scale) labelsUp(length, width float64) []label {
	if len(s.Categories) == 0 {
		return tickLabels(s.ticks(length, roomUp))
	}
	return s.stackedLabels(length, width)
}

// labelsAcross returns the labels of an x axis. Names that do not fit side by
// side are turned upright, and numbers are thinned out.
func (s *scale) labelsAcross() (labels []label, upright bool) {
	if len(s.Categories) == 0 {
		return tickLabels(s.ticks(s.length(), roomAcross)), false
	}
	const space, mostLines, tallest = 4, 4, 130
	slot := s.length() / (s.Max - s.Min)
	longestWord, lines, numbered := 0.0, 0, true
	for _, name := range s.Categories {
		for word := range strings.FieldsSeq(name) {
			longestWord = max(longestWord, canvas.TextWidth(word, tickSize))
		}
		lines = max(lines, len(canvas.Wrap(name, tickSize, slot-space)))
		numbered = numbered && len(name) <= 4 && strings.Trim(name, "0123456789.") == ""
	}
	switch {
	case longestWord <= slot-space && lines <= mostLines:
		return s.categoryLabels(1, slot-space, mostLines), false
	case numbered:
		return s.categoryLabels((longestWord+2*space)/slot, longestWord+space, 1), false
	default:
		return s.stackedLabels(s.length(), tallest), true
	}
}

// makeRoomAcross shortens the x axis until its outer labels are within the panel.
func (p *plotter) makeRoomAcross() {
	labels, upright := p.x.labelsAcross()
	for _, l := range labels {
		if x := p.x.pixel(l.value); !upright {
			shift := p.inside(x, l.width()) - x
			p.x.from, p.x.to = p.x.from+max(shift, 0), p.x.to+min(shift, 0)
		}
	}
}

// drawYAxis draws the axis at the left edge of the plot, with grid lines across it if grid is set.
func (p *plotter) drawYAxis(labels []label, grid bool) {
	rules := canvas.Shape{Colour: gridLine, Width: 1}
	axis := canvas.Shape{Colour: softInk, Width: 1, Parts: [][]canvas.Point{canvas.Segment(p.x.from, p.y.from, p.x.from, p.y.to)}}
	for _, l := range labels {
		y := p.y.pixel(l.value)
		l.draw(p.Drawing, p.x.from-tickGap, y-l.height()/2, canvas.End)
		axis.Parts = append(axis.Parts, canvas.Segment(p.x.from-tickLength, y, p.x.from, y))
		if grid && l.value == 0 && len(p.y.Categories) == 0 && p.y.Min < -0.1*(p.y.Max-p.y.Min) {
			p.Add(canvas.Shape{Colour: tint(softInk, 0.5), Width: 1, Parts: [][]canvas.Point{canvas.Segment(p.x.from, y, p.x.to, y)}})
		} else if grid {
			rules.Parts = append(rules.Parts, canvas.Segment(p.x.from, y, p.x.to, y))
		}
	}
	p.Add(rules, axis)
}

// drawXAxis draws the axis below the plot, and returns where its text ends.
func (p *plotter) drawXAxis() (bottom float64) {
	labels, upright := p.x.labelsAcross()
	axis := canvas.Shape{Colour: softInk, Width: 1, Parts: [][]canvas.Point{canvas.Segment(p.x.from, p.y.from, p.x.to, p.y.from)}}
	top, depth := p.y.from+tickGap, 0.0
	for _, l := range labels {
		x := p.x.pixel(l.value)
		axis.Parts = append(axis.Parts, canvas.Segment(x, p.y.from, x, p.y.from+tickLength))
		if upright {
			l.drawUpright(p.Drawing, x-l.height()/2, top, canvas.End)
			depth = max(depth, l.width()+2)
		} else {
			l.draw(p.Drawing, p.inside(x, l.width()), top-1, canvas.Middle)
			depth = max(depth, l.height())
		}
	}
	p.Add(axis)
	title := wrapped(p.x.Label, labelSize, p.Width-4, ink)
	title.draw(p.Drawing, p.inside((p.x.from+p.x.to)/2, title.width()), top+depth+2, canvas.Middle)
	return top + depth + 2 + title.height()
}

// inside moves the middle of something of the given width so that all of it is in the panel.
func (p *plotter) inside(middle, width float64) float64 {
	return max(width/2+1, min(middle, p.Width-width/2-1))
}
