// Package spectral finds the eigenvectors of successor representations: exactly
// for a walk on a graph, and incrementally from a stream of samples.
package spectral

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/sims/internal/graph"
)

// sameValue is the gap below which two eigenvalues count as one repeated value.
const sameValue = 1e-11

var errNoConvergence = errors.New("the eigenvectors did not converge")

// Modes are eigenvalues λ of a transition matrix T, from the largest downwards,
// with their right eigenvectors. M = (I - γT)⁻¹ has the same eigenvectors in
// the same order, whatever γ is.
type Modes struct {
	Values  []float64
	Vectors [][]float64
}

// SuccessorValue is the eigenvalue of M that belongs to T's eigenvalue λ: 1/(1 - γλ).
func SuccessorValue(lambda, gamma float64) float64 { return 1 / (1 - gamma*lambda) }

// Walk returns the count leading modes of the random walk on g. On a connected
// graph the first is constant. Each vector has length 1, and is positive at the
// first state where it exceeds 1 % of its peak. Any rotation of the vectors of a
// repeated eigenvalue is as good as another; Walk takes the projections of fixed
// pseudo-random vectors onto their span, made orthogonal in turn.
func Walk(g *graph.Graph, count int) (Modes, error) {
	modes, err := Weighted(g, count)
	for _, vector := range modes.Vectors {
		for state := range vector {
			vector[state] /= math.Sqrt(g.Degree(state))
		}
		standardise(vector)
	}
	return modes, err
}

// Weighted is Walk with each state's entry multiplied by the root of how often
// the walk visits it. These vectors are orthonormal, and they stay accurate when
// some states are visited many orders of magnitude more often than others.
func Weighted(g *graph.Graph, count int) (Modes, error) {
	if count < 1 || count > g.Len() {
		return Modes{}, fmt.Errorf("a graph of %d states has no %d eigenvectors", g.Len(), count)
	}
	s := symmetrised(g)
	solve := s.filteredModes
	if g.Len() < 3*blockSize(count) {
		solve = s.denseModes
	}
	modes, err := solve(count)
	if err != nil {
		return Modes{}, err
	}
	for first := 0; first < count; {
		end := endOfRepeats(modes.Values, first)
		settleRotation(modes.Vectors[first:end])
		first = end
	}
	for _, vector := range modes.Vectors[:count] {
		standardise(vector)
	}
	return Modes{modes.Values[:count], modes.Vectors[:count]}, nil
}

// sparse is a symmetric matrix whose eigenvalues lie in [-1, 1].
type sparse [][]graph.Link

// symmetrised returns D^-½ W D^-½, which is similar to T = D⁻¹W.
func symmetrised(g *graph.Graph) sparse {
	scale := make([]float64, g.Len())
	for state := range scale {
		scale[state] = 1 / math.Sqrt(g.Degree(state))
	}
	s := make(sparse, g.Len())
	for state, links := range g.Links {
		s[state] = slices.Clone(links)
		for i, link := range links {
			s[state][i].Weight *= scale[state] * scale[link.To]
		}
	}
	return s
}

// denseModes returns the count leading modes, and any repeats of the last.
func (s sparse) denseModes(count int) (Modes, error) {
	dense := mat.NewSymDense(len(s), nil)
	for state, row := range s {
		for _, link := range row {
			dense.SetSym(state, link.To, link.Weight)
		}
	}
	values, vectors, err := Symmetric(dense)
	if err != nil {
		return Modes{}, err
	}
	return leading(values, vectors, endOfRepeats(values, count-1)), nil
}

// Symmetric returns the eigenvalues of a dense symmetric matrix from the
// largest downwards, and its eigenvectors as columns in that order.
func Symmetric(matrix mat.Symmetric) (values []float64, vectors *mat.Dense, err error) {
	var eigen mat.EigenSym
	if !eigen.Factorize(matrix, true) {
		return nil, nil, errNoConvergence
	}
	values, vectors = eigen.Values(nil), &mat.Dense{}
	eigen.VectorsTo(vectors)
	slices.Reverse(values)
	for row := range values {
		slices.Reverse(vectors.RawRowView(row))
	}
	return values, vectors, nil
}

func leading(values []float64, vectors *mat.Dense, count int) Modes {
	modes := Modes{values[:count], make([][]float64, count)}
	for k := range count {
		modes.Vectors[k] = mat.Col(nil, k, vectors)
	}
	return modes
}

// endOfRepeats returns the index of the first value after values[k] that differs from it.
func endOfRepeats(values []float64, k int) int {
	end := k + 1
	for end < len(values) && values[end-1]-values[end] < sameValue {
		end++
	}
	return end
}

// settleRotation replaces an orthonormal basis by one that depends only on its span.
func settleRotation(basis [][]float64) {
	if len(basis) < 2 {
		return
	}
	random := seed.Rand(0, "repeated eigenvalue")
	probe := make([]float64, len(basis[0]))
	settled := make([][]float64, len(basis))
	for k := range settled {
		for i := range probe {
			probe[i] = random.NormFloat64()
		}
		vector := make([]float64, len(probe))
		for _, axis := range basis {
			floats.AddScaled(vector, floats.Dot(axis, probe), axis)
		}
		for _, earlier := range settled[:k] {
			floats.AddScaled(vector, -floats.Dot(earlier, vector), earlier)
		}
		standardise(vector)
		settled[k] = vector
	}
	copy(basis, settled)
}

// standardise gives a vector length 1 and the sign that Walk describes.
func standardise(vector []float64) {
	peak := floats.Norm(vector, math.Inf(1))
	first := slices.IndexFunc(vector, func(v float64) bool { return math.Abs(v) > peak/100 })
	floats.Scale(math.Copysign(1/floats.Norm(vector, 2), vector[first]), vector)
}
