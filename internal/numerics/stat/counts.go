package stat

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// UniformP is the p value of the G test that n observations in some bins are uniform, given the Kullback-Leibler
// divergence of their shares from uniform, in nats: G = 2n·divergence is about χ² with bins-1 degrees of freedom.
func UniformP(divergence float64, n, bins int) float64 {
	if n == 0 {
		return math.NaN()
	}
	return distuv.ChiSquared{K: float64(bins - 1)}.Survival(max(2*float64(n)*divergence, 0))
}

// SummariseSums is Summarise for n values of which only the sum and the sum of squares were kept.
func SummariseSums(n int, sum, squares float64) Summary {
	nan := math.NaN()
	s := Summary{n, sum / float64(n), nan, nan, nan, nan}
	if n > 1 {
		s.SD = math.Sqrt(max(0, squares-sum*s.Mean) / float64(n-1))
		s.SE = s.SD / math.Sqrt(float64(n))
		half := studentsT(float64(n-1)).Quantile(0.975) * s.SE
		s.Low, s.High = s.Mean-half, s.Mean+half
	}
	return s
}
