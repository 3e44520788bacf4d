package pipeline

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/predmap/predmap/classify"
	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/domain/scope"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/wiring"
	"github.com/predmap/predmap/models"
	"github.com/predmap/predmap/pipeline/internal/engine"
)

const modelCheckTask = "model check"

// addModelCheck adds the task that lets a group's controlled models run beside its subjects, and maps where the best one fails.
func (p *plan) addModelCheck(group string) {
	var fits []engine.Input
	for _, spec := range p.specs[group].Fit {
		if spec.Analysis == scope.Controlled && spec.Model != scope.Random {
			fits = append(fits, p.partOf(cohort{group: group}, specName(spec), fitsTable)...)
		}
	}
	if len(fits) == 0 {
		return
	}
	all := p.simulateSettings(group)
	limits := data.SimulateSettings{Protocol: all.Protocol, Steps: all.Steps, StepLimits: all.StepLimits}
	p.Add(measureStage, &engine.Task{
		Group: group, Name: modelCheckTask, Random: true, Seconds: 1,
		Uses:   engine.Uses{"[simulate]": limits, "[measure]": p.Settings.Measure, p.mazesLabel: p.mazesDigest},
		Reads:  controlledIfAny(slices.Concat(p.Find(group, "", subjectTables...), p.Find(group, "", data.VerdictRow{}.Table()), fits)),
		Writes: []string{data.CheckSummaryRow{}.Table(), data.CheckStatisticRow{}.Table(), data.MisfitRow{}.Table()},
		Run:    func(job *engine.Job) error { return p.checkModels(job, group, limits) },
	})
}

// controlledIfAny lets a task run alone on a study that was stored before there was a controlled analysis.
func controlledIfAny(reads []engine.Input) []engine.Input {
	for i, input := range reads {
		name := input.Task.Name
		reads[i].Optional = name == verdictTask || name == modelCheckTask || strings.HasPrefix(name, scope.Controlled+" ")
	}
	return reads
}

func (p *plan) checkModels(job *engine.Job, group string, limits data.SimulateSettings) error {
	subjects, err := p.subjectsOf(cohort{group: group}, job)
	fits, fitsErr := store.Read[data.FitRow](job)
	verdicts, verdictsErr := store.Read[data.VerdictRow](job)
	if err := errors.Join(err, fitsErr, verdictsErr); err != nil {
		return err
	}
	if len(verdicts) == 0 {
		fits = nil // the analysis has not been run whole
	}
	measure := func(navigators []data.Subject) ([]data.MeasureRow, error) {
		return classify.MeasureOn(p.Mazes, navigators, nil, p.Settings.Measure)
	}
	t, err := wiring.CheckModels(p.Mazes, subjects, fits, models.StepLimit(p.Mazes, subjects, limits), measure, job.Seed())
	var misfit []data.MisfitRow
	if err == nil && len(fits) > 0 {
		misfit, err = wiring.MapMisfit(p.Mazes, subjects, bestFit(fits, verdicts[0]))
	}
	if err != nil {
		return err
	}
	return errors.Join(
		engine.Write(job, rows.Column(t.Summaries, func(row data.SummaryRow) data.CheckSummaryRow { return data.CheckSummaryRow(row) })),
		engine.Write(job, rows.Column(t.Statistics, func(row data.StatisticRow) data.CheckStatisticRow { return data.CheckStatisticRow(row) })),
		engine.Write(job, misfit),
	)
}

// bestFit follows the verdict, so that no learner is mapped where it names none. Without one, BIC decides.
func bestFit(fits []data.FitRow, verdict data.VerdictRow) data.FitRow {
	if verdict.Winner == "none" {
		verdict.Best = scope.Heuristics
	}
	if fit, found := rows.First(fits, func(f data.FitRow) bool { return f.Model == verdict.Best }); found {
		return fit
	}
	return slices.MinFunc(fits, func(a, b data.FitRow) int { return cmp.Compare(a.BIC, b.BIC) })
}
