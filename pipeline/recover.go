package pipeline

import (
	"errors"
	"fmt"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/models"
	"github.com/predmap/predmap/pipeline/internal/engine"
)

// repeatsPerTask makes a task long enough to repay reading its group's paths.
const repeatsPerTask = 5

var recoveryTables = []string{data.RecoveryFitRow{}.Table(), data.RecoveryParameterRow{}.Table(), data.RecoveryEffectRow{}.Table()}

// addRecover adds the simulated studies of each group, or of the planned study, and a task that sums each group's up.
func (p *plan) addRecover() error {
	if planned := p.Settings.Recover; len(planned.Parameters) > 0 {
		p.addRecoveries(group{"planned", make([]string, planned.Subjects)}, p.specs[""].Recover, nil)
		return nil
	}
	for _, group := range p.groups {
		reads := p.Find(group.name, "", subjectTables...)
		for _, subject := range group.subjects {
			reads = append(reads, p.partOf(cohort{group.name, subject}, ownFitsTask, fitsTable)...)
		}
		p.addRecoveries(group, p.specs[group.name].Recover, reads)
	}
	return nil
}

func (p *plan) addRecoveries(group group, specs []models.Spec, reads []engine.Input) {
	// Trials are cut as under the thesis protocol, which follows the group's own failed trials.
	limits := data.SimulateSettings{Steps: p.Settings.Simulate.Steps}
	if limit, fixed := p.Settings.Simulate.StepLimits[group.name]; fixed {
		limits.StepLimits = map[string]int{group.name: limit}
	}
	mazes, settings := p.mazesDigest, p.Settings.Recover
	for _, generator := range specs {
		recovery := models.Recovery{Generator: generator, Rivals: rows.Where(specs, func(s models.Spec) bool { return s.Analysis == generator.Analysis })}
		if values, planned := settings.Parameters[generator.Model]; planned {
			recovery.Planned = data.RecoverSettings{
				Parameters: map[string]map[string]float64{generator.Model: values}, Subjects: settings.Subjects, Spread: settings.Spread, Trials: settings.Trials, Effects: settings.Effects,
			}
		}
		for first := 1; first <= settings.Repeats; first += repeatsPerTask {
			last := min(first+repeatsPerTask-1, settings.Repeats)
			p.Add(recoverStage, &engine.Task{
				Group: group.name, Name: fmt.Sprintf("%s, studies %d to %d", specName(generator), first, last),
				Uses:  engine.Uses{"[recover]": []any{generator, recovery.Rivals, recovery.Planned}, "[simulate]": limits, p.mazesLabel: mazes},
				Reads: slices.Clone(reads), Writes: recoveryTables, Random: true,
				Seconds: fitSeconds * float64((last-first+1)*len(group.subjects)*len(recovery.Rivals)),
				Run: func(job *engine.Job) error {
					return p.runRecovery(job, recovery, limits, job.SeedNamed("recover", group.name, specName(generator)), first, last)
				},
			})
		}
	}
	p.Add(recoverStage, &engine.Task{
		Group: group.name, Name: "summary", Reads: p.Find(group.name, "", recoveryTables...),
		Writes: []string{data.RecoveryConfusionRow{}.Table(), data.RecoveryAccuracyRow{}.Table(), data.RecoveryPowerRow{}.Table()}, Run: summariseRecovery,
	})
}

func (p *plan) runRecovery(job *engine.Job, recovery models.Recovery, limits data.SimulateSettings, seed uint64, first, last int) error {
	subjects, err := ReadSubjects(job)
	fits, fitsErr := store.Read[data.FitRow](job)
	if err := errors.Join(err, fitsErr); err != nil {
		return err
	}
	recovery.Mazes, recovery.Subjects, recovery.Fits, recovery.Steps = p.Mazes, subjects, fits, models.StepLimit(p.Mazes, subjects, limits)
	var recovered models.Recovered
	for repeat := first; repeat <= last; repeat++ {
		if err := errors.Join(recovery.Run(repeat, seed, &recovered), job.Context.Err()); err != nil {
			return err
		}
		job.Progress(float64(repeat-first+1) / float64(last-first+1))
	}
	return errors.Join(engine.Write(job, recovered.Fits), engine.Write(job, recovered.Parameters), engine.Write(job, recovered.Effects))
}

func summariseRecovery(job *engine.Job) error {
	fits, err := store.Read[data.RecoveryFitRow](job)
	parameters, parametersErr := store.Read[data.RecoveryParameterRow](job)
	effects, effectsErr := store.Read[data.RecoveryEffectRow](job)
	if err := errors.Join(err, parametersErr, effectsErr); err != nil {
		return err
	}
	recovered := models.Recovered{Fits: fits, Parameters: parameters, Effects: effects}
	return errors.Join(engine.Write(job, recovered.Confusion()), engine.Write(job, recovered.Accuracy()), engine.Write(job, recovered.Power()))
}
