package models

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/heuristic"
)

// sight names the one parameter that is a whole number.
const sight = "sight"

// learningRates holds the α of a model's first and second learner.
var learningRates = [2]choice.Parameter{choice.Alpha, choice.Alpha2}

// stored counts the parameters that a row can hold.
const stored = len(choice.Parameters{}) - heuristic.Guards

// columnsOf returns the field of row that has each parameter's name, where there is one.
func columnsOf(row *data.FitRow) map[choice.Parameter]**float64 {
	columns := map[choice.Parameter]**float64{}
	for field, value := range reflect.ValueOf(row).Elem().Fields() {
		column, isNullable := value.Addr().Interface().(**float64)
		if p, known := choice.Named(field.Tag.Get("parquet")); known && isNullable {
			columns[p] = column
		}
	}
	return columns
}

// parametersOf returns a row's value for each parameter, or nil.
func parametersOf(row data.FitRow) (values [stored]*float64, err error) {
	for p, column := range columnsOf(&row) {
		values[p] = *column
	}
	for entry := range strings.FieldsFuncSeq(row.OtherWeights, func(r rune) bool { return r == ';' }) {
		name, number, _ := strings.Cut(entry, "=")
		p, known := choice.Named(name)
		weight, err := strconv.ParseFloat(number, 64)
		if !known || err != nil {
			return values, fmt.Errorf("%q is not the name of a heuristic, = and its weight", entry)
		}
		values[p] = &weight
	}
	return values, nil
}

// setParameters fills in the parameters that a model fits, the α and β that it holds at 1, and its sight.
func setParameters(row *data.FitRow, model choice.Model, p choice.Parameters) {
	shown := model.Free()
	for part := range model.Learners {
		shown = append(shown, choice.Beta, learningRates[part])
	}
	var others []string
	columns := columnsOf(row)
	for _, parameter := range shown {
		if column, found := columns[parameter]; found {
			*column = new(p[parameter])
		} else {
			others = append(others, fmt.Sprintf("%v=%v", parameter, p[parameter]))
		}
	}
	row.OtherWeights = strings.Join(others, ";")
	if model.Sees() {
		row.Sight = new(int32(model.Conventions.Sight))
	}
}

// fitted is the inverse of setParameters: it returns the model that a row describes.
func fitted(row data.FitRow, task maze.Task) (choice.Model, choice.Parameters, error) {
	p := choice.Neutral()
	fields, fieldsErr := parametersOf(row)
	model, err := Spec{Analysis: row.Analysis, Model: row.Model, Traces: row.Lambda != nil || row.Lambda2 != nil}.model(task)
	if err = cmp.Or(fieldsErr, err); err != nil {
		return model, p, err
	}
	if row.Sight != nil {
		if model.Conventions.Sight = int(*row.Sight); *row.Sight < 0 || !model.Sees() {
			return model, p, fmt.Errorf("%s cannot have %s = %d", row.Model, sight, *row.Sight)
		}
	}
	for part, kind := range model.Learners {
		alpha := fields[learningRates[part]]
		if learns, _ := kind.Uses(model.Conventions); !learns && alpha != nil && *alpha != 1 && row.Analysis != published {
			model.Conventions.Gradual = true
		}
	}
	for _, weight := range model.Habits.Weights() {
		if fields[weight] == nil && row.Analysis == controlled {
			model.Habits &^= choice.HabitOf(weight)
		}
	}
	for parameter := range choice.Parameter(len(fields)) {
		value := data.OrNaN(fields[parameter])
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
