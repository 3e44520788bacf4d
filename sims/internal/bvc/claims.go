package bvc

import (
	"fmt"
	"math"

	"github.com/predmap/predmap/internal/page"
	"github.com/predmap/predmap/internal/stat"
	"github.com/predmap/predmap/sims/internal/cellpage"
)

// significance is the level at which an effect counts as found.
const significance = 0.05

// stated is a mean and SD over cells from the paper, and where it stands there.
type stated struct {
	mean, sd float64
	where    string
}

// meanAgainst compares a mean over cells with the paper's. It agrees within half of the paper's SD.
func meanAgainst(key, label string, values []float64, paper stated) page.Result {
	claim := fmt.Sprintf("mean ± SD %.2f ± %.2f (%s)", paper.mean, paper.sd, paper.where)
	return cellpage.Mean(key, label, values).Against(claim, paper.mean, paper.sd/2, math.NaN())
}

// difference reports a t test. Without enough data for the test it has no value.
func difference(key, label string, test stat.TTest) page.Result {
	detail := page.TTest(test.T, test.DF, test.P)
	if math.IsNaN(test.P) {
		return page.Measured(key, label, math.NaN(), detail)
	}
	detail = fmt.Sprintf("95 %% interval %s to %s; %s", page.Number(test.Low), page.Number(test.High), detail)
	return page.Measured(key, label, test.Difference, detail)
}

// effect judges a claim that a difference has the sign of direction.
func effect(key, label string, test stat.TTest, direction float64, claim string) page.Result {
	side, same := "above", test.Difference*direction > 0
	if direction < 0 {
		side = "below"
	}
	rule := fmt.Sprintf("agrees %s 0 with p < %g; same direction %s 0", side, significance, side)
	return difference(key, label, test).Judged(claim, rule, same && test.P < significance, same)
}

// statedEffect is effect for a difference whose size the paper gives.
func statedEffect(key, label string, test stat.TTest, published float64, claim string) page.Result {
	result := effect(key, label, test, published, claim)
	result.Published = &published
	return result
}

// noEffect judges a claim that there is no difference.
func noEffect(key, label string, test stat.TTest, published float64, claim string) page.Result {
	result := difference(key, label, test)
	result.Published = &published
	return result.Judged(claim, fmt.Sprintf("agrees with p ≥ %g", significance), test.P >= significance, false)
}

// share reports how many of some cells have a property.
func share(key, label string, count, of int) page.Result {
	if of == 0 {
		return page.Measured(key, label, math.NaN(), "no cell qualifies")
	}
	return page.Measured(key, label, float64(count)/float64(of), fmt.Sprintf("%d of %d", count, of))
}

// contrast puts a comparison of two groups into words, as in "lower in the circle than in the square (0.1 against 0.3)".
func contrast(a, b []float64, first, second string) string {
	test := stat.StudentT(a, b)
	means := fmt.Sprintf("(%s against %s)", page.Number(stat.Mean(a)), page.Number(stat.Mean(b)))
	switch {
	case math.IsNaN(test.P):
		return fmt.Sprintf("defined for too few cells to compare it %s and %s", first, second)
	case test.P >= significance:
		return fmt.Sprintf("not clearly different %s and %s %s", first, second, means)
	case test.Difference > 0:
		return fmt.Sprintf("higher %s than %s %s", first, second, means)
	default:
		return fmt.Sprintf("lower %s than %s %s", first, second, means)
	}
}

// indicator is 1 for true and 0 for false, as stored in a metric.
func indicator(is bool) float64 {
	if is {
		return 1
	}
	return 0
}

// where returns the cells whose value is the one wanted.
func where(values []float64, wanted float64) (cells []int) {
	for cell, value := range values {
		if value == wanted {
			cells = append(cells, cell)
		}
	}
	return cells
}

// pick returns the values at the indices.
func pick[T any](values []T, indices []int) []T {
	picked := make([]T, len(indices))
	for i, index := range indices {
		picked[i] = values[index]
	}
	return picked
}
