package slurm

import (
	"context"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Job is what is known of one job of a chain.
type Job struct {
	Place
	ID string
	// State is Slurm's, such as TIMEOUT or CANCELLED, or Lost; Reason is why it waits.
	State, Reason string
	// Succeeded is on the job's own word, not on Slurm's.
	Succeeded bool

	// reported says that the job has left its result.
	reported bool
	// accounted is when Slurm last listed it as unfinished.
	accounted time.Time
}

// Lost is the state of a job that has long been neither in the queue nor heard from.
const Lost = "LOST"

// Evicted reports whether the cluster ended the job for reasons of its own.
func (j Job) Evicted() bool {
	return slices.Contains([]string{"PREEMPTED", "NODE_FAIL", "BOOT_FAIL"}, j.State)
}

// ended is not true of a COMPLETED job until its result can be seen from here.
func (j Job) ended() bool {
	return j.reported || j.Evicted() || slices.Contains([]string{"FAILED", "CANCELLED", "TIMEOUT", "OUT_OF_MEMORY", "DEADLINE", Lost}, j.State)
}

func (j Job) working() bool {
	return !j.reported && slices.Contains([]string{"RUNNING", "CONFIGURING", "COMPLETING", "SIGNALING", "RESIZING", "STAGE_OUT"}, j.State)
}

// hopelessReason matches the reasons for which a job waits until someone steps in. For
// some, squeue prints a sentence in place of the documented code, in some releases with underscores.
var hopelessReason = regexp.MustCompile(`^(Partition(TimeLimit|NodeLimit|Config|Inactive)|(Bad)?Constraints|Invalid(Account|QOS)|(Account|QOS)NotAllowed|` +
	`MaxMemPerLimit|JobHeldAdmin|JobHoldMaxRequeue|Reservation(Deleted|Invalid)|QOSMin\w+|\w+Per(Job|Node)(Limit)?)$|` +
	`requeued.held|requeued.in.(held|special.exit).state|permitted.to.use.this.partition|^Reservation.+was.deleted`)

func (j Job) hopeless() bool {
	return !j.ended() && (slices.Contains([]string{"RESV_DEL_HOLD", "REQUEUE_HOLD", "SPECIAL_EXIT"}, j.State) ||
		j.State == "PENDING" && hopelessReason.MatchString(j.Reason))
}

// listing is a line of squeue's. index is negative for the part of an array that never started.
type listing struct {
	id            string
	index         int
	state, reason string
}

var listingLine = regexp.MustCompile(`^(\d+)\|([^|]*)\|([A-Z_]+)\|(.*)$`)

// queue lists the chain's jobs that Slurm still remembers.
func (c *Chain) queue(ctx context.Context) ([]listing, error) {
	printed, err := c.call(ctx, "squeue", c.selecting("--noheader", "--array", "--all", "--states=all", "--format=%F|%K|%T|%r")...)
	var listed []listing
	for line := range strings.Lines(printed) {
		if fields := listingLine.FindStringSubmatch(strings.TrimSpace(line)); fields != nil {
			index, err := strconv.Atoi(fields[2])
			if err != nil {
				index = -1
			}
			listed = append(listed, listing{fields[1], index, fields[3], fields[4]})
		}
	}
	return listed, err
}
