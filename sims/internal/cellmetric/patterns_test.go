package cellmetric

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/arena"
)

func draw(t testing.TB, a *arena.Arena, rate func(x, y float64) float64) Map {
	t.Helper()
	grid, err := arena.NewGrid(a, 1)
	if err != nil {
		t.Fatal(err)
	}
	values := make([]float64, len(grid.Bins))
	for state := range values {
		values[state] = rate(grid.Centre(state).X, grid.Centre(state).Y)
	}
	return OnGrid(grid, values)
}

// hexagonal has fields spacing apart along the directions angle, angle+60° and angle+120°.
func hexagonal(spacing, angle float64) func(x, y float64) float64 {
	return func(x, y float64) (sum float64) {
		for _, wave := range []float64{30, 90, 150} {
			sin, cos := math.Sincos((angle + wave) * math.Pi / 180)
			sum += math.Cos(4 * math.Pi / (math.Sqrt(3) * spacing) * (x*cos + y*sin))
		}
		return sum
	}
}

func bump(x, y, sd float64) float64 { return math.Exp(-(x*x + y*y) / (2 * sd * sd)) }

func within(t *testing.T, name string, got, want, tolerance float64) {
	t.Helper()
	if math.IsNaN(got) != math.IsNaN(want) || math.Abs(got-want) > tolerance {
		t.Errorf("%s = %v, want %v ± %v", name, got, want, tolerance)
	}
}

func TestHexagonalLatticesGiveTheirSpacingAndAngle(t *testing.T) {
	for _, a := range []*arena.Arena{arena.Rectangle(95, 80), arena.Circle(90)} {
		for _, want := range []struct{ spacing, angle float64 }{{20, 7}, {31, 22}, {26.5, 49}} {
			g := MeasureGrid(draw(t, a, hexagonal(want.spacing, want.angle)).Above(0).Autocorrelogram())
			within(t, "gridness", g.Gridness, 1.4, 0.3)
			within(t, "scale", g.Scale, want.spacing, 0.2)
			// The smallest central field is about ten bins wide, so its axes may differ by a tenth.
			within(t, "ratio of the central field's axes", math.Sqrt(1-g.Ellipticity*g.Ellipticity), 1, 0.1)
			within(t, "orientation", g.Orientation, want.angle, 0.5)
			within(t, "third axis", g.Axes[2], want.angle+120, 0.5)
		}
	}
}

func TestASquareLatticeIsNoGrid(t *testing.T) {
	m := draw(t, arena.Rectangle(80, 80), func(x, y float64) float64 { return math.Cos(x*math.Pi/10) + math.Cos(y*math.Pi/10) })
	g := MeasureGrid(m.Autocorrelogram())
	if !(g.Gridness < -0.8) {
		t.Errorf("gridness = %v", g.Gridness)
	}
	within(t, "scale", g.Scale, 20, 0.1)
	within(t, "orientation", g.Orientation, 0, 0.1)
}

func TestStripesHaveOnePeakPerRidge(t *testing.T) {
	m := draw(t, arena.Rectangle(50, 50), func(x, _ float64) float64 { return math.Cos((x - 5.5) * math.Pi / 5) })
	within(t, "scale, the second ridge of three", MeasureGrid(m.Autocorrelogram()).Scale, 20, 0.1)
	within(t, "fields", float64(len(m.Above(0).Watershed())), 5, 0)
}

func TestAnEllipseGivesItsEccentricity(t *testing.T) {
	sin, cos := math.Sincos(math.Pi / 6)
	m := draw(t, arena.Rectangle(120, 120), func(x, y float64) float64 {
		return bump(((x-60)*cos+(y-60)*sin)/5, ((y-60)*cos-(x-60)*sin)/3, 1.2)
	})
	within(t, "ellipticity", MeasureGrid(m.Autocorrelogram()).Ellipticity, 0.8, 0.02)
	eccentricity, direction := m.Shape(m.Fields(0.2)[0])
	within(t, "eccentricity", eccentricity, 0.8, 0.02)
	within(t, "direction", direction, 30, 1.5)
	within(t, "size", float64(len(m.Fields(0.2)[0].Bins)), math.Pi*6*3.6*2*math.Log(5), 4)
}

func TestFlatAndSilentMapsHaveNoMeasures(t *testing.T) {
	for _, level := range []float64{0, 0.3} {
		m := draw(t, arena.Circle(20), func(_, _ float64) float64 { return level }).Smooth(2)
		g := MeasureGrid(m.Autocorrelogram())
		if got := stat.Defined([]float64{g.Gridness, g.Scale, g.Ellipticity, m.PeakCV(), halfSimilarity(m)}); len(got) > 0 {
			t.Errorf("a map of %v has the measures %v", level, got)
		}
	}
}

func TestAutocorrelogramEqualsPearsonOverTheOverlap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	m := draw(t, arena.Trapezoid(13, 5, 19), func(x, _ float64) float64 { return max(0, random.Float64()*(x-6)) })
	lags := m.Autocorrelogram()
	for lag, got := range lags.Values {
		dx, dy := lags.lag(lag)
		var a, b []float64
		for bin, value := range m.Values {
			if x, y := bin%m.Columns+dx, bin/m.Columns+dy; x >= 0 && x < m.Columns && y >= 0 && y < m.Rows {
				a, b = append(a, value), append(b, m.Values[y*m.Columns+x])
			}
		}
		want := stat.Pearson(a, b)
		if want.N < minOverlap {
			want.R = math.NaN()
		}
		within(t, "r", got, want.R, 1e-9)
	}
}

func TestSmoothingEqualsNormalisedConvolution(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	m := draw(t, arena.Circle(22), func(_, _ float64) float64 { return random.Float64() })
	for bin, got := range m.Smooth(3).Values {
		sum, weight := 0*m.Values[bin], 0.0
		for other, value := range m.Values {
			x, y := float64(bin%m.Columns-other%m.Columns), float64(bin/m.Columns-other/m.Columns)
			if !math.IsNaN(value) && math.Abs(x) <= 6 && math.Abs(y) <= 6 {
				sum, weight = sum+bump(x, y, 3)*value, weight+bump(x, y, 3)
			}
		}
		within(t, "smoothed", got, sum/weight, 1e-12)
	}
}

func TestSmoothingAndFieldsStopAtWalls(t *testing.T) {
	for _, x := range []float64{10, 10.5} {
		a := arena.Rectangle(21, 12).WithWalls(arena.Segment{A: arena.Point{X: x}, B: arena.Point{X: x, Y: 12}})
		m := draw(t, a, func(at, _ float64) float64 { return 2 + math.Copysign(1, at-x) })
		for bin, got := range m.Smooth(3).Values {
			within(t, "smoothed", got, m.Values[bin], 1e-12)
		}
		within(t, "fields", float64(len(m.Fields(0.2))), 2, 0)
		within(t, "basins", float64(len(m.Watershed())), 2, 0)
	}
}

func TestPeakCVOfKnownFields(t *testing.T) {
	m := draw(t, arena.Rectangle(60, 40), func(x, y float64) float64 {
		return 2*bump(x-10.5, y-10.5, 3) + 3*bump(x-45.5, y-12.5, 3) + 4*bump(x-30.5, y-30.5, 3)
	}).Above(1)
	within(t, "CV of 1, 2 and 3", m.PeakCV(), 0.5, 1e-6)
}

func TestShufflesRearrangeEveryValue(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for trial := range 40 {
		// Few levels, blurred at the tolerance, make plateaus of every awkward shape.
		m := draw(t, arena.Circle(15), func(_, _ float64) float64 { return float64(random.IntN(1+trial%4)) + 1 + 4*flat*random.Float64() })
		shuffled := newShuffler(m, m.Watershed()).shuffle(random)
		for bin, value := range shuffled.Values {
			within(t, "outside", 0*value, 0*m.Values[bin], 0)
		}
		before, after := stat.Defined(m.Values), stat.Defined(shuffled.Values)
		if slices.Equal(before, after) || !slices.Equal(slices.Sorted(slices.Values(before)), slices.Sorted(slices.Values(after))) {
			t.Fatal("the shuffle is not a rearrangement")
		}
	}
}

func TestShuffleTestPassesGridsAloneAndStopsWithoutChangingItsAnswer(t *testing.T) {
	box := arena.Rectangle(48, 48)
	square := func(x, y float64) float64 { return math.Cos(x/2) + math.Cos(y/2) }
	for want, m := range map[bool]Map{true: draw(t, box, hexagonal(14, 10)), false: draw(t, box, square)} {
		for _, complete := range []bool{true, false} {
			passed, threshold := ShuffleTest{40, 95, 1, complete}.Run(m, rand.New(rand.NewPCG(1, 1)))
			if passed != want || math.IsNaN(threshold) == (complete || want) || threshold < 0 || threshold > 1 {
				t.Errorf("complete %v: passed %v at %v, want %v", complete, passed, threshold, want)
			}
		}
	}
}

func TestHalves(t *testing.T) {
	regular := draw(t, arena.Trapezoid(60, 20, 100), hexagonal(15, 10))
	west, east := regular.Halves()
	within(t, "difference in area", float64(len(stat.Defined(west.Values))-len(stat.Defined(east.Values))), 0, 45)
	within(t, "similarity of one lattice", halfSimilarity(regular), 1, 0.1)
	twisted := draw(t, arena.Rectangle(80, 50), func(x, y float64) float64 { return hexagonal(15, 30*math.Floor(x/40))(x, y) })
	within(t, "similarity of lattices 30° apart", halfSimilarity(twisted), 0, 0.15)
}

func TestDistributions(t *testing.T) {
	if got := Histogram([]float64{0, 11.9, 12, 36, 37, math.NaN()}, 0, 36, 3); !slices.Equal(got, []float64{2, 1, 1}) {
		t.Errorf("histogram = %v", got)
	}
	within(t, "KL of uniform", KLFromUniform([]float64{3, 3, 3}), 0, 1e-15)
	within(t, "KL of half the bins", KLFromUniform([]float64{5, 0, 5, 0}), math.Ln2, 1e-15)
	within(t, "KL of nothing", KLFromUniform([]float64{0, 0}), math.NaN(), 0)
	within(t, "Bayes factor", LogBayesFactor([]float64{1, 2}, []float64{8, 0}), math.Log10(0.125/(0.9*0.1*0.1)), 1e-12)
}

func BenchmarkShuffleTest(b *testing.B) {
	m := draw(b, arena.Rectangle(95, 95), hexagonal(30, 10))
	for b.Loop() {
		ShuffleTest{100, 95, 3, true}.Run(m, rand.New(rand.NewPCG(1, 1)))
	}
}

func halfSimilarity(m Map) float64 {
	west, east := m.Halves()
	return Similarity(west.Autocorrelogram(), east.Autocorrelogram())
}

func TestChanceOfPassingFewShuffles(t *testing.T) {
	within(t, "beating one shuffle", ShuffleTest{Shuffles: 1, Percentile: 95}.Chance(), 0.5, 1e-12)
	within(t, "beating all of 19", ShuffleTest{Shuffles: 19, Percentile: 95}.Chance(), 0.05, 1e-12)
}
