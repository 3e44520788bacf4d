package models

import (
	"math"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/models/internal/choice"
)

// Steps replays a subject under the model and parameters of each fit, and returns a row for each fit and choice.
func Steps(mazes []data.Maze, subject data.Subject, fits []data.FitRow) ([]data.StepRow, error) {
	s, err := newSample(mazes, []data.Subject{subject})
	if err != nil || s.choices == 0 {
		return nil, err
	}
	// The rows' nullable columns point into decisions, which is never reallocated.
	steps, decisions := make([]data.StepRow, 0, s.choices*len(fits)), make([]choice.Decision, 0, s.choices*len(fits))
	for _, fit := range fits {
		model, parameters, err := fitted(fit)
		if err != nil {
			return nil, err
		}
		navigator := choice.NewNavigator(s.grid, model, parameters)
		for i, trial := range subject.Trials {
			navigator.Replay(s.histories[0].Trials[i], func(d choice.Decision) {
				decisions = append(decisions, d)
				row := stepRow(trial, &decisions[len(decisions)-1], len(model.Learners) == 2)
				row.Group, row.Subject, row.Analysis, row.Model = subject.Group, subject.Name, fit.Analysis, fit.Model
				steps = append(steps, row)
			})
		}
	}
	return steps, nil
}

func stepRow(trial data.Trial, d *choice.Decision, hybrid bool) data.StepRow {
	row := data.StepRow{
		Maze: int32(trial.Maze), Trial: int32(trial.Number), Step: int32(d.Index),
		X: int32(trial.Path[d.Index].X), Y: int32(trial.Path[d.Index].Y),
		Move: [...]string{"north", "east", "south", "west"}[d.Step.Move], ValueChosen: d.Values[d.Step.Move],
		Probability: math.Exp(d.LogLik), LogLik: d.LogLik, PredictionError: d.PredictionErrors[0],
	}
	var values [4]*float64
	for move := range values {
		if d.Step.Exits.Has(move) {
			values[move] = &d.Values[move]
		}
	}
	row.ValueNorth, row.ValueEast, row.ValueSouth, row.ValueWest = values[0], values[1], values[2], values[3]
	if hybrid {
		row.PredictionError2 = &d.PredictionErrors[1]
	}
	if trial.Times != nil {
		row.T, row.TNext = data.Nullable(trial.Times[d.Index]), data.Nullable(trial.Times[d.Index+1])
	}
	return row
}
