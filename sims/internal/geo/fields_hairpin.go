package geo

import (
	"fmt"
	"slices"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/geo/internal/geodesic"
)

const (
	arms     = 10
	armWidth = side / arms
)

func hairpinWalls() []arena.Segment { return arena.Hairpin(side, side, arms, armWidth).Walls() }

// continuity correlates a cell's rates on the two sides of walls.
func continuity(pairs [][2]int, rates []float64) float64 {
	var one, other []float64
	for _, pair := range pairs {
		one, other = append(one, rates[pair[0]]), append(other, rates[pair[1]])
	}
	return stat.Pearson(one, other).R
}

// hairpinCells holds measures of the grid cells of one layout.
type hairpinCells struct{ gridness, annulus, continuity, alternation []float64 }

func (r *fieldsRun) measureHairpin(s space, model string, layout geodesic.Layout) (m hairpinCells) {
	cells, pairs := layout.GridCells(), s.AcrossWalls()
	// Only the finest quarter has six peaks round the centre of the box.
	finest := cells[len(cells)*3/4:]
	m.gridness, m.annulus = make([]float64, len(finest)), make([]float64, len(finest))
	parallel.For(len(finest), func(i int) {
		lags := cellmetric.OnGrid(s.Grid, finest[i]).Autocorrelogram()
		m.gridness[i], m.annulus[i] = cellmetric.MeasureGrid(lags).Gridness, cellmetric.AnnulusGridness(lags)
	})
	for _, rates := range cells {
		m.continuity = append(m.continuity, continuity(pairs, rates))
		alike := cellmetric.OnGrid(s.Grid, rates).ProfileCorrelations(arms)
		apart := func(n int) float64 { return cellmetric.MeanOverPairs(alike, func(i, j int) bool { return j-i == n }) }
		m.alternation = append(m.alternation, apart(2)-apart(1))
	}
	coarser := slices.Repeat([]float64{nan}, len(cells)-len(finest))
	r.Cells = slices.Concat(r.Cells,
		cellpage.Metrics(model, "hairpin", "gridness", slices.Concat(coarser, m.gridness)),
		cellpage.Metrics(model, "hairpin", "annulus_gridness", slices.Concat(coarser, m.annulus)),
		cellpage.Metrics(model, "hairpin", "continuity", m.continuity), cellpage.Metrics(model, "hairpin", "alternation", m.alternation))
	return m
}

func (r *fieldsRun) hairpin(s space) page.Section {
	flat, warped := r.measureHairpin(s, "euclidean", s.flat), r.measureHairpin(s, "geodesic", s.warped.Layout)
	figure := page.Figure{
		Name: "hairpin", Columns: 6,
		Caption: "The hairpin's geodesic coordinates, a Euclidean grid cell of the finest spacing, and geodesic ones of that spacing at each of the four orientations." + rateScale,
		Panels:  []page.Panel{meshPanel("Coordinates", s.World, s.warped.Layout), gridPanel("Euclidean", s.World, finestGrid(s.flat))},
	}
	cells := s.warped.GridCells()
	for orientation := range 4 {
		figure.Panels = append(figure.Panels, gridPanel(fmt.Sprintf("Geodesic, %d°", 15*orientation), s.World, cells[300+25*orientation]))
	}
	r.keep("hairpin.grid", s, cells[300:]...)
	r.keepCoordinates("hairpin", s)
	result := func(name, label string, geodesic, euclidean []float64) page.Result {
		mean := cellpage.Mean(key("hairpin", name), label, geodesic)
		mean.Detail += "; Euclidean cells: " + page.Number(stat.Mean(euclidean))
		return mean
	}
	return page.Section{
		Title: "The hairpin maze", Figures: []page.Figure{figure},
		Finding: fmt.Sprintf("In the hairpin, gridness is %s for geodesic cells and %s for Euclidean ones.", page.Number(stat.Mean(warped.gridness)), page.Number(stat.Mean(flat.gridness))),
		Results: []page.Result{
			result("gridness", "Gridness of geodesic cells", warped.gridness, flat.gridness).
				Below("The hexagonal pattern is lost in the hairpin (figure 9).", stat.Mean(flat.gridness), 0.3),
			result("continuity", "Correlation of rates on the two sides of walls", warped.continuity, flat.continuity).
				Below("Fields run along the arms and do not cross walls (figure 9).", stat.Mean(flat.continuity), 0.5),
			result("alternation", "Correlation of alternate arms, less that of adjacent arms", warped.alternation, flat.alternation),
			result("annulus_gridness", "Gridness of geodesic cells by the expanding annulus", warped.annulus, flat.annulus),
		},
		Method: "Ten arms, each two cells wide. Gridness is over the 100 cells of the finest spacing, and the other measures over all 400. Spacings are shares of the " +
			"layout's width, which is here the length of the unfolded maze. Arms are compared by their rates from south to north. " +
			"Their alternation has no verdict: the paper counts it among the findings “not captured by our model”." + designedNote,
	}
}
