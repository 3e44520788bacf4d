package stat

import (
	"math"
	"slices"

	"github.com/montanaflynn/stats"
	gonum "gonum.org/v1/gonum/stat"
)

// Correlation is a coefficient with its two-sided p value.
type Correlation struct {
	N    int
	R, P float64
}

// Pearson correlates the pairs that hold no NaN, and takes p from the t distribution. It needs three pairs.
func Pearson(a, b []float64) Correlation {
	a, b = completePairs(a, b)
	n := len(a)
	if n < 3 || slices.Min(a) == slices.Max(a) || slices.Min(b) == slices.Max(b) {
		return Correlation{n, math.NaN(), math.NaN()}
	}
	r := gonum.Correlation(a, b, nil)
	if math.Abs(r) >= 1 {
		return Correlation{n, math.Copysign(1, r), 0}
	}
	df := float64(n - 2)
	return Correlation{n, r, 2 * studentsT(df).CDF(-math.Abs(r)*math.Sqrt(df/(1-r*r)))}
}

// Spearman is Pearson on ranks. Up to nine pairs, where the t approximation is far too small, its p is exact.
func Spearman(a, b []float64) Correlation {
	a, b = completePairs(a, b)
	// Rank fails only where there is nothing to rank, which Pearson leaves undefined.
	a, _ = stats.Rank(a)
	b, _ = stats.Rank(b)
	rho := Pearson(a, b)
	if rho.N <= mostPermuted && !math.IsNaN(rho.R) {
		rho.P = permutationP(a, b)
	}
	return rho
}

func completePairs(a, b []float64) (x, y []float64) {
	for i := range a {
		if !math.IsNaN(a[i]) && !math.IsNaN(b[i]) {
			x, y = append(x, a[i]), append(y, b[i])
		}
	}
	return x, y
}
