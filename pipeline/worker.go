package pipeline

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/helpers/version"
	"github.com/predmap/predmap/pipeline/internal/engine"
	"github.com/predmap/predmap/pipeline/internal/slurm"
)

// receipt is what a cluster job leaves for the run that submitted it.
type receipt struct {
	// Tasks lists those that ran.
	Tasks []attempt
	// Stopped says that a signal ended the job before it had tried them all.
	Stopped bool
}

type attempt struct {
	ID, Reason string
	Took       time.Duration
	Error      string
	// Refused says that the error lies in the study's settings or files.
	Refused bool
}

func (a attempt) outcome(graph *engine.Graph) engine.Outcome {
	outcome := engine.Outcome{Task: graph.Task(a.ID), Reason: a.Reason, Took: a.Took}
	if a.Refused {
		outcome.Err = &data.Problem{Cause: a.Error}
	} else if a.Error != "" {
		outcome.Err = errors.New(a.Error)
	}
	return outcome
}

func receiptFile(submission string, job slurm.Place) string {
	return fmt.Sprintf("%s/%s/%d-%d.json", clusterFolder, submission, job.Array, job.Index)
}

// Work is the body of a cluster job: it runs one batch of the named
// submission. Run, with the slurm executor, has the predmap command call it.
func Work(ctx context.Context, dir, name string, array, index int) error {
	var work submission
	if !recall(dir, submissionFile, &work) || work.Name != name {
		return fmt.Errorf("the submission %s is no longer current, or this node cannot see the study %s", name, dir)
	}
	if work.Version != version.String() {
		return fmt.Errorf("the jobs were submitted by predmap %s, but this is %s; run again", work.Version, version.String())
	}
	if array < 0 || array >= len(work.Arrays) || index < 0 || index >= len(work.Arrays[array]) {
		return fmt.Errorf("the submission %s has no job %d in array %d", name, index, array)
	}
	p, err := newPlan(dir, work.Snapshot)
	if err != nil {
		return err
	}
	state, err := engine.LoadState(dir)
	if err != nil {
		return err
	}
	runner := engine.Runner{
		Graph: p.Graph, State: state, Jobs: p.Settings.Slurm.CPUs, Memory: jobMemory(p.Settings.Slurm),
		Force: func(task *engine.Task) bool { return work.Forced[task.ID()] },
	}
	outcomes, err := runner.Run(ctx, rows.Column(work.Arrays[array][index], p.Task))
	if err := state.CloseJournal(); err != nil {
		return err
	}
	done := receipt{Stopped: err != nil}
	for _, outcome := range outcomes {
		tried := attempt{ID: outcome.Task.ID(), Reason: outcome.Reason, Took: outcome.Took, Refused: isRefusal(outcome.Err)}
		if outcome.Err != nil {
			tried.Error = ingest.LocateSettings(dir, outcome.Err).Error()
		}
		done.Tasks = append(done.Tasks, tried)
	}
	r := run{plan: p, record: &Record{}}
	return errors.Join(r.absorb(outcomes, err), memorise(dir, receiptFile(name, slurm.Place{Array: array, Index: index}), done))
}
