package stat

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestHolm(t *testing.T) {
	got := Holm([]float64{0.25, math.NaN(), 0.0625, 0.3125, 0.75})
	if want := []float64{0.75, math.NaN(), 0.25, 0.75, 0.75}; !floats.Same(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
