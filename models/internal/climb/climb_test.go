package climb

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/predmap/predmap/internal/numerics/seed"
)

// A concave quadratic has its maximum in a box where each slope is 0 or points out of the box.
// The information given to the climb is wrong on purpose.
func TestQuadraticsEndAtTheirConstrainedMaximum(t *testing.T) {
	for repeat := range 200 {
		random := seed.Rand(1, repeat)
		n := 1 + random.IntN(6)
		box, centre, start := Box{make([]float64, n), make([]float64, n)}, make([]float64, n), make([]float64, n)
		root, information := mat.NewDense(n, n+2, nil), make([]float64, n*n)
		root.Apply(func(int, int, float64) float64 { return 10 * random.NormFloat64() }, root)
		var curvature mat.SymDense
		curvature.SymOuterK(1, root)
		for i := range n {
			box.High[i], centre[i], start[i] = 1, 2*random.Float64()-0.5, random.Float64()
			for j := range n {
				information[i*n+j] = curvature.At(i, j) / 3
			}
		}
		peak, stop := Maximise(func(x []float64) Point {
			offset, gradient := floats.SubTo(make([]float64, n), centre, x), make([]float64, n)
			vector(gradient).MulVec(&curvature, vector(offset))
			return Point{x, -quadratic(&curvature, offset) / 2, gradient, information}
		}, box, start, 1e-10, nil)
		for i, slope := range peak.Gradient {
			x := peak.X[i]
			if stop != Converged || x < 0 || x > 1 || slope > 0.01 && x < 1 || slope < -0.01 && x > 0 {
				t.Fatalf("repeat %d: stopped (%v) at %v with gradient %v", repeat, stop, peak.X, peak.Gradient)
			}
		}
	}
}

func parabola(definedBelow float64) Objective {
	return func(x []float64) Point {
		if x[0] > definedBelow {
			return Point{x, math.NaN(), []float64{0}, []float64{0}}
		}
		return Point{x, -500 * (x[0] - 0.5) * (x[0] - 0.5), []float64{-1000 * (x[0] - 0.5)}, []float64{10}}
	}
}

func TestUndefinedRegionsAreAvoided(t *testing.T) {
	unit := Box{[]float64{0}, []float64{1}}
	if peak, stop := Maximise(parabola(0.55), unit, []float64{0.4}, 1e-8, nil); stop != Converged || math.Abs(peak.X[0]-0.5) > 1e-4 {
		t.Errorf("stopped (%v) at %v", stop, peak.X)
	}
	if peak, stop := Maximise(parabola(0.55), unit, []float64{0.9}, 1e-8, nil); stop != Exhausted || !math.IsInf(peak.Value, -1) {
		t.Errorf("from an undefined start: stopped (%v) at %v", stop, peak)
	}
}

func TestAClimbJoinsAKnownPeak(t *testing.T) {
	known := parabola(1)([]float64{0.5})
	if peak, stop := Maximise(parabola(1), Box{[]float64{0}, []float64{1}}, []float64{0.4}, 1e-8, []Point{known}); stop != Joined || peak.X[0] != 0.5 {
		t.Errorf("stopped (%v) at %v", stop, peak.X)
	}
}
