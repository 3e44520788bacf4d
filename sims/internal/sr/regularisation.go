package sr

import (
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	gonum "gonum.org/v1/gonum/stat"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/experiment"
	"github.com/predmap/predmap/sims/internal/graph"
	"github.com/predmap/predmap/sims/internal/sr/internal/lattice"
)

func regularisation() experiment.Experiment {
	e := define("sr-regularisation", "Smoothing the SR with its eigenvectors", "denoised-field", func(r *run) []any { return []any{r.Regularisation} },
		regularisationBases, regularisationDiscounts, reseeded(regularisationDiscounts))
	e.Cost = func(in experiment.Input) []experiment.Term {
		s := in.Settings.SR.Regularisation
		return []experiment.Term{
			experiment.Takes(8.5, 0, "sims.sr.regularisation.size", experiment.Power(s.Size, 6)),
			experiment.Takes(0, 120, "sims.sr.regularisation.size", experiment.Power(s.Size, 4)),
		}
	}
	return e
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

func (r *run) smoothing() (smoothing, error) { return r.smoothingIn(houses(r.Regularisation.Size)[0]) }

func (r *run) smoothingIn(h house) (smoothing, error) {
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

// denoised is what its own eigenvectors make of one version of the SR: its fidelity by their number.
type denoised struct {
	source   *mat.Dense
	eigen    basis
	spectral []float64
}

// denoise reconstructs the SR at each level of noise.
func (r *run) denoise(e smoothing, levels ...float64) ([]denoised, error) {
	versions := make([]denoised, len(levels))
	return versions, parallel.Try(len(levels), func(i int) error {
		source := r.noisy(e.truth, levels[i])
		eigen, err := eigenbasis(source)
		if err == nil {
			versions[i] = denoised{source, eigen, eigen.fidelity(source, e.truth)}
		}
		return err
	})
}

func regularisationBases(r *run) error {
	e, err := r.smoothing()
	if err != nil {
		return err
	}
	versions, err := r.denoise(e, append([]float64{0}, r.Regularisation.Noise...)...)
	if err != nil {
		return err
	}
	r.keepVectors("fidelity_spectral", apply(versions, func(v denoised) []float64 { return v.spectral })...)
	r.denoising(e, versions[1:])
	r.out.Revise(experiment.Keys{"denoise.gain_*"}, func(gain page.Result) page.Result {
		return experiment.Control{Name: "no noise", Rest: "truncation"}.Beside(gain, versions[0].gain("", 0))
	})
	return r.againstFourier(e, versions)
}

func (v denoised) gain(key string, level float64) page.Result {
	best, all := floats.MaxIdx(v.spectral), len(v.spectral)-1
	return page.Measured(key, text("Best gain in correlation with the true SR at %v %% noise", 100*level), v.spectral[best]-v.spectral[all],
		text("from %v to %v, with %d of %d eigenvectors", v.spectral[all], v.spectral[best], best+1, all+1)).
		Above("Truncating the eigendecomposition improves a noisy SR (figure S12A)", 0.001, 0.01)
}

func (r *run) denoising(e smoothing, versions []denoised) {
	levels, n := r.Regularisation.Noise, e.Len()
	var curves []page.Series
	var results []page.Result
	var ranks []float64
	for i, v := range versions {
		best := floats.MaxIdx(v.spectral)
		ranks, curves = append(ranks, float64(best+1)), append(curves, line(page.Percent(levels[i])+" noise", count(1, n), v.spectral))
		results = append(results, v.gain(text("denoise.gain_%d", i+1), levels[i]))
	}
	middle := len(versions) / 2
	v, rank := versions[middle], int(ranks[middle])
	smooth := v.eigen.field(v.source, rank, e.cell)
	r.keepMaps("field_denoised", e.Map(smooth))
	r.out.Find("denoising by eigenvectors", text("Keeping %d of %d eigenvectors takes a noisy SR's correlation with the true one from %v to %v.",
		rank, n, v.spectral[n-1], v.spectral[rank-1]), "denoise.*")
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
	var direct, extrapolated, unscaled []float64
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
		unscaled = append(unscaled, fidelity(short.M))
		r.progress(float64(i+1) / float64(len(visits)))
	}
	r.keepVectors("fidelity_direct_extrapolated", direct, extrapolated)
	last := len(visits) - 1
	advantage := func(fidelities []float64) page.Result {
		return page.Measured("extrapolation.advantage", "Correlation of the extrapolated SR minus that of TD alone", stat.Mean(fidelities)-stat.Mean(direct),
			text("mean over %d points of one walk", len(visits))).
			Above("Rescaling eigenvalues gives a large-discount SR earlier in training (figure S12C)", 0, 0.05)
	}
	r.out.Find("extrapolating to a larger discount", text("After %v steps per state, an SR learnt at γ = %v correlates with the true one at %v, and one extrapolated from γ = %v at %v. "+
		"After %v, they reach %v and %v.", visits[2], s.Gamma, direct[2], s.ShortGamma, extrapolated[2], visits[last], direct[last], extrapolated[last]), "extrapolation.*")
	r.add(page.Section{
		Title: "Extrapolating to a larger discount",
		Figures: []page.Figure{figure("extrapolation", "Both learners see the same random walk.", 1, logX(chart("", "Steps per state",
			"Correlation with the true SR",
			line("Extrapolated", visits, extrapolated), line("TD alone", visits, direct))))},
		Results: []page.Result{experiment.Control{Name: "no rescaling", Rest: "the shorter discount"}.Beside(advantage(extrapolated), advantage(unscaled))},
		Method: text("Both SRs start as the identity and learn with η = %v. The eigenvectors of the short one are kept, and each eigenvalue 1/(1 − %v λ) becomes 1/(1 − %v λ).",
			s.Rate, s.ShortGamma, s.Gamma),
	})
	return nil
}
