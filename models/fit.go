package models

import (
	"math"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/estimate"
	"github.com/predmap/predmap/models/internal/history"
	"github.com/predmap/predmap/models/internal/summary"
)

// Tables holds rows of the tables that fitting and describing produce. Each function fills those it has rows for.
type Tables struct {
	Fits       []data.FitRow
	Parameters []data.ParameterRow
	HeldOut    []data.HeldOutRow
	Summaries  []data.SummaryRow
	Statistics []data.StatisticRow
}

// FitGroup fits one set of parameters to all of a group's subjects, each of whom
// has a learner of their own. With two folds or more it also scores held-out
// mazes. Subjects who made no choice are left out; if none did, there are no rows.
func FitGroup(mazes []data.Maze, subjects []data.Subject, spec Spec, folds int) (Tables, error) {
	model, err := spec.model()
	if err != nil {
		return Tables{}, err
	}
	s, err := newSample(mazes, subjects)
	if err != nil || len(s.subjects) == 0 {
		return Tables{}, err
	}
	var t Tables
	result := estimate.NewFitter(s.grid, s.histories...).Fit(model)
	row := data.FitRow{Group: subjects[0].Group, Analysis: spec.Analysis, Model: spec.Model}
	t.addModel(s, row, result)
	t.addHeldOut(s, result.HeldOut(result.Fit, s.mazes(), folds))

	tally := summary.NewTally(summary.NewHalves(mazes, subjects))
	for i, subject := range s.subjects {
		navigator := choice.NewNavigator(s.grid, model, result.Parameters)
		for j, place := range summary.Places(subject.Trials) {
			total, choices := 0.0, 0
			navigator.Replay(s.histories[i].Trials[j], func(d choice.Decision) { total, choices = total+d.LogLik, choices+1 })
			tally.Add(subject.Name, subject.Trials[j].Maze, place, total, choices)
		}
	}
	t.addTally(data.SummaryRow{Group: row.Group, Source: spec.Model, Analysis: spec.Analysis, Measure: logLikPerChoice}, tally, tally.EarlyLate())
	return t, nil
}

// FitSubject fits each model to one subject. A subject who made no choice gets no rows.
func FitSubject(mazes []data.Maze, subject data.Subject, specs []Spec) (Tables, error) {
	s, err := newSample(mazes, []data.Subject{subject})
	if err != nil || len(s.subjects) == 0 {
		return Tables{}, err
	}
	var t Tables
	fitter := estimate.NewFitter(s.grid, s.histories...)
	for _, spec := range specs {
		model, err := spec.model()
		if err != nil {
			return Tables{}, err
		}
		t.addModel(s, data.FitRow{Group: subject.Group, Analysis: spec.Analysis, Model: spec.Model, Subject: subject.Name}, fitter.Fit(model))
	}
	return t, nil
}

// sample is the subjects who made a choice, with their histories.
type sample struct {
	grid      *history.Grid
	subjects  []data.Subject
	histories []*history.History
	choices   int
	// chance is the log-likelihood of the random walk.
	chance float64
}

func newSample(mazes []data.Maze, subjects []data.Subject) (sample, error) {
	grid, histories, err := history.All(mazes, subjects)
	s := sample{grid: grid}
	for i, h := range histories {
		if h.Choices > 0 {
			s.subjects, s.histories, s.choices = append(s.subjects, subjects[i]), append(s.histories, h), s.choices+h.Choices
		}
	}
	s.chance = choice.NewScorer(grid, choice.Model{}, s.histories).LogLik(new(choice.Neutral()), nil, nil)
	return s, err
}

// mazes lists the numbers of the mazes in which a choice was made, in ascending order.
func (s sample) mazes() (numbers []int) {
	for _, h := range s.histories {
		for _, session := range h.Sessions {
			if slices.ContainsFunc(session.Steps, func(step history.Step) bool { return step.Move != history.None }) {
				numbers = append(numbers, session.Maze)
			}
		}
	}
	slices.Sort(numbers)
	return slices.Compact(numbers)
}

func (t *Tables) addModel(s sample, row data.FitRow, result estimate.Result) {
	var names []string
	for _, parameter := range result.Model.Free() {
		names = append(names, parameter.String())
	}
	setParameters(&row, result.Model, result.Parameters)
	t.addFit(s, row, result.Likelihood, result.Fit, names)
}

// addFit completes row, and adds it with a row for each of the named parameters.
func (t *Tables) addFit(s sample, row data.FitRow, likelihood estimate.Likelihood, fit estimate.Fit, names []string) {
	best := fit.Best()
	row.LogLik, row.Choices, row.Parameters = likelihood.Value(best.X, nil), int64(s.choices), int32(len(names))
	row.AIC, row.BIC = 2*float64(len(names))-2*row.LogLik, bic(row.LogLik, len(names), s.choices)
	row.PseudoR2 = data.Nullable(1 - row.LogLik/s.chance)
	row.Starts, row.StartsAgreeing = int32(fit.Starts), int32(fit.Agreeing)
	var flags []string
	flag := func(raised bool, name string) {
		if raised {
			flags = append(flags, name)
		}
	}
	for i, interval := range likelihood.Intervals(best) {
		t.Parameters = append(t.Parameters, data.ParameterRow{
			Group: row.Group, Analysis: row.Analysis, Model: row.Model, Subject: row.Subject, Parameter: names[i],
			Estimate: best.X[i], Low: interval.Low, High: interval.High, OnBound: interval.OnBound, Flat: interval.Flat,
		})
		flag(interval.OnBound, names[i]+"_on_bound")
		flag(interval.Flat, names[i]+"_flat")
	}
	flag(fit.Starts > 1 && (fit.Agreeing == 1 || 2*fit.Agreeing < fit.Starts), "starts_disagree")
	flag(!fit.Converged, "not_converged")
	row.Flags = strings.Join(flags, ";")
	t.Fits = append(t.Fits, row)
}

// bic is the Bayesian information criterion, k ln n - 2 ln L.
func bic(logLik float64, parameters, choices int) float64 {
	return float64(parameters)*math.Log(float64(choices)) - 2*logLik
}

// addHeldOut gives the latest fit each subject's held-out log-likelihood, if all are defined.
func (t *Tables) addHeldOut(s sample, bySubject []float64) {
	fit, total := &t.Fits[len(t.Fits)-1], 0.0
	for _, logLik := range bySubject {
		total += logLik
	}
	if bySubject == nil || data.Nullable(total) == nil {
		return
	}
	fit.HeldOut = &total
	for i, logLik := range bySubject {
		t.HeldOut = append(t.HeldOut, data.HeldOutRow{Group: fit.Group, Analysis: fit.Analysis, Model: fit.Model, Subject: s.subjects[i].Name, LogLik: logLik})
	}
}
