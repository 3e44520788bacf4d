package models

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/maze"
	"github.com/predmap/predmap/internal/rows"
	"github.com/predmap/predmap/internal/seed"
	"github.com/predmap/predmap/internal/stat"
	"github.com/predmap/predmap/models/internal/agent"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/estimate"
	"github.com/predmap/predmap/models/internal/history"
	"github.com/predmap/predmap/models/internal/selection"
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
	for i, truth := range truths {
		walked, err := generate(set.Task, schedules[i], truth, r.Steps, seed.Rand(root, repeat, truth.Subject))
		if err != nil {
			return err
		}
		if err := r.refit(set.Task, walked, truth, int32(repeat), into); err != nil {
			return err
		}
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
	fields, intervals := columns(&truth), result.Intervals(result.Best())
	for i, parameter := range result.Model.Free() {
		if value := *fields[parameter]; value != nil {
			r.Parameters = append(r.Parameters, data.RecoveryParameterRow{
				Group: truth.Group, Analysis: truth.Analysis, Model: truth.Model, Repeat: repeat, Subject: truth.Subject,
				Parameter: parameter.String(), Truth: *value, Estimate: result.Parameters[parameter],
				Covered: intervals[i].Low <= *value && *value <= intervals[i].High,
			})
		}
	}
}

// Confusion says how often each generator's data were put down to each model.
func (r Recovered) Confusion() (table []data.RecoveryConfusionRow) {
	for _, fits := range rows.GroupBy(r.Fits, func(f data.RecoveryFitRow) [3]string { return [3]string{f.Group, f.Analysis, f.Generator} }) {
		table = append(table, confusion(fits)...)
	}
	return table
}

// confusion takes one generator's fits, in which every subject has the same models in the same order.
func confusion(fits []data.RecoveryFitRow) []data.RecoveryConfusionRow {
	// convincing is the protected exceedance probability above which a study has a clear winner.
	const convincing = 0.95
	models := len(rows.GroupBy(fits, func(f data.RecoveryFitRow) string { return f.Model }))
	studies := rows.GroupBy(fits, func(f data.RecoveryFitRow) int32 { return f.Repeat })
	subjectsWon, studiesWon, convinced := make([]float64, models), make([]float64, models), make([]float64, models)
	for _, study := range studies {
		bics := rows.Column(study, func(f data.RecoveryFitRow) float64 { return f.BIC })
		outcome := selection.Compare(slices.Collect(slices.Chunk(bics, models)))
		floats.Add(subjectsWon, outcome.Won)
		floats.Add(studiesWon, selection.Winners(outcome.SummedBIC))
		for model, p := range outcome.ProtectedExceedance {
			convinced[model] += oneIf(p > convincing)
		}
	}
	choices := stat.Mean(rows.Column(fits, func(f data.RecoveryFitRow) float64 { return float64(f.Choices) }))
	subjects, repeats := len(fits)/models, float64(len(studies))
	table := make([]data.RecoveryConfusionRow, models)
	for i, fit := range fits[:models] {
		table[i] = data.RecoveryConfusionRow{
			Group: fit.Group, Analysis: fit.Analysis, Generator: fit.Generator, Model: fit.Model,
			Studies: int32(len(studies)), Subjects: int32(subjects), Choices: choices,
			SubjectShare: subjectsWon[i] / float64(subjects), StudyShare: studiesWon[i] / repeats, ConvincingShare: convinced[i] / repeats,
		}
	}
	return table
}

// Accuracy says how close each parameter's estimates came to the truth.
func (r Recovered) Accuracy() (table []data.RecoveryAccuracyRow) {
	type row = data.RecoveryParameterRow
	for _, same := range rows.GroupBy(r.Parameters, func(p row) [4]string { return [4]string{p.Group, p.Analysis, p.Model, p.Parameter} }) {
		truths, estimates := rows.Column(same, func(p row) float64 { return p.Truth }), rows.Column(same, func(p row) float64 { return p.Estimate })
		table = append(table, data.RecoveryAccuracyRow{
			Group: same[0].Group, Analysis: same[0].Analysis, Model: same[0].Model, Parameter: same[0].Parameter, N: int32(len(same)),
			Correlation: data.Nullable(stat.Pearson(truths, estimates).R), Bias: stat.Mean(estimates) - stat.Mean(truths),
			RMSE:     floats.Distance(truths, estimates, 2) / math.Sqrt(float64(len(same))),
			Coverage: stat.Mean(rows.Column(same, func(p row) float64 { return oneIf(p.Covered) })),
		})
	}
	return table
}
