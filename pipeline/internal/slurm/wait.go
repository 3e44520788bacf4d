package slurm

import (
	"context"
	"fmt"
	"slices"
	"time"
)

// glance is the time between two looks for results, which cost the controller nothing.
const glance = time.Second

// Wait returns the jobs once all have ended. After one that does not succeed it
// waits only for the rest of that array, and returns no later ones.
// results says of each job that has run to its end whether it succeeded:
// that a job is not in the queue proves nothing.
func (c *Chain) Wait(ctx context.Context, results func() map[Place]bool) ([]Job, error) {
	var jobs []Job
	for array, size := range c.sizes {
		for index := range size {
			jobs = append(jobs, Job{Place: Place{array, index}, ID: fmt.Sprintf("%s_%d", c.ids[array], index), accounted: time.Now()})
		}
	}
	asked, answered, worked, heard, pause := time.Now(), time.Now(), time.Now(), time.Now(), firstPause
	for {
		if err := sleep(ctx, glance); err != nil {
			return nil, err
		}
		succeeded := results()
		for i := range jobs {
			if job := &jobs[i]; !job.reported {
				if job.Succeeded, job.reported = succeeded[job.Place]; job.reported {
					worked, heard = time.Now(), time.Now()
				}
			}
		}
		if _, done := settled(jobs); !done && time.Since(asked) >= pause {
			listed, err := c.queue(ctx)
			if asked, pause = time.Now(), longer(pause); err == nil {
				answered = time.Now()
				if c.update(jobs, listed, heard); slices.ContainsFunc(jobs, Job.working) {
					worked = time.Now()
				}
				err = c.stuck(jobs, worked)
			} else if ctx.Err() == nil && time.Since(answered) <= patience {
				err = nil
			}
			if err != nil {
				return nil, err
			}
			// A job may have ended since the results were read.
			continue
		}
		if ended, done := settled(jobs); done {
			return ended, nil
		}
	}
}

// update takes in squeue's answer. heard is when a job last left a result.
func (c *Chain) update(jobs []Job, listed []listing, heard time.Time) {
	lines := map[Place]listing{}
	for _, line := range listed {
		lines[Place{slices.Index(c.ids, line.id), line.index}] = line
	}
	for i := range jobs {
		job := &jobs[i]
		line, found := lines[job.Place]
		if !found && !job.ended() {
			line, found = lines[Place{job.Array, -1}]
		}
		if found {
			job.State, job.Reason = line.state, line.reason
		}
		if found && job.State != "COMPLETED" {
			job.accounted = time.Now()
		} else if !job.ended() && min(time.Since(job.accounted), time.Since(heard)) > patience {
			job.State = Lost
		}
	}
}

// settled returns the jobs that can still matter, and whether they have all ended.
func settled(jobs []Job) ([]Job, bool) {
	if first := slices.IndexFunc(jobs, func(job Job) bool { return job.ended() && !job.Succeeded }); first >= 0 {
		if end := slices.IndexFunc(jobs, func(job Job) bool { return job.Array > jobs[first].Array }); end >= 0 {
			jobs = jobs[:end]
		}
	}
	return jobs, !slices.ContainsFunc(jobs, func(job Job) bool { return !job.ended() })
}

// stuck says why the chain will not move on. worked is when a job last ran.
func (c *Chain) stuck(jobs []Job, worked time.Time) error {
	if _, done := settled(jobs); done {
		return nil
	}
	if i := slices.IndexFunc(jobs, Job.hopeless); i >= 0 {
		return fmt.Errorf("job %s cannot start: Slurm says %s (%s); check the partition, account, time and memory under [slurm] in study.toml", jobs[i].ID, jobs[i].Reason, jobs[i].State)
	}
	if time.Since(worked).Hours() <= c.Settings.MaxWait {
		return nil
	}
	first := jobs[slices.IndexFunc(jobs, func(job Job) bool { return !job.ended() })]
	return fmt.Errorf("no job has run for %g hours: Slurm says %s (%s); try again later, or raise max_wait under [slurm] in study.toml", c.Settings.MaxWait, first.Reason, first.State)
}
