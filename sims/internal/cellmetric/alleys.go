package cellmetric

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/predmap/predmap/internal/numerics/stat"
)

// AlleyCorrelations correlates each pair of a map's north-south alleys, which are
// width bins wide, bin by bin (Derdikman et al. 2009). An alley that is silent
// or level, but for numerical error beside the map's peak, has no correlations.
func (m Map) AlleyCorrelations(alleys int, width float64) *mat.Dense {
	const level = 1e-5
	strips, columns, noise := make([]Map, alleys), int(width+1e-9), level*m.largest()
	for i := range strips {
		strips[i] = m.Crop(0, min(int(math.Round(float64(i)*width)), m.Columns-columns), m.Rows, columns)
		if _, norm, _ := strips[i].moments(); norm <= noise {
			strips[i] = Blank(m.Rows, columns)
		}
	}
	correlations := mat.NewDense(alleys, alleys, nil)
	for i, a := range strips {
		for j, b := range strips[:i+1] {
			r := stat.Pearson(a.Values, b.Values).R
			correlations.Set(i, j, r)
			correlations.Set(j, i, r)
		}
	}
	return correlations
}

// ProfileCorrelations is AlleyCorrelations with each alley first averaged across its width, a whole number of bins.
func (m Map) ProfileCorrelations(alleys int) *mat.Dense {
	profiles, width := Blank(m.Rows, alleys), m.Columns/alleys
	for bin := range profiles.Values {
		profiles.Values[bin] = stat.Mean(m.Values[bin/alleys*m.Columns+bin%alleys*width:][:width])
	}
	return profiles.AlleyCorrelations(alleys, 1)
}

// MeanMatrix averages each entry over the matrices that define it.
func MeanMatrix(matrices []*mat.Dense) *mat.Dense {
	var mean mat.Dense
	values := make([]float64, len(matrices))
	mean.Apply(func(i, j int, _ float64) float64 {
		for k, matrix := range matrices {
			values[k] = matrix.At(i, j)
		}
		return stat.Mean(values)
	}, matrices[0])
	return &mean
}

// MeanOverPairs is the mean of a square matrix over the pairs i < j that it defines and that pass a test.
func MeanOverPairs(m mat.Matrix, test func(i, j int) bool) float64 {
	n, _ := m.Dims()
	var values []float64
	for j := range n {
		for i := range j {
			if test(i, j) {
				values = append(values, m.At(i, j))
			}
		}
	}
	return stat.Mean(values)
}
