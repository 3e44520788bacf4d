package models

import (
	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/models/internal/choice"
)

// Steps replays a subject under the model and parameters of each fit, and returns a row for each fit and choice.
func Steps(mazes []data.Maze, subject data.Subject, fits []data.FitRow) ([]data.StepRow, error) {
	s, err := newSample(mazes, []data.Subject{subject})
	if err != nil || s.choices == 0 {
		return nil, err
	}
	steps := make([]data.StepRow, 0, s.choices*len(fits))
	for _, fit := range fits {
		model, parameters, err := fitted(fit, s.task)
		if err != nil {
			return nil, err
		}
		navigator, pointedTo := choice.NewNavigator(model, parameters), make([]stepNumbers, s.choices)
		for i, trial := range subject.Trials {
			navigator.Replay(&s.histories[0].Trials[i], func(d choice.Decision) {
				steps = append(steps, data.StepRow{Group: subject.Group, Subject: subject.Name, Analysis: fit.Analysis, Model: fit.Model})
				pointedTo[0].fill(&steps[len(steps)-1], trial, d, len(model.Learners) == 2)
				pointedTo = pointedTo[1:]
			})
		}
	}
	return steps, nil
}

// stepNumbers is what a row's nullable columns point to, so that they need no allocation each.
type stepNumbers struct {
	values           [4]float64
	predictionError2 float64
}

func (n *stepNumbers) fill(row *data.StepRow, trial data.Trial, d choice.Decision, hybrid bool) {
	step, m := d.Step, d.Step.Maze
	row.Maze, row.Trial, row.Step = int32(trial.Maze), int32(trial.Number), int32(d.Index)
	row.Session = trial.Session
	row.Node, row.Next, row.OpenMoves = m.Names[step.From], m.Names[step.To], int32(step.Exits.Count())
	row.ValueChosen, row.Probability, row.LogLik, row.PredictionError = d.Values[step.Move], d.Probabilities[step.Move], d.LogLik, d.PredictionErrors[0]
	if n.predictionError2 = d.PredictionErrors[1]; hybrid {
		row.PredictionError2 = &n.predictionError2
	}
	if trial.Times != nil {
		row.T, row.TNext = data.Nullable(trial.Times[d.Index]), data.Nullable(trial.Times[d.Index+1])
	}
	if !m.IsGrid() {
		return
	}
	row.X, row.Y, row.Move = int32(m.X[step.From]), int32(m.Y[step.From]), [...]string{"north", "east", "south", "west"}[step.Move]
	for move, column := range [...]**float64{&row.ValueNorth, &row.ValueEast, &row.ValueSouth, &row.ValueWest} {
		if n.values[move] = d.Values[move]; step.Exits.Has(move) {
			*column = &n.values[move]
		}
	}
}
