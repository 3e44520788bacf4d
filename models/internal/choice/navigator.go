package choice

import (
	"github.com/predmap/predmap/internal/softmax"
	"github.com/predmap/predmap/models/internal/dual"
	"github.com/predmap/predmap/models/internal/history"
	"github.com/predmap/predmap/models/internal/learner"
)

// Navigator is a model with given parameters, taken one step at a time.
type Navigator struct {
	learners   []learner.Learner
	parameters Parameters
	scratch    [4]dual.Number
}

// NewNavigator returns a navigator trained on the open maze.
func NewNavigator(grid *history.Grid, model Model, p Parameters) *Navigator {
	n := &Navigator{learners: model.newLearners(grid), parameters: p}
	for part, l := range n.learners {
		l.Reset(p.rates(part))
	}
	return n
}

// Values looks around and returns w V₁ + (1-w) V₂ for each move.
func (n *Navigator) Values(step *history.Step) (values [4]float64) {
	shares := n.parameters.shares()
	for part, l := range n.learners {
		l.Values(step, &n.scratch)
		for move := range values {
			values[move] += shares[part] * n.scratch[move].V
		}
	}
	return values
}

// Probabilities is Softmax with the navigator's β and κ.
func (n *Navigator) Probabilities(step *history.Step, values [4]float64) (probabilities, logs [4]float64) {
	return Softmax(step, values, n.parameters[Beta], n.parameters[Kappa])
}

// Softmax returns the probability of each move and its logarithm. The values of closed moves are ignored.
func Softmax(step *history.Step, values [4]float64, beta, kappa float64) (probabilities, logs [4]float64) {
	for move := range logs {
		if step.Exits.Has(move) {
			logs[move] = beta * values[move]
		}
	}
	restrict(&logs, step, kappa)
	probabilities = logs
	logSum := softmax.InPlace(probabilities[:])
	for move := range logs {
		logs[move] -= logSum
	}
	return probabilities, logs
}

// Learn teaches the learners the move made, and returns their prediction errors.
func (n *Navigator) Learn(step *history.Step) (errors [2]float64) {
	for part, l := range n.learners {
		errors[part] = l.Learn(step)
	}
	return errors
}

// Clone returns a copy that learns on its own.
func (n *Navigator) Clone() *Navigator {
	clone := &Navigator{parameters: n.parameters}
	for _, l := range n.learners {
		clone.learners = append(clone.learners, l.Clone())
	}
	return clone
}

// Decision is what a model made of one recorded choice.
type Decision struct {
	// Index is the place in the run of Step.
	Index            int
	Step             *history.Step
	Values           [4]float64
	LogLik           float64
	PredictionErrors [2]float64
}

// Replay learns from a recorded run, and calls visit with each of its choices.
func (n *Navigator) Replay(run history.Run, visit func(Decision)) {
	for i := range run.Steps {
		step := &run.Steps[i]
		values := n.Values(step)
		if step.Move != history.None {
			_, logs := n.Probabilities(step, values)
			visit(Decision{i, step, values, logs[step.Move], n.Learn(step)})
		}
	}
}
