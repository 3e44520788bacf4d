// Package tape plays back temporal-difference updates whose order was worked out beforehand.
// It is the inner loop of fitting MF and the SR. tape_amd64.s has a faster twin of it.
package tape

import (
	"math"

	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/models/internal/dual"
)

// Tape is a list of updates, each of which makes one value from earlier ones:
//
//	old + α[reward + γ·max(next) - old]
type Tape struct {
	// Width is the number of next values to an update.
	Width int
	// entries holds for each update the place of old, the reward, and the places of next.
	entries []int32
}

// Add appends an update. Its reward is 1 or 0.
func (t *Tape) Add(old int32, rewarded bool, next ...int32) {
	t.entries = append(append(t.entries, old, int32(stat.Bit(rewarded))), next[:t.Width]...)
}

// Reserve makes room for so many updates.
func (t *Tape) Reserve(updates int) { t.entries = make([]int32, 0, updates*(2+t.Width)) }

// Play fills the end of values with what the updates make. Every place must lie before the value that it goes into.
// No value may be negative, and only α and γ may have derivatives, each by itself.
func (t *Tape) Play(values []dual.Number, alpha, gamma dual.Number) {
	if updates := len(t.entries) / (2 + t.Width); updates > 0 {
		play(values, values[len(values)-updates:], t.entries, t.Width, alpha, gamma)
	}
}

func portablePlay(values, made []dual.Number, entries []int32, width int, alpha, gamma dual.Number) {
	for i := range made {
		made[i] = Nudged(&values[entries[0]], &values[Largest(values, entries[2:2+width])], float64(entries[1]), &alpha, &gamma)
		entries = entries[2+width:]
	}
}

// Nudged is one update, without the derivatives that are 0 when there are no traces.
func Nudged(old, next *dual.Number, reward float64, alpha, gamma *dual.Number) dual.Number {
	delta := gamma.V*next.V - old.V + reward
	return dual.Number{
		V:       old.V + alpha.V*delta,
		ByAlpha: old.ByAlpha + (alpha.ByAlpha*delta + alpha.V*(gamma.V*next.ByAlpha-old.ByAlpha)),
		ByGamma: old.ByGamma + alpha.V*(gamma.ByGamma*next.V+gamma.V*next.ByGamma-old.ByGamma),
	}
}

// Largest returns the first of places with the largest value. None is negative, so their bits sort as they do.
func Largest(values []dual.Number, places []int32) int32 {
	best, top := places[0], math.Float64bits(values[places[0]].V)
	for _, place := range places[1:] {
		rank := math.Float64bits(values[place].V)
		best += (place - best) * int32(stat.Bit(rank > top))
		top = max(top, rank)
	}
	return best
}
