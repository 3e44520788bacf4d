package pipeline

import (
	"context"
	"fmt"
	"slices"

	"github.com/predmap/predmap/internal/helpers/version"
	"github.com/predmap/predmap/pipeline/internal/atomicfile"
	"github.com/predmap/predmap/pipeline/internal/engine"
	"github.com/predmap/predmap/pipeline/internal/slurm"
)

// Below the state folder.
const (
	// clusterFolder holds the logs and receipts of the latest run's jobs, in a folder for each submission.
	clusterFolder  = "slurm"
	submissionFile = clusterFolder + "/submission.json"
	// abandonedFile lists the submissions whose jobs are yet to be cancelled.
	abandonedFile = "abandoned.json"
)

// submission tells each cluster job what to do. It exists only while its jobs are wanted.
type submission struct {
	slurm.Handle
	Version  string
	Snapshot snapshot
	// Arrays holds, for each array and each of its jobs, the IDs of the tasks to run.
	Arrays [][][]string
	Forced map[string]bool
}

func (r *run) newSubmission(steps []engine.Step) submission {
	work := submission{Handle: slurm.NewHandle(), Version: version.String(), Snapshot: r.snapshot, Forced: map[string]bool{}}
	for _, level := range levels(steps) {
		work.Arrays = append(work.Arrays, batches(level, r.Settings.Slurm.MaxArray))
	}
	for _, step := range steps {
		if r.force != nil && r.force(step.Task) {
			work.Forced[step.Task.ID()] = true
		}
	}
	return work
}

// endSubmission withdraws the study's submission, which may be that of a killed run, and cancels its jobs.
// Those that cannot be cancelled now hold nothing up: one that starts finds no
// submission, and one that is running can only stage files.
func endSubmission(ctx context.Context, dir string, record *Record) error {
	var abandoned []slurm.Handle
	var current slurm.Handle
	if recall(dir, abandonedFile, &abandoned); recall(dir, submissionFile, &current) {
		if err := atomicfile.Remove(statePath(dir, submissionFile)); err != nil {
			return err
		}
		abandoned = append(abandoned, current)
	}
	if len(abandoned) == 0 {
		return nil
	}
	// Written first, in case this run is killed too. On a full disk the jobs must still be cancelled.
	_ = memorise(dir, abandonedFile, abandoned)
	for len(abandoned) > 0 && slurm.Available() {
		if err := abandoned[0].Cancel(ctx); err != nil {
			record.Warnings = append(record.Warnings, fmt.Sprintf("%v; they can change no result, and the next run tries again", err))
			break
		}
		abandoned = slices.Delete(abandoned, 0, 1)
	}
	return memorise(dir, abandonedFile, abandoned)
}
