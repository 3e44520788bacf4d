package cellmetric

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func TestAlleysThatRunOppositeWays(t *testing.T) {
	// A rate that rises along the route rises northwards in one alley and southwards in the next. The last is silent.
	m := Blank(10, 8)
	for bin := range m.Values {
		alley := bin % 8 / 2
		m.Values[bin] = float64(bin/8) * math.Pow(-1, float64(alley))
		if alley == 3 {
			m.Values[bin] *= 1e-12
		}
	}
	both := []*mat.Dense{m.AlleyCorrelations(4, 2), m.ProfileCorrelations(4)}
	for _, correlations := range append(both, MeanMatrix(both)) {
		within(t, "adjacent alleys", MeanOverPairs(correlations, func(i, j int) bool { return j-i == 1 }), -1, 1e-12)
		within(t, "alternate alleys", MeanOverPairs(correlations, func(i, j int) bool { return j-i == 2 }), 1, 1e-12)
		if r := correlations.At(1, 3); !math.IsNaN(r) {
			t.Errorf("rounding error correlates at %g", r)
		}
	}
}
