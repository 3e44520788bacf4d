// Package choice joins learners and habits to a softmax over the open moves, and
// scores histories under it. The softmax input is a weighted sum of terms:
//
//	z(a) = βw·V₁(a) + β(1-w)·V₂(a) + Σ weight·habit(a)
//
// Only a hybrid has a second learner.
package choice

import (
	"slices"
	"strings"

	"github.com/predmap/predmap/internal/domain/scope"
	"github.com/predmap/predmap/models/internal/history"
	"github.com/predmap/predmap/models/internal/learner"
)

// Random names the model that has no term, and Heuristics the one that has habits but no learner.
const (
	Random     = scope.Random
	Heuristics = scope.Heuristics
)

// Model is a softmax over some habits and the values of none, one or two learners.
type Model struct {
	Learners    []learner.Kind
	Conventions learner.Conventions
	Habits      Habits
	// FitBeta frees β from 1. FitSight tries several sights in place of that of Conventions.
	FitBeta, FitSight bool
}

// Learners looks up a model's name: Random, Heuristics, a learner's, or two learners' joined by "+".
func Learners(name string) (kinds []learner.Kind, known bool) {
	if name == Random || name == Heuristics {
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

// Sees reports whether sight has any effect on the model.
func (m Model) Sees() bool {
	return slices.ContainsFunc(m.Learners, func(kind learner.Kind) bool { return kind.Sees })
}

// Free lists the parameters that are fitted, but for sight.
func (m Model) Free() []Parameter {
	var free []Parameter
	add := func(used bool, p Parameter) {
		if used {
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
	add(m.FitBeta && len(m.Learners) > 0, Beta)
	return append(free, m.Habits.Weights()...)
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

func (m Model) newLearners(course *history.Course) []learner.Learner {
	learners := make([]learner.Learner, len(m.Learners))
	for part, kind := range m.Learners {
		learners[part] = kind.New(course, m.Conventions)
	}
	return learners
}
