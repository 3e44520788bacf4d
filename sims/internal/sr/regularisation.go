package sr

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	gonum "gonum.org/v1/gonum/stat"

	"github.com/predmap/predmap/internal/page"
	"github.com/predmap/predmap/internal/parallel"
	"github.com/predmap/predmap/internal/stat"
	"github.com/predmap/predmap/sims/internal/experiment"
	"github.com/predmap/predmap/sims/internal/graph"
	"github.com/predmap/predmap/sims/internal/lattice"
)

func regularisation() experiment.Experiment {
	return define("sr-regularisation", "Smoothing the SR with its eigenvectors", func(r *run) []any { return []any{r.Regularisation} },
		regularisationBases, regularisationDiscounts)
}

// smoothing is the environment of figure S12 with its true SR, which is symmetric.
type smoothing struct {
	room
	house  house
	policy graph.Policy
	truth  *mat.Dense
	// cell is the example: it lies against the long wall, in the large room.
	cell int
}

func (r *run) smoothing() (smoothing, error) {
	h := houses(r.Regularisation.Size)[0]
	m, err := newRoom(lattice.Square(h.arena))
	policy := m.Reflecting().RandomWalk()
	return smoothing{m, h, policy, policy.Successor(r.Regularisation.Gamma).Matrix(), m.Nearest(point(h.middle+0.5, h.low/2))}, err
}

// noisy adds symmetric Gaussian noise, whose SD is a share of the largest entry.
func (r *run) noisy(m *mat.Dense, level float64) *mat.Dense {
	noisy, sd, random := mat.DenseCopyOf(m), level*mat.Max(m), r.random("noise", level)
	for i := range m.RawMatrix().Rows {
		for j := range i + 1 {
			value := m.At(i, j) + sd*random.NormFloat64()
			noisy.Set(i, j, value)
			noisy.Set(j, i, value)
		}
	}
	return noisy
}

// denoised is what two bases make of one version of the SR: fidelities by number of components.
type denoised struct {
	source            *mat.Dense
	eigen             basis
	spectral, fourier []float64
}

func regularisationBases(r *run) error {
	e, err := r.smoothing()
	if err != nil {
		return err
	}
	fourier, levels := fourierBasis(e.Points, r.Regularisation.Size), append([]float64{0}, r.Regularisation.Noise...)
	versions := make([]denoised, len(levels))
	err = parallel.Try(len(levels), func(i int) error {
		source := r.noisy(e.truth, levels[i])
		eigen, err := eigenbasis(source)
		if err == nil {
			versions[i] = denoised{source, eigen, eigen.fidelity(source, e.truth), fourier.fidelity(source, e.truth)}
		}
		return err
	})
	if err != nil {
		return err
	}
	r.keepVectors("fidelity_spectral", apply(versions, func(v denoised) []float64 { return v.spectral })...)
	r.keepVectors("fidelity_fourier", apply(versions, func(v denoised) []float64 { return v.fourier })...)
	r.denoising(e, versions[1:])
	r.againstFourier(e, fourier, versions)
	return nil
}

func (r *run) denoising(e smoothing, versions []denoised) {
	levels, n := r.Regularisation.Noise, e.Len()
	var curves []page.Series
	var results []page.Result
	var ranks []float64
	for i, v := range versions {
		best := floats.MaxIdx(v.spectral)
		ranks, curves = append(ranks, float64(best+1)), append(curves, line(page.Percent(levels[i])+" noise", count(1, n), v.spectral))
		results = append(results, page.Measured(text("denoise.gain_%d", i+1), text("Best gain in correlation with the true SR at %v %% noise",
			100*levels[i]), v.spectral[best]-v.spectral[n-1],
			text("from %v to %v, with %d of %d eigenvectors", v.spectral[n-1], v.spectral[best], best+1, n)).
			Above("Truncating the eigendecomposition improves a noisy SR (figure S12A)", 0.001, 0.01))
	}
	middle := len(versions) / 2
	v, rank := versions[middle], int(ranks[middle])
	smooth := v.eigen.field(v.source, rank, e.cell)
	r.keepMaps("field_denoised", e.Map(smooth))
	r.summarise("Keeping %d of %d eigenvectors takes a noisy SR's correlation with the true one from %v to %v.",
		rank, n, v.spectral[n-1], v.spectral[rank-1])
	r.add(page.Section{
		Title:   "Denoising",
		Finding: text("The best number of eigenvectors is %v at the least noise and %v at the most.", ranks[0], ranks[len(ranks)-1]),
		Figures: []page.Figure{
			figure("denoising", "Reconstructions from the leading eigenvectors of the noisy SR.", 1, logX(chart("", "Eigenvectors kept", "Correlation with the true SR",
				curves...))),
			figure("denoised-field", text("One field at %v %% noise.", 100*levels[middle]), 3,
				e.panel("True", mat.Col(nil, e.cell, e.truth)), e.panel("Noisy", mat.Col(nil, e.cell, v.source)), e.panel(text("%d eigenvectors", rank), smooth)),
		},
		Results: append(results, rises("denoise.fewer", "Share of steps in noise that lower the best number of eigenvectors",
			"With more noise, fewer components are best (figure S12A)", negated(ranks))),
		Method: text("Four rooms in a square lattice of side %d, on which a step into a wall stays put, so that the SR (γ = %v) is symmetric as the paper's equations assume. "+
			"The noise is Gaussian and symmetric too, with an SD given as a share of the largest entry, %v; the paper does not give its distribution. "+
			"The best number is chosen knowing the true SR, so the gain is an upper bound. "+
			"Where noise drowns every eigenvector, about half of them do best: those with positive eigenvalues restore little but the diagonal. %s",
			r.Regularisation.Size, r.Regularisation.Gamma, mat.Max(e.truth), housesNote),
	})
}

func (r *run) againstFourier(e smoothing, fourier basis, versions []denoised) {
	clean, n := versions[0], e.Len()
	rank := n / 10
	advantage := stat.Mean(floats.SubTo(make([]float64, rank), clean.spectral[:rank], clean.fourier[:rank]))
	fields := [][]float64{mat.Col(nil, e.cell, e.truth), clean.eigen.field(e.truth, rank, e.cell), fourier.field(e.truth, rank, e.cell)}
	across := e.Nearest(point(e.Points[e.cell].X-1, e.Points[e.cell].Y))
	leaks := apply(fields, func(field []float64) float64 { return field[across] / field[e.cell] })
	noisy := apply(versions[1:], func(v denoised) float64 {
		return floats.Max(stat.Defined(v.spectral)) - floats.Max(stat.Defined(v.fourier))
	})
	r.keepMaps("field_true_spectral_fourier", apply(fields, e.Map)...)
	const claim = "Eigenvectors reconstruct the SR better than a Fourier basis (figure S12B)"
	r.add(page.Section{
		Title: "Against a Fourier basis",
		Finding: text("With %d components, a field's rate just across a wall is %v of its rate at the cell by the Fourier basis, and %v by the eigenvectors; the truth is %v. "+
			"With noise, the eigenvectors' best correlation minus the Fourier basis's is %v.", rank, leaks[2], leaks[1], leaks[0], stat.Mean(noisy)),
		Figures: []page.Figure{
			figure("fourier", "Reconstructions of the noiseless SR.", 1, logX(chart("", "Components kept", "Correlation with the true SR",
				line("Eigenvectors", count(1, n), clean.spectral), line("Fourier", count(1, n), clean.fourier)))),
			figure("fourier-field", text("A field beside a wall, from %d components.", rank), 3, e.panel("True", fields[0]), e.panel("Eigenvectors",
				fields[1]), e.panel("Fourier", fields[2])),
		},
		Results: []page.Result{
			page.Measured("fourier.advantage", "Correlation by eigenvectors minus Fourier, without noise", advantage, text("mean over 2 to %d components", rank)).
				Above(claim, 0, 0.02),
			page.Measured("fourier.leak", "Error just across a wall, Fourier minus eigenvectors (share of the cell's rate)",
				math.Abs(leaks[2]-leaks[0])-math.Abs(leaks[1]-leaks[0]), "one field").
				Above("A Fourier reconstruction smooths over walls (figure S12B)", 0, 0.1),
			page.Measured("fourier.noisy", "Best correlation by eigenvectors minus Fourier, with noise", stat.Mean(noisy),
				text("mean over %d levels of noise, from %v to %v", len(noisy), slices.Min(noisy), slices.Max(noisy))),
		},
		Method: "The Fourier basis is the cosines of the whole square, in order of frequency. Without noise, no basis has a smaller squared error than the matrix's own eigenvectors, so only the size of the " +
			"advantage is informative. With noise, which the paper does not compare, the eigenvectors must be estimated from the noisy SR while the cosines need not be.",
	})
}

func regularisationDiscounts(r *run) error {
	e, err := r.smoothing()
	if err != nil {
		return err
	}
	s, n := r.Regularisation, e.Len()
	fidelity := func(m *mat.Dense) float64 {
		return gonum.Correlation(m.RawMatrix().Data, e.truth.RawMatrix().Data, nil)
	}
	short, long := graph.NewLearner(n, s.ShortGamma, s.Rate), graph.NewLearner(n, s.Gamma, s.Rate)
	visits := []float64{8, 16, 32, 64, 128, 256}
	path := e.policy.Walk(e.cell, 256*n, r.random("walk"))
	var direct, extrapolated []float64
	done := 0
	for i, perState := range visits {
		until := int(perState) * n
		short.Follow(path[done : until+1])
		long.Follow(path[done : until+1])
		longer, err := extrapolate(short.M, s.ShortGamma, s.Gamma)
		if err != nil {
			return settingError("regularisation", "rate", text("is %v, which leaves the SR too noisy to extrapolate", s.Rate), "lower it")
		}
		done, direct, extrapolated = until, append(direct, fidelity(long.M)), append(extrapolated, fidelity(longer))
		r.progress(float64(i+1) / float64(len(visits)))
	}
	r.keepVectors("fidelity_direct_extrapolated", direct, extrapolated)
	last := len(visits) - 1
	r.add(page.Section{
		Title: "Extrapolating to a larger discount",
		Finding: text("After %v steps per state, TD at γ = %v correlates with the true SR at %v, and the SR extrapolated from γ = %v at %v. After %v, they reach %v and %v.",
			visits[2], s.Gamma, direct[2], s.ShortGamma, extrapolated[2], visits[last], direct[last], extrapolated[last]),
		Figures: []page.Figure{figure("extrapolation", "Both learners see the same random walk.", 1, logX(chart("", "Steps per state",
			"Correlation with the true SR",
			line("Extrapolated", visits, extrapolated), line("TD alone", visits, direct))))},
		Results: []page.Result{page.Measured("extrapolation.advantage", "Correlation of the extrapolated SR minus that of TD alone",
			stat.Mean(extrapolated)-stat.Mean(direct),
			text("mean over %d points of one walk", len(visits))).
			Above("Rescaling eigenvalues gives a large-discount SR earlier in training (figure S12C)", 0, 0.05)},
		Method: text("Both SRs start as the identity and learn with η = %v. The eigenvectors of the short one are kept, and each eigenvalue 1/(1 − %v λ) becomes 1/(1 − %v λ).",
			s.Rate, s.ShortGamma, s.Gamma),
	})
	return nil
}
