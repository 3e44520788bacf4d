package chart

import (
	"image/color"
	"math"
	"slices"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/reports/internal/canvas"
)

// barPlan shares the room at each x among the series with a bar there.
type barPlan struct {
	width  float64
	series map[float64][]int
}

// barSpacing returns the least distance between the places of bars, or otherwise if there are not two.
func barSpacing(series []page.Series, place func(x float64) float64, otherwise float64) float64 {
	var places []float64
	for _, s := range series {
		for _, x := range s.X {
			if s.Mark == page.Bars && finite(x) {
				places = append(places, place(x))
			}
		}
	}
	slices.Sort(places)
	if places = slices.Compact(places); len(places) < 2 {
		return otherwise
	}
	spacing := math.Inf(1)
	for i := 1; i < len(places); i++ {
		spacing = min(spacing, places[i]-places[i-1])
	}
	return spacing
}

func (p *plotter) planBars() barPlan {
	plan, most := barPlan{series: map[float64][]int{}}, 1
	for index, s := range p.panel.Series {
		for _, x := range s.X {
			if s.Mark == page.Bars && finite(x) && !slices.Contains(plan.series[x], index) {
				plan.series[x] = append(plan.series[x], index)
				most = max(most, len(plan.series[x]))
			}
		}
	}
	spacing := barSpacing(p.panel.Series, p.x.pixel, p.x.length())
	if len(p.x.Categories) > 0 {
		spacing = min(spacing, p.x.length()/(p.x.Max-p.x.Min))
	}
	// The bars of a histogram nearly touch.
	filled := 0.74
	if len(p.x.Categories) == 0 && most == 1 && len(plan.series) > 5 {
		filled = 0.92
	}
	plan.width = max(0.5, min(filled*spacing/float64(most), 64))
	return plan
}

func (p *plotter) drawBars(s *page.Series, indices []int, colour color.NRGBA, plan barPlan, index int) {
	bars, whiskers := canvas.Shape{Colour: colour}, canvas.Shape{Colour: ink, Width: 1.2}
	for _, i := range indices {
		if !p.inView(s.X[i], s.Y[i]) && !p.x.contains(s.X[i]) {
			continue
		}
		beside := plan.series[s.X[i]]
		middle := p.x.pixel(s.X[i]) + plan.width*(float64(slices.Index(beside, index))-float64(len(beside)-1)/2)
		foot, head := p.y.clamped(0), p.y.clamped(s.Y[i])
		if len(p.x.Categories) > 0 && math.Abs(head-foot) < 1.5 {
			foot, head = foot+0.75, foot-0.75 // A bar of 0 must not look like a missing one.
		}
		left, right := max(middle-plan.width/2, p.x.from), min(middle+plan.width/2, p.x.to)
		bars.Parts = append(bars.Parts, canvas.Box(left, foot, right, head))
		whiskers.Parts = append(whiskers.Parts, p.whisker(s, i, middle, min(plan.width/4, 4))...)
	}
	p.Add(bars)
	if grey(colour) < 80 {
		p.Add(casing(whiskers))
	}
	p.Add(whiskers)
}
