package choice

import (
	"github.com/predmap/predmap/models/internal/heuristic"
	"github.com/predmap/predmap/models/internal/learner"
)

// Parameter indexes Parameters.
type Parameter int

// The parameters. Those of a hybrid's second learner end in 2.
// From Kappa on come the weights of heuristic.Terms.
const (
	Alpha Parameter = iota
	Gamma
	Lambda
	Alpha2
	Gamma2
	Lambda2
	Weight
	Beta
	Kappa
	parameterCount = Kappa + Parameter(len(heuristic.Terms))
)

// ratesPerLearner is the distance from Alpha to Alpha2.
const ratesPerLearner = Alpha2 - Alpha

// Parameters holds a value for every parameter, used or not.
type Parameters [parameterCount]float64

// Neutral returns the values that stand when a parameter is not fitted.
func Neutral() Parameters { return Parameters{Alpha: 1, Alpha2: 1, Weight: 1, Beta: 1} }

// Named looks up a parameter by its column in the fits table.
func Named(name string) (Parameter, bool) {
	for p := range parameterCount - heuristic.Guards {
		if p.String() == name {
			return p, true
		}
	}
	return 0, false
}

// isRate reports whether the parameter bears on what a learner learns.
func (p Parameter) isRate() bool { return p < Weight }

// IsHabit reports whether the parameter is the weight of one of heuristic.Terms.
func (p Parameter) IsHabit() bool { return p >= Kappa }

// String gives the parameter's column in the fits table.
func (p Parameter) String() string {
	if p.IsHabit() {
		return heuristic.Terms[p-Kappa].Name
	}
	return [...]string{"alpha", "gamma", "lambda", "alpha2", "gamma2", "lambda2", "weight", "beta"}[p]
}

// Bounds gives the range within which the parameter is fitted.
func (p Parameter) Bounds() (low, high float64) {
	switch {
	case p.IsHabit():
		return heuristic.Terms[p-Kappa].Low, heuristic.Terms[p-Kappa].High
	case p == Beta:
		return 0, 100
	default:
		return 0, 1
	}
}

// Second returns the second learner's counterpart of α, γ or λ.
func (p Parameter) Second() Parameter { return p + ratesPerLearner }

func (p *Parameters) rates(part int) learner.Rates {
	own := p[Parameter(part)*ratesPerLearner:]
	return learner.NewRates(own[Alpha], own[Gamma], own[Lambda])
}

// shares returns w and 1-w.
func (p *Parameters) shares() [2]float64 { return [2]float64{p[Weight], 1 - p[Weight]} }

// Expand returns Neutral with x, which matches free, filled in.
func Expand(free []Parameter, x []float64) Parameters {
	p := Neutral()
	for i, parameter := range free {
		p[parameter] = x[i]
	}
	return p
}

// Select is the inverse of Expand.
func (p *Parameters) Select(free []Parameter) []float64 {
	x := make([]float64, len(free))
	for i, parameter := range free {
		x[i] = p[parameter]
	}
	return x
}

// Habits is a set of heuristic.Terms.
type Habits uint32

// Sticky holds only the habit of keeping straight on, and AllHabits every one but the guards.
const (
	Sticky    Habits = 1
	AllHabits Habits = 1<<(len(heuristic.Terms)-heuristic.Guards) - 1
)

// Knowing returns the habits, guards included, that need no more than some knowledge.
func Knowing(most heuristic.Knowledge) (habits Habits) {
	for i, term := range heuristic.Terms {
		if term.Needs <= most {
			habits |= 1 << i
		}
	}
	return habits
}

// HabitOf returns the set of the one habit that p weighs.
func HabitOf(p Parameter) Habits { return 1 << (p - Kappa) }

// Weights lists the parameters that weigh the habits.
func (h Habits) Weights() (weights []Parameter) {
	for p := Kappa; p < parameterCount; p++ {
		if h&HabitOf(p) != 0 {
			weights = append(weights, p)
		}
	}
	return weights
}
