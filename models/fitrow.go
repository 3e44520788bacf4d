package models

import (
	"fmt"
	"math"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/heuristic"
)

// sight names the one parameter that is a whole number.
const sight = "sight"

// learningRates holds the α of a model's first and second learner.
var learningRates = [2]choice.Parameter{choice.Alpha, choice.Alpha2}

// columns returns the field of row for each parameter.
func columns(row *data.FitRow) [len(choice.Parameters{}) - heuristic.Guards]**float64 {
	return [...]**float64{
		&row.Alpha, &row.Gamma, &row.Lambda, &row.Alpha2, &row.Gamma2, &row.Lambda2, &row.Weight, &row.Beta,
		&row.Kappa, &row.Back, &row.Revisit, &row.Familiar, &row.Repeat, &row.Wall, &row.Beacon,
	}
}

// setParameters fills in the parameters that a model fits, the α and β that it holds at 1, and its sight.
func setParameters(row *data.FitRow, model choice.Model, p choice.Parameters) {
	shown := model.Free()
	for part := range model.Learners {
		shown = append(shown, choice.Beta, learningRates[part])
	}
	fields := columns(row)
	for _, parameter := range shown {
		*fields[parameter] = new(p[parameter])
	}
	if model.Sees() {
		row.Sight = new(int32(model.Conventions.Sight))
	}
}

// fitted is the inverse of setParameters: it returns the model that a row describes.
func fitted(row data.FitRow, task maze.Task) (choice.Model, choice.Parameters, error) {
	p, fields := choice.Neutral(), columns(&row)
	model, err := Spec{Analysis: row.Analysis, Model: row.Model, Traces: row.Lambda != nil || row.Lambda2 != nil}.model(task)
	if err != nil {
		return model, p, err
	}
	if row.Sight != nil {
		if model.Conventions.Sight = int(*row.Sight); *row.Sight < 0 || !model.Sees() {
			return model, p, fmt.Errorf("%s cannot have %s = %d", row.Model, sight, *row.Sight)
		}
	}
	for part, kind := range model.Learners {
		alpha := *fields[learningRates[part]]
		if learns, _ := kind.Uses(model.Conventions); !learns && alpha != nil && *alpha != 1 && row.Analysis != published {
			model.Conventions.Gradual = true
		}
	}
	for _, weight := range model.Habits.Weights() {
		if *fields[weight] == nil && row.Analysis == controlled {
			model.Habits &^= choice.HabitOf(weight)
		}
	}
	for parameter := range choice.Parameter(len(fields)) {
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
