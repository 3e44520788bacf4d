// Package slurm submits chains of job arrays and waits for them. Slurm does all the scheduling.
package slurm

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/predmap/predmap/data"
)

// script runs its arguments, so that no user's text is ever part of a script.
const script = "#!/bin/sh\nexec \"$@\"\n"

// Chain is a series of job arrays, each starting when the one before has succeeded.
// Its jobs share a name, by which they are found again even after a crash.
type Chain struct {
	Name string
	// Folder receives each job's output.
	Folder   string
	Settings data.SlurmSettings

	arrays []string
}

// Available reports whether this machine has Slurm's commands.
func Available() bool {
	_, err := exec.LookPath("squeue")
	return err == nil
}

// Log returns the path of one job's output.
func (c *Chain) Log(array, index int) string {
	return filepath.Join(c.Folder, fmt.Sprintf("%d-%d.log", array, index))
}

// Submit adds an array of size jobs, each running command.
func (c *Chain) Submit(ctx context.Context, size int, command ...string) error {
	if strings.Contains(c.Folder, `\`) {
		return fmt.Errorf("the path %s holds a backslash, and Slurm cannot write logs there; rename the folder", c.Folder)
	}
	arguments := []string{
		"--parsable", "--no-requeue", "--export=ALL", "--job-name=" + c.Name, "--chdir=/",
		fmt.Sprintf("--array=0-%d", size-1),
		fmt.Sprintf("--output=%s/%d-%%a.log", strings.ReplaceAll(c.Folder, "%", "%%"), len(c.arrays)),
		"--time=" + c.Settings.Time, "--mem=" + c.Settings.Memory, "--cpus-per-task=" + strconv.Itoa(c.Settings.CPUs),
	}
	if c.Settings.Partition != "" {
		arguments = append(arguments, "--partition="+c.Settings.Partition)
	}
	if c.Settings.Account != "" {
		arguments = append(arguments, "--account="+c.Settings.Account)
	}
	if n := len(c.arrays); n > 0 {
		arguments = append(arguments, "--dependency=afterok:"+c.arrays[n-1], "--kill-on-invalid-dep=yes")
	}
	printed, err := call(ctx, "sbatch", append(append(arguments, "/dev/stdin"), command...)...)
	if err != nil {
		return fmt.Errorf("%w; check [slurm] in study.toml", err)
	}
	id, _, _ := strings.Cut(strings.TrimSpace(printed), ";")
	if !jobID.MatchString(id) {
		return fmt.Errorf("sbatch printed %q instead of a job's number", printed)
	}
	c.arrays = append(c.arrays, id)
	return nil
}

var jobID = regexp.MustCompile(`^\d+$`)

func call(ctx context.Context, program string, arguments ...string) (string, error) {
	command := exec.CommandContext(ctx, program, arguments...)
	var complaint bytes.Buffer
	command.Stdin, command.Stderr = strings.NewReader(script), &complaint
	printed, err := command.Output()
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return "", fmt.Errorf("%s is not on the PATH: the slurm executor runs on a cluster's login node", program)
	case ctx.Err() != nil:
		return "", ctx.Err()
	case err != nil:
		return "", fmt.Errorf("%s failed (%w): %s", program, err, strings.TrimSpace(complaint.String()))
	}
	return string(printed), nil
}
