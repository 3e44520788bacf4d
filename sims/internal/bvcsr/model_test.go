package bvcsr

import (
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/numerics/vec"
	"github.com/predmap/predmap/sims/internal/arena"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func defaults() data.BVCSettings { return data.DefaultSettings().Sims.BVC }

func quiet(float64) {}

func dense(m vec.Matrix) *mat.Dense { return mat.NewDense(m.Rows, m.Columns, m.Values) }

func forage(b *Basis, minutes float64) Path {
	return Forage(b.Grid, minutes, b.settings.Foraging, rand.New(rand.NewPCG(1, 2)))
}

// literal is eq. 6 as printed, one step at a time.
func literal(b *Basis, path Path) []float64 {
	m, s := New(b.settings).M, b.settings
	for t := 1; t < len(path); t++ {
		if path[t-1] == Lost || path[t] == Lost {
			continue
		}
		f, next := b.Rates.Row(path[t-1]), b.Rates.Row(path[t])
		for i := range m.Rows {
			floats.AddScaled(m.Row(i), s.Alpha*(f[i]+s.Gamma*floats.Dot(m.Row(i), next)-floats.Dot(m.Row(i), f)), f)
		}
	}
	return m.Values
}

func learnt(t testing.TB, b *Basis, path Path) *Model {
	t.Helper()
	m := New(b.settings)
	if err := m.Learn(b, path, quiet); err != nil {
		t.Fatal(err)
	}
	return m
}

func relativeError(got, want []float64) float64 {
	return floats.Distance(got, want, math.Inf(1)) / floats.Norm(want, math.Inf(1))
}

func TestLearningEqualsTheLiteralUpdateOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, directions := range []int{16, 5, 1} {
		s := defaults()
		s.Directions, s.BinSize, s.Alpha = directions, 2, 1e-3
		b := must(NewBasis(arena.Rectangle(40, 30), s))
		path := forage(b, 4)
		path[0], path[500], path[502], path[503] = Lost, Lost, Lost, Lost
		runtime.GOMAXPROCS(1)
		alone := learnt(t, b, path).M.Values
		if e := relativeError(alone, literal(b, path)); !(e < 1e-11) {
			t.Errorf("%d directions: relative error %g", directions, e)
		}
		runtime.GOMAXPROCS(3)
		if !slices.Equal(alone, learnt(t, b, path).M.Values) {
			t.Errorf("%d directions: the result depends on the number of cores", directions)
		}
	}
}

// smallCase is a random walk on 25 states with four random features, and the
// expectations E[f·f(s)ᵀ] and E[(f(s) - γ·f(s′))·f(s)ᵀ] that fix TD's solution.
func smallCase() (b *Basis, path Path, moments, drift *mat.Dense) {
	s, random := defaults(), rand.New(rand.NewPCG(3, 4))
	s.Directions, s.Distances, s.Gamma, s.Alpha, s.Reward.Alpha = 4, []float64{1}, 0.8, 3e-4, 1e-4
	b = must(NewBasis(arena.Rectangle(5, 5), s))
	for i := range b.Rates.Values {
		b.Rates.Values[i] = random.Float64()
	}
	path = Path{0}
	for len(path) < 1_000_000 {
		path = append(path, (path[len(path)-1]+random.IntN(3))%25)
	}
	moments, drift = mat.NewDense(4, 4, nil), mat.NewDense(4, 4, nil)
	for state := range 25 {
		f := mat.NewVecDense(4, b.Rates.Row(state))
		moments.RankOne(moments, 1, f, f)
		drift.RankOne(drift, 1, f, f)
		for step := range 3 {
			drift.RankOne(drift, -s.Gamma/3, mat.NewVecDense(4, b.Rates.Row((state+step)%25)), f)
		}
	}
	return b, path, moments, drift
}

func TestTDApproachesTheClosedForm(t *testing.T) {
	b, path, moments, drift := smallCase()
	var inverse, want mat.Dense
	if err := inverse.Inverse(drift); err != nil {
		t.Fatal(err)
	}
	want.Mul(moments, &inverse)
	early := relativeError(learnt(t, b, path[:20_000]).M.Values, want.RawMatrix().Data)
	late := relativeError(learnt(t, b, path).M.Values, want.RawMatrix().Data)
	if !(late < 0.02 && early > 5*late) {
		t.Errorf("the error went from %g to %g", early, late)
	}
}

// When the reward is one feature, f₀, its value is ψ₀, so R̃ must approach (1, 0, 0, 0).
func TestRewardWeightsApproachTheClosedForm(t *testing.T) {
	b, path, _, _ := smallCase()
	m := learnt(t, b, path)
	v := m.NewValuer(b)
	if err := v.Learn(path, b.Rates.Transposed().Row(0)); err != nil {
		t.Fatal(err)
	}
	if e := relativeError(v.Weights, []float64{1, 0, 0, 0}); !(e < 0.05) {
		t.Errorf("the weights are %v", v.Weights)
	}
	v.alpha = 10
	if err := v.Learn(path, b.Rates.Transposed().Row(0)); err == nil || !strings.Contains(err.Error(), "sims.bvc.reward.alpha is 10") {
		t.Errorf("a diverging rate gave %v", err)
	}
}

func TestADivergingRateIsAnError(t *testing.T) {
	s := defaults()
	s.BinSize, s.Alpha = 4, 20
	b := must(NewBasis(arena.Circle(60), s))
	if err := New(s).Learn(b, forage(b, 2), quiet); err == nil || !strings.Contains(err.Error(), "sims.bvc.alpha is 20") {
		t.Errorf("got %v", err)
	}
}

// The reference integrates eq. 3 along the walls of a box, rather than over rays.
func TestRatesEqualTheIntegralAlongTheWalls(t *testing.T) {
	s := defaults()
	s.BinSize = 10
	b := must(NewBasis(arena.Rectangle(80, 60), s))
	corners := b.Grid.Arena.Outline()
	for _, cell := range []int{0, 21, 70, 159} {
		d, phi := s.Distances[cell/16], float64(cell%16)*math.Pi/8
		want := make([]float64, b.Rates.Rows)
		for state := range want {
			p := b.Grid.Centre(state)
			for piece := range 4 * 400 {
				from, to, share := corners[piece/400], corners[piece/400+1], (float64(piece%400)+0.5)/400
				x, y := from.X+share*(to.X-from.X)-p.X, from.Y+share*(to.Y-from.Y)-p.Y
				subtended := math.Abs(x*(to.Y-from.Y)-y*(to.X-from.X)) / (x*x + y*y)
				radial, angular := (math.Hypot(x, y)-d)/(d/12+8), math.Remainder(math.Atan2(y, x)-phi, 2*math.Pi)/(math.Pi/16)
				want[state] += math.Exp(-(radial*radial+angular*angular)/2) * subtended
			}
		}
		floats.Scale(1/floats.Max(want), want)
		if e := relativeError(b.Map(cell).Values, want); !(e < 2e-3) {
			t.Errorf("cell %d errs by %g", cell, e)
		}
	}
}

func TestScalingInAChangedArena(t *testing.T) {
	for scaling, peaksAtOne := range map[string]bool{"each": true, "first": false} {
		s := defaults()
		s.BinSize, s.Scaling = 5, scaling
		wide := must(must(NewBasis(arena.Rectangle(40, 40), s)).In(arena.Rectangle(100, 40)))
		if _, peak := wide.Map(144).Peak(); (peak == 1) != peaksAtOne || peak < 1 {
			t.Errorf("%s: a far eastward cell peaks at %v", scaling, peak)
		}
	}
}

func TestModesSpanMsEigenspacesInOrderAndPeakUpwards(t *testing.T) {
	s := defaults()
	s.BinSize, s.Directions, s.Distances, s.Alpha = 4, 8, []float64{5, 20, 35}, 0.1
	b := must(NewBasis(arena.Rectangle(60, 60), s))
	m := learnt(t, b, forage(b, 20))
	modes, pairs := must(m.Modes()), 0
	for i, pattern := range modes.Patterns(b) {
		if floats.Max(pattern.Values) < -floats.Min(pattern.Values) || !slices.Equal(pattern.Values, modes.Follow(b)[i].Values) {
			t.Errorf("mode %d has the wrong sign", i)
		}
		// Either part of a complex vector satisfies (M - Re λ)²v = -(Im λ)²v.
		value, v := modes.Values[i], mat.NewVecDense(24, modes.Vectors.Row(i))
		var once, twice mat.VecDense
		once.MulVec(dense(m.M), v)
		once.AddScaledVec(&once, -real(value), v)
		twice.MulVec(dense(m.M), &once)
		twice.AddScaledVec(&twice, -real(value), &once)
		twice.AddScaledVec(&twice, imag(value)*imag(value), v)
		if !(twice.Norm(2) < 1e-9) || i > 0 && real(value) > real(modes.Values[i-1]) {
			t.Errorf("mode %d has the residual %g, or is out of order", i, twice.Norm(2))
		}
		if imag(value) < 0 {
			pairs++
			if overlap := floats.Dot(modes.Vectors.Row(i), modes.Vectors.Row(i-1)); math.Abs(overlap) > 1e-9 {
				t.Errorf("the parts of mode %d overlap by %g", i, overlap)
			}
		}
	}
	if pairs == 0 {
		t.Error("the case has no complex pair to test")
	}
}

func TestTheStandardSRStaysOnItsSideOfAWallAndHasCosineModes(t *testing.T) {
	box := arena.Rectangle(12, 5)
	divided := must(arena.NewGrid(box.WithWalls(arena.Segment{A: arena.Point{X: 6}, B: arena.Point{X: 6, Y: 5}}), 1))
	field := NewStandard(divided).PlaceCells([]int{5}, 0.9, 0)[0]
	if west := floats.Sum(field.Crop(0, 0, 5, 6).Values); math.Abs(west-10) > 1e-9 || field.Values[6] != 0 {
		t.Errorf("the field sums to %v west of the wall, and is %v east of it", west, field.Values[6])
	}
	for bin, got := range must(NewStandard(must(arena.NewGrid(box, 1))).Patterns(2))[1].Values {
		if want := math.Cos(math.Pi*(float64(bin%12)+0.5)/12) / math.Sqrt(30); math.Abs(got-want) > 1e-7 {
			t.Fatalf("bin %d is %v, want %v", bin, got, want)
		}
	}
}
