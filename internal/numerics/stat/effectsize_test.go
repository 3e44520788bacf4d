package stat

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func TestNoncentralityInvertsTheNoncentralT(t *testing.T) {
	for _, df := range []float64{1, 2, 7, 11.4, 200} {
		for _, observed := range []float64{-6, 0, 0.4, 2.5, 9} {
			low, high := Noncentrality(observed, df)
			for limit, want := range map[float64]float64{low: 0.975, high: 0.025} {
				if got := (distuv.NoncentralT{Nu: df, Mu: limit}).CDF(observed); !(math.Abs(got-want) < 1e-4) {
					t.Errorf("t(%v) = %v: %v of the distribution lies below it at the limit %v, want %v", df, observed, got, limit, want)
				}
			}
		}
	}
	// With a huge t only the SD is uncertain, and on two degrees of freedom S² is exponential.
	if low, high := Noncentrality(500, 2); math.Abs(low/500-math.Sqrt(-math.Log(0.975))) > 1e-3 || math.Abs(high/500-math.Sqrt(-math.Log(0.025))) > 1e-3 {
		t.Errorf("t(2) = 500: got %v to %v", low, high)
	}
}
