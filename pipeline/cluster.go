package pipeline

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/pipeline/internal/engine"
	"github.com/predmap/predmap/pipeline/internal/slurm"
)

// mostEvictions is how often a task may be pre-empted or lose its node before it counts as failed.
const mostEvictions = 10

// cluster is a run's work on Slurm. A job that does not succeed ends its
// submission, and another follows with the tasks that can still be done.
type cluster struct {
	*run
	progress *progress
	outcomes []engine.Outcome
	// closed holds the tasks that have succeeded or failed for good.
	closed    map[*engine.Task]bool
	evictions map[*engine.Task]int
}

// onCluster runs the stale ones among tasks as Slurm job arrays, one for each level of the graph.
func (r *run) onCluster(ctx context.Context, tasks []*engine.Task, progress *progress) ([]engine.Outcome, error) {
	c := &cluster{run: r, progress: progress, closed: map[*engine.Task]bool{}, evictions: map[*engine.Task]int{}}
	steps, err := r.state.Plan(r.Graph, tasks, r.force)
	if err == nil && len(steps) > 0 {
		err = os.RemoveAll(statePath(r.dir, clusterFolder))
	}
	for err == nil && len(steps) > 0 {
		if err = c.submit(ctx, steps); err == nil {
			steps, err = r.state.Plan(r.Graph, c.stillOpen(tasks), r.force)
		}
	}
	return c.outcomes, err
}

// stillOpen closes the tasks that need a failed one, and returns the rest.
func (c *cluster) stillOpen(tasks []*engine.Task) []*engine.Task {
	failures := rows.Where(c.outcomes, func(o engine.Outcome) bool { return o.Err != nil })
	for _, task := range c.WithDownstream(rows.Column(failures, func(o engine.Outcome) *engine.Task { return o.Task })) {
		c.closed[task] = true
	}
	return rows.Where(tasks, func(task *engine.Task) bool { return !c.closed[task] })
}

// submit sees one submission through.
func (c *cluster) submit(ctx context.Context, steps []engine.Step) error {
	work := c.newSubmission(steps)
	dir, err := filepath.Abs(c.dir)
	program, programErr := os.Executable()
	if err := errors.Join(err, programErr); err != nil {
		return err
	}
	chain := &slurm.Chain{Handle: work.Handle, Folder: statePath(dir, clusterFolder+"/"+work.Name), Settings: c.Settings.Slurm}
	if err := errors.Join(os.MkdirAll(chain.Folder, 0o777), c.state.Save(), memorise(dir, submissionFile, work)); err != nil {
		return err
	}
	for array := 0; err == nil && array < len(work.Arrays); array++ {
		err = chain.Submit(ctx, len(work.Arrays[array]), program, "-C", dir, "work", work.Name, strconv.Itoa(array))
	}
	receipts := map[slurm.Place]receipt{}
	var jobs []slurm.Job
	if err == nil {
		jobs, err = chain.Wait(ctx, func() map[slurm.Place]bool { return c.readReceipts(work, receipts) })
	}
	if err == nil && !slices.ContainsFunc(jobs, func(job slurm.Job) bool { return !job.Succeeded }) {
		// The last jobs are leaving the queue by themselves.
		err = os.Remove(statePath(dir, submissionFile))
	}
	if err = errors.Join(err, endSubmission(context.WithoutCancel(ctx), dir, c.record), c.state.Reload()); err != nil {
		return err
	}
	for _, job := range jobs {
		done, written := receipts[job.Place]
		if !written {
			recall(dir, receiptFile(work.Name, job.Place), &done)
		}
		tasks := rows.Column(work.Arrays[job.Array][job.Index], c.Task)
		if err := c.settle(job, tasks, done, written, chain.Log(job.Place)); err != nil {
			return err
		}
	}
	return nil
}

// readReceipts adds the new receipts of jobs that ran to their end, and says of all whether they succeeded.
func (c *cluster) readReceipts(work submission, receipts map[slurm.Place]receipt) map[slurm.Place]bool {
	// A listing, because NFS remembers for up to a minute that a file was absent.
	files, _ := os.ReadDir(statePath(c.dir, clusterFolder+"/"+work.Name))
	succeeded := map[slurm.Place]bool{}
	for _, file := range files {
		var job slurm.Place
		if _, err := fmt.Sscanf(file.Name(), "%d-%d.json", &job.Array, &job.Index); err != nil {
			continue
		}
		done, known := receipts[job]
		if !known {
			if !recall(c.dir, receiptFile(work.Name, job), &done) || done.Stopped {
				continue
			}
			receipts[job] = done
			for _, id := range work.Arrays[job.Array][job.Index] {
				c.progress.update(c.Task(id), 1)
			}
		}
		succeeded[job] = !slices.ContainsFunc(done.Tasks, func(tried attempt) bool { return tried.Error != "" })
	}
	return succeeded
}

// settle takes in what became of a job's tasks. whole says that it tried them all.
func (c *cluster) settle(job slurm.Job, tasks []*engine.Task, done receipt, whole bool, log string) error {
	for _, tried := range done.Tasks {
		outcome := tried.outcome(c.Graph)
		if c.outcomes, c.closed[outcome.Task] = append(c.outcomes, outcome), true; outcome.Err != nil {
			c.state.InputsDamaged(outcome.Task) // so that the next run rebuilds them
		}
	}
	if whole {
		for _, task := range tasks {
			c.closed[task] = true
		}
		return nil
	}
	if job.State == "CANCELLED" {
		return fmt.Errorf("%w; the other jobs were cancelled too and finished tasks are kept, so run again to resume", describeFailure(job, log))
	}
	left, err := c.state.Plan(c.Graph, rows.Where(tasks, func(task *engine.Task) bool { return !c.closed[task] }), c.force)
	if err != nil || len(left) == 0 {
		return err
	}
	// Given a grace time, a pre-empted job gets a signal and may end as failed.
	evicted := job.Evicted() || done.Stopped && job.State == "FAILED"
	if c.evictions[left[0].Task]++; evicted && c.evictions[left[0].Task] <= mostEvictions {
		c.record.Warnings = append(c.record.Warnings, fmt.Sprintf("Slurm job %s ended as %s, and its work was submitted again", job.ID, job.State))
		return nil
	}
	cause := describeFailure(job, log)
	for _, step := range left {
		c.outcomes, cause = append(c.outcomes, engine.Outcome{Task: step.Task, Err: cause}), engine.ErrBlocked
	}
	return nil
}

const shownLogLines = 15

func describeFailure(job slurm.Job, logPath string) error {
	what := fmt.Sprintf("Slurm job %s ended as %s", job.ID, job.State)
	switch job.State {
	case slurm.Lost:
		what = fmt.Sprintf("Slurm job %s has left no result, and squeue does not list it as unfinished", job.ID)
	case "TIMEOUT", "OUT_OF_MEMORY":
		what += " (raise time or memory under [slurm] in study.toml)"
	}
	log, err := os.ReadFile(logPath)
	if err != nil {
		return fmt.Errorf("%s, with no log at %s (if it started, check that the nodes share this folder)", what, logPath)
	}
	lines := strings.Split(strings.TrimSpace(string(log)), "\n")
	return fmt.Errorf("%s; its log %s ends:\n    %s", what, logPath, strings.Join(lines[max(0, len(lines)-shownLogLines):], "\n    "))
}
