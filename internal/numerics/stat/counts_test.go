package stat

import (
	"math"
	"testing"
)

func TestUniformPMatchesTheClosedForm(t *testing.T) {
	// With two degrees of freedom p = exp(-G/2), which is 3⁻ⁿ when all n observations share one of three bins.
	if got := UniformP(math.Log(3), 4, 3); math.Abs(got-1.0/81) > 1e-12 {
		t.Errorf("p = %g, want 1/81", got)
	}
}

func TestSumsGiveTheSummaryOfTheirValues(t *testing.T) {
	got, want := SummariseSums(3, 21, 203), Summarise([]float64{3, 5, 13})
	if got.Mean != want.Mean || !(math.Abs(got.SD-want.SD)+math.Abs(got.Low-want.Low) < 1e-12) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
