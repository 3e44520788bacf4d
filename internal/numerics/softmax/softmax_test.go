package softmax

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
)

func TestInPlaceSurvivesLargeInputsAndBarredChoices(t *testing.T) {
	for _, shift := range []float64{0, 1000, -1000} {
		z := []float64{shift, math.Inf(-1), shift + math.Log(3)}
		logSum := InPlace(z)
		if !floats.EqualApprox(z, []float64{0.25, 0, 0.75}, 1e-12) || math.Abs(logSum-shift-math.Log(4)) > 1e-12 {
			t.Errorf("shifted by %g: got %v and %g", shift, z, logSum)
		}
	}
}

func TestDrawFollowsTheProbabilities(t *testing.T) {
	const draws = 40_000
	want, shares, random := []float64{0, 0.1, 0.6, 0.3, 0}, make([]float64, 5), rand.New(rand.NewPCG(1, 2))
	for range draws {
		shares[Draw(want, random)] += 1.0 / draws
	}
	for i, p := range want {
		if math.Abs(shares[i]-p) > 4*math.Sqrt(p*(1-p)/draws) {
			t.Errorf("index %d has the share %g, want %g", i, shares[i], p)
		}
	}
}
