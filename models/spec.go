package models

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/domain/scope"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/learner"
)

// The analyses.
const (
	published  = scope.Published
	matched    = "matched"
	free       = "free"
	sticky     = "sticky"
	controlled = scope.Controlled
)

// Spec names a model and the assumptions under which it is fitted.
type Spec struct {
	// Analysis is "published", "matched", "free", "sticky" or "controlled".
	Analysis string
	// Model is "random", a learner such as "sr", a hybrid such as "mb+sr", or under controlled "heuristics".
	Model string
	// Traces also fits λ, and GradualMB the model-based learner's α. The published analysis ignores both.
	Traces, GradualMB bool
}

// newSpec leaves out the options that a model has no use for, so that changing one does not refit it.
func newSpec(analysis, name string, s data.FitSettings) Spec {
	spec := Spec{analysis, name, s.Traces, s.GradualMB}
	if model, err := spec.model(maze.Task{}); err == nil {
		spec.Traces, spec.GradualMB = model.Conventions.Traces, model.Conventions.Gradual
	}
	return spec
}

func (s Spec) model(task maze.Task) (choice.Model, error) {
	kinds, known := choice.Learners(s.Model)
	if !known {
		return choice.Model{}, fmt.Errorf("there is no model %q; %s", s.Model, modelChoices())
	}
	model := choice.Model{Learners: kinds}
	switch s.Analysis {
	case published, matched:
	case free:
		model.FitBeta = true
	case sticky:
		model.FitBeta, model.Habits = true, choice.Sticky
	case controlled:
		model.FitBeta, model.Habits, model.FitSight = true, choice.AllHabits, model.Sees() && !task.FixedSight
	default:
		return model, fmt.Errorf("there is no analysis %q; use published, matched, free, sticky or controlled", s.Analysis)
	}
	switch {
	case s.Model == choice.Heuristics && s.Analysis != controlled:
		return model, errors.New("the model heuristics exists only under the controlled analysis")
	case s.Model == choice.Heuristics:
		return choice.Model{Habits: model.Habits}, nil
	case s.Model == choice.Random:
		return choice.Model{}, nil
	case s.Analysis == published:
		model.Conventions = learner.Conventions{Published: true, Sight: 1}
		return model, nil
	case model.Sees():
		model.Conventions.Sight = task.Sight
	}
	return model.With(s.Traces, s.GradualMB), nil
}

func (s Spec) fits(parameter choice.Parameter) bool {
	model, err := s.model(maze.Task{})
	return err == nil && slices.Contains(model.Free(), parameter)
}

func learnerNames() (names []string) {
	for _, kind := range learner.Kinds() {
		names = append(names, kind.Name)
	}
	return names
}

func modelChoices() string {
	return "use " + strings.Join(learnerNames(), ", ") + ", random, heuristics, or two different learners joined by +"
}

func isHybrid(name string) bool { return strings.Contains(name, "+") }
