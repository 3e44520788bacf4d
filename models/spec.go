package models

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/learner"
)

// The analyses.
const (
	published = "published"
	matched   = "matched"
	free      = "free"
	sticky    = "sticky"
)

// Spec names a model and the assumptions under which it is fitted.
type Spec struct {
	// Analysis is "published", "matched", "free" or "sticky".
	Analysis string
	// Model is "random", a learner such as "sr", or a hybrid such as "mb+sr".
	Model string
	// Traces also fits λ, and GradualMB the model-based learner's α. The published analysis ignores both.
	Traces, GradualMB bool
}

// newSpec leaves out the options that a model has no use for, so that changing one does not refit it.
func newSpec(analysis, name string, s data.FitSettings) Spec {
	spec := Spec{analysis, name, s.Traces, s.GradualMB}
	if model, err := spec.model(); err == nil {
		spec.Traces, spec.GradualMB = model.Conventions.Traces, model.Conventions.Gradual
	}
	return spec
}

func (s Spec) model() (choice.Model, error) {
	kinds, known := choice.Learners(s.Model)
	if !known {
		return choice.Model{}, fmt.Errorf("there is no model %q; %s", s.Model, modelChoices())
	}
	model := choice.Model{Learners: kinds}
	switch s.Analysis {
	case published:
		model.Conventions.Published = true
		return model, nil
	case matched:
	case free, sticky:
		model.FitBeta, model.FitKappa = true, s.Analysis == sticky
	default:
		return model, fmt.Errorf("there is no analysis %q; use published, matched, free or sticky", s.Analysis)
	}
	return model.With(s.Traces, s.GradualMB), nil
}

func learnerNames() (names []string) {
	for _, kind := range learner.Kinds() {
		names = append(names, kind.Name)
	}
	return names
}

func modelChoices() string {
	return "use " + strings.Join(learnerNames(), ", ") + ", random, or two different learners joined by +"
}

func isHybrid(name string) bool { return strings.Contains(name, "+") }

// learningRates holds the α of a model's first and second learner.
var learningRates = [2]choice.Parameter{choice.Alpha, choice.Alpha2}

// columns returns the field of row for each parameter.
func columns(row *data.FitRow) map[choice.Parameter]**float64 {
	return map[choice.Parameter]**float64{
		choice.Alpha: &row.Alpha, choice.Gamma: &row.Gamma, choice.Lambda: &row.Lambda,
		choice.Alpha2: &row.Alpha2, choice.Gamma2: &row.Gamma2, choice.Lambda2: &row.Lambda2,
		choice.Weight: &row.Weight, choice.Beta: &row.Beta, choice.Kappa: &row.Kappa,
	}
}

// setParameters fills in the parameters that a model fits, and the α and β that it holds at 1.
func setParameters(row *data.FitRow, model choice.Model, p choice.Parameters) {
	shown := model.Free()
	for part := range model.Learners {
		shown = append(shown, choice.Beta, learningRates[part])
	}
	fields := columns(row)
	for _, parameter := range shown {
		*fields[parameter] = new(p[parameter])
	}
}

// fitted is the inverse of setParameters: it returns the model that a row describes.
func fitted(row data.FitRow) (choice.Model, choice.Parameters, error) {
	p, fields := choice.Neutral(), columns(&row)
	model, err := Spec{Analysis: row.Analysis, Model: row.Model, Traces: row.Lambda != nil || row.Lambda2 != nil}.model()
	if err != nil {
		return model, p, err
	}
	for part, kind := range model.Learners {
		alpha := *fields[learningRates[part]]
		if learns, _ := kind.Uses(model.Conventions); !learns && alpha != nil && *alpha != 1 && row.Analysis != published {
			model.Conventions.Gradual = true
		}
	}
	for parameter := range choice.Parameter(len(p)) {
		value := data.OrNaN(*fields[parameter])
		low, high := parameter.Bounds()
		switch isFree := slices.Contains(model.Free(), parameter); {
		case isFree && value >= low && value <= high:
			p[parameter] = value
		case isFree:
			return model, p, fmt.Errorf("%s under the %s analysis needs a %s from %g to %g", row.Model, row.Analysis, parameter, low, high)
		case !math.IsNaN(value) && value != p[parameter]:
			return model, p, fmt.Errorf("%s under the %s analysis cannot have %s = %g", row.Model, row.Analysis, parameter, value)
		}
	}
	return model, p, nil
}
