package pipeline

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/gofrs/flock"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/ingest"
	"github.com/predmap/predmap/internal/part"
	"github.com/predmap/predmap/internal/version"
	"github.com/predmap/predmap/pipeline/internal/engine"
	"github.com/predmap/predmap/reports"
)

// Run brings the study in dir up to date and leaves a record of the run in its
// runs folder. Inputs that were set aside are listed in the record, and are no error.
func Run(ctx context.Context, dir string, options Options) (Record, error) {
	record := Record{Started: time.Now().UTC(), Version: version.String()}
	if err := errors.Join(options.Validate(), checkStudy(dir)); err != nil {
		return record, err
	}
	unlock, err := lock(dir)
	if err != nil {
		return record, err
	}
	defer unlock()
	r, err := prepare(ctx, dir, options, true)
	if err == nil {
		r.record = &record
		err = r.execute(ctx)
	}
	if errors.Is(err, context.Canceled) {
		err = fmt.Errorf("interrupted (%w); finished work is kept, and the next run does the rest", err)
	}
	if saveErr := record.save(dir, err); err == nil {
		err = saveErr
	}
	return record, err
}

// checkStudy refuses a folder that is no study, or whose store is too new, before anything is written.
func checkStudy(dir string) error {
	if _, err := os.Stat(filepath.Join(dir, "study.toml")); err != nil {
		return &data.Problem{
			File: filepath.Join(dir, "study.toml"), Cause: "not found, so this is not a study folder",
			Remedy: "name the study with -C DIR, or make one with predmap init DIR",
		}
	}
	_, err := store.Open(dir)
	return err
}

// lock takes the study's lock. The operating system drops it when the process dies, so it is never stale.
func lock(dir string) (unlock func(), err error) {
	if err := os.MkdirAll(statePath(dir, ""), 0o777); err != nil {
		return nil, err
	}
	file := flock.New(statePath(dir, "lock"), flock.SetPermissions(0o666))
	switch locked, err := file.TryLock(); {
	case err != nil:
		return nil, fmt.Errorf("cannot lock the study: %w; check permissions, and that its file system supports locks", err)
	case !locked:
		return nil, fmt.Errorf("another predmap is already running on the study %s and holds its lock; wait for it to end, then run again", dir)
	}
	return func() { _ = file.Close() }, nil
}

// run is one run on a study.
type run struct {
	*plan
	selection
	options Options
	state   *engine.State
	record  *Record
	news    reports.News
}

// prepare reads the study and plans the run. Unless live, it neither waits nor touches anything.
func prepare(ctx context.Context, dir string, options Options, live bool) (*run, error) {
	if live {
		if err := cancelAbandonedJobs(ctx, dir); err != nil {
			return nil, err
		}
	}
	var state *engine.State
	loaded := make(chan error, 1)
	go func() {
		var err error
		state, err = engine.LoadState(dir)
		loaded <- err
	}()
	inputs, err := readSnapshot(dir)
	if err = errors.Join(err, <-loaded); err != nil {
		return nil, err
	}
	recall(dir, extrasFile, &inputs.Extras)
	inputs.Extras = options.apply(inputs.Extras)
	settle := time.Duration(0)
	if live {
		settle = time.Duration(inputs.Settings.Logs.Settle * float64(time.Second))
	}
	if err := inputs.fingerprint(ctx, dir, state, settle); err != nil {
		return nil, err
	}
	if err := inputs.checkRawPresent(dir); err != nil {
		return nil, err
	}
	p, err := newPlan(dir, inputs)
	if err != nil {
		return nil, ingest.LocateSettings(dir, err)
	}
	r := &run{plan: p, selection: p.selectTasks(options), options: options, state: state}
	if !options.Only {
		return r, nil
	}
	if task, why := state.Unavailable(p.Graph, r.all()); task != nil {
		return nil, fmt.Errorf("--only needs the output of %s, but %s; run without --only", task.ID(), why)
	}
	return r, nil
}

// checkRawPresent stops a run that would wipe the results because raw/ is not mounted.
func (s *snapshot) checkRawPresent(dir string) error {
	for _, log := range s.Logs {
		if len(log.Trials) > 0 && log.File != "" {
			if _, err := os.Stat(filepath.Join(dir, log.File)); err == nil {
				return nil
			}
		}
	}
	tables, err := store.Open(dir)
	if err != nil {
		return err
	}
	if parts, err := tables.Parts(data.SampleRow{}.Table()); err != nil || len(parts) == 0 {
		return err
	}
	return &data.Problem{
		File: "raw", Cause: "is missing or holds no log of any trial, but the store has results from earlier logs, so nothing was changed",
		Remedy: "if it is on a share, mount it; if you meant to remove every log, delete the store folder too",
	}
}

func (r *run) execute(ctx context.Context) error {
	if err := writeIfChanged(filepath.Join(r.dir, part.Folder, part.FormatFile), fmt.Appendln(nil, part.Format)); err != nil {
		return err
	}
	r.news = newsSinceReport(r.dir, r.logHashes())
	progress := newProgress(r.options.Progress, len(r.computing)+len(r.reporting))
	runner := &engine.Runner{Graph: r.Graph, State: r.state, Jobs: r.options.jobs(), Force: r.force, Progress: progress.update}
	compute := runner.Run
	if r.options.Executor == "slurm" {
		compute = func(ctx context.Context, tasks []*engine.Task) ([]engine.Outcome, error) {
			return r.onCluster(ctx, tasks, progress)
		}
	}
	err := r.absorb(compute(ctx, r.computing))
	if err == nil {
		err = memorise(r.dir, extrasFile, r.Extras)
	}
	if err == nil {
		err = r.prune(slices.DeleteFunc(slices.Clone(r.whole), func(stage string) bool { return stage == reportStage.Name }))
	}
	if err == nil && len(r.reporting) > 0 {
		err = r.report(ctx, runner)
	}
	r.collectRemarks()
	// Tidying up is worth trying after a failure too, but its own failure would only repeat the cause.
	tidyErr := errors.Join(r.state.Save(), r.postNotices(err))
	if err != nil {
		return err
	}
	return errors.Join(tidyErr, r.state.Sweep(slices.Equal(r.whole, Stages()), part.Folder, reportsFolder))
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
