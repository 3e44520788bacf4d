package pipeline

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/predmap/predmap/internal/rows"
	"github.com/predmap/predmap/internal/version"
	"github.com/predmap/predmap/pipeline/internal/engine"
)

// receipt is what a cluster job leaves for the run that submitted it.
type receipt struct {
	Tasks     []finishedTask
	Failed    []string
	Succeeded bool
}

type finishedTask struct {
	ID, Reason string
	Took       time.Duration
}

func receiptFile(array, index int) string {
	return fmt.Sprintf("%s/%d-%d.json", clusterFolder, array, index)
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
		Graph: p.Graph, State: state, Jobs: p.Settings.Slurm.CPUs,
		Force: func(task *engine.Task) bool { return work.Forced[task.ID()] },
	}
	outcomes, err := runner.Run(ctx, rows.Column(work.Arrays[array][index], p.Task))
	r := run{plan: p, record: &Record{}}
	err = errors.Join(r.absorb(outcomes, err), state.CloseJournal())
	done := receipt{Succeeded: err == nil}
	for _, outcome := range outcomes {
		if outcome.Err == nil {
			done.Tasks = append(done.Tasks, finishedTask{outcome.Task.ID(), outcome.Reason, outcome.Took})
		} else {
			done.Failed = append(done.Failed, outcome.Task.ID())
		}
	}
	return errors.Join(err, memorise(dir, receiptFile(array, index), done))
}
