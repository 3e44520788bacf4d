// Package mds places items in the plane so that their distances are kept as
// well as possible: multidimensional scaling.
package mds

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/predmap/predmap/sims/internal/spectral"
)

// Classical is Torgerson's scaling of n ≥ 2 items: the two leading eigenvectors
// of B = -½ J D² J, J = I - 11ᵀ/n, each times the root of its eigenvalue. An
// axis without a positive eigenvalue is 0. distance must be finite; it is called for i < j.
// gonum's version multiplies by J, which takes three times as long on 400 items.
func Classical(n int, distance func(i, j int) float64) ([]r2.Vec, error) {
	inner := mat.NewSymDense(n, nil)
	means := make([]float64, n)
	for j := range n {
		for i := range j {
			d := distance(i, j)
			inner.SetSym(i, j, d*d)
			means[i] += d * d / float64(n)
			means[j] += d * d / float64(n)
		}
	}
	grand := floats.Sum(means) / float64(n)
	for i := range n {
		for j := i; j < n; j++ {
			inner.SetSym(i, j, (means[i]+means[j]-grand-inner.At(i, j))/2)
		}
	}
	values, vectors, err := spectral.Symmetric(inner)
	if err != nil {
		return nil, err
	}
	width, height := math.Sqrt(max(0, values[0])), math.Sqrt(max(0, values[1]))
	points := make([]r2.Vec, n)
	for i := range points {
		points[i] = r2.Vec{X: width * vectors.At(i, 0), Y: height * vectors.At(i, 1)}
	}
	return points, nil
}
