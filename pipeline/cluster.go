package pipeline

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/predmap/predmap/internal/version"
	"github.com/predmap/predmap/pipeline/internal/engine"
	"github.com/predmap/predmap/pipeline/internal/slurm"
)

// Below the state folder: the latest submission, with its jobs' logs and receipts.
const (
	clusterFolder  = "slurm"
	submissionFile = clusterFolder + "/submission.json"
)

// submission tells each cluster job what to do. It exists only while its jobs may be alive.
type submission struct {
	Name, Version string
	Snapshot      snapshot
	// Arrays holds, for each array and each of its jobs, the IDs of the tasks to run.
	Arrays [][][]string
	Forced map[string]bool
}

// onCluster runs the stale ones among tasks as Slurm job arrays, one for each level of the graph.
func (r *run) onCluster(ctx context.Context, tasks []*engine.Task, progress *progress) ([]engine.Outcome, error) {
	steps, err := r.state.Plan(r.Graph, tasks, r.force)
	if err != nil || len(steps) == 0 {
		return nil, err
	}
	work := submission{Name: "predmap-" + strings.ToLower(rand.Text()[:10]), Version: version.String(), Snapshot: r.snapshot, Forced: map[string]bool{}}
	for _, level := range levels(steps) {
		work.Arrays = append(work.Arrays, batches(level, r.Settings.Slurm.MaxArray))
	}
	for _, step := range steps {
		if r.force != nil && r.force(step.Task) {
			work.Forced[step.Task.ID()] = true
		}
	}
	dir, err := filepath.Abs(r.dir)
	if err != nil {
		return nil, err
	}
	chain := &slurm.Chain{Name: work.Name, Folder: statePath(dir, clusterFolder), Settings: r.Settings.Slurm}
	if err := errors.Join(os.RemoveAll(chain.Folder), r.state.Save(), memorise(dir, submissionFile, work)); err != nil {
		return nil, err
	}
	lastSeen := map[[2]int]slurm.Job{}
	if err = submit(ctx, chain, dir, work); err == nil {
		err = chain.Wait(ctx, func(jobs []slurm.Job) {
			for _, job := range jobs {
				if lastSeen[[2]int{job.Array, job.Index}] = job; job.State == "COMPLETED" && job.Array >= 0 {
					for _, id := range work.Arrays[job.Array][job.Index] {
						progress.update(r.Task(id), 1)
					}
				}
			}
		})
	}
	if err = errors.Join(err, cancelAbandonedJobs(ctx, dir), r.state.Reload()); err != nil {
		return nil, err
	}
	return r.gather(chain, work, lastSeen)
}

func submit(ctx context.Context, chain *slurm.Chain, dir string, work submission) error {
	program, err := os.Executable()
	for array := 0; err == nil && array < len(work.Arrays); array++ {
		err = chain.Submit(ctx, len(work.Arrays[array]), program, "-C", dir, "work", work.Name, strconv.Itoa(array))
	}
	return err
}

// levels groups tasks so that each needs only tasks of earlier groups.
func levels(steps []engine.Step) [][]*engine.Task {
	var grouped [][]*engine.Task
	depth := map[*engine.Task]int{}
	for _, step := range steps {
		level := 0
		for _, input := range step.Task.Reads {
			level = max(level, depth[input.Task])
		}
		if depth[step.Task] = level + 1; level == len(grouped) {
			grouped = append(grouped, nil)
		}
		grouped[level] = append(grouped[level], step.Task)
	}
	return grouped
}

const (
	// batchSeconds is how much work makes a job worth its place in the queue.
	batchSeconds = 30
	briefSeconds = 0.02
)

// batches deals tasks into at most limit jobs of similar length.
func batches(tasks []*engine.Task, limit int) [][]string {
	total := 0.0
	for _, task := range tasks {
		total += max(task.Seconds, briefSeconds)
	}
	jobs := make([][]string, min(limit, len(tasks), int(math.Ceil(total/batchSeconds))))
	loads := make([]float64, len(jobs))
	for _, task := range tasks {
		lightest := 0
		for i, load := range loads {
			if load < loads[lightest] {
				lightest = i
			}
		}
		jobs[lightest], loads[lightest] = append(jobs[lightest], task.ID()), loads[lightest]+max(task.Seconds, briefSeconds)
	}
	return jobs
}

// gather reads the jobs' receipts, up to the first array in which one failed.
func (r *run) gather(chain *slurm.Chain, work submission, lastSeen map[[2]int]slurm.Job) ([]engine.Outcome, error) {
	var outcomes []engine.Outcome
	var failures []error
	for array := 0; array < len(work.Arrays) && len(failures) == 0; array++ {
		for index := range work.Arrays[array] {
			var done receipt
			recall(r.dir, receiptFile(array, index), &done)
			for _, task := range done.Tasks {
				outcomes = append(outcomes, engine.Outcome{Task: r.Task(task.ID), Reason: task.Reason, Took: task.Took})
			}
			for _, id := range done.Failed {
				r.state.InputsDamaged(r.Task(id)) // so that the next run rebuilds them
			}
			if !done.Succeeded && len(failures) < shownFailures {
				failures = append(failures, describeFailure(lastSeen[[2]int{array, index}], chain.Log(array, index)))
			}
		}
	}
	if len(failures) > 0 {
		failures = append(failures, errors.New("no job is left in the queue and finished tasks are kept; run again to resume"))
	}
	return outcomes, errors.Join(failures...)
}

const shownLogLines = 15

func describeFailure(job slurm.Job, logPath string) error {
	what := "a Slurm job left the queue without finishing"
	if job.State != "" {
		what = fmt.Sprintf("Slurm job %s ended as %s", job.ID, job.State)
	}
	if job.State == "TIMEOUT" || job.State == "OUT_OF_MEMORY" {
		what += " (raise time or memory under [slurm] in study.toml)"
	}
	log, err := os.ReadFile(logPath)
	if err != nil {
		return fmt.Errorf("%s and wrote no log at %s; if it started, check that the nodes share this folder", what, logPath)
	}
	lines := strings.Split(strings.TrimSpace(string(log)), "\n")
	return fmt.Errorf("%s; its log %s ends:\n    %s", what, logPath, strings.Join(lines[max(0, len(lines)-shownLogLines):], "\n    "))
}

// cancelAbandonedJobs ends the study's jobs that are still in the queue, such as
// those of a run that was killed, so that they cannot write beside a later run.
func cancelAbandonedJobs(ctx context.Context, dir string) error {
	var work struct{ Name string }
	if !recall(dir, submissionFile, &work) {
		return nil
	}
	if slurm.Available() {
		if err := (&slurm.Chain{Name: work.Name}).Cancel(ctx); err != nil {
			return err
		}
	}
	// Jobs that cannot be cancelled from this machine find no submission, and do nothing.
	return os.Remove(statePath(dir, submissionFile))
}
