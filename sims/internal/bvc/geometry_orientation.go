package bvc

import (
	"fmt"
	"math"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/cellpage"
)

// orientations is the distribution of some cells' grid axes.
type orientations struct {
	axes, counts []float64
	cells        int
	divergence   float64
}

func (r *run) orient(shapes []cellmetric.Grid) orientations {
	o := orientations{cells: len(shapes)}
	for _, shape := range shapes {
		o.axes = append(o.axes, stat.Defined(shape.Axes[:])...)
	}
	o.counts = cellmetric.Histogram(o.axes, 0, 180, r.s.Geometry.OrientationBins)
	o.divergence = cellmetric.KLFromUniform(o.counts)
	return o
}

// result gives the divergence beside what as many uniform draws give by chance, about (bins-1)/2n.
func (o orientations) result(key, label string) page.Result {
	if len(o.axes) == 0 {
		return page.Measured(key, label, math.NaN(), "no cell has six peaks")
	}
	return page.Measured(key, label, o.divergence, fmt.Sprintf("%d axes; %d of %d cells lack six peaks; chance gives about %s",
		len(o.axes), o.cells-len(o.axes)/3, o.cells, page.Number(float64(len(o.counts)-1)/float64(2*len(o.axes)))))
}

// against compares an arena's divergence with the paper's. Few axes inflate it, so an excess counts only if it is beyond chance.
func (o orientations) against(e enclosure, published float64, source string) page.Result {
	result := restingOn(o.result(e.name+".orientation_kl", "Divergence from uniform, "+e.name).
		Against(fmt.Sprintf("%g (%s)", published, source), published, 0.065, math.NaN()), e)
	if p := stat.UniformP(o.divergence, len(o.axes), len(o.counts)); result.Verdict == page.Differs && o.divergence > published && p >= significance {
		return result.Doubted("so few uniform axes could diverge as much by chance (G test, " + page.P(p) + ")")
	}
	return result
}

// panel draws the axes, if there are any.
func (o orientations) panel(e enclosure, which string) []page.Panel {
	if len(o.axes) == 0 {
		return nil
	}
	x := page.Axis{Label: "direction (° from east)", Max: 180}
	return []page.Panel{cellpage.Histogram(e.name+", "+which, x, "axes", len(o.counts), cellpage.Sample{Colour: e.colour, Values: o.axes})}
}

func (r *run) orientationSection(square, circle enclosure) page.Section {
	const source = "figure 5e, f"
	a, b := r.orient(rows.Pick(square.shapes, square.passed)), r.orient(rows.Pick(circle.shapes, circle.passed))
	allA, allB := r.orient(square.shapes), r.orient(circle.shapes)
	figure := page.Figure{
		Name: "orientations", Caption: "The directions of the three axes of each grid cell, and of every eigenvector.", Columns: 2,
		Panels: slices.Concat(a.panel(square, "grid cells"), b.panel(circle, "grid cells"), allA.panel(square, "all eigenvectors"), allB.panel(circle, "all eigenvectors")),
	}
	gap, factor := a.divergence-b.divergence, cellmetric.LogBayesFactor(b.counts, a.counts)
	// A few uniform axes also look polarised, so neither claim agrees unless the square's really are.
	p := stat.UniformP(a.divergence, len(a.axes), len(a.counts))
	polarised := p < significance
	compare := func(result page.Result, published, least float64, claim string) page.Result {
		value := data.OrNaN(result.Value)
		result.Published = &published
		rule := fmt.Sprintf("agrees at %g or more; same direction above 0", least)
		result = restingOn(result.Judged(claim, rule, value >= least, value > 0), square, circle)
		if !polarised {
			return result.Doubted("the square's axes cannot be told from uniform (G test, " + page.P(p) + ")")
		}
		return result
	}
	const bayesDetail = "the circle's axes, under uniform against the square's distribution"
	section := page.Section{
		Title: "Orientation of the grid",
		Finding: fmt.Sprintf("On a scale where 0 means no favoured direction, grid cells' axes score %s in the square and %s in the circle. All eigenvectors together score %s and %s.",
			page.Number(a.divergence), page.Number(b.divergence), page.Number(allA.divergence), page.Number(allB.divergence)),
		Results: []page.Result{
			a.against(square, 0.17, source),
			b.against(circle, 0.04, source),
			compare(page.Measured("orientation_kl.difference", "Divergence, square minus circle", gap, fmt.Sprintf("%d and %d axes", len(a.axes), len(b.axes))),
				0.13, 0.065, "axes are more polarised in the square ("+source+")"),
			compare(page.Measured("log_bayes_factor", "log₁₀ Bayes factor", factor, bayesDetail),
				6, 2, "10⁶ in favour of uniform (results; the legend of figure 5 gives its inverse)"),
			allA.result("square.all_orientation_kl", "Divergence over all eigenvectors, square"),
			allB.result("circle.all_orientation_kl", "Divergence over all eigenvectors, circle"),
			page.Measured("all_log_bayes_factor", "log₁₀ Bayes factor over all eigenvectors", cellmetric.LogBayesFactor(allB.counts, allA.counts), bayesDetail),
		},
		Method: fmt.Sprintf("A cell's axes point from the centre of its autocorrelogram to the three nearest pairs of peaks. "+
			"The Kullback-Leibler divergence, in nats, uses %d bins over 180°; few axes inflate it, so the value expected by chance is shown, and so are all eigenvectors. "+
			"For the Bayes factor, each of the square's bins gets one extra count. It and the G test treat a cell's three axes as independent, which overstates the evidence.", r.s.Geometry.OrientationBins),
	}
	if len(a.axes) == 0 || len(b.axes) == 0 {
		section.Finding = "Too few grid cells have six peaks to compare their axes in the square and the circle."
	}
	r.out.Find("grid alignment in a square", section.Finding, "*orientation_kl*", "log_bayes_factor")
	if len(figure.Panels) > 0 {
		section.Figures = []page.Figure{figure}
	}
	return section
}
