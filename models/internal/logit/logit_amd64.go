//go:build !purego

package logit

import (
	"math"

	"golang.org/x/sys/cpu"

	"github.com/predmap/predmap/models/internal/dual"
)

func vectorised(count int) bool { return cpu.X86.HasAVX2 && cpu.X86.HasFMA && count > 0 }

func gather(into *Columns, table []dual.Number, pairs []Pairs) {
	if n := len(pairs); vectorised(n) {
		gatherAVX2(into[0][:n], into[1][:n], into[2][:n], into[3][:n], &table[0], &pairs[0])
	} else {
		portableGather(into, table, pairs)
	}
}

func logLik(b Batch, columns [][]Lanes, weights []float64, scored, z []Lanes) float64 {
	if !vectorised(len(z)) {
		return portableLogLik(b, columns, weights, scored, z)
	}
	clear(z)
	for i := 0; i < len(columns); i += 2 {
		if i+1 < len(columns) {
			addScaledAVX2(z, weights[i], weights[i+1], &columns[i][:len(z)][0], &columns[i+1][:len(z)][0])
		} else {
			addScaledAVX2(z, weights[i], 0, &columns[i][:len(z)][0], &columns[i][0])
		}
	}
	b.bar(z)
	if overflow := expAVX2(z, &numbers); overflow {
		return portableLogLik(b, columns, weights, scored, z)
	}
	var exponents [Width]int64
	var fractions Lanes
	normaliseAVX2(&z[0], b.Depths, scored[:len(b.Depths)], &numbers, &exponents, &fractions)
	const bias = 1023
	doublings := exponents[0] + exponents[1] + exponents[2] + exponents[3] - int64(Width*bias*len(b.Depths))
	return -float64(doublings)*math.Ln2 - math.Log(fractions[0]*fractions[1]*fractions[2]*fractions[3])
}

func expect(into *[MaxGroups]Lanes, depths []uint8, probabilities, column []Lanes) {
	if vectorised(len(depths)) {
		expectAVX2(into, depths, &probabilities[0], &column[0])
	} else {
		portableExpect(into, depths, probabilities, column)
	}
}

func multiply(tile *[tileHeight][tileWidth]Lanes, left, right [][MaxGroups]Lanes, groups int) {
	if vectorised(groups) {
		multiplyAVX2(tile, &left[0], &right[0], groups)
	} else {
		portableMultiply(tile, left, right, groups)
	}
}

//go:noescape
func gatherAVX2(v, byAlpha, byGamma, byLambda []Lanes, table *dual.Number, pairs *Pairs)

// addScaledAVX2 adds a·x + b·y to z.
//
//go:noescape
func addScaledAVX2(z []Lanes, a, b float64, x, y *Lanes)

// expAVX2 replaces each input with its exponential, unless one is NaN or above the ceiling.
//
//go:noescape
func expAVX2(z []Lanes, c *constants) (overflow bool)

// normaliseAVX2 turns odds into probabilities. It gives each lane's product of 1 + Σ odds
// over the scored choices as a fraction and a sum of biased exponents, so that it cannot overflow.
//
//go:noescape
func normaliseAVX2(odds *Lanes, depths []uint8, scored []Lanes, c *constants, exponents *[Width]int64, fractions *Lanes)

//go:noescape
func expectAVX2(into *[MaxGroups]Lanes, depths []uint8, probabilities, column *Lanes)

//go:noescape
func multiplyAVX2(tile *[tileHeight][tileWidth]Lanes, left, right *[MaxGroups]Lanes, groups int)

type constants struct {
	// exp(z) = 2ᵏ exp(r) for z = k ln 2 + r. Adding rounder leaves k in the low bits. Below floor, exp(z) counts as 0.
	log2E, ln2, rounder, floor, ceiling Lanes
	// taylor[i] is 1/i!, enough terms for a relative error of 2e-16 at |r| ≤ ln 2 / 2.
	taylor       [13]Lanes
	fractionBits [Width]uint64
}

// The floor and ceiling keep every product of probabilities clear of the slow subnormal numbers.
var numbers = func() (c constants) {
	for lane := range Width {
		c.log2E[lane], c.ln2[lane], c.rounder[lane], c.floor[lane], c.ceiling[lane] = math.Log2E, math.Ln2, 3<<51, -150, 150
		c.fractionBits[lane] = 1<<52 - 1
		for i := range c.taylor {
			c.taylor[i][lane] = 1 / math.Gamma(float64(i+1))
		}
	}
	return c
}()
