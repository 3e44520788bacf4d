package sr

import (
	"math"

	"gonum.org/v1/gonum/floats"
	gonum "gonum.org/v1/gonum/stat"

	"github.com/predmap/predmap/sims/internal/arena"
)

// captured returns the share of each vector's squared length that lies in the span of an orthonormal basis.
func captured(vectors, basis [][]float64) []float64 {
	return apply(vectors, func(vector []float64) float64 {
		along := apply(basis, func(axis []float64) float64 { return floats.Dot(axis, vector) })
		return floats.Dot(along, along) / floats.Dot(vector, vector)
	})
}

// orthonormal returns a basis of the vectors' span, by Gram-Schmidt: gonum's QR does not drop dependent vectors.
func orthonormal(vectors [][]float64) [][]float64 {
	var basis [][]float64
	for _, vector := range vectors {
		rest := floats.ScaleTo(make([]float64, len(vector)), 1/floats.Norm(vector, 2), vector)
		for _, axis := range basis {
			floats.AddScaled(rest, -floats.Dot(axis, rest), axis)
		}
		if length := floats.Norm(rest, 2); length > 1e-6 {
			basis = append(basis, floats.ScaleTo(rest, 1/length, rest))
		}
	}
	return basis
}

// bestMatch is the largest |r| between a pattern and any of the candidates, none of which is constant.
func bestMatch(pattern []float64, candidates [][]float64) float64 {
	return floats.Max(apply(candidates, func(candidate []float64) float64 { return math.Abs(gonum.Correlation(pattern, candidate, nil)) }))
}

// cosine is the Fourier component of a box with a half-waves along x and b along y.
func cosine(points []arena.Point, width, height float64, a, b int) []float64 {
	return apply(points, func(p arena.Point) float64 {
		return math.Cos(math.Pi*float64(a)*p.X/width) * math.Cos(math.Pi*float64(b)*p.Y/height)
	})
}
