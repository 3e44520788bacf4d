package models

import (
	"errors"
	"sync"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/models/internal/estimate"
	"github.com/predmap/predmap/models/internal/history"
	"github.com/predmap/predmap/models/internal/summary"
)

// FitGroup fits one set of parameters to all of a group's subjects, each of whom has a
// learner of their own. With two folds or more it also scores held-out mazes, or trials if
// the mazes are too few. Subjects who made no choice are left out; if none did, there are no rows.
func FitGroup(mazes []data.Maze, subjects []data.Subject, spec Spec, folds int) (Tables, error) {
	return GroupFitter(mazes, subjects, folds)(spec)
}

// GroupFitter returns [FitGroup] for one group. It gives the same rows, but is faster for many
// models, since they share their preparation. It may be called from several goroutines.
func GroupFitter(mazes []data.Maze, subjects []data.Subject, folds int) func(Spec) (Tables, error) {
	// Each goroutine needs its own, and none should outlast its use for long.
	var idle sync.Pool
	var done estimate.Memory
	return func(spec Spec) (Tables, error) {
		g, prepared := idle.Get().(*pooled)
		if !prepared {
			s, err := newSample(mazes, subjects)
			if err != nil {
				return Tables{}, errors.Join(err, s.admits(spec))
			}
			g = &pooled{sample: s, done: &done, subsets: summary.NewSubsets(mazes, subjects)}
			_, g.mazesWithGoals = history.Mazes(s.histories)
		}
		t, err := g.fit(spec, folds)
		idle.Put(g)
		return t, err
	}
}

// pooled is a group that is ready to be fitted.
type pooled struct {
	sample
	done           *estimate.Memory
	subsets        summary.Subsets
	mazesWithGoals int
	// fitter, once there is one, has the trials dealt into folds, by maze or not.
	fitter fitter
	folds  int
	byMaze bool
}

func (g *pooled) fit(spec Spec, folds int) (Tables, error) {
	if err := g.admits(spec); err != nil || len(g.subjects) == 0 {
		return Tables{}, err
	}
	// The verdict compares folds where subjects are few, and so needs them all.
	fewestMazes := 2
	if spec.Analysis == controlled {
		fewestMazes = folds
	}
	if byMaze := g.mazesWithGoals >= fewestMazes; g.fitter.Fitter == nil || byMaze != g.byMaze {
		g.folds = history.Deal(g.histories, folds, fewestMazes)
		g.fitter, g.byMaze = newFitterWith(g.done, g.task, g.histories), byMaze
	}
	result, err := g.fitter.fit(spec)
	if err != nil {
		return Tables{}, err
	}
	var t Tables
	row := data.FitRow{Group: g.subjects[0].Group, Analysis: spec.Analysis, Model: spec.Model}
	t.addModel(g.sample, row, result)
	t.addHeldOut(g.sample, estimate.HeldOut(result.Candidates, g.folds))

	tally := summary.NewTally(g.subsets)
	for i, subject := range g.subjects {
		logLiks := result.Scorer().ByRun(i, &result.Parameters)
		for j, place := range summary.Places(subject.Trials) {
			run := &g.histories[i].Trials[j]
			tally.Add(subject.Name, run.Maze, place, logLiks[run], run.Choices())
		}
	}
	t.addTally(data.SummaryRow{Group: row.Group, Source: spec.Model, Analysis: spec.Analysis, Measure: logLikPerChoice}, tally, tally.EarlyLate())
	return t, nil
}
