package sr

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/predmap/predmap/internal/numerics/vec"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/spectral"
)

// basis holds orthonormal vectors as its rows, in the order in which a reconstruction uses them.
type basis struct{ vec.Matrix }

// eigenbasis orders the eigenvectors of a symmetric matrix from the largest eigenvalue downwards.
func eigenbasis(m *mat.Dense) (basis, error) {
	_, vectors, err := spectral.Symmetric(mat.NewSymDense(m.RawMatrix().Rows, m.RawMatrix().Data))
	if err != nil {
		return basis{}, err
	}
	return basis{spectral.View(vectors).Transposed()}, nil
}

// fourierBasis orders the cosines of a square lattice of side n by frequency.
func fourierBasis(points []arena.Point, n int) basis {
	frequency := func(i int) int { return (i%n)*(i%n) + (i/n)*(i/n) }
	order := each(n*n, func(i int) int { return i })
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(frequency(i), frequency(j)) })
	b := basis{vec.NewMatrix(n*n, n*n)}
	for k, i := range order {
		wave := cosine(points, float64(n), float64(n), i%n, i/n)
		floats.ScaleTo(b.Row(k), 1/floats.Norm(wave, 2), wave)
	}
	return b
}

// express returns the coefficients B·M·Bᵀ.
func (b basis) express(m *mat.Dense) vec.Matrix {
	half, coefficients := vec.NewMatrix(b.Rows, b.Rows), vec.NewMatrix(b.Rows, b.Rows)
	vec.Mul(half, b.Matrix, spectral.View(m))
	vec.Mul(coefficients, half, b.Transposed())
	return coefficients
}

// fidelity returns, for k = 1, 2, ..., Pearson's r between truth and the reconstruction BₖᵀBₖ·source·BₖᵀBₖ
// from the first k vectors (supplement, eq. 9). Sums over entries are taken among the coefficients,
// which an orthonormal basis allows, so that no reconstruction is formed. r is NaN for a constant one.
func (b basis) fidelity(source, truth *mat.Dense) []float64 {
	s, t := b.express(source), b.express(truth)
	totals := each(b.Rows, func(k int) float64 { return floats.Sum(b.Row(k)) })
	entries, truthSum := float64(b.Rows*b.Rows), mat.Sum(truth)
	truthSpread := math.Pow(mat.Norm(truth, 2), 2) - truthSum*truthSum/entries
	var sum, squares, products float64
	include := func(i, j int) {
		c := s.Row(i)[j]
		sum, squares, products = sum+c*totals[i]*totals[j], squares+c*c, products+c*t.Row(i)[j]
	}
	return each(b.Rows, func(k int) float64 {
		include(k, k)
		for i := range k {
			include(i, k)
			include(k, i)
		}
		spread := squares - sum*sum/entries
		if spread < 1e-9*squares {
			return math.NaN()
		}
		return (products - sum*truthSum/entries) / math.Sqrt(spread*truthSpread)
	})
}

// field returns one column of the reconstruction of source from the first k vectors.
func (b basis) field(source *mat.Dense, k, state int) []float64 {
	project := func(vector []float64) []float64 {
		projection := make([]float64, len(vector))
		for i := range k {
			vec.AddScaled(projection, vec.Dot(b.Row(i), vector), b.Row(i))
		}
		return projection
	}
	kernel := project(indicator(b.Rows, state))
	return project(each(b.Rows, func(row int) float64 { return vec.Dot(source.RawRowView(row), kernel) }))
}

// extrapolate returns the SR at discount to, given that at discount from. It keeps the eigenvectors and
// maps each eigenvalue μ = 1/(1 - from·λ) to 1/(1 - to·λ), which is from·((from - to)·M + to·I)⁻¹·M.
func extrapolate(m *mat.Dense, from, to float64) (*mat.Dense, error) {
	var shifted, longer mat.Dense
	shifted.Scale((from-to)/from, m)
	for state := range m.RawMatrix().Rows {
		shifted.Set(state, state, shifted.At(state, state)+to/from)
	}
	return &longer, longer.Solve(&shifted, m)
}
