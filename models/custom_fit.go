package models

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/climb"
	"github.com/predmap/predmap/models/internal/estimate"
	"github.com/predmap/predmap/models/internal/history"
)

// customLearner is a Learner or a GraphLearner.
type customLearner interface {
	// values gives the softmax input of each slot at one step of a run, and learn follows it unless the path jumps.
	values(run *history.Run, index int, into []float64)
	learn(step *history.Step)
}

func fitOwn(mazes []data.Maze, subjects []data.Subject, name string, parameters []Parameter, build func([]float64) customLearner, folds int) (Tables, error) {
	if build == nil {
		return Tables{}, errors.New("a custom learner needs a New function")
	}
	var box climb.Box
	var names []string
	for _, p := range parameters {
		if !(p.Low < p.High) || math.IsInf(p.High-p.Low, 0) {
			return Tables{}, fmt.Errorf("parameter %s needs finite bounds, the low one below the high", p.Name)
		}
		box.Low, box.High, names = append(box.Low, p.Low), append(box.High, p.High), append(names, p.Name)
	}
	s, err := newSample(mazes, subjects)
	if err != nil || len(s.subjects) == 0 {
		return Tables{}, err
	}
	folds = history.Deal(s.histories, folds, 2)
	fit := estimate.Candidate{Likelihood: estimate.Numerical(box, len(s.subjects), func(x []float64, subject int, scored history.Selection) []float64 {
		logLiks := make([]float64, 0, s.histories[subject].Choices)
		for _, life := range s.histories[subject].Lives {
			logLiks = replayCustom(build(slices.Clone(x)), life, scored, logLiks)
		}
		return logLiks
	})}
	if fit.Fit = fit.Maximise(estimate.Scatter(box)); data.Nullable(fit.Best().Value) == nil {
		return Tables{}, fmt.Errorf("the likelihood of %s is undefined at every start; check that its values are finite", name)
	}
	var t Tables
	t.addFit(s, data.FitRow{Group: subjects[0].Group, Analysis: "custom", Model: name, Parameters: int32(len(names))}, fit, names)
	t.addHeldOut(s, estimate.HeldOut([]estimate.Candidate{fit}, folds))
	return t, nil
}

// replayCustom appends the log-likelihood of each scored choice.
func replayCustom(l customLearner, life history.Life, scored history.Selection, logLiks []float64) []float64 {
	inputs, probabilities := make([]float64, life.Slots), make([]float64, life.Slots)
	for _, run := range life.Runs {
		for i := range run.Steps {
			step := &run.Steps[i]
			if l.values(run, i, inputs); step.Move == history.None {
				continue
			}
			if scored.Has(run.Fold) {
				choice.Softmax(step.Exits, inputs, probabilities)
				logLiks = append(logLiks, inputs[step.Move])
			}
			l.learn(step)
		}
	}
	return logLiks
}
