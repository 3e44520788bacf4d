package stat

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// Noncentrality returns the 95 % interval of the noncentrality of a t statistic. Times d/t it is that of Cohen's d:
// exactly for a paired test, and approximately for Welch's.
func Noncentrality(t, df float64) (low, high float64) {
	if math.IsNaN(t) || !(df > 0) {
		return math.NaN(), math.NaN()
	}
	// The limits are quantiles of t·S + Z, where S² is χ²/df. Gonum's series fails at the t of a very clear effect.
	const points = 2000
	reach := 8 / math.Sqrt(2*df)
	from, to := max(0, 1-reach), 1+reach
	var centres, weights [points]float64
	total := 0.0
	for i := range points {
		s := from + (to-from)*(float64(i)+0.5)/points
		centres[i], weights[i] = t*s, math.Exp((df-1)*math.Log(s)-df*(s*s-1)/2)
		total += weights[i]
	}
	quantile := func(p float64) float64 {
		below, above := -math.Abs(t)*to-3, math.Abs(t)*to+3
		for range 32 {
			middle, share := (below+above)/2, 0.0
			for i, centre := range centres {
				share += weights[i] * distuv.UnitNormal.CDF(middle-centre)
			}
			if share < p*total {
				below = middle
			} else {
				above = middle
			}
		}
		return (below + above) / 2
	}
	return quantile(0.025), quantile(0.975)
}
