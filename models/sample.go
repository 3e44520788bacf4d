package models

import (
	"errors"
	"math"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/domain/scope"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/estimate"
	"github.com/predmap/predmap/models/internal/history"
)

// resolve builds the mazes, and puts each subject's trials on them.
func resolve(mazes []data.Maze, subjects []data.Subject) (*maze.Set, [][]maze.Trial, error) {
	set, err := maze.New(mazes)
	trials := make([][]maze.Trial, len(subjects))
	for i := 0; i < len(subjects) && err == nil; i++ {
		trials[i], err = set.Trials(subjects[i])
	}
	return set, trials, err
}

// sample is the subjects who made a choice, with their histories.
type sample struct {
	task      maze.Task
	subjects  []data.Subject
	histories []*history.History
	choices   int
	// chance is the log-likelihood of the random walk.
	chance float64
	// unpublishable says that the published conventions do not exist for these trials.
	unpublishable bool
	// aimless says that no trial has a goal.
	aimless bool
}

func newSample(mazes []data.Maze, subjects []data.Subject) (sample, error) {
	set, trials, err := resolve(mazes, subjects)
	if err != nil {
		return sample{}, err
	}
	applies := scope.Of(set.Task, trials...)
	s := sample{task: set.Task, unpublishable: applies.Unpublishable, aimless: applies.Aimless}
	var byMoves [maze.MaxMoves + 1]int
	for i, subject := range subjects {
		h := history.New(set.Task, trials[i])
		if h.Choices > 0 {
			s.subjects, s.histories, s.choices = append(s.subjects, subject), append(s.histories, h), s.choices+h.Choices
		}
		for _, life := range h.Lives {
			for _, step := range life.Steps {
				if step.Move != history.None {
					byMoves[step.Exits.Count()]++
				}
			}
		}
	}
	for moves := 2; moves < len(byMoves); moves++ {
		s.chance -= float64(byMoves[moves]) * math.Log(float64(moves))
	}
	return s, nil
}

// admits says why a model cannot be fitted to the sample, if it cannot.
func (s sample) admits(spec Spec) error {
	if spec.Analysis == published && s.unpublishable {
		return errors.New("the published analysis exists only for trained subjects on a grid with one goal that ends each trial; use matched")
	}
	_, err := spec.model(s.task)
	return err
}

// fitter fits one set of parameters to some histories.
type fitter struct {
	*estimate.Fitter
	task   maze.Task
	design *choice.Design
}

func newFitter(task maze.Task, histories ...*history.History) fitter {
	return newFitterWith(&estimate.Memory{}, task, histories)
}

func newFitterWith(done *estimate.Memory, task maze.Task, histories []*history.History) fitter {
	design := choice.NewDesign(histories...)
	return fitter{estimate.NewFitter(design, done), task, design}
}

// fit leaves out of a controlled model the heuristics that never tell two moves apart.
func (f fitter) fit(spec Spec) (estimate.Result, error) {
	model, err := spec.model(f.task)
	if err != nil {
		return estimate.Result{}, err
	}
	if spec.Analysis == controlled {
		model.Habits = f.design.Varying(model.Habits)
	}
	return f.Fit(model), nil
}
