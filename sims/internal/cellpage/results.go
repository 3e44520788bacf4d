package cellpage

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
)

// Mean returns the mean of a metric over cells, and counts the cells for which it is undefined.
func Mean(key, label string, values []float64) page.Result {
	s := stat.Summarise(values)
	detail := page.Spread(s)
	switch {
	case len(values) == 0:
		detail = "no cell qualifies"
	case s.N < len(values):
		detail += fmt.Sprintf("; undefined for %d of %d", len(values)-s.N, len(values))
	}
	return page.Measured(key, label, s.Mean, detail).Between(s.Low, s.High)
}

// Share returns how many of some cells have a property, with Wilson's interval.
func Share(key, label string, count, of int) page.Result {
	if of == 0 {
		return page.Measured(key, label, math.NaN(), "no cell qualifies")
	}
	const z = normal95
	k, n := float64(count), float64(of)
	middle, half := (k+z*z/2)/(n+z*z), z/(n+z*z)*math.Sqrt(k*(n-k)/n+z*z/4)
	// At either end, rounding must not move the bound past the share itself.
	low, high := min(max(middle-half, 0), k/n), max(min(middle+half, 1), k/n)
	return page.Measured(key, label, k/n, fmt.Sprintf("%d of %d", count, of)).Between(low, high)
}

// Difference reports a t test. Without enough data for the test it has no value.
func Difference(key, label string, test stat.TTest) page.Result {
	detail := page.TTest(test.T, test.DF, test.P)
	if math.IsNaN(test.P) {
		return page.Measured(key, label, math.NaN(), detail)
	}
	return page.Measured(key, label, test.Difference, detail).Between(test.Low, test.High)
}

// Correlation reports Pearson's r, with the interval from Fisher's z.
func Correlation(key, label string, c stat.Correlation) page.Result {
	z, half := math.Atanh(c.R), normal95/math.Sqrt(float64(c.N-3))
	return page.Measured(key, label, c.R, fmt.Sprintf("n = %d, %s", c.N, page.P(c.P))).Between(math.Tanh(z-half), math.Tanh(z+half))
}

// normal95 is the half-width of a standard normal's 95 % interval.
const normal95 = 1.959963984540054

// Significance is the level at which an effect counts as found.
const Significance = 0.05

// ByChance is the probability of count or more successes in some trials that each succeed by chance.
func ByChance(count, trials int, chance float64) float64 {
	if count == 0 || chance >= 1 {
		return 1
	}
	return distuv.Binomial{N: float64(trials), P: chance}.Survival(float64(count - 1))
}
