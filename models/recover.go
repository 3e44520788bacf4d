package models

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/models/internal/agent"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/estimate"
	"github.com/predmap/predmap/models/internal/history"
)

// Recovery asks whether data made by one model would be put down to that model, with the right parameters.
type Recovery struct {
	Mazes []data.Maze
	// Generator makes the data. It is fitted to them with its Rivals, the random walk, and under controlled the heuristics.
	Generator Spec
	Rivals    []Spec
	// Steps is the most moves in a simulated trial.
	Steps int
	// Each of Subjects that has a fit of Generator among Fits is simulated with it, on the trials that have a path.
	Subjects []data.Subject
	Fits     []data.FitRow
	// Planned, if it has Parameters, describes the subjects and their trials instead.
	Planned data.RecoverSettings
}

// Recovered holds the fits to simulated studies.
type Recovered struct {
	Fits       []data.RecoveryFitRow
	Parameters []data.RecoveryParameterRow
	Effects    []data.RecoveryEffectRow
}

// Run simulates and refits one study, and adds its rows to into. Each repeat has random streams of its own.
func (r Recovery) Run(repeat int, root uint64, into *Recovered) error {
	set, trials, err := resolve(r.Mazes, r.Subjects)
	if err != nil {
		return err
	}
	truths, schedules, err := r.design(set, trials, seed.Rand(root, repeat))
	if err != nil {
		return err
	}
	planned := effects(r.Planned.Effects)
	var estimates []data.ConditionParameterRow
	for i, truth := range truths {
		random := seed.Rand(root, repeat, truth.Subject)
		walked, err := generate(set.Task, schedules[i], truth, planned.draw(r.Planned.Spread, random), r.Steps, random)
		if err == nil {
			err = r.refit(set.Task, walked, truth, int32(repeat), into)
		}
		if err == nil && len(planned) > 0 {
			var own []data.ConditionParameterRow
			own, err = fitConditions(set.Task, walked, data.ParameterRow{Group: truth.Group, Subject: truth.Subject}, []Spec{r.Generator}, planned.parameters())
			estimates = append(estimates, own...)
		}
		if err != nil {
			return err
		}
	}
	for _, e := range CompareConditions(estimates) {
		into.Effects = append(into.Effects, data.RecoveryEffectRow{ParameterEffectRow: e, Repeat: int32(repeat), Truth: planned[e.Condition][e.Parameter] - planned[e.Other][e.Parameter]})
	}
	return nil
}

// design returns each simulated subject's parameters and trials.
func (r Recovery) design(set *maze.Set, trials [][]maze.Trial, random *rand.Rand) (truths []data.FitRow, schedules [][]agent.Trial, err error) {
	model, err := r.Generator.model(set.Task)
	if err != nil {
		return nil, nil, err
	}
	for i := 0; i < r.Planned.Subjects && len(r.Planned.Parameters) > 0; i++ {
		truth, err := drawSubject(r.Generator, model, r.Planned, random)
		schedule, scheduleErr := plannedTrials(set, r.Planned.Trials, random)
		if err := errors.Join(err, scheduleErr); err != nil {
			return nil, nil, err
		}
		truth.Subject = fmt.Sprintf("%02d", i+1)
		truths, schedules = append(truths, truth), append(schedules, schedule)
	}
	for i, subject := range r.Subjects {
		truth, found := rows.First(r.Fits, func(f data.FitRow) bool {
			return f.Group == subject.Group && f.Subject == subject.Name && f.Analysis == r.Generator.Analysis && f.Model == r.Generator.Model
		})
		if found && len(r.Planned.Parameters) == 0 {
			tracked := rows.Where(trials[i], func(t maze.Trial) bool { return len(t.Path) > 1 })
			truths, schedules = append(truths, truth), append(schedules, agent.Own(set.Task, tracked))
		}
	}
	return truths, schedules, nil
}

func (r Recovery) refit(task maze.Task, trials []maze.Trial, truth data.FitRow, repeat int32, into *Recovered) error {
	h := history.New(task, trials)
	if h.Choices == 0 {
		return nil
	}
	baselines := []Spec{r.Generator, {Analysis: r.Generator.Analysis, Model: choice.Random}}
	if r.Generator.Analysis == controlled {
		baselines = slices.Insert(baselines, 1, Spec{Analysis: controlled, Model: choice.Heuristics})
	}
	candidates := slices.Clone(r.Rivals)
	for _, spec := range baselines {
		if !slices.Contains(candidates, spec) {
			candidates = append(candidates, spec)
		}
	}
	fitter := newFitter(task, h)
	for _, spec := range candidates {
		result, err := fitter.fit(spec)
		if err != nil {
			return err
		}
		logLik := result.Best().Value
		into.Fits = append(into.Fits, data.RecoveryFitRow{
			Group: truth.Group, Analysis: truth.Analysis, Generator: truth.Model, Repeat: repeat, Subject: truth.Subject,
			Model: spec.Model, Choices: int64(h.Choices), LogLik: logLik, BIC: bic(logLik, result.Dimensions(), h.Choices),
		})
		if spec == r.Generator {
			into.addParameters(result, truth, repeat)
		}
	}
	return nil
}

func (r *Recovered) addParameters(result estimate.Result, truth data.FitRow, repeat int32) {
	fields, _ := parametersOf(truth) // The subject was generated from it.
	intervals := result.Intervals(result.Best())
	for i, parameter := range result.Model.Free() {
		if value := fields[parameter]; value != nil {
			r.Parameters = append(r.Parameters, data.RecoveryParameterRow{
				Group: truth.Group, Analysis: truth.Analysis, Model: truth.Model, Repeat: repeat, Subject: truth.Subject,
				Parameter: parameter.String(), Truth: *value, Estimate: result.Parameters[parameter],
				Covered: intervals[i].Low <= *value && *value <= intervals[i].High,
			})
		}
	}
}
