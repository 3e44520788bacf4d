// Package learner holds the reinforcement learners, one to a file. Fitting and
// simulation run that code, or a Rehearsal that is tested against it. Equation numbers are those of de Cothi's thesis.
//
// To add a learner, write its file and give it a line in Kinds. Its arithmetic
// on dual numbers supplies the gradient.
package learner

import (
	"github.com/predmap/predmap/models/internal/dual"
	"github.com/predmap/predmap/models/internal/history"
)

// Learner values moves and learns from those made, through one course.
type Learner interface {
	// Reset returns to the state before the first trial.
	Reset(rates Rates)
	// Retune changes the rates between trials, and keeps what has been learnt.
	Retune(rates Rates)
	// Values looks around from step.From, and gives the value of each of the
	// world's slots. Those of closed moves are ignored.
	Values(step *history.Step, into []dual.Number)
	// Learn follows Values, except at a jump. It returns the prediction error.
	Learn(step *history.Step) float64
	// Clone returns a copy that learns on its own.
	Clone() Learner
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
	// Sight is how many moves far the model-based learner sees, or maze.SeesAll.
	Sight int
}

// Kind describes a learner.
type Kind struct {
	Name string
	New  func(*history.Course, Conventions) Learner
	// Uses says whether α and λ have any effect. γ always has.
	Uses func(Conventions) (alpha, lambda bool)
	// Sees says that Sight has an effect.
	Sees bool
}

// Kinds lists the learners.
func Kinds() []Kind {
	return []Kind{
		{"mf", newModelFree, temporalDifference, false},
		{"mb", newModelBased, func(c Conventions) (bool, bool) { return c.Gradual, false }, true},
		{"sr", newSuccessor, temporalDifference, false},
	}
}

func temporalDifference(c Conventions) (alpha, lambda bool) { return true, c.Traces }
