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
