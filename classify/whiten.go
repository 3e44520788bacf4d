package classify

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
)

// Whiten returns coordinates in which the Euclidean distance between two of the
// points is their Mahalanobis distance, √((a-b)ᵀ C⁺ (a-b)), with C⁺ the
// pseudo-inverse of the points' sample covariance. Directions in which the
// points do not vary are dropped, so the result may have fewer columns, or none.
func Whiten(points [][]float64) ([][]float64, error) {
	if err := checkPoints(points); err != nil {
		return nil, err
	}
	whitened := make([][]float64, len(points))
	scores := standardScores(points)
	if scores == nil {
		return whitened, nil
	}
	// Correlations rather than covariances, so that the rank does not depend on units.
	var correlation mat.SymDense
	correlation.SymOuterK(1/float64(len(points)-1), scores)
	var eigen mat.EigenSym
	if !eigen.Factorize(&correlation, true) {
		return nil, errors.New("the covariance of the points has no eigendecomposition")
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	var axes [][]float64
	for column, variance := range eigen.Values(nil) {
		if variance > 1e-10 {
			axis := mat.Col(nil, column, &vectors)
			floats.Scale(1/math.Sqrt(variance), axis)
			axes = append(axes, axis)
		}
	}
	coordinates, score := make([]float64, len(points)*len(axes)), make([]float64, correlation.SymmetricDim())
	for i := range whitened {
		whitened[i] = coordinates[i*len(axes) : (i+1)*len(axes) : (i+1)*len(axes)]
		for column := range score {
			score[column] = scores.At(column, i)
		}
		for j, axis := range axes {
			whitened[i][j] = floats.Dot(axis, score)
		}
	}
	return whitened, nil
}

// standardScores has a row of z scores for each column of the points that
// varies by more than rounding error, and is nil if none does.
func standardScores(points [][]float64) *mat.Dense {
	if len(points) < 2 {
		return nil
	}
	largest := 0.0
	for _, point := range points {
		largest = max(largest, floats.Norm(point, math.Inf(1)))
	}
	var scores []float64
	values := make([]float64, len(points))
	for column := range points[0] {
		for i, point := range points {
			values[i] = point[column]
		}
		if floats.Max(values)-floats.Min(values) <= 1e-13*largest {
			continue
		}
		centre, spread := stat.MeanStdDev(values, nil)
		for _, value := range values {
			scores = append(scores, stat.StdScore(value, centre, spread))
		}
	}
	if len(scores) == 0 {
		return nil
	}
	return mat.NewDense(len(scores)/len(points), len(points), scores)
}

// checkPoints demands points of one length whose squared distances are finite.
func checkPoints(points [][]float64) error {
	for i, point := range points {
		if len(point) != len(points[0]) {
			return fmt.Errorf("point %d has %d coordinates, but point 0 has %d", i, len(point), len(points[0]))
		}
		for _, coordinate := range point {
			if !(math.Abs(coordinate) < 1e100) {
				return fmt.Errorf("point %d has the coordinate %g; leave out points that are missing or out of range", i, coordinate)
			}
		}
	}
	return nil
}
