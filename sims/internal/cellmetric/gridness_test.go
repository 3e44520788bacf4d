package cellmetric

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/arena"
)

// literalAnnulus rotates the whole plane, and correlates each annulus afresh.
func literalAnnulus(lags Map, side int) float64 {
	at := func(x, y float64) (sum float64) {
		for row := math.Floor(y); row <= math.Ceil(y); row++ {
			for column := math.Floor(x); column <= math.Ceil(x); column++ {
				if max(math.Abs(row), math.Abs(column)) < float64(side) {
					sum += (1 - math.Abs(x-column)) * (1 - math.Abs(y-row)) * lags.Values[len(lags.Values)/2+int(row)*lags.Columns+int(column)]
				}
			}
		}
		return sum
	}
	rotated := map[int][]float64{}
	for degrees := 30; degrees < 180; degrees += 30 {
		sin, cos := math.Sincos(float64(degrees) * math.Pi / 180)
		for bin := range lags.Values {
			x, y := lags.lag(bin)
			rotated[degrees] = append(rotated[degrees], at(cos*float64(x)-sin*float64(y), sin*float64(x)+cos*float64(y)))
		}
	}
	inner := math.Floor(math.Sqrt(float64(len(lags.region(len(lags.Values)/2, 0.2))) / math.Pi))
	var scores []float64
	best := math.Inf(-1)
	for radius := inner + 1; radius <= 0.9*float64(side); radius++ {
		ring := Blank(lags.Rows, lags.Columns)
		for bin, value := range lags.Values {
			if distance := math.Sqrt(float64(lags.squaredLag(bin))); distance > inner && distance < radius {
				ring.Values[bin] = value
			}
		}
		r := func(degrees int) float64 {
			if c := stat.Pearson(ring.Values, rotated[degrees]); c.N >= minOverlap {
				return c.R
			}
			return math.NaN()
		}
		if scores = append(scores, min(r(60), r(120))-max(r(30), r(90), r(150))); len(scores) >= 3 {
			best = max(best, stat.Mean(scores[len(scores)-3:]))
		}
	}
	return best
}

func TestAnnulusGridness(t *testing.T) {
	const side = 24
	random, box := rand.New(rand.NewPCG(1, 2)), arena.Rectangle(side, side)
	for name, c := range map[string]struct {
		m         Map
		low, high float64
	}{
		"hexagonal": {draw(t, box, hexagonal(12, 10)), 1.1, 2},
		"square":    {draw(t, box, func(x, y float64) float64 { return math.Cos(x/2) + math.Cos(y/2) }), -2, 0.1},
		"noise":     {draw(t, box, func(_, _ float64) float64 { return random.NormFloat64() }).Smooth(2), -2, 0.6},
	} {
		lags := c.m.Autocorrelogram()
		got := AnnulusGridness(lags)
		if within(t, name, got, literalAnnulus(lags, side), 0.005); !(got > c.low && got < c.high) {
			t.Errorf("%s scores %g", name, got)
		}
	}
	within(t, "blank", AnnulusGridness(Blank(9, 9)), math.NaN(), 0)
}

func TestSmallAndLowFieldsDoNotCount(t *testing.T) {
	m := draw(t, arena.Rectangle(90, 30), func(x, y float64) float64 {
		return bump(x-15, y-15, 4) + bump(x-45, y-15, 1) + 0.25*bump(x-75, y-15, 8)
	})
	for want, rule := range map[int][]FieldRule{3: {{0.2, 0, 0}}, 2: {{0.2, 0.3, 0}, {0.2, 0, 56}}, 1: {{0.2, 0.3, 56}}} {
		for _, r := range rule {
			if got := len(r.Fields(m)); got != want {
				t.Errorf("%+v gives %d fields, want %d", r, got, want)
			}
		}
	}
}

func TestAFieldThatIsOnlyCutIsNoDuplicate(t *testing.T) {
	before, parted := []Field{{Peak: 4, Bins: []int{3, 4, 5, 6}}}, func(a, b int) bool { return (a < 5) != (b < 5) }
	for second, want := range map[int]bool{6: false, 1: false, 9: true} {
		if got := Duplicated(before, []Field{{Peak: 4}, {Peak: second}}, parted); got != want {
			t.Errorf("a second peak at %d: got %v", second, got)
		}
	}
}
