package pipeline

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/ingest"
	"github.com/predmap/predmap/internal/helpers/version"
	"github.com/predmap/predmap/pipeline/internal/engine"
	"github.com/predmap/predmap/pipeline/internal/lock"
	"github.com/predmap/predmap/reports"
)

// Run brings the study in dir up to date and leaves a record of the run in its
// runs folder. Inputs that were set aside are listed in the record, and are no error.
func Run(ctx context.Context, dir string, options Options) (Record, error) {
	record := Record{Started: time.Now().UTC(), Version: version.String()}
	if err := errors.Join(options.Validate(), checkStudy(dir)); err != nil {
		return record, err
	}
	unlock, err := lock.Take(statePath(dir, ""))
	if err != nil {
		return record, err
	}
	defer unlock()
	record.begin(dir)
	r, err := takeOver(ctx, dir, options, &record)
	if err == nil {
		err = r.execute(ctx)
	}
	if errors.Is(err, context.Canceled) {
		err = fmt.Errorf("interrupted (%w); the tables and report are as they were, finished work is kept, and the next run does the rest", err)
	}
	if err != nil {
		warnReaders(dir, noticeFailed)
	}
	if r != nil {
		err = errors.Join(err, r.experimentsErr)
	}
	return record, record.end(dir, err)
}

// takeOver deals with what a killed run left, and prepares this one.
func takeOver(ctx context.Context, dir string, options Options, record *Record) (*run, error) {
	if err := engine.FinishPublishing(dir); err != nil {
		return nil, err
	}
	if err := endSubmission(ctx, dir, record); err != nil {
		return nil, err
	}
	r, err := prepare(ctx, dir, options, true)
	if err == nil {
		r.record = record
	}
	return r, err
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

// run is one run on a study.
type run struct {
	*plan
	selection
	options Options
	state   *engine.State
	record  *Record
	news    reports.News
	// earlier is what had been asked for before this run.
	earlier extras
	// failed names the experiments that failed, and experimentsErr says why.
	failed         []string
	experimentsErr error
	// orphans are the parts that no task accounts for, which go when the run is published.
	orphans []string
}

// prepare reads the study and plans the run. Unless live, it neither waits nor touches anything.
func prepare(ctx context.Context, dir string, options Options, live bool) (*run, error) {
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
	var earlier extras
	recall(dir, extrasFile, &earlier)
	inputs.Extras = options.apply(earlier)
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
	r := &run{plan: p, selection: p.selectTasks(options), options: options, state: state, earlier: earlier}
	if !options.Only {
		return r, nil
	}
	if task, why := state.Unavailable(p.Graph, r.all()); task != nil {
		return nil, fmt.Errorf("--only needs the output of %s, but %s; run without --only", task.ID(), why)
	}
	return r, nil
}
