package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/files/part"
	"github.com/predmap/predmap/internal/helpers/machine"
	"github.com/predmap/predmap/pipeline/internal/engine"
)

// execute does the run's work and publishes it. A failed experiment is left
// out; after any other failure the tables and the report stay as they were.
func (r *run) execute(ctx context.Context) error {
	if err := writeIfChanged(filepath.Join(r.dir, part.Folder, part.FormatFile), fmt.Appendln(nil, part.Format)); err != nil {
		return err
	}
	r.news = newsSinceReport(r.dir, r.logHashes())
	err := r.clearStrays()
	if err == nil {
		err = r.build(ctx)
	}
	if err == nil {
		err = r.publish()
	}
	r.collectRemarks()
	r.state.Sweep(engine.StateFolder, reportsFolder, runsFolder)
	// Saving is worth trying after a failure too, but its own failure would only repeat the cause.
	if err = cmp.Or(err, r.state.Save()); err == nil {
		err = r.postNotices()
	}
	return err
}

// build runs the stale tasks, whose outputs stay staged.
func (r *run) build(ctx context.Context) error {
	// Remembered first, so that the next run finishes what an interrupted one began.
	if err := memorise(r.dir, extrasFile, r.Extras); err != nil {
		return err
	}
	foreseen, err := r.foresee()
	if err != nil || foreseen.idle {
		return errors.Join(err, r.withdrawRefused(foreseen.refused))
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	go machine.Watch(ctx, machine.Memory(), func() { stop(errMemoryFull()) })
	progress := newProgress(r.options.Progress, len(r.computing)+len(r.reporting))
	runner := &engine.Runner{Graph: r.Graph, State: r.state, Jobs: r.options.jobs(), Memory: machine.Memory(), Force: r.force, Progress: progress.update}
	if err := r.compute(ctx, runner, progress, foreseen); err != nil {
		return err
	}
	for _, name := range r.failed {
		r.state.Retract(r.experiments[name])
	}
	// Not as foreseen: rebuilding a damaged input, or retracting an experiment, can make other pages stale.
	return r.absorb(runner.Run(ctx, r.reporting))
}

func (r *run) compute(ctx context.Context, runner *engine.Runner, progress *progress, foreseen forecast) error {
	var outcomes []engine.Outcome
	var err error
	tasks := slices.DeleteFunc(slices.Clone(r.computing), foreseen.excludes)
	if r.options.Executor == "slurm" {
		outcomes, err = r.onCluster(ctx, tasks, progress)
	} else {
		outcomes, err = runner.RunPlanned(ctx, tasks, foreseen.steps)
	}
	outcomes = append(outcomes, foreseen.refused...)
	return errors.Join(r.absorb(r.withoutFailedExperiments(outcomes), err), r.withdrawRefused(outcomes))
}

// withoutFailedExperiments notes the experiments that failed, and returns the other outcomes.
func (r *run) withoutFailedExperiments(outcomes []engine.Outcome) []engine.Outcome {
	var failures, others []engine.Outcome
	for _, outcome := range outcomes {
		name := experimentOf(outcome.Task)
		if outcome.Err == nil || name == "" {
			others = append(others, outcome)
			continue
		}
		if failures = append(failures, outcome); !slices.Contains(r.failed, name) {
			r.failed = append(r.failed, name)
		}
	}
	r.experimentsErr = r.absorb(failures, nil)
	return others
}

// withdrawRefused takes back what this run asked for but the study's settings
// do not allow, which would otherwise fail every later run.
func (r *run) withdrawRefused(outcomes []engine.Outcome) error {
	kept := extras{slices.Clone(r.Extras.Experiments), r.Extras.Recovery}
	for _, outcome := range outcomes {
		if !isRefusal(outcome.Err) {
			continue
		}
		if outcome.Task.Stage() == recoverStage.Name {
			kept.Recovery = r.earlier.Recovery
		}
		kept.Experiments = slices.DeleteFunc(kept.Experiments, func(name string) bool {
			return name == experimentOf(outcome.Task) && !slices.Contains(r.earlier.Experiments, name)
		})
	}
	return memorise(r.dir, extrasFile, kept)
}

// isRefusal reports whether an error lies in the study's settings or files.
func isRefusal(err error) bool {
	_, isSetting := errors.AsType[*data.SettingError](err)
	_, isInput := errors.AsType[*data.Problem](err)
	return isSetting || isInput
}
