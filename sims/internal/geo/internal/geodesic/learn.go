package geodesic

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/numerics/softmax"
	"github.com/predmap/predmap/internal/numerics/vec"
	"github.com/predmap/predmap/sims/internal/graph"
)

// Task is a world with a goal that holds a reward of 1 and ends the trial.
type Task struct {
	*World
	Goal int
	// Starts holds the other states from which the goal can be reached.
	Starts []int
	// Farthest is the most moves from a start to the goal, and Gamma the discount scaled by it.
	Farthest int
	Gamma    float64
}

// NewTask scales the discount so that the farthest state is worth the same in every world.
func NewTask(w *World, goal int, settings data.GeoLearning) Task {
	task := Task{World: w, Goal: goal, Farthest: slices.Max(w.Hops[goal])}
	for state, hops := range w.Hops[goal] {
		if hops > 0 {
			task.Starts = append(task.Starts, state)
		}
	}
	task.Gamma = math.Pow(settings.Gamma, float64(settings.GammaDistance)/float64(task.Farthest))
	return task
}

// OptimalValues solves V(s) = γ max V(s′), with V(goal) = 1, by value iteration.
func (t Task) OptimalValues() []float64 {
	reward := make([]float64, t.Len())
	reward[t.Goal] = 1
	return t.graph.OptimalValue(graph.Task{Reward: reward, Gamma: t.Gamma, Absorption: 1})
}

// divergedFrom is the size of value at which a run has diverged. True values lie between 0 and 1.
const divergedFrom = 100

// Learner is TD(λ) with linear values V = Φw and accumulating traces. On leaving s for s′,
//
//	δ = r(s) + γV(s′) - V(s),   e ← γλe + φ(s),   w ← w + αδe,
//
// and at the goal δ = 1 - V(goal). It holds Φw and Φe instead of w and e, which
// is the same rule multiplied by Φ: a step is then two vector operations, and
// the values of the neighbours cost nothing. It is safe for concurrent use.
type Learner struct {
	task     Task
	settings data.GeoLearning
	// overlap is ΦΦᵀ, whose row s is Φφ(s).
	overlap vec.Matrix
}

// NewLearner prepares to learn a task that has starts, with a basis that has a row for each state.
func NewLearner(task Task, basis vec.Matrix, settings data.GeoLearning) *Learner {
	overlap := vec.NewMatrix(basis.Rows, basis.Rows)
	vec.Mul(overlap, basis, basis.Transposed())
	return &Learner{task, settings, overlap}
}

// Run is one agent's learning. One that diverged holds nothing else.
type Run struct {
	Diverged bool
	// Steps holds the moves of each trial.
	Steps []float64
	// Values holds each state's value after each of the settings' Snapshots.
	Values [][]float64
}

// Run trains one agent from zero weights. starts draws each trial's start, and
// choices the softmax over the values of the neighbouring states.
func (l *Learner) Run(alpha float64, starts, choices *rand.Rand) Run {
	values, trace := make([]float64, l.overlap.Rows), make([]float64, l.overlap.Rows)
	run := Run{Values: make([][]float64, len(l.settings.Snapshots))}
	for trial := 1; trial <= l.settings.Trials; trial++ {
		clear(trace)
		steps := l.trial(l.task.Starts[starts.IntN(len(l.task.Starts))], alpha, values, trace, choices)
		if slices.ContainsFunc(values, func(value float64) bool { return !(math.Abs(value) < divergedFrom) }) {
			return Run{Diverged: true}
		}
		run.Steps = append(run.Steps, float64(steps))
		for i, after := range l.settings.Snapshots {
			if trial == min(after, l.settings.Trials) {
				run.Values[i] = slices.Clone(values)
			}
		}
	}
	return run
}

func (l *Learner) trial(state int, alpha float64, values, trace []float64, random *rand.Rand) (steps int) {
	decay := l.task.Gamma * l.settings.Lambda
	learn := func(delta float64) {
		vec.Blend(trace, decay, 1, l.overlap.Row(state))
		if delta != 0 {
			vec.AddScaled(values, alpha*delta, trace)
		}
	}
	probabilities := make([]float64, 0, 8)
	for ; state != l.task.Goal && steps < l.settings.MaxSteps; steps++ {
		moves := l.task.graph.Links[state]
		probabilities = probabilities[:0]
		for _, move := range moves {
			probabilities = append(probabilities, l.settings.Beta*values[move.To])
		}
		softmax.InPlace(probabilities)
		next := moves[softmax.Draw(probabilities, random)].To
		learn(l.task.Gamma*values[next] - values[state])
		state = next
	}
	if state == l.task.Goal {
		learn(1 - values[state])
	}
	return steps
}
