package spectral

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/mat"

	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/internal/numerics/vec"
)

const (
	// tolerance bounds ‖Sv - λv‖ of every vector returned.
	tolerance = 1e-9
	maxRounds = 200
	maxDegree = 2000
)

// blockSize adds spare vectors, which widen the gap that sets the rate of convergence.
func blockSize(count int) int { return vec.Padded(count + count/4 + lanes) }

// filteredModes returns the count leading modes, and any repeats of the last, by
// Chebyshev-filtered subspace iteration (Zhou, Saad, Tiago and Chelikowsky 2006).
// A whole block of vectors is iterated, so repeated eigenvalues are all found.
func (s sparse) filteredModes(count int) (Modes, error) {
	n, size := len(s), blockSize(count)
	block, filtered, image := mat.NewDense(n, size, nil), mat.NewDense(n, size, nil), mat.NewDense(n, size, nil)
	random := seed.Rand(0, "subspace")
	block.Apply(func(_, _ int, _ float64) float64 { return random.Float64() - 0.5 }, block)

	// The first cut is where a plane lattice has its eigenvalue number size.
	filter := newChebyshev(max(0, 1-math.Pi*float64(size)/float64(n)), 1e4)
	for round := range maxRounds {
		parallel.For(size/lanes, func(p int) {
			x := filter.apply(s, readPanel(block, p))
			x.write(filtered, p)
			s.times(x).write(image, p)
		})
		values, rotation, err := rayleighRitz(filtered, image)
		if err != nil {
			return Modes{}, err
		}
		vec.Mul(View(block), View(filtered), View(rotation))
		wanted := endOfRepeats(values, count-1)
		residual := s.largestResidual(block, values[:wanted])
		if residual < tolerance {
			return leading(values, block, wanted), nil
		}
		// Staying clear of the last wanted value keeps a gap when it repeats beyond the block.
		last := values[count-1]
		cut := max(-0.9, min(values[size-1], last-max((1-last)/10, 1e-7)))
		filter = newChebyshev(cut, math.Pow(10, min(8+4*float64(round), 12)))
		filter.degree = min(filter.degree, filter.degreeFor(last, 10*residual/tolerance))
	}
	return Modes{}, errNoConvergence
}

// rayleighRitz solves XᵀSX·c = λ XᵀX·c, given X and SX. The columns of X·rotation
// are the best orthonormal eigenvectors within the span of X.
func rayleighRitz(x, image *mat.Dense) (values []float64, rotation *mat.Dense, err error) {
	gram, projected := symmetricProduct(x, x), symmetricProduct(x, image)
	size := gram.SymmetricDim()
	for i := range size {
		// A ridge of the size of rounding error lets a nearly dependent block factorise.
		gram.SetSym(i, i, gram.At(i, i)*(1+1e-13))
	}
	var cholesky mat.Cholesky
	if !cholesky.Factorize(gram) {
		return nil, nil, errNoConvergence
	}
	upper := cholesky.RawU().(*mat.TriDense).RawTriangular()
	reduced := mat.DenseCopyOf(projected).RawMatrix()
	blas64.Trsm(blas.Left, blas.Trans, 1, upper, reduced)
	blas64.Trsm(blas.Right, blas.NoTrans, 1, upper, reduced)
	if values, rotation, err = Symmetric(mat.NewSymDense(size, reduced.Data)); err != nil {
		return nil, nil, err
	}
	blas64.Trsm(blas.Left, blas.NoTrans, 1, upper, rotation.RawMatrix())
	return values, rotation, nil
}

// symmetricProduct returns aᵀb, which must be symmetric, in strips of rows that stay in cache.
func symmetricProduct(a, b *mat.Dense) *mat.SymDense {
	const strip = 128
	n, size := a.Dims()
	product, transposed := vec.NewMatrix(size, size), vec.NewMatrix(size, strip)
	for first := 0; first < n; first += strip {
		rows := min(strip, n-first)
		left := transposed.View(0, 0, size, rows)
		left.SetTransposed(View(a).View(first, 0, rows, size))
		vec.MulAdd(product, left, View(b).View(first, 0, rows, size))
	}
	return mat.NewSymDense(size, product.Values)
}

// View shares a matrix's values with the vector kernels.
func View(m *mat.Dense) vec.Matrix {
	raw := m.RawMatrix()
	return vec.Matrix{Rows: raw.Rows, Columns: raw.Cols, Stride: raw.Stride, Values: raw.Data}
}

// largestResidual is the largest ‖Sv - λv‖ / ‖v‖ among the first len(values) columns of block.
func (s sparse) largestResidual(block *mat.Dense, values []float64) float64 {
	largest := 0.0
	for p := 0; p*lanes < len(values); p++ {
		x := readPanel(block, p)
		image := s.times(x)
		for lane, value := range values[p*lanes : min((p+1)*lanes, len(values))] {
			var miss, length float64
			for i := range x {
				difference := image[i][lane] - value*x[i][lane]
				miss += difference * difference
				length += x[i][lane] * x[i][lane]
			}
			largest = max(largest, math.Sqrt(miss/length))
		}
	}
	return largest
}
