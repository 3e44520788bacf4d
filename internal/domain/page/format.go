package page

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/predmap/predmap/internal/numerics/stat"
)

// Undefined stands in prose and tables for a number that does not exist.
const Undefined = "undefined"

// Number formats a value for reading: three significant digits, but one
// decimal from 100 upwards, so that log-likelihoods can be told apart.
func Number(value float64) string {
	switch size := math.Abs(value); {
	case math.IsNaN(value) || math.IsInf(value, 0):
		return Undefined
	case size == 0:
		return "0"
	case size >= 100:
		return strings.TrimSuffix(strconv.FormatFloat(value, 'f', 1, 64), ".0")
	default:
		return strconv.FormatFloat(value, 'g', 3, 64)
	}
}

// Percent formats a share from 0 to 1.
func Percent(share float64) string {
	if math.IsNaN(share) {
		return Undefined
	}
	return fmt.Sprintf("%.0f %%", 100*share)
}

// FinePercent is Percent with one decimal, for shares that may be tiny or just below 0.
func FinePercent(share float64) string {
	if math.IsNaN(share) {
		return Undefined
	}
	if math.Abs(share) < 0.0005 {
		share = 0
	}
	return strings.Replace(fmt.Sprintf("%.1f %%", 100*share), "-", "−", 1)
}

// P formats a p value, as in "p = 0.032".
func P(p float64) string {
	switch {
	case math.IsNaN(p):
		return "p " + Undefined
	case p < 0.001:
		return "p < 0.001"
	default:
		return fmt.Sprintf("p = %.3f", p)
	}
}

// Spread formats a sample's spread and size, as in "SD 0.4, n = 160".
func Spread(s stat.Summary) string {
	if s.N < 2 {
		return fmt.Sprintf("n = %d, too few for a spread", s.N)
	}
	return fmt.Sprintf("SD %s, n = %d", Number(s.SD), s.N)
}

// TTest formats a t test, or says that there is too little data for one.
func TTest(t, df, p float64) string {
	if math.IsNaN(t) {
		return "too little data or variation for a test"
	}
	return fmt.Sprintf("t(%s) = %s, %s", Number(df), Number(t), P(p))
}
