// Package choice joins learners to a softmax, and scores histories under it:
//
//	P(a) ∝ exp(β [w V₁(a) + (1-w) V₂(a)] + κ [a repeats the previous move])
//
// over the open moves. Only a hybrid has a second learner.
package choice

import (
	"slices"
	"strings"

	"github.com/predmap/predmap/models/internal/history"
	"github.com/predmap/predmap/models/internal/learner"
)

// Parameter indexes Parameters.
type Parameter int

// The parameters. Those of a hybrid's second learner end in 2.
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
	parameterCount
)

// ratesPerLearner is the distance from Alpha to Alpha2.
const ratesPerLearner = Alpha2 - Alpha

// Parameters holds a value for every parameter, used or not.
type Parameters [parameterCount]float64

// Neutral returns the values that stand when a parameter is not fitted.
func Neutral() Parameters { return Parameters{Alpha: 1, Alpha2: 1, Weight: 1, Beta: 1} }

// String gives the parameter's column in the fits table.
func (p Parameter) String() string {
	return [...]string{"alpha", "gamma", "lambda", "alpha2", "gamma2", "lambda2", "weight", "beta", "kappa"}[p]
}

// Bounds gives the range within which the parameter is fitted.
func (p Parameter) Bounds() (low, high float64) {
	switch p {
	case Beta:
		return 0, 100
	case Kappa:
		return -5, 5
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

// Random names the model that has no learner.
const Random = "random"

// Model is a softmax over the values of none, one or two learners.
type Model struct {
	Learners    []learner.Kind
	Conventions learner.Conventions
	// FitBeta and FitKappa free β from 1 and κ from 0.
	FitBeta, FitKappa bool
}

// Learners looks up a model's name: "random", a learner's, or two learners' joined by "+".
func Learners(name string) (kinds []learner.Kind, known bool) {
	if name == Random {
		return nil, true
	}
	all := learner.Kinds()
	for _, part := range strings.SplitN(name, "+", 2) {
		i := slices.IndexFunc(all, func(kind learner.Kind) bool { return kind.Name == part })
		if i < 0 || len(kinds) > 0 && kinds[0].Name == part {
			return nil, false
		}
		kinds = append(kinds, all[i])
	}
	return kinds, true
}

// Free lists the parameters that are fitted.
func (m Model) Free() []Parameter {
	var free []Parameter
	add := func(used bool, p Parameter) {
		if used && len(m.Learners) > 0 {
			free = append(free, p)
		}
	}
	for part, kind := range m.Learners {
		first := Parameter(part) * ratesPerLearner
		alpha, lambda := kind.Uses(m.Conventions)
		add(alpha, first+Alpha)
		add(true, first+Gamma)
		add(lambda, first+Lambda)
	}
	add(len(m.Learners) == 2, Weight)
	add(m.FitBeta, Beta)
	add(m.FitKappa, Kappa)
	return free
}

// With turns on traces and the gradual model-based learner, each only if that gives the model another parameter.
func (m Model) With(traces, gradual bool) Model {
	traced, gradually := m, m
	traced.Conventions.Traces, gradually.Conventions.Gradual = true, true
	plain := len(m.Free())
	m.Conventions.Traces = m.Conventions.Traces || traces && len(traced.Free()) > plain
	m.Conventions.Gradual = m.Conventions.Gradual || gradual && len(gradually.Free()) > plain
	return m
}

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

func (m Model) newLearners(grid *history.Grid) []learner.Learner {
	learners := make([]learner.Learner, len(m.Learners))
	for part, kind := range m.Learners {
		learners[part] = kind.New(grid, m.Conventions)
	}
	return learners
}
