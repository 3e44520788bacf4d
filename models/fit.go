package models

import (
	"math"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/estimate"
	"github.com/predmap/predmap/models/internal/history"
)

// Tables holds rows of the tables that fitting and describing produce. Each function fills those it has rows for.
type Tables struct {
	Fits       []data.FitRow
	Parameters []data.ParameterRow
	HeldOut    []data.HeldOutRow
	Summaries  []data.SummaryRow
	Statistics []data.StatisticRow
	Folds      []data.HeldOutFoldRow
}

// FitSubject fits each model to one subject. A subject who made no choice gets no rows.
func FitSubject(mazes []data.Maze, subject data.Subject, specs []Spec) (Tables, error) {
	s, err := newSample(mazes, []data.Subject{subject})
	if err != nil || len(s.subjects) == 0 {
		return Tables{}, err
	}
	var t Tables
	fitter := newFitter(s.task, s.histories...)
	for _, spec := range specs {
		if err := s.admits(spec); err != nil {
			return Tables{}, err
		}
		result, err := fitter.fit(spec)
		if err != nil {
			return Tables{}, err
		}
		t.addModel(s, data.FitRow{Group: subject.Group, Analysis: spec.Analysis, Model: spec.Model, Subject: subject.Name}, result)
	}
	return t, nil
}

func (t *Tables) addModel(s sample, row data.FitRow, result estimate.Result) {
	setParameters(&row, result.Model, result.Parameters)
	row.Parameters = int32(result.Dimensions())
	if result.SightIsFlat() {
		row.Flags = sight + "_flat"
	}
	t.addFit(s, row, result.Candidate, rows.Column(result.Model.Free(), choice.Parameter.String))
}

// addFit completes row, which must count its Parameters, and adds it with a row for each of those named.
func (t *Tables) addFit(s sample, row data.FitRow, fit estimate.Candidate, names []string) {
	best := fit.Best()
	row.LogLik, row.Choices = fit.Value(best.X, history.Everything()), int64(s.choices)
	row.AIC, row.BIC = 2*float64(row.Parameters)-2*row.LogLik, bic(row.LogLik, int(row.Parameters), s.choices)
	row.PseudoR2 = data.Nullable(1 - row.LogLik/s.chance)
	row.Starts, row.StartsAgreeing = int32(fit.Starts), int32(fit.Agreeing)
	flags := strings.Fields(row.Flags)
	flag := func(raised bool, name string) {
		if raised {
			flags = append(flags, name)
		}
	}
	for i, interval := range fit.Intervals(best) {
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

// addHeldOut gives the latest fit its held-out log-likelihoods, by subject and then fold, if all are defined.
func (t *Tables) addHeldOut(s sample, scores [][]float64) {
	fit, bySubject := &t.Fits[len(t.Fits)-1], rows.Column(scores, floats.Sum)
	if scores == nil || data.Nullable(floats.Sum(bySubject)) == nil {
		return
	}
	fit.HeldOut = new(floats.Sum(bySubject))
	for i, subject := range s.subjects {
		t.HeldOut = append(t.HeldOut, data.HeldOutRow{Group: fit.Group, Analysis: fit.Analysis, Model: fit.Model, Subject: subject.Name, LogLik: bySubject[i]})
		choices := make([]int64, len(scores[i]))
		for _, run := range s.histories[i].Trials {
			choices[run.Fold] += int64(run.Choices())
		}
		for fold, logLik := range scores[i] {
			if choices[fold] > 0 {
				t.Folds = append(t.Folds, data.HeldOutFoldRow{
					Group: fit.Group, Analysis: fit.Analysis, Model: fit.Model, Subject: subject.Name, Fold: int32(fold + 1), LogLik: logLik, Choices: choices[fold],
				})
			}
		}
	}
}
