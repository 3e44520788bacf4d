package slurm

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Job is one element of one of a chain's arrays, both counted from 0.
type Job struct {
	ID           string
	Array, Index int
	// State is Slurm's, such as COMPLETED, TIMEOUT or CANCELLED; Reason is why it is pending.
	State, Reason string
}

func (j Job) ended() bool {
	return slices.Contains([]string{
		"COMPLETED", "FAILED", "CANCELLED", "TIMEOUT", "OUT_OF_MEMORY", "NODE_FAIL", "BOOT_FAIL", "DEADLINE", "PREEMPTED", "REVOKED",
	}, j.State)
}

// hopeless matches the reasons for which a job stays pending until someone steps in.
var hopeless = regexp.MustCompile(`^(Partition(TimeLimit|NodeLimit|Config|Inactive)|BadConstraints|Invalid(Account|QOS)|(Account|QOS)NotAllowed|MaxMemPerLimit|JobHeldAdmin|.*Per(Job|Node)(Limit)?|.*requeued held)$`)

const (
	firstPoll, slowestPoll = 250 * time.Millisecond, 15 * time.Second
	// controllerPatience is how long squeue may keep failing, as it does while the controller restarts.
	controllerPatience = 5 * time.Minute
	cancelPatience     = 2 * time.Minute
)

// Wait returns once every job has ended, or as soon as the chain cannot
// complete and nothing is running. seen receives the jobs after each look at the queue.
func (c *Chain) Wait(ctx context.Context, seen func([]Job)) error {
	answered, worked := time.Now(), time.Now()
	for pause := firstPoll; ; pause = min(slowestPoll, pause+pause/16) {
		jobs, err := c.queue(ctx)
		if err != nil && (ctx.Err() != nil || time.Since(answered) > controllerPatience) {
			return err
		}
		if err == nil {
			answered = time.Now()
			seen(jobs)
			if settled, err := c.settled(jobs); settled {
				return err
			}
			first := slices.IndexFunc(jobs, func(job Job) bool { return job.State == "PENDING" && job.Reason != "Dependency" })
			if slices.ContainsFunc(jobs, func(job Job) bool { return !job.ended() && job.State != "PENDING" }) {
				worked = time.Now()
			} else if time.Since(worked).Hours() > c.Settings.MaxWait {
				return fmt.Errorf("no job has run for %g hours: Slurm says %s; try again later, or raise max_wait under [slurm] in study.toml", c.Settings.MaxWait, jobs[max(0, first)].Reason)
			}
		}
		select {
		case <-time.After(pause):
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

func (c *Chain) settled(jobs []Job) (bool, error) {
	lastPossible := len(c.arrays)
	for _, job := range jobs {
		if job.State == "PENDING" && hopeless.MatchString(job.Reason) {
			return true, fmt.Errorf("job %s cannot start: Slurm says %s; check the partition, time and memory under [slurm] in study.toml", job.ID, job.Reason)
		}
		if job.ended() && job.State != "COMPLETED" || job.Reason == "DependencyNeverSatisfied" {
			lastPossible = min(lastPossible, job.Array)
		}
	}
	return !slices.ContainsFunc(jobs, func(job Job) bool {
		return !job.ended() && job.Array <= lastPossible && job.Reason != "DependencyNeverSatisfied"
	}), nil
}

// queue lists the chain's jobs that Slurm still remembers.
func (c *Chain) queue(ctx context.Context) ([]Job, error) {
	printed, err := call(ctx, "squeue", "--noheader", "--array", "--all", "--states=all", "--name="+c.Name, "--format=%F|%K|%T|%r")
	var jobs []Job
	for line := range strings.Lines(printed) {
		if fields := strings.SplitN(strings.TrimSpace(line), "|", 4); len(fields) == 4 {
			// An array cancelled before it started is listed once, without an index.
			index, _ := strconv.Atoi(fields[1])
			jobs = append(jobs, Job{fields[0] + "_" + strconv.Itoa(index), slices.Index(c.arrays, fields[0]), index, fields[2], fields[3]})
		}
	}
	return jobs, err
}

// Cancel ends whatever is left of the chain and waits until it is gone, even if ctx has ended.
func (c *Chain) Cancel(ctx context.Context) error {
	ctx, stop := context.WithTimeout(context.WithoutCancel(ctx), cancelPatience)
	defer stop()
	for {
		jobs, err := c.queue(ctx)
		if err == nil && !slices.ContainsFunc(jobs, func(job Job) bool { return !job.ended() }) {
			return nil
		}
		if err == nil {
			_, err = call(ctx, "scancel", "--quiet", "--name="+c.Name)
		}
		if err != nil {
			return fmt.Errorf("cannot cancel the Slurm jobs named %s: %w; cancel them with scancel --name=%s", c.Name, err, c.Name)
		}
		time.Sleep(firstPoll)
	}
}
