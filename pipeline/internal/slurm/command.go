package slurm

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
	"time"
)

// script runs its arguments, so that no user's text is ever part of a script.
const script = "#!/bin/sh\nexec \"$@\"\n"

// Available reports whether this machine has Slurm's commands.
func Available() bool {
	_, err := exec.LookPath("squeue")
	return err == nil
}

// meddling matches the variables by which a user's or a site's defaults would
// hide our jobs from squeue and scancel, make sbatch wait, or divert a job's errors.
var meddling = regexp.MustCompile(`^(SQUEUE_\w+|SCANCEL_\w+|SBATCH_(WAIT|ERROR))=`)

var errNoAnswer = errors.New("no answer")

func (h Handle) call(ctx context.Context, program string, arguments ...string) (string, error) {
	if h.mock != nil {
		return h.mock(program, arguments...)
	}
	ctx, stop := context.WithTimeout(ctx, patience/2)
	defer stop()
	command := exec.CommandContext(ctx, program, arguments...)
	var complaint bytes.Buffer
	command.Stdin, command.Stderr, command.WaitDelay = strings.NewReader(script), &complaint, time.Second
	command.Env, command.SysProcAttr = slices.DeleteFunc(os.Environ(), meddling.MatchString), ownGroup()
	printed, err := command.Output()
	switch {
	case err == nil || errors.Is(err, exec.ErrWaitDelay):
		return string(printed), nil
	case errors.Is(err, exec.ErrNotFound):
		return "", fmt.Errorf("%s is not on the PATH: the slurm executor runs on a cluster's login node", program)
	case errors.Is(ctx.Err(), context.Canceled):
		return "", ctx.Err()
	case ctx.Err() != nil:
		err = errNoAnswer
	}
	return "", fmt.Errorf("%s failed (%w): %s", program, err, strings.TrimSpace(complaint.String()))
}

const (
	firstPause, longestPause = 2 * time.Second, time.Minute
	// patience is how long the controller may stay silent, as it does while it restarts, or a job unaccounted for.
	patience = 10 * time.Minute
)

func longer(pause time.Duration) time.Duration { return min(longestPause, pause+pause/2) }

func sleep(ctx context.Context, pause time.Duration) error {
	select {
	case <-time.After(pause):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}
