// Package mds places items in the plane so that their distances are kept as
// well as possible: multidimensional scaling.
package mds

import (
	"errors"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/spatial/r2"
	gonum "gonum.org/v1/gonum/stat/mds"
)

// Classical is Torgerson's scaling of n ≥ 2 items: the two leading eigenvectors
// of B = -½ J D² J, J = I - 11ᵀ/n, each times the root of its eigenvalue. An
// axis without a positive eigenvalue is 0. distance must be finite; it is called for i < j.
func Classical(n int, distance func(i, j int) float64) ([]r2.Vec, error) {
	distances := mat.NewSymDense(n, nil)
	for j := range n {
		for i := range j {
			distances.SetSym(i, j, distance(i, j))
		}
	}
	var coordinates mat.Dense
	axes, _ := gonum.TorgersonScaling(&coordinates, nil, distances)
	if axes == 0 {
		return nil, errors.New("multidimensional scaling did not converge")
	}
	points := make([]r2.Vec, n)
	for i := range points {
		points[i].X = coordinates.At(i, 0)
		if axes > 1 {
			points[i].Y = coordinates.At(i, 1)
		}
	}
	return points, nil
}
