package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/part"
	"github.com/predmap/predmap/pipeline/internal/engine"
)

// execute computes, then reports if all of that succeeded, then tidies up.
func (r *run) execute(ctx context.Context) error {
	if err := writeIfChanged(filepath.Join(r.dir, part.Folder, part.FormatFile), fmt.Appendln(nil, part.Format)); err != nil {
		return err
	}
	r.news = newsSinceReport(r.dir, r.logHashes())
	progress := newProgress(r.options.Progress, len(r.computing)+len(r.reporting))
	runner := &engine.Runner{Graph: r.Graph, State: r.state, Jobs: r.options.jobs(), Force: r.force, Progress: progress.update}
	err := r.compute(ctx, runner, progress)
	if err == nil && len(r.reporting) > 0 {
		err = r.report(ctx, runner)
	}
	r.collectRemarks()
	// Saving is worth trying after a failure too, but its own failure would only repeat the cause.
	if saveErr := r.state.Save(); err != nil || saveErr != nil {
		return cmp.Or(err, saveErr)
	}
	return errors.Join(r.postNotices(), r.state.Sweep(r.whole, part.Folder, reportsFolder))
}

func (r *run) compute(ctx context.Context, runner *engine.Runner, progress *progress) error {
	// Remembered first, so that the next run finishes what an interrupted one began.
	if err := memorise(r.dir, extrasFile, r.Extras); err != nil {
		return err
	}
	var outcomes []engine.Outcome
	var err error
	if r.options.Executor == "slurm" {
		outcomes, err = r.onCluster(ctx, r.computing, progress)
	} else {
		outcomes, err = runner.Run(ctx, r.computing)
	}
	// Old parts of a stage that finished must go even if another failed, or its tables would hold rows twice.
	finished := slices.DeleteFunc(slices.Clone(r.whole), func(stage string) bool {
		return err != nil || stage == reportStage.Name ||
			slices.ContainsFunc(outcomes, func(o engine.Outcome) bool { return o.Err != nil && o.Task.Stage() == stage })
	})
	return errors.Join(r.absorb(outcomes, err), r.prune(finished), r.withdrawRefused(outcomes))
}

// withdrawRefused takes back what this run asked for but the study's settings
// do not allow, which would otherwise fail every later run.
func (r *run) withdrawRefused(outcomes []engine.Outcome) error {
	kept := extras{slices.Clone(r.Extras.Experiments), r.Extras.Recovery}
	for _, outcome := range outcomes {
		_, isSetting := errors.AsType[*data.SettingError](outcome.Err)
		if _, isInput := errors.AsType[*data.Problem](outcome.Err); !isSetting && !isInput {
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

// report rebuilds the stale pages, under a notice that they may disagree meanwhile.
func (r *run) report(ctx context.Context, runner *engine.Runner) error {
	pages, err := r.state.Plan(r.Graph, r.reporting, r.force)
	if err != nil {
		return err
	}
	if len(pages) > 0 {
		if err := writeNotices(r.dir, noticeRebuilding); err != nil {
			return err
		}
		if err := r.absorb(runner.Run(ctx, r.reporting)); err != nil {
			return err
		}
	}
	if slices.Contains(r.whole, reportStage.Name) {
		if err := errors.Join(r.prune([]string{reportStage.Name}), r.removeOldPages()); err != nil {
			return err
		}
	}
	return r.announce(len(pages) > 0)
}

// removeOldPages keeps a list of the report's files in the report itself, so
// that old pages are still cleared after the store has been deleted.
func (r *run) removeOldPages() error {
	if r.options.onDemand() || r.options.Only {
		return nil
	}
	path := filepath.Join(r.dir, reportsFolder, ".files")
	before, _ := os.ReadFile(path)
	now, err := r.state.Disown(reportsFolder, strings.Split(string(before), "\n"))
	if err != nil {
		return err
	}
	return writeIfChanged(path, []byte(strings.Join(now, "\n")))
}

func (r *run) prune(stages []string) error {
	removed, err := r.state.Prune(r.Graph, stages)
	r.record.Dropped += removed
	return err
}
