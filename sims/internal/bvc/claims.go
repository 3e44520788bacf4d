package bvc

import (
	"fmt"
	"math"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/cellpage"
)

const significance = cellpage.Significance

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

// effect judges a claim that a difference has the sign of direction.
func effect(key, label string, test stat.TTest, direction float64, claim string) page.Result {
	side, same := "above", test.Difference*direction > 0
	if direction < 0 {
		side = "below"
	}
	rule := fmt.Sprintf("agrees %s 0 with p < %g", side, significance)
	return cellpage.Difference(key, label, test).Judged(claim, rule, same, false).Excluding(0)
}

// statedEffect is effect for a difference whose size the paper gives.
func statedEffect(key, label string, test stat.TTest, published float64, claim string) page.Result {
	result := effect(key, label, test, published, claim)
	result.Published = &published
	return result
}

// noEffect judges a claim that two groups, of which the paper gives a and b, do not differ. A test that
// finds nothing does not show that: its interval must also be as narrow as the tolerance for a mean.
func noEffect(key, label string, test stat.TTest, a, b stated, claim string) page.Result {
	margin, published := math.Hypot(a.sd, b.sd)/math.Sqrt2/2, math.Round(100*(a.mean-b.mean))/100
	rule := fmt.Sprintf("agrees with p ≥ %g and an interval within ±%s, half of the paper's SD", significance, page.Number(margin))
	result := cellpage.Difference(key, label, test).Judged(claim, rule, test.P >= significance, false)
	if result.Published = &published; result.Verdict == page.Agrees && max(-test.Low, test.High) > margin {
		return result.Doubted("the interval is too wide to rule out a difference")
	}
	return result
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

// where returns the cells whose value passes a test.
func where(values []float64, test func(float64) bool) (cells []int) {
	for cell, value := range values {
		if test(value) {
			cells = append(cells, cell)
		}
	}
	return cells
}

func isOne(value float64) bool { return value == 1 }
