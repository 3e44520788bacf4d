package models

import (
	"fmt"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/models/internal/bycondition"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/history"
)

// FitConditions fits each model to one subject, with the named parameters free to differ between the conditions of
// its trials. One learner lives through them all. Trials without a condition have values of their own, which get no rows.
func FitConditions(mazes []data.Maze, subject data.Subject, specs []Spec, names []string) ([]data.ConditionParameterRow, error) {
	set, trials, err := resolve(mazes, []data.Subject{subject})
	if err != nil {
		return nil, err
	}
	return fitConditions(set.Task, trials[0], data.ParameterRow{Group: subject.Group, Subject: subject.Name}, specs, names)
}

func fitConditions(task maze.Task, trials []maze.Trial, row data.ParameterRow, specs []Spec, names []string) (table []data.ConditionParameterRow, err error) {
	var split []choice.Parameter
	for _, name := range names {
		parameter, known := choice.Named(name)
		if split = append(split, parameter); !known {
			return nil, fmt.Errorf("there is no parameter %q", name)
		}
	}
	h := history.New(task, trials)
	conditions := history.DealByCondition(h)
	if h.Choices == 0 || !slices.ContainsFunc(conditions, func(name string) bool { return name != "" }) {
		return nil, nil
	}
	fitter := newFitter(task, h)
	for _, spec := range specs {
		plain, err := fitter.fit(spec)
		if err != nil {
			return nil, err
		}
		own := rows.Where(plain.Model.Free(), func(p choice.Parameter) bool { return slices.Contains(split, p) })
		if len(own) == 0 {
			continue
		}
		dimensions, fit := fitter.Split(plain, own, len(conditions))
		for i, interval := range fit.Intervals(fit.Best()) {
			if d := dimensions[i]; d.Condition != history.None && conditions[d.Condition] != "" {
				row.Analysis, row.Model, row.Parameter, row.Estimate = spec.Analysis, spec.Model, d.Parameter.String(), fit.Best().X[i]
				row.Low, row.High, row.OnBound, row.Flat = interval.Low, interval.High, interval.OnBound, interval.Flat
				table = append(table, data.ConditionParameterRow{ParameterRow: row, Condition: conditions[d.Condition]})
			}
		}
	}
	return table, nil
}

// CompareConditions tests each parameter of FitConditions between every two conditions of a group:
// within subjects, unless fewer had both than had only the rarer one; then between those who had only one.
// Estimates that are flat say nothing, and are left out.
func CompareConditions(estimates []data.ConditionParameterRow) (effects []data.ParameterEffectRow) {
	for _, model := range rows.GroupBy(estimates, func(e data.ConditionParameterRow) [3]string { return [3]string{e.Group, e.Analysis, e.Model} }) {
		effects = append(effects, bycondition.Parameters(model)...)
	}
	return effects
}
