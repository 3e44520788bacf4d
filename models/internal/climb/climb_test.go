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
			return Point{X: x, Value: -quadratic(&curvature, offset) / 2, Gradient: gradient, Information: information}
		}, box, Point{X: start}, Limits{Tolerance: 1e-10}, nil)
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
			return Point{X: x, Value: math.NaN(), Gradient: []float64{0}, Information: []float64{0}}
		}
		return Point{X: x, Value: -500 * (x[0] - 0.5) * (x[0] - 0.5), Gradient: []float64{-1000 * (x[0] - 0.5)}, Information: []float64{10}}
	}
}

func TestUndefinedRegionsAreAvoided(t *testing.T) {
	unit := Box{[]float64{0}, []float64{1}}
	if peak, stop := Maximise(parabola(0.55), unit, Point{X: []float64{0.4}}, Limits{Tolerance: 1e-8}, nil); stop != Converged || math.Abs(peak.X[0]-0.5) > 1e-4 {
		t.Errorf("stopped (%v) at %v", stop, peak.X)
	}
	if peak, stop := Maximise(parabola(0.55), unit, Point{X: []float64{0.9}}, Limits{Tolerance: 1e-8}, nil); stop != Exhausted || !math.IsInf(peak.Value, -1) {
		t.Errorf("from an undefined start: stopped (%v) at %v", stop, peak)
	}
}

func TestAClimbJoinsAKnownPeak(t *testing.T) {
	known := parabola(1)([]float64{0.5})
	if peak, stop := Maximise(parabola(1), Box{[]float64{0}, []float64{1}}, Point{X: []float64{0.4}}, Limits{Tolerance: 1e-8}, []Point{known}); stop != Joined || peak.X[0] != 0.5 {
		t.Errorf("stopped (%v) at %v", stop, peak.X)
	}
}

func counted(f Objective, evaluations *int) Objective {
	return func(x []float64) Point { *evaluations++; return f(x) }
}

// The parabola's information is a hundredth of its curvature, which a climb has to find out.
func TestCurvatureCarriesOverToMoreData(t *testing.T) {
	unit, limits := Box{[]float64{0}, []float64{1}}, Limits{Tolerance: 1e-8}
	tenfold := func(x []float64) Point {
		p := parabola(1)([]float64{x[0] - 0.01})
		return Point{X: x, Value: 10 * p.Value, Gradient: []float64{10 * p.Gradient[0]}, Information: []float64{10 * p.Information[0]}}
	}
	first, _ := Maximise(parabola(1), unit, Point{X: []float64{0.4}}, limits, nil)
	var warm, cold int
	peak, _ := Maximise(counted(tenfold, &warm), unit, first, limits, nil)
	Maximise(counted(tenfold, &cold), unit, Point{X: first.X}, limits, nil)
	if math.Abs(peak.X[0]-0.51) > 1e-6 || warm != 2 || cold <= warm {
		t.Errorf("reached %v in %d evaluations, against %d afresh", peak.X, warm, cold)
	}
}

func TestOnlyAClimbThatGainsLittleCountsAsCrawling(t *testing.T) {
	// Each step goes a thousandth of the way up the slope.
	ramp := func(slope float64) Objective {
		return func(x []float64) Point {
			return Point{X: x, Value: slope * x[0], Gradient: []float64{slope}, Information: []float64{1000 * slope}}
		}
	}
	for _, c := range []struct{ slope, crawl, least, most float64 }{{0.1, 0.1, 0, 0.1}, {0.1, 0, 1, 1}, {100, 0.1, 1, 1}} {
		end, _ := Maximise(ramp(c.slope), Box{[]float64{0}, []float64{1}}, Point{X: []float64{0}}, Limits{Tolerance: 1e-8, Crawl: c.crawl}, nil)
		if end.X[0] < c.least || end.X[0] > c.most {
			t.Errorf("%+v: ended at %v", c, end.X)
		}
	}
}
