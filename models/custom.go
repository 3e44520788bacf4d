package models

import (
	"errors"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/models/internal/history"
)

// Situation is where a navigator stands when it chooses. A move is 0 for
// north, 1 for east, 2 for south and 3 for west, as in [data.Cell.Neighbours].
type Situation struct {
	// Maze is the true layout, which must not be changed. Its Goal is the trial's, or the zero Cell.
	Maze *data.Maze
	Cell data.Cell
	// Step is the place of Cell in the path, so 0 marks a new trial.
	Step int
	// Previous is the move that led here, or -1 at the start of a trial and after a jump.
	Previous int
}

// Learner is a learner of your own, for grids. One lives through all of a subject's trials in a world.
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
// The mazes must be grids; [FitGraphCustom] takes any.
func FitCustom(mazes []data.Maze, subjects []data.Subject, custom Custom, folds int) (Tables, error) {
	if slices.ContainsFunc(mazes, func(m data.Maze) bool { return m.Graph != nil }) {
		return Tables{}, errors.New("a Learner has only the four moves of a grid; write a GraphLearner, and use FitGraphCustom")
	}
	var build func([]float64) customLearner
	if custom.New != nil {
		build = func(values []float64) customLearner { return &onGrid{Learner: custom.New(values)} }
	}
	return fitOwn(mazes, subjects, custom.Name, custom.Parameters, build, folds)
}

// onGrid tells a Learner of each step in terms of cells.
type onGrid struct {
	Learner
	at Situation
}

func (l *onGrid) values(run *history.Run, index int, into []float64) {
	step, m := &run.Steps[index], run.Layout
	if index == 0 {
		if l.at.Maze = m.Written; run.Goal != m.Goal {
			l.at.Maze = new(*m.Written)
			if l.at.Maze.Goal = (data.Cell{}); run.Goal != history.None {
				l.at.Maze.Goal = m.Cell(run.Goal)
			}
		}
	}
	l.at.Cell, l.at.Step, l.at.Previous = m.Cell(int(step.From)), index, history.None
	if index > 0 {
		l.at.Previous = int(run.Steps[index-1].Move)
	}
	values := l.Values(l.at)
	copy(into, values[:])
}

func (l *onGrid) learn(step *history.Step) { l.Learn(l.at, int(step.Move)) }
