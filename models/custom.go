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

// Situation is where a navigator stands when it chooses. A move is 0 for
// north, 1 for east, 2 for south and 3 for west, as in [data.Cell.Neighbours].
type Situation struct {
	// Maze is the true layout, which must not be changed.
	Maze *data.Maze
	Cell data.Cell
	// Step is the place of Cell in the path, so 0 marks a new trial.
	Step int
	// Previous is the move that led here, or -1 at the start of a trial and after a jump.
	Previous int
}

// Learner is a learner of your own. One lives through all of a subject's trials.
type Learner interface {
	// Values gives each move's input to the softmax over the open moves. An
	// inverse temperature is therefore one of the learner's own parameters.
	Values(at Situation) [4]float64
	// Learn follows Values with the move that was made, except where the path jumps.
	Learn(at Situation, move int)
}

// Parameter is fitted between Low and High.
type Parameter struct {
	Name      string
	Low, High float64
}

// Custom describes a learner of your own. It needs no derivatives: they are found numerically.
type Custom struct {
	Name       string
	Parameters []Parameter
	// New returns a learner that has seen no maze yet. values matches Parameters,
	// and is the learner's to keep. The learner must be deterministic.
	New func(values []float64) Learner
}

// FitCustom is FitGroup for a learner of your own, with the analysis named
// "custom". Its likelihood counts the same choices as those of the built-in
// models, so their BICs can be compared. Pass one subject to fit that subject alone.
func FitCustom(mazes []data.Maze, subjects []data.Subject, custom Custom, folds int) (Tables, error) {
	if custom.New == nil {
		return Tables{}, errors.New("a custom learner needs a New function")
	}
	var box climb.Box
	var names []string
	for _, p := range custom.Parameters {
		if !(p.Low < p.High) || math.IsInf(p.High-p.Low, 0) {
			return Tables{}, fmt.Errorf("parameter %s needs finite bounds, the low one below the high", p.Name)
		}
		box.Low, box.High, names = append(box.Low, p.Low), append(box.High, p.High), append(names, p.Name)
	}
	s, err := newSample(mazes, subjects)
	if err != nil || len(s.subjects) == 0 {
		return Tables{}, err
	}
	likelihood := estimate.Numerical(box, len(s.subjects), func(x []float64, subject int, scored func(int) bool) []float64 {
		return replayCustom(custom.New(slices.Clone(x)), s.grid, s.histories[subject], scored)
	})
	fit := likelihood.Maximise(estimate.Scatter(box))
	if data.Nullable(fit.Best().Value) == nil {
		return Tables{}, fmt.Errorf("the likelihood of %s is undefined at every start; check that its values are finite", custom.Name)
	}
	var t Tables
	t.addFit(s, data.FitRow{Group: subjects[0].Group, Analysis: "custom", Model: custom.Name}, likelihood, fit, names)
	t.addHeldOut(s, likelihood.HeldOut(fit, s.mazes(), folds))
	return t, nil
}

// replayCustom returns the log-likelihood of each choice in the scored mazes.
func replayCustom(l Learner, grid *history.Grid, h *history.History, scored func(maze int) bool) []float64 {
	logLiks := make([]float64, 0, h.Choices)
	for _, trial := range h.Trials {
		maze := grid.Layout(trial.Maze).Maze
		for i := range trial.Steps {
			step := &trial.Steps[i]
			at := Situation{maze, grid.Cell(int(step.From)), i, int(step.Previous)}
			values := l.Values(at)
			if step.Move == history.None {
				continue
			}
			if scored == nil || scored(trial.Maze) {
				_, logs := choice.Softmax(step, values, 1, 0)
				logLiks = append(logLiks, logs[step.Move])
			}
			l.Learn(at, int(step.Move))
		}
	}
	return logLiks
}
