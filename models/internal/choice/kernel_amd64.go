//go:build !purego

package choice

import (
	"math"

	"golang.org/x/sys/cpu"

	"github.com/predmap/predmap/models/internal/dual"
	"github.com/predmap/predmap/models/internal/history"
)

func vectorised() bool { return cpu.X86.HasAVX2 && cpu.X86.HasFMA }

func logLik(w *work, steps []history.Step) float64 {
	if !vectorised() || len(steps) == 0 {
		return portableLogLik(w, steps)
	}
	leads, sums := softmaxAVX2(w, (*stepFields)(&steps[0]), len(steps), &vectors)
	return leads - math.Log(sums)
}

func weigh(values [][4]dual.Number, residuals *[batch][4]float64, into *contrasts) {
	if !vectorised() || len(values) == 0 {
		portableWeigh(values, residuals, into)
		return
	}
	weighAVX2(&values[0], len(values), residuals, into)
}

// stepFields makes the offsets of a step's fields known to the assembler.
type stepFields history.Step

// softmaxAVX2 fills w.residuals for 1 to batch steps. With z the softmax inputs less their
// largest, it returns the sum of z(chosen) and the product of Σ exp(z), which is at most 4^batch.
//
//go:noescape
func softmaxAVX2(w *work, steps *stepFields, count int, v *lanes) (leads, sums float64)

//go:noescape
func weighAVX2(values *[4]dual.Number, count int, residuals *[batch][4]float64, into *contrasts)

// lanes holds the constants of softmaxAVX2, with one lane for each move.
type lanes struct {
	// only[move+1] has every bit set in the lane of move, and closed[exits] is -Inf outside exits.
	only   [5][4]uint64
	closed [16][4]float64
	// exp(z) = 2ᵏ exp(r) for z = k ln 2 + r. Adding rounder leaves k in the low bits. Below floor, exp(z) counts as 0.
	log2E, ln2, rounder, floor [4]float64
	// taylor[i] is 1/i!, enough terms for a relative error of 2e-16 at |r| ≤ ln 2 / 2.
	taylor [13][4]float64
}

var vectors = func() (v lanes) {
	for lane := range 4 {
		v.only[lane+1][lane] = math.MaxUint64
		for exits := range v.closed {
			v.closed[exits][lane] = history.Moves(exits).Barred()[lane]
		}
		v.log2E[lane], v.ln2[lane], v.rounder[lane], v.floor[lane] = math.Log2E, math.Ln2, 3<<51, -600
		for i := range v.taylor {
			v.taylor[i][lane] = 1 / math.Gamma(float64(i+1))
		}
	}
	return v
}()
