package bvc

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/bvcsr"
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/experiment"
	"github.com/predmap/predmap/sims/internal/spectral"
)

// hairpin is figure 5g and h.
func hairpin() design {
	return design{
		name: "bvc-hairpin", title: "Grid cells in a hairpin maze",
		scope: func(s data.BVCSettings) scope { return scope{table: s.Hairpin} },
		build: buildHairpin, keyFigure: "alley-correlations", predictive: experiment.Keys{"*"}, spares: 1,
		cost: func(in experiment.Input) []experiment.Term {
			s := in.Settings.BVC
			area := s.Hairpin.Side * s.Hairpin.Side
			return []experiment.Term{bvcsr.MapsCost(s, 3.2, 290, area), bvcsr.LearningCost(s, 1.4, 0)}
		},
	}
}

const hairpinCondition = "hairpin"

func buildHairpin(r *run) ([]page.Section, error) {
	settings := r.s.Hairpin
	maze, width := arena.Hairpin(settings.Side, settings.Side, settings.Alleys, settings.Gap), settings.Side/float64(settings.Alleys)
	if min(width, settings.Gap) < 2*r.s.BinSize {
		return nil, bvcsr.SettingError("bin_size", fmt.Sprintf("is %g cm, more than half of the hairpin's alleys or gaps", r.s.BinSize), "use smaller bins")
	}
	coarse, err := arena.NewGrid(maze, width/float64(settings.StandardBins))
	if err != nil || coarse.Size > settings.Gap {
		return nil, bvcsr.SettingError("hairpin.standard_bins", fmt.Sprintf("is %d, which gives too many bins, or bins wider than the gaps", settings.StandardBins), "change it")
	}
	s, err := r.train(hairpinCondition, maze, r.stage(0, 0.4))
	if err != nil {
		return nil, err
	}
	patterns, err := r.patterns(s)
	if err != nil {
		return nil, err
	}
	ours := r.compareAlleys(bvcModel, s.basis.Grid, patterns)
	r.in.Progress(0.8)
	if r.standard.alleys.maps == nil {
		if patterns, err = bvcsr.NewStandard(coarse).Patterns(len(patterns)); err != nil {
			return nil, err
		}
		r.standard.alleys = r.compareAlleys(standardModel, coarse, patterns)
	}
	r.out.Find("grids that repeat in alternate alleys", "The correlation of grid patterns is "+
		contrast(ours.same, ours.opposite, "between alleys that run the same way", "between those that run opposite ways")+".", "bvc.same_way", "*checkerboard*")
	return []page.Section{r.repetitionSection(ours, r.standard.alleys), r.hairpinCells(s, ours, r.standard.alleys), r.learningSection(s)}, nil
}

// alleys holds one model's grid cells in the hairpin, and how alike their alleys are.
type alleys struct {
	grid *arena.Grid
	maps []cellmetric.Map
	// correlations is the mean over cells for each pair of alleys.
	correlations *mat.Dense
	// same and opposite are each cell's mean correlation between inner alleys
	// that run the same way or opposite ways, and checker is their difference.
	same, opposite, checker []float64
}

func (r *run) compareAlleys(model string, grid *arena.Grid, patterns []cellmetric.Map) alleys {
	count, n := r.s.Hairpin.Alleys, len(patterns)
	a := alleys{grid: grid, maps: bvcsr.GridCells(patterns, r.s.Smoothing/grid.Size)}
	width := r.s.Hairpin.Side / float64(count) / grid.Size
	byCell := parallel.Map(n, func(cell int) *mat.Dense { return a.maps[cell].AlleyCorrelations(count, width) })
	a.correlations = cellmetric.MeanMatrix(byCell)
	inner := func(cell, parity int) float64 {
		return cellmetric.MeanOverPairs(byCell[cell], func(i, j int) bool { return i > 0 && j < count-1 && (j-i)%2 == parity })
	}
	a.same = r.measure(model, hairpinCondition, "same_way", n, func(cell int) float64 { return inner(cell, 0) })
	a.opposite = r.measure(model, hairpinCondition, "opposite_ways", n, func(cell int) float64 { return inner(cell, 1) })
	a.checker = r.measure(model, hairpinCondition, "checkerboard", n, func(cell int) float64 { return a.same[cell] - a.opposite[cell] })
	r.storeMaps(hairpinCondition+"."+model+".grid", a.maps...)
	r.storeMatrix(hairpinCondition+"."+model+".alley_correlations", spectral.View(a.correlations))
	return a
}

func (r *run) repetitionSection(ours, theirs alleys) page.Section {
	s := r.s.Hairpin
	return page.Section{
		Title: "Repetition across alleys",
		Finding: "The checkerboard, which is how much more alike alleys are when they run the same way, is " +
			contrast(ours.checker, theirs.checker, inBVC, inStandard) + ".",
		Figures: []page.Figure{{
			Name: "alley-correlations", Caption: "The correlation between each pair of alleys, averaged over eigenvectors.",
			Panels: []page.Panel{cellpage.AlleyPanel("BVC-SR", ours.correlations), cellpage.AlleyPanel("standard SR", theirs.correlations)},
		}},
		Results: []page.Result{
			cellpage.Mean("bvc.same_way", "Correlation of alleys that run the same way", ours.same).
				Above("patterns repeat strongly across alternate inner alleys (figure 5g)", 0, 0.5),
			cellpage.Mean("bvc.opposite_ways", "Correlation of alleys that run opposite ways", ours.opposite),
			effect("bvc.checkerboard", "Same minus opposite, BVC-SR", stat.OneSampleT(ours.checker, 0), 1, "the correlation matrix is a checkerboard (figure 5h)"),
			cellpage.Difference("sr.checkerboard", "Same minus opposite, standard SR", stat.OneSampleT(theirs.checker, 0)),
			effect("checkerboard.difference", "Checkerboard, BVC-SR minus standard SR", stat.StudentT(ours.checker, theirs.checker), 1,
				"the repetition is more like rodents' than the standard SR's is (results)"),
		},
		Method: fmt.Sprintf("The paper does not give the maze's size, so it is assumed: %g cm square, with %d alleys joined by gaps of %g cm. ", s.Side, s.Alleys, s.Gap) +
			"Alleys are correlated bin by bin, and the means leave out the two outer alleys and any in which the cell is silent. " +
			"Alternate inner alleys look almost the same to a BVC, so the repetition would survive almost any M. " +
			fmt.Sprintf("The standard SR uses %s cm bins.", page.Number(theirs.grid.Size)),
	}
}

func (r *run) hairpinCells(s session, ours, theirs alleys) page.Section {
	places := r.measurePlaces(bvcModel, hairpinCondition, ours.grid, s.model.PlaceCells(s.basis))
	firing := where(places.counts, func(fields float64) bool { return fields != 0 })
	r.out.Find("place fields that repeat across alleys",
		fmt.Sprintf("A place cell has a mean of %s fields in the maze's %d alleys.", page.Number(stat.Mean(places.counts)), r.s.Hairpin.Alleys), "bvc.fields")
	return page.Section{
		Title:   "The cells",
		Finding: fmt.Sprintf("%d of %d BVC-SR place cells have a field. The others, if any, fire only in spots too small to count.", len(firing), len(places.maps)),
		Figures: slices.Concat(
			gallery("bvc-cells", "BVCs, BVC-SR place cells and BVC-SR grid cells, among the numbers whose place cell has a field. "+
				"Some have fields only at the turns, where their BVC sees a distant wall."+evenly, r.among(firing),
				bvcRow(s.basis), mapRow("place", ours.grid, places.maps), mapRow("grid", ours.grid, ours.maps)),
			gallery("sr-cells", "Grid cells of the standard SR."+evenly, r.varying(theirs.checker), mapRow("grid", theirs.grid, theirs.maps))),
		Results: []page.Result{cellpage.Mean("bvc.fields", "Fields of a place cell", places.counts).
			Above("place fields repeat across alleys (de Cothi's thesis, figure 3.8C)", 1, 2),
			cellpage.Share("bvc.fieldless_share", "Place cells without a field", len(places.maps)-len(firing), len(places.maps))},
		Method: r.placeMethod() + gridMethod,
	}
}
