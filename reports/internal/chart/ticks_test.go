package chart

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/predmap/predmap/internal/domain/page"
)

// isRound reports whether a value is 1, 2 or 5 times a power of ten.
func isRound(value float64) bool {
	return slices.Contains([]string{"1.000", "2.000", "5.000"}, strconv.FormatFloat(value, 'e', 3, 64)[:5])
}

func TestTicksAreRoundInsideTheRangeAndTrulyLabelled(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for i := range 3000 {
		span := math.Pow(10, 24*random.Float64()-12)
		s := scale{Axis: page.Axis{Min: span * random.NormFloat64() * math.Pow10(random.IntN(4))}}
		if s.Max, s.Log = s.Min+span, i%3 == 0; s.Log {
			s.Min, s.Max = span, span*math.Pow(10, 1+8*random.Float64())
		}
		ticks := s.ticks(160+800*random.Float64(), roomUp)
		if len(ticks) == 0 || len(ticks) == 1 && !s.Log {
			t.Fatalf("%+v has the ticks %v", s.Axis, ticks)
		}
		for j, tick := range ticks {
			unit := tick.value
			if !s.Log {
				unit = ticks[1].value - ticks[0].value
			}
			read, err := strconv.ParseFloat(strings.ReplaceAll(tick.label, "−", "-"), 64)
			switch slack := 1e-5 * unit; {
			case tick.value < s.Min-slack || tick.value > s.Max+slack:
				t.Fatalf("%v lies outside %+v", tick, s.Axis)
			case !isRound(unit) || math.Abs(math.Remainder(tick.value, unit)) > slack || j > 0 && tick.value <= ticks[j-1].value:
				t.Fatalf("%v are not round and rising", ticks)
			case err != nil || math.Abs(read-tick.value) > slack:
				t.Fatalf("%g is labelled %s", tick.value, tick.label)
			}
		}
	}
}
