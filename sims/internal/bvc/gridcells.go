package bvc

import (
	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/sims/internal/bvcsr"
	"github.com/predmap/predmap/sims/internal/cellmetric"
)

// gridCells are one model's eigenvector maps in one arena, and their measures.
type gridCells struct {
	maps                          []cellmetric.Map
	shapes                        []cellmetric.Grid
	gridness, ellipticity, peakCV []float64
	// annulus is the other score of gridness, and peakEllipse the eccentricity of the ellipse through six peaks.
	annulus, peakEllipse []float64
}

// measureGrids turns patterns into rate maps, and stores those and their measures.
func (r *run) measureGrids(model, condition string, patterns []cellmetric.Map) gridCells {
	n := len(patterns)
	g := gridCells{maps: bvcsr.GridCells(patterns, r.sigma())}
	r.storeMaps(condition+"."+model+".grid", g.maps...)
	correlator := cellmetric.NewCorrelator(g.maps[0])
	annulus, peakEllipse := make([]float64, n), make([]float64, n)
	g.shapes = parallel.Map(n, func(cell int) cellmetric.Grid {
		lags := correlator.Autocorrelogram(g.maps[cell])
		annulus[cell] = cellmetric.AnnulusGridness(lags)
		peakEllipse[cell], _ = cellmetric.PeakEllipse(lags)
		return cellmetric.MeasureGrid(lags)
	})
	g.annulus = r.measure(model, condition, "annulus_gridness", n, func(cell int) float64 { return annulus[cell] })
	g.peakEllipse = r.measure(model, condition, "peak_ellipticity", n, func(cell int) float64 { return peakEllipse[cell] })
	g.gridness = r.measure(model, condition, "gridness", n, func(cell int) float64 { return g.shapes[cell].Gridness })
	g.ellipticity = r.measure(model, condition, "ellipticity", n, func(cell int) float64 { return g.shapes[cell].Ellipticity })
	g.peakCV = r.measure(model, condition, "peak_cv", n, func(cell int) float64 { return g.maps[cell].PeakCV() })
	r.measure(model, condition, "orientation", n, func(cell int) float64 { return g.shapes[cell].Orientation })
	r.measure(model, condition, "scale", n, func(cell int) float64 { return g.shapes[cell].Scale * r.s.BinSize })
	return g
}
