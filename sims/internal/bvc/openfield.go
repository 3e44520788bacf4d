package bvc

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/bvcsr"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/experiment"
)

// openField is figure 2 and supplementary figures 1 and 2.
func openField() design {
	return design{
		name: "bvc-open-field", title: "Place and grid cells in an open field",
		scope: func(s data.BVCSettings) scope { return scope{table: s.OpenField, own: true} },
		build: buildOpenField, keyFigure: "bvc-place-cells", spares: experiment.SpareSeeds,
		predictive: experiment.Keys{"bvc.*", "*.difference", "*.from_recorded"}, geometric: experiment.Keys{"sr.*"},
		cost: func(in experiment.Input) []experiment.Term {
			s := in.Settings.BVC
			area := arena.BoxArea(in.Settings.Arenas, s.Arena, s.OpenField.Side)
			return []experiment.Term{bvcsr.MapsCost(s, 6.1, 190, area), bvcsr.LearningCost(s, 0.4, 0)}
		},
	}
}

const (
	openCondition = "open"
	inBVC         = "in the BVC-SR"
	inStandard    = "in the standard SR"
)

func buildOpenField(r *run) ([]page.Section, error) {
	s, err := r.trainAtHome(openCondition, r.s.OpenField.Side, r.stage(0, 0.2))
	if err != nil {
		return nil, err
	}
	grid := s.basis.Grid
	if err := r.solveStandard(grid, s.model.M.Rows); err != nil {
		return nil, err
	}
	r.in.Progress(0.8)
	patterns, err := r.patterns(s)
	if err != nil {
		return nil, err
	}
	places := r.placeSection(s)
	ours, theirs := r.measureGrids(bvcModel, openCondition, patterns), r.standard.grids
	r.out.Find("gridness like the standard SR's", fmt.Sprintf("The eigenvectors' mean gridness is %s, and the standard SR's %s. Below 0, a pattern is not hexagonal.",
		page.Number(stat.Mean(ours.gridness)), page.Number(stat.Mean(theirs.gridness))), "*gridness*")
	r.out.Find("rounder and more uneven grid fields", fmt.Sprintf("Grid fields' ellipticity is %s. The variability of their peaks is %s.",
		contrast(ours.ellipticity, theirs.ellipticity, inBVC, inStandard), contrast(ours.peakCV, theirs.peakCV, "in the first", "in the second")),
		"*ellipticity*", "*peak_cv*")
	ellipticity := ellipticityContrast().section(ours.ellipticity, theirs.ellipticity)
	ellipticity.Results = append(ellipticity.Results,
		cellpage.Mean("bvc.peak_ellipticity", "Ellipticity of the six peaks, BVC-SR", ours.peakEllipse),
		cellpage.Mean("sr.peak_ellipticity", "Ellipticity of the six peaks, standard SR", theirs.peakEllipse),
		likeRecorded("ellipticity", "six-peak ellipticity", ours.peakEllipse, theirs.peakEllipse, 0.55, "Krupic et al. 2015"))
	variability := variabilityContrast().section(ours.peakCV, theirs.peakCV)
	variability.Results = append(variability.Results, likeRecorded("peak_cv", "peak CV", ours.peakCV, theirs.peakCV, 0.58, "Ismakov et al. 2017"))
	return []page.Section{places, r.gridSection(grid, ours, theirs), ellipticity, variability, r.learningSection(s)}, nil
}

// solveStandard finds the standard SR's cells, unless an earlier run has.
func (r *run) solveStandard(grid *arena.Grid, cells int) error {
	if r.standard.grids.maps != nil {
		return nil
	}
	standard := bvcsr.NewStandard(grid)
	patterns, err := standard.Patterns(cells)
	if err != nil {
		return err
	}
	r.standard.grids = r.measureGrids(standardModel, openCondition, patterns)
	r.standard.places = r.measurePlaces(standardModel, openCondition, grid, standard.PlaceCells(cellpage.Spaced(len(grid.Bins), cells), r.s.Gamma, r.sigma()))
	return nil
}

func (r *run) placeSection(s session) page.Section {
	grid, n := s.basis.Grid, s.model.M.Rows
	ours, theirs := r.measurePlaces(bvcModel, openCondition, grid, s.model.PlaceCells(s.basis)), r.standard.places
	eccentricity := func(model string, p placeCells) []float64 {
		return r.measure(model, openCondition, "field_eccentricity", len(p.maps), func(cell int) float64 { e, _ := p.shape(cell); return e })
	}
	long, round := eccentricity(bvcModel, ours), eccentricity(standardModel, theirs)
	along := r.measure(bvcModel, openCondition, "along_wall", n, func(cell int) float64 { _, a := ours.shape(cell); return a })
	single := len(where(ours.counts, isOne))
	r.out.Find("place fields along walls", fmt.Sprintf("%d of %d place cells have a single field. The fields' elongation is %s.",
		single, n, contrast(long, round, inBVC, inStandard)), "bvc.single_field_share", "field_eccentricity.*", "bvc.along_wall")
	return page.Section{
		Title: "Place cells",
		Finding: fmt.Sprintf("%d of %d BVC-SR place cells have a single field. The fields' eccentricity is %s.",
			single, n, contrast(long, round, inBVC, inStandard)),
		Figures: slices.Concat(
			gallery("bvc-place-cells", "BVCs, then the BVC-SR place cells of the same numbers, which predict them."+evenly, r.spaced(n),
				bvcRow(s.basis), mapRow("place", grid, ours.maps)),
			gallery("sr-place-cells", "Place cells of the standard SR."+evenly, r.spaced(len(theirs.maps)), mapRow("place", grid, theirs.maps))),
		Results: []page.Result{
			cellpage.Share("bvc.single_field_share", "BVC-SR place cells with one field", single, n).
				Above("rows of M give unimodal fields (figure 1)", 0.5, 0.75),
			page.Measured("bvc.distinct_peaks", "Different bins in which BVC-SR place cells peak", float64(ours.distinctPeaks()), "among "+page.Count(n, "cell")),
			cellpage.Mean("bvc.field_size", "Field size, BVC-SR (cm²)", ours.sizes),
			cellpage.Mean("sr.field_size", "Field size, standard SR (cm²)", theirs.sizes),
			effect("field_eccentricity.difference", "Field eccentricity, BVC-SR minus standard SR", stat.StudentT(long, round), 1,
				"BVC-SR fields are elongated, and standard SR fields circular (figure 2a)"),
			effect("bvc.along_wall", "Alignment of BVC-SR fields with the nearest wall", stat.OneSampleT(along, 0), 1,
				"fields are elongated along boundaries (figure 2a)"),
		},
		Method: r.placeMethod() + "A standard SR place cell is a column of (I − γT)⁻¹ for a random walk on the bins, smoothed but not thresholded, " +
			"for evenly spaced bins. Eccentricity is that of the ellipse with the highest field's second moments. " +
			"Alignment is cos 2Δ, for the angle Δ between its long axis and the nearest wall: 1 along the wall, −1 across it.",
	}
}

func (r *run) gridSection(grid *arena.Grid, ours, theirs gridCells) page.Section {
	show := func(name, model string, g gridCells) []page.Figure {
		return gallery(name, "Grid cells of the "+model+", then their autocorrelograms."+evenly, r.varying(g.ellipticity),
			mapRow("grid", grid, g.maps), lagRow(g.maps, g.gridness))
	}
	first, second := stated{-0.28, 0.35, "results"}, stated{-0.27, 0.60, "results"}
	return page.Section{
		Title:   "Grid cells",
		Finding: "Gridness is " + contrast(ours.gridness, theirs.gridness, inBVC, inStandard) + ".",
		Figures: slices.Concat(show("bvc-grid-cells", "BVC-SR", ours), show("sr-grid-cells", "standard SR", theirs),
			modelFigure("gridness", page.Axis{Label: "gridness", Min: -2, Max: 2}, ours.gridness, theirs.gridness)),
		Results: []page.Result{
			meanAgainst("bvc.gridness", "Gridness, BVC-SR", ours.gridness, first),
			meanAgainst("sr.gridness", "Gridness, standard SR", theirs.gridness, second),
			noEffect("gridness.difference", "Gridness, BVC-SR minus standard SR", stat.StudentT(ours.gridness, theirs.gridness), first, second,
				"no difference: t(318) = 0.14, p = 0.886 (results)"),
			cellpage.Mean("bvc.annulus_gridness", "Gridness by the expanding annulus, BVC-SR", ours.annulus),
			cellpage.Mean("sr.annulus_gridness", "Gridness by the expanding annulus, standard SR", theirs.annulus),
		},
		Method: gridMethod + gridnessMethod + "The standard SR's cells are its leading eigenvectors, treated alike; the first is constant and has no measures. " +
			"In a symmetric arena most of its eigenvalues come in pairs, and any mixture of a pair's vectors is as good as another, " +
			"so its measures depend on the solver's choice, here a fixed pseudo-random one.",
	}
}

// modelContrast is a measure on which the paper sets the two models apart.
type modelContrast struct {
	metric, label, title, method string
	axis                         page.Axis
	bvc, standard                stated
	// test is the paper's result.
	test string
}

func ellipticityContrast() modelContrast {
	const source = "supplementary figure 1"
	return modelContrast{
		metric: "ellipticity", label: "Ellipticity", title: "Ellipticity of grid fields", axis: page.Axis{Label: "ellipticity", Max: 1},
		method: "Ellipticity is the eccentricity √(1 − b²/a²) of the autocorrelogram's central field above 0.2: 0 for a circle, and near 1 for a stripe. " +
			"The recorded value is that of another ellipse, through the autocorrelogram's six nearest peaks. The paper sets the two side by side; here the recorded value is compared " +
			"with the same six-peak ellipse, over the cells that have one.",
		bvc: stated{0.59, 0.23, source}, standard: stated{0.75, 0.25, source},
		test: "lower in the BVC-SR: t(318) = −5.93, p < 0.001",
	}
}

func variabilityContrast() modelContrast {
	const source = "supplementary figure 2"
	return modelContrast{
		metric: "peak_cv", label: "Peak CV", title: "Variability of grid fields' peaks", axis: page.Axis{Label: "CV of field peaks"},
		method: "Fields are the basins of the rate map's watershed. Peak CV, the coefficient of variation, is the SD of their peaks " +
			"divided by the mean, and is undefined for a map with one field. Fields of every size and height count, since a least height would cut off the spread that is measured.",
		bvc: stated{0.48, 0.11, source}, standard: stated{0.14, 0.11, source},
		test: "higher in the BVC-SR: t(318) = 26.5, p < 0.001",
	}
}

func (c modelContrast) section(ours, theirs []float64) page.Section {
	return page.Section{
		Title: c.title, Method: c.method,
		Finding: c.label + " is " + contrast(ours, theirs, inBVC, inStandard) + ".",
		Figures: modelFigure(strings.ReplaceAll(c.metric, "_", "-"), c.axis, ours, theirs),
		Results: []page.Result{
			meanAgainst("bvc."+c.metric, c.label+", BVC-SR", ours, c.bvc),
			meanAgainst("sr."+c.metric, c.label+", standard SR", theirs, c.standard),
			statedEffect(c.metric+".difference", c.label+", BVC-SR minus standard SR", stat.StudentT(ours, theirs),
				math.Round(100*(c.bvc.mean-c.standard.mean))/100, c.test+" ("+c.bvc.where+")"),
		},
	}
}

// likeRecorded judges the claim that the BVC-SR's mean is the nearer to that of recorded grid cells.
func likeRecorded(metric, label string, ours, theirs []float64, recorded float64, source string) page.Result {
	a, b := stat.Summarise(ours), stat.Summarise(theirs)
	near, far := math.Abs(a.Mean-recorded), math.Abs(b.Mean-recorded)
	result := page.Measured(metric+".from_recorded", "Distance of the BVC-SR's "+label+" from recorded cells'", near, "the standard SR's is "+page.Number(far)).
		Judged(fmt.Sprintf("the BVC-SR is the more like recorded grid cells, at %g (%s)", recorded, source), "agrees below the standard SR's distance", near < far, false)
	if !(math.Abs(near-far) > math.Hypot(a.High-a.Mean, b.High-b.Mean)) {
		return result.Doubted("the interval of the difference between the two distances includes 0")
	}
	return result
}

func modelFigure(name string, x page.Axis, ours, theirs []float64) []page.Figure {
	return []page.Figure{comparisonFigure(name, x, cellpage.Sample{Name: "BVC-SR", Colour: bvcModel, Values: ours},
		cellpage.Sample{Name: "standard SR", Colour: standardModel, Values: theirs})}
}
