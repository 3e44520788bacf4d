package chart

import (
	"image/color"
	"math"
	"slices"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/reports/internal/canvas"
)

func (p *plotter) drawSeries() {
	bars := p.planBars()
	for i := range p.panel.Series {
		s, colour := &p.panel.Series[i], p.colours[i]
		runs := p.runs(s)
		switch s.Mark {
		case page.Points:
			p.drawPoints(s, slices.Concat(runs...), colour)
		case page.Bars:
			p.drawBars(s, slices.Concat(runs...), colour, bars, i)
		case page.Tiles:
			p.drawTiles(s, slices.Concat(runs...), colour)
		case page.Labels:
			p.drawLabels(s, slices.Concat(runs...), colour)
		default:
			p.drawLine(s, runs, colour)
		}
	}
}

// runs returns the indices of the points that have a place, split wherever one has none.
func (p *plotter) runs(s *page.Series) [][]int {
	var runs [][]int
	broken := true
	for i := range min(len(s.X), len(s.Y)) {
		if !p.x.shows(s.X[i]) || !p.y.shows(s.Y[i]) {
			if broken = true; finite(s.X[i]) && finite(s.Y[i]) {
				p.unloggable++
			}
			continue
		}
		if broken {
			runs, broken = append(runs, nil), false
		}
		runs[len(runs)-1] = append(runs[len(runs)-1], i)
	}
	return runs
}

// inView counts a value as drawn or as beyond the axes.
func (p *plotter) inView(x, y float64) bool {
	if p.x.contains(x) && p.y.contains(y) {
		p.drawn++
		return true
	}
	p.beyond++
	return false
}

func (p *plotter) point(x, y float64) canvas.Point { return canvas.At(p.x.pixel(x), p.y.pixel(y)) }

// clipper cuts lines and polygons to the plot.
func (p *plotter) clipper() canvas.Rectangle {
	const slack = 0.05
	return canvas.Rectangle{Min: canvas.At(p.x.from-slack, p.y.to-slack), Max: canvas.At(p.x.to+slack, p.y.from+slack)}
}

// weight scales a series' marks: by its own wish, and down in a small panel.
func (p *plotter) weight(s *page.Series) float64 {
	weight := max(0.6, min(p.Width/260, 1))
	if s.Size > 0 {
		weight *= min(s.Size, 10)
	}
	if s.Faint {
		weight *= 0.6
	}
	return weight
}

func (p *plotter) drawLine(s *page.Series, runs [][]int, colour color.NRGBA) {
	line := canvas.Shape{Colour: colour, Width: 2 * p.weight(s), Dashed: s.Mark == page.Dashed}
	switch {
	case len(s.X) > 2000:
		line.Width *= 0.35
	case line.Dashed || s.Colour == page.Ink || s.Colour == page.Muted:
		line.Width *= 0.7
	}
	var lone []int
	for _, run := range runs {
		if len(run) == 1 {
			lone = append(lone, run[0])
			continue
		}
		p.drawBand(s, run, colour)
		points := make([]canvas.Point, len(run))
		for at, i := range run {
			points[at] = p.point(s.X[i], s.Y[i])
		}
		line.Parts = append(line.Parts, p.clipper().ClipLine(points)...)
	}
	p.drawn += len(line.Parts)
	if p.panel.Heat != nil && s.Colour == page.Accent {
		p.Add(casing(line))
	}
	p.Add(line)
	p.drawPoints(s, lone, colour)
}

// casing is a pale rim to draw under a line that may cross colours like its own.
func casing(line canvas.Shape) canvas.Shape {
	line.Colour, line.Width = translucent(white, 0.75), line.Width+1.4
	return line
}

func (p *plotter) drawBand(s *page.Series, run []int, colour color.NRGBA) {
	band := canvas.Shape{Colour: translucent(colour, 0.18)}
	var upper, lower []canvas.Point
	finish := func() {
		slices.Reverse(lower)
		if outline := p.clipper().ClipPolygon(append(upper, lower...)); len(outline) > 2 {
			band.Parts = append(band.Parts, outline)
		}
		upper, lower = nil, nil
	}
	for _, i := range run {
		if low, high := at(s.Low, i), at(s.High, i); finite(low) && finite(high) {
			upper, lower = append(upper, p.point(s.X[i], high)), append(lower, p.point(s.X[i], low))
		} else if upper != nil {
			finish()
		}
	}
	finish()
	p.Add(band)
}

func (p *plotter) drawPoints(s *page.Series, indices []int, colour color.NRGBA) {
	// The more dots there are, the smaller and fainter each is.
	crowding := max(0, min(math.Log10(float64(len(indices))/20)/2, 1))
	dots := canvas.Shape{Colour: translucent(colour, 1-0.35*crowding), Width: (7 - 4*crowding) * p.weight(s)}
	whiskers := canvas.Shape{Colour: colour, Width: 1.2}
	for _, i := range indices {
		if p.inView(s.X[i], s.Y[i]) {
			dots.Parts = append(dots.Parts, []canvas.Point{p.point(s.X[i], s.Y[i])})
			whiskers.Parts = append(whiskers.Parts, p.whisker(s, i, p.x.pixel(s.X[i]), 3)...)
		}
	}
	p.Add(whiskers, dots)
}

// whisker returns the error bar of point i at pixel x. An end beyond the axis has no cap.
func (p *plotter) whisker(s *page.Series, i int, x, halfCap float64) [][]canvas.Point {
	low, high := at(s.Low, i), at(s.High, i)
	if !finite(low) || !finite(high) {
		return nil
	}
	parts := [][]canvas.Point{canvas.Segment(x, p.y.clamped(low), x, p.y.clamped(high))}
	for _, end := range [2]float64{low, high} {
		if p.y.contains(end) {
			parts = append(parts, canvas.Segment(x-halfCap, p.y.pixel(end), x+halfCap, p.y.pixel(end)))
		}
	}
	return parts
}

func (p *plotter) drawTiles(s *page.Series, indices []int, colour color.NRGBA) {
	tiles := canvas.Shape{Colour: colour}
	for _, i := range indices {
		if x, y := s.X[i], s.Y[i]; p.inView(x, y) {
			tiles.Parts = append(tiles.Parts, canvas.Box(p.x.clamped(x-0.5), p.y.clamped(y-0.5), p.x.clamped(x+0.5), p.y.clamped(y+0.5)))
		}
	}
	p.Add(tiles)
}

// drawLabels centres each text on its point, or as near as it can without covering another.
func (p *plotter) drawLabels(s *page.Series, indices []int, colour color.NRGBA) {
	size := max(tickSize*p.weight(s)*max(1, min(260/p.Width, 1.2)), 8) // Text shrinks less than marks do.
	for _, i := range indices {
		if i >= len(s.Text) || !p.inView(s.X[i], s.Y[i]) {
			continue
		}
		for _, text := range canvas.WrapWithin(s.Text[i], size, p.x.length(), 1) {
			if x, y, ok := p.freePlace(p.x.pixel(s.X[i]), p.y.pixel(s.Y[i]), canvas.TextWidth(text, size), size); ok {
				p.Add(canvas.Text{Text: text, X: x, Y: y + midline*size, Size: size, Anchor: canvas.Middle, Colour: colour, Halo: true})
			} else {
				p.crowded++
			}
		}
	}
}

// freePlace finds and takes room for a label within the plot.
func (p *plotter) freePlace(x, y, width, height float64) (float64, float64, bool) {
	for _, shift := range [][2]float64{{0, 0}, {0, -1}, {0, 1}, {1, 0}, {-1, 0}, {0, -2}, {0, 2}} {
		x := max(p.x.from+width/2, min(x+shift[0]*(width+2), p.x.to-width/2))
		y := max(p.y.to+height/2, min(y+shift[1]*(height+1), p.y.from-height/2))
		box := canvas.Rectangle{Min: canvas.At(x-width/2, y-height/2), Max: canvas.At(x+width/2, y+height/2)}
		if !slices.ContainsFunc(p.written, box.Overlaps) {
			p.written = append(p.written, box)
			return x, y, true
		}
	}
	return 0, 0, false
}
