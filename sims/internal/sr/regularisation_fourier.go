package sr

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
)

// rivalry compares a tenth of the noiseless SR's eigenvectors with as many cosines.
type rivalry struct {
	rank int
	// fields holds the example cell's true field and its two reconstructions, and leaks their rates just across the wall.
	fields  [][]float64
	leaks   []float64
	results []page.Result
}

func (e smoothing) rivalry(clean denoised, fourier basis, fidelity []float64) rivalry {
	rank := e.Len() / 10
	advantage := stat.Mean(floats.SubTo(make([]float64, rank), clean.spectral[:rank], fidelity[:rank]))
	fields := [][]float64{mat.Col(nil, e.cell, e.truth), clean.eigen.field(e.truth, rank, e.cell), fourier.field(e.truth, rank, e.cell)}
	across := e.Nearest(point(e.Points[e.cell].X-1, e.Points[e.cell].Y))
	leaks := apply(fields, func(field []float64) float64 { return field[across] / field[e.cell] })
	return rivalry{rank, fields, leaks, []page.Result{
		page.Measured("fourier.advantage", "Correlation by eigenvectors minus Fourier, without noise", advantage, text("mean over 2 to %d components", rank)).
			Above("Eigenvectors reconstruct the SR better than a Fourier basis (figure S12B)", 0, 0.02),
		page.Measured("fourier.leak", "Error just across a wall, Fourier minus eigenvectors (share of the cell's rate)",
			math.Abs(leaks[2]-leaks[0])-math.Abs(leaks[1]-leaks[0]), "one field").
			Above("A Fourier reconstruction smooths over walls (figure S12B)", 0, 0.1),
	}}
}

// againstFourier takes the noiseless version first.
func (r *run) againstFourier(e smoothing, versions []denoised) error {
	fourier, n := fourierBasis(e.Points, r.Regularisation.Size), e.Len()
	fidelities := apply(versions, func(v denoised) []float64 { return fourier.fidelity(v.source, e.truth) })
	walled := e.rivalry(versions[0], fourier, fidelities[0])
	noisy := each(len(versions), func(i int) float64 {
		return floats.Max(stat.Defined(versions[i].spectral)) - floats.Max(stat.Defined(fidelities[i]))
	})[1:]
	r.keepVectors("fidelity_fourier", fidelities...)
	r.keepMaps("field_true_spectral_fourier", apply(walled.fields, e.Map)...)
	r.out.Find("smoothing that respects walls", text("Smoothed by %d eigenvectors, a field keeps %v of its rate just across a wall; by as many plane waves, %v. The truth is %v.",
		walled.rank, walled.leaks[1], walled.leaks[2], walled.leaks[0]), "fourier.*")
	r.add(page.Section{
		Title:   "Against a Fourier basis",
		Finding: text("With noise, the eigenvectors' best correlation minus the Fourier basis's is %v.", stat.Mean(noisy)),
		Figures: []page.Figure{
			figure("fourier", "Reconstructions of the noiseless SR.", 1, logX(chart("", "Components kept", "Correlation with the true SR",
				line("Eigenvectors", count(1, n), versions[0].spectral), line("Fourier", count(1, n), fidelities[0])))),
			figure("fourier-field", text("A field beside a wall, from %d components.", walled.rank), 3,
				e.panel("True", walled.fields[0]), e.panel("Eigenvectors", walled.fields[1]), e.panel("Fourier", walled.fields[2])),
		},
		Results: append(walled.results, page.Measured("fourier.noisy", "Best correlation by eigenvectors minus Fourier, with noise", stat.Mean(noisy),
			text("mean over %d levels of noise, from %v to %v", len(noisy), slices.Min(noisy), slices.Max(noisy)))),
		Method: "The Fourier basis is the cosines of the whole square, in order of frequency. Without noise, no basis has a smaller squared error than the matrix's own eigenvectors, so only the size of the " +
			"advantage is informative. With noise, which the paper does not compare, the eigenvectors must be estimated from the noisy SR while the cosines need not be.",
	})

	open, err := r.smoothingIn(e.house.withoutWalls())
	if err != nil {
		return err
	}
	clean, err := r.denoise(open, 0)
	if err == nil {
		r.out.Control(noWalls, open.rivalry(clean[0], fourier, fourier.fidelity(open.truth, open.truth)).results, "fourier.*")
	}
	return err
}
