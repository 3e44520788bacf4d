// Package slurm submits chains of job arrays and waits for them. Slurm does all the scheduling.
package slurm

import (
	"cmp"
	"context"
	"crypto/rand"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/natural"
)

// Handle finds a chain's jobs again, even after a crash.
type Handle struct {
	Name, User string
	// Clusters lists those that the jobs may be on, unless that is the local one.
	Clusters string

	// mock stands in for Slurm's commands in tests.
	mock func(program string, arguments ...string) (string, error)
}

// NewHandle names a new chain of this user's.
func NewHandle() Handle {
	return Handle{
		Name: "predmap-" + strings.ToLower(rand.Text()[:10]), User: strconv.Itoa(os.Getuid()),
		// In sbatch's order of precedence.
		Clusters: cmp.Or(os.Getenv("SLURM_CLUSTERS"), os.Getenv("SBATCH_CLUSTERS")),
	}
}

// Chain is a series of job arrays, each starting when the one before has succeeded.
type Chain struct {
	Handle
	// Folder receives each job's output.
	Folder   string
	Settings data.SlurmSettings

	ids   []string
	sizes []int
}

// Place is one element of one of a chain's arrays, both counted from 0.
type Place struct{ Array, Index int }

// Log returns the path of one job's output.
func (c *Chain) Log(job Place) string {
	return filepath.Join(c.Folder, fmt.Sprintf("%d-%d.log", job.Array, job.Index))
}

// Submit adds an array of size jobs, each running command.
func (c *Chain) Submit(ctx context.Context, size int, command ...string) error {
	if strings.Contains(c.Folder, `\`) {
		return fmt.Errorf("the path %s holds a backslash, and Slurm cannot write logs there; rename the folder", c.Folder)
	}
	began, id := time.Now(), ""
	for pause := firstPause; id == ""; pause = longer(pause) {
		printed, err := c.call(ctx, "sbatch", append(c.options(size), command...)...)
		if err != nil && (!passing.MatchString(err.Error()) || time.Since(began) > patience) {
			return advise(err, size)
		}
		if id = c.readID(printed); id != "" {
			break
		}
		// Slurm may have taken the array although its answer was lost or is past reading.
		if err := sleep(ctx, pause); err != nil {
			return err
		}
		if id = c.findID(ctx); id == "" && err == nil {
			return fmt.Errorf("sbatch printed %q instead of a job's number", printed)
		}
	}
	c.ids, c.sizes = append(c.ids, id), append(c.sizes, size)
	return nil
}

func (c *Chain) options(size int) []string {
	options := []string{
		"--parsable", "--no-requeue", "--export=ALL", "--job-name=" + c.Name, "--chdir=/",
		fmt.Sprintf("--array=0-%d", size-1),
		fmt.Sprintf("--output=%s/%d-%%a.log", strings.ReplaceAll(c.Folder, "%", "%%"), len(c.ids)),
		"--time=" + c.Settings.Time, "--mem=" + c.Settings.Memory, "--cpus-per-task=" + strconv.Itoa(c.Settings.CPUs),
	}
	options = withOption(options, "partition", c.Settings.Partition)
	options = withOption(options, "account", c.Settings.Account)
	options = withOption(options, "clusters", c.Clusters)
	if n := len(c.ids); n > 0 {
		options = append(options, "--dependency=afterok:"+c.ids[n-1], "--kill-on-invalid-dep=yes")
	}
	return append(options, "/dev/stdin")
}

func withOption(options []string, name, value string) []string {
	if value == "" {
		return options
	}
	return append(options, "--"+name+"="+value)
}

var (
	// passing matches Slurm's words for a controller that is busy, restarting or handing over.
	passing = regexp.MustCompile(`(?i)socket timed out|unable to contact|zero bytes were|standby mode|temporarily|connection (failure|refused|reset)|no answer`)
	tooMany = regexp.MustCompile(`Invalid job array specification|SubmitJob`)
	// answer matches sbatch's line in either form, since a site's wrapper may drop --parsable.
	answer = regexp.MustCompile(`(?m)^(?:Submitted batch job )?(\d+)(?:(?:;| on cluster )(\S+))?\s*$`)
)

func advise(err error, size int) error {
	switch {
	case tooMany.MatchString(err.Error()):
		return fmt.Errorf("%w; an array of %d jobs is more than the cluster takes, so lower max_array under [slurm] in study.toml (scontrol show config gives MaxArraySize)", err, size)
	case passing.MatchString(err.Error()):
		return fmt.Errorf("%w; run again when the cluster is back", err)
	default:
		return fmt.Errorf("%w; check [slurm] in study.toml", err)
	}
}

// readID picks the job's number from among a site's banners, if only one line can be it, and notes its cluster.
func (c *Chain) readID(printed string) string {
	answers := answer.FindAllStringSubmatch(printed, -1)
	for _, found := range answers {
		c.Clusters = cmp.Or(found[2], c.Clusters)
	}
	if len(answers) != 1 {
		return ""
	}
	return answers[0][1]
}

// findID asks the queue for an array of the chain's name that the chain does not know.
func (c *Chain) findID(ctx context.Context) string {
	listed, _ := c.queue(ctx)
	last := ""
	if len(c.ids) > 0 {
		last = c.ids[len(c.ids)-1]
	}
	for _, line := range listed {
		// An older one is a second copy of an earlier array.
		if natural.Compare(line.id, last) > 0 {
			return line.id
		}
	}
	return ""
}

const cancelPatience = 15 * time.Second

// Cancel has Slurm end whatever is left of the chain.
func (h Handle) Cancel(ctx context.Context) error {
	ctx, stop := context.WithTimeout(ctx, cancelPatience)
	defer stop()
	for {
		_, err := h.call(ctx, "scancel", h.selecting("--quiet")...)
		if err == nil {
			return nil
		}
		if !passing.MatchString(err.Error()) || sleep(ctx, firstPause) != nil {
			return fmt.Errorf("cannot cancel the Slurm jobs named %s: %w", h.Name, err)
		}
	}
}

// selecting adds the options that pick the chain's jobs. Given a user, squeue does not fetch everyone's.
func (h Handle) selecting(options ...string) []string {
	return withOption(withOption(append(options, "--name="+h.Name), "user", h.User), "clusters", h.Clusters)
}
