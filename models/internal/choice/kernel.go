package choice

import (
	"github.com/predmap/predmap/internal/softmax"
	"github.com/predmap/predmap/models/internal/dual"
	"github.com/predmap/predmap/models/internal/history"
)

// batch is the number of steps scored together. Short loops over a batch that
// stays in the first-level cache keep the processor busier than one long loop.
const batch = 96

// work is the memory of the two inner loops of fitting, below. kernel_amd64.s has faster twins of both.
type work struct {
	// values holds each learner's values of each step's moves.
	values [2][batch][4]dual.Number
	// residuals holds 1(a was chosen) - P(a), or 0 at a jump.
	residuals [batch][4]float64
	// gains multiplies each learner's values to give the softmax input, to which kappa is added.
	gains [2]float64
	kappa float64
}

// contrasts holds Σₐ residual(a) V(a) for each step, with its derivatives.
type contrasts struct{ v, byAlpha, byGamma, byLambda [batch]float64 }

// portableLogLik fills w.residuals, and returns the log-likelihood of the steps' choices.
func portableLogLik(w *work, steps []history.Step) float64 {
	logLik := 0.0
	for i := range steps {
		step, r := &steps[i], &w.residuals[i]
		if step.Move == history.None {
			*r = [4]float64{}
			continue
		}
		for move := range r {
			r[move] = w.gains[0]*w.values[0][i][move].V + w.gains[1]*w.values[1][i][move].V
		}
		restrict(r, step, w.kappa)
		logLik += r[step.Move]
		logLik -= softmax.InPlace(r[:])
		r[0], r[1], r[2], r[3] = -r[0], -r[1], -r[2], -r[3]
		r[step.Move]++
	}
	return logLik
}

// restrict adds kappa to the softmax input of the repeated move, and rules out the closed moves.
func restrict(inputs *[4]float64, step *history.Step, kappa float64) {
	if step.Previous != history.None {
		inputs[step.Previous] += kappa
	}
	for move, bar := range step.Exits.Barred() {
		inputs[move] += bar
	}
}

// portableWeigh fills into for one learner's values.
func portableWeigh(values [][4]dual.Number, residuals *[batch][4]float64, into *contrasts) {
	for i := range values {
		r, v := &residuals[i], &values[i]
		sum := v[0].Scaled(r[0]).Plus(v[1].Scaled(r[1])).Plus(v[2].Scaled(r[2])).Plus(v[3].Scaled(r[3]))
		into.v[i], into.byAlpha[i], into.byGamma[i], into.byLambda[i] = sum.V, sum.ByAlpha, sum.ByGamma, sum.ByLambda
	}
}
