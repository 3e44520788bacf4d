package chart

import (
	"fmt"
	"image/color"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/reports/internal/canvas"
)

// plotter draws one panel.
type plotter struct {
	*canvas.Drawing
	panel   *page.Panel
	colours []color.NRGBA // by series
	x, y    scale
	// drawn counts the values in view; the others count those left out.
	drawn, beyond, unloggable, crowded int
	written                            []canvas.Rectangle
}

func titleOf(panel *page.Panel, width float64) block {
	size := titleSize
	if width < smallPanel {
		size = tickSize
	}
	return wrapped(panel.Title, size, width-4, ink)
}

// drawPanel draws a panel at a width. titleRoom is the height kept for the title, so
// that neighbours line up. The plot has a set height: long text makes the panel taller.
func drawPanel(panel *page.Panel, colours []color.NRGBA, keys []key, width, titleRoom float64) *canvas.Drawing {
	p := plotter{Drawing: &canvas.Drawing{Width: width}, panel: panel, colours: colours}
	p.x, p.y = fitScales(panel)
	title := titleOf(panel, width)
	titleRoom = max(titleRoom, title.height())

	var bottom float64
	if panel.Spatial {
		bottom = p.frameSpace(titleRoom + 4)
	} else {
		bottom = p.frameChart(titleRoom + 9)
	}
	title.draw(p.Drawing, p.inside((p.x.from+p.x.to)/2, title.width()), titleRoom-title.height(), canvas.Middle)
	notes := p.drawHeat()
	p.drawSeries()
	for _, note := range append(notes, p.omissions()...) {
		text := wrapped(note, tickSize-1, width-4, softInk)
		text.draw(p.Drawing, width/2, bottom+2, canvas.Middle)
		bottom += text.height() + 2
	}
	if len(keys) > 0 {
		legend := flow(drawKeys(keys, width), width, keyGap, 2)
		p.Add(canvas.Inset{X: max(0, p.inside((p.x.from+p.x.to)/2, legend.Width)-legend.Width/2), Y: bottom + 5, Drawing: legend})
		bottom += 5 + legend.Height
	}
	p.Height = bottom + 2
	return p.Drawing
}

// frameSpace gives both axes the same scale, and returns the bottom of the plot.
func (p *plotter) frameSpace(top float64) float64 {
	const margin, tallest, least = 3, 1.25, 8
	aspect := (p.y.Max - p.y.Min) / (p.x.Max - p.x.Min)
	width := p.Width - 2*margin
	height := min(width*aspect, width*tallest, 400)
	width, height = max(height/aspect, least), max(height, least)
	if !(width <= p.Width) {
		width = p.Width - 2*margin
	}
	p.x.from, p.x.to = (p.Width-width)/2, (p.Width+width)/2
	p.y.from, p.y.to = top+height, top
	return top + height + margin
}

// frameChart draws the axes, and returns the bottom of their text.
func (p *plotter) frameChart(top float64) float64 {
	const rightMargin, categoryRow, tallest = 14, 19, 900
	height := max(160, min(0.6*p.Width, 280))
	if h := p.panel.Heat; h != nil && h.Rows == h.Columns && h.Rows > 8 {
		height = max(height, min(0.72*p.Width, 380))
	}
	height = max(height, min(categoryRow*float64(len(p.y.Categories)), tallest))

	title := block{canvas.WrapWithin(p.y.Label, labelSize, height, 4), labelSize, ink}
	labels := p.y.labelsUp(height, 0.34*p.Width)
	left := title.height() + 5 + max(widest(labels), 20) + tickGap
	p.x.from, p.x.to = left, max(p.Width-rightMargin, left+10)
	p.y.from, p.y.to = top+height, top

	p.makeRoomAcross()
	title.drawUpright(p.Drawing, 1, top+height/2, canvas.Middle)
	p.drawYAxis(labels, p.panel.Heat == nil)
	return p.drawXAxis()
}

// omissions explains an empty panel, and returns notes on the values that were left out.
func (p *plotter) omissions() []string {
	var notes []string
	if p.drawn == 0 {
		text := wrapped("No data to draw", tickSize, p.Width-4, softInk)
		if p.y.length() > text.height() && p.x.length() > text.width() {
			text.draw(p.Drawing, (p.x.from+p.x.to)/2, (p.y.from+p.y.to-text.height())/2, canvas.Middle)
		} else {
			notes = append(notes, "No data to draw")
		}
	}
	if p.unloggable > 0 {
		notes = append(notes, fmt.Sprintf("Not on the log axis: %s of 0 or less", page.Count(p.unloggable, "value")))
	}
	if p.beyond > 0 {
		notes = append(notes, "Beyond the axes: "+page.Count(p.beyond, "value"))
	}
	if p.crowded > 0 {
		notes = append(notes, "No room for "+page.Count(p.crowded, "label"))
	}
	return notes
}
