package tape

import (
	"math"
	"slices"
	"testing"

	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/models/internal/dual"
)

func TestATapeMakesWhatItsEquationSays(t *testing.T) {
	for repeat := range 60 {
		random := seed.Rand(1, repeat)
		alpha, gamma := dual.Number{V: random.Float64(), ByAlpha: 1}, dual.Number{V: random.Float64(), ByGamma: 1}
		// The first two tie, and differ in their derivatives.
		want := []dual.Number{{V: 0.5, ByGamma: 1}, {V: 0.5, ByGamma: 2}, {}, {V: random.Float64(), ByAlpha: -1}}
		tape, priors := Tape{Width: 1 + repeat%6}, len(want)
		for range repeat {
			old, rewarded, places := random.Int32N(int32(len(want))), random.IntN(3) == 0, make([]int32, tape.Width)
			next := dual.Constant(-1)
			for i := range places {
				if places[i] = random.Int32N(int32(len(want))); want[places[i]].V > next.V {
					next = want[places[i]]
				}
			}
			tape.Add(old, rewarded, places...)
			target := gamma.Times(next).Plus(dual.Constant(stat.OneIf(rewarded)))
			want = append(want, want[old].Plus(alpha.Times(target.Minus(want[old]))))
		}
		fast := append(slices.Clone(want[:priors]), make([]dual.Number, repeat)...)
		portable := slices.Clone(fast)
		tape.Play(fast, alpha, gamma)
		portablePlay(portable, portable[priors:], tape.entries, tape.Width, alpha, gamma)
		for i := range want {
			if d := fast[i].Minus(want[i]); !(math.Abs(d.V)+math.Abs(d.ByAlpha)+math.Abs(d.ByGamma)+math.Abs(d.ByLambda) < 1e-12) || portable[i] != fast[i] {
				t.Fatalf("repeat %d, value %d: got %v and without vectors %v, want %v", repeat, i, fast[i], portable[i], want[i])
			}
		}
	}
}
