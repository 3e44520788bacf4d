// Package learner holds the reinforcement learners, one to a file. Fitting and
// simulation run the same code. Equation numbers are those of de Cothi's thesis.
//
// To add a learner, write its file and give it a line in Kinds. Its arithmetic
// on dual numbers supplies the gradient.
package learner

import (
	"github.com/predmap/predmap/models/internal/dual"
	"github.com/predmap/predmap/models/internal/history"
)

// Learner values moves and learns from those made.
type Learner interface {
	// Reset returns to the state after training on the open maze.
	Reset(rates Rates)
	// Values looks around from step.From, and gives the value of moving north,
	// east, south and west. Those of closed moves must be finite, and are ignored.
	Values(step *history.Step, into *[4]dual.Number)
	// Learn follows Values, except at a jump. It returns the prediction error.
	Learn(step *history.Step) float64
	// Clone returns a copy that learns on its own.
	Clone() Learner
}

// Rehearser is a learner with work that no parameter changes.
type Rehearser interface {
	// Rehearse does that work once, and returns a learner that can only replay h.
	Rehearse(h *history.History) Learner
}

// Rates are the learning rate α, the discount γ and the trace decay λ.
type Rates struct{ Alpha, Gamma, Lambda dual.Number }

// NewRates returns rates that start the chain of derivatives.
func NewRates(alpha, gamma, lambda float64) Rates {
	return Rates{dual.Number{V: alpha, ByAlpha: 1}, dual.Number{V: gamma, ByGamma: 1}, dual.Number{V: lambda, ByLambda: 1}}
}

// Conventions are the choices that are not parameters.
type Conventions struct {
	// Published follows the study's released code, in which MF and MB values lie
	// one discount below the SR's. Otherwise all three start from the same values.
	Published bool
	// Greedy marks values for an ε-greedy agent rather than for a softmax.
	Greedy bool
	// Traces turns on eligibility traces in the learners that can keep them.
	Traces bool
	// Gradual lets the model-based learner's α fall below 1.
	Gradual bool
}

// Kind describes a learner.
type Kind struct {
	Name string
	New  func(*history.Grid, Conventions) Learner
	// Uses says whether α and λ have any effect. γ always has.
	Uses func(Conventions) (alpha, lambda bool)
}

// Kinds lists the learners.
func Kinds() []Kind {
	return []Kind{
		{"mf", newModelFree, temporalDifference},
		{"mb", newModelBased, func(c Conventions) (bool, bool) { return c.Gradual, false }},
		{"sr", newSuccessor, temporalDifference},
	}
}

func temporalDifference(c Conventions) (alpha, lambda bool) { return true, c.Traces }

// around copies the entries of table for the four states next to step.From.
func around(grid *history.Grid, table []dual.Number, step *history.Step, into *[4]dual.Number) {
	at, south := int(step.From), grid.Offsets[2]
	into[0] = table[at-south]
	into[1] = table[at+1]
	into[2] = table[at+south]
	into[3] = table[at-1]
}
