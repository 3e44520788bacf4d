package stat

import (
	"math"
	"testing"
)

func TestSpearmanIsExactInSmallSamples(t *testing.T) {
	for _, c := range []struct {
		a, b []float64
		want float64
	}{
		{[]float64{1, 2, 3}, []float64{9, 5, 0}, 2.0 / 6},
		{[]float64{1, 2, 3, 4}, []float64{1, 2, 3, 4}, 2.0 / 24},
		// The order itself and its four swaps of neighbours, and their reverses.
		{[]float64{1, 2, 3, 4, 5}, []float64{2, 1, 3, 4, 5}, 10.0 / 120},
		{[]float64{1, 2, 3, 4}, []float64{0, 0, 1, 1}, 8.0 / 24},
	} {
		if got := Spearman(c.a, c.b).P; math.Abs(got-c.want) > 1e-12 {
			t.Errorf("%v with %v: p = %v, want %v", c.a, c.b, got, c.want)
		}
	}
}
