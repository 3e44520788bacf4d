package choice

import (
	"math"

	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/numerics/softmax"
	"github.com/predmap/predmap/models/internal/dual"
	"github.com/predmap/predmap/models/internal/heuristic"
	"github.com/predmap/predmap/models/internal/history"
	"github.com/predmap/predmap/models/internal/learner"
)

// Navigator is a model with given parameters, taken one step at a time.
// The slices that it returns hold a number for each slot, and last until the next step.
type Navigator struct {
	// ByCondition holds the parameters for the conditions that have their own.
	ByCondition map[string]Parameters

	model  Model
	habits []Parameter
	// parameters are those of the present trial.
	usual, parameters Parameters
	// minds holds what has been learnt in each world, and mind is that of the present one.
	minds map[*history.Course]mind
	mind

	duals                       [maze.MaxMoves]dual.Number
	values, probabilities, logs [maze.MaxMoves]float64
}

type mind struct {
	learners []learner.Learner
	// memory is nil for a model without habits.
	memory *heuristic.Memory
}

// NewNavigator returns a navigator that has had no trial.
func NewNavigator(model Model, p Parameters) *Navigator {
	return &Navigator{model: model, habits: model.Habits.Weights(), usual: p, minds: map[*history.Course]mind{}}
}

// Enter must come before the steps of each trial.
func (n *Navigator) Enter(course *history.Course, condition string) {
	var known bool
	if n.parameters, known = n.ByCondition[condition]; !known {
		n.parameters = n.usual
	}
	if n.mind, known = n.minds[course]; known {
		for part := 0; part < len(n.learners) && len(n.ByCondition) > 0; part++ {
			n.learners[part].Retune(n.parameters.rates(part))
		}
		return
	}
	n.learners = n.model.newLearners(course)
	for part, l := range n.learners {
		l.Reset(n.parameters.rates(part))
	}
	if len(n.habits) > 0 {
		n.memory = heuristic.NewMemory(course)
	}
	n.minds[course] = n.mind
}

// Values looks around and returns w V₁ + (1-w) V₂.
func (n *Navigator) Values(step *history.Step) []float64 {
	values, shares := n.values[:step.Maze.Slots], n.parameters.shares()
	clear(values)
	for part, l := range n.learners {
		l.Values(step, n.duals[:len(values)])
		for move := range values {
			values[move] += shares[part] * n.duals[move].V
		}
	}
	if n.memory != nil {
		n.memory.Arrive(step)
	}
	return values
}

// Probabilities follows Values, and returns the probability of each move and its logarithm.
func (n *Navigator) Probabilities(step *history.Step) (probabilities, logs []float64) {
	probabilities, logs = n.probabilities[:step.Maze.Slots], n.logs[:step.Maze.Slots]
	for move := range step.Exits.All() {
		logs[move] = n.parameters[Beta] * n.values[move]
		next := step.Maze.Next(int(step.From), move)
		for _, weight := range n.habits {
			logs[move] += n.parameters[weight] * heuristic.Terms[weight-Kappa].Value(n.memory, step, next)
		}
	}
	Softmax(step.Exits, logs, probabilities)
	return probabilities, logs
}

// Softmax turns the inputs of the open moves into the logarithms of their probabilities, and fills in those too.
func Softmax(open maze.Moves, inputs, probabilities []float64) {
	for move := range inputs {
		if !open.Has(move) {
			inputs[move] = math.Inf(-1)
		}
	}
	copy(probabilities, inputs)
	logSum := softmax.InPlace(probabilities)
	for move := range inputs {
		inputs[move] -= logSum
	}
}

// Learn follows Values with the move or jump that was made, and returns the learners' prediction errors.
func (n *Navigator) Learn(step *history.Step) (errors [2]float64) {
	if n.memory != nil {
		n.memory.Leave(step)
	}
	if step.Move != history.None {
		for part, l := range n.learners {
			errors[part] = l.Learn(step)
		}
	}
	return errors
}

// Clone returns a copy that learns on its own. It must Enter a course.
func (n *Navigator) Clone() *Navigator {
	clone := NewNavigator(n.model, n.usual)
	clone.ByCondition = n.ByCondition
	for course, original := range n.minds {
		var copied mind
		for _, l := range original.learners {
			copied.learners = append(copied.learners, l.Clone())
		}
		if original.memory != nil {
			copied.memory = original.memory.Clone()
		}
		clone.minds[course] = copied
	}
	return clone
}

// Decision is what a model made of one recorded choice.
type Decision struct {
	// Index is the place in the run of Step.
	Index                 int
	Step                  *history.Step
	Values, Probabilities []float64
	LogLik                float64
	PredictionErrors      [2]float64
}

// Replay learns from a recorded run, and calls visit with each of its choices.
func (n *Navigator) Replay(run *history.Run, visit func(Decision)) {
	n.Enter(run.Course, run.Condition)
	for i := range run.Steps {
		step := &run.Steps[i]
		values := n.Values(step)
		if step.Move == history.None {
			n.Learn(step)
			continue
		}
		probabilities, logs := n.Probabilities(step)
		visit(Decision{i, step, values, probabilities, logs[step.Move], n.Learn(step)})
	}
}
