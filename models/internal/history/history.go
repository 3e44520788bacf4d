// Package history turns trials into the flat lists of steps that learners replay.
package history

import (
	"slices"

	"github.com/predmap/predmap/internal/domain/maze"
)

// Run is the scored part of one trial. Step i leaves node i of its path.
type Run struct {
	maze.Trial
	Course *Course
	Steps  []Step
	// Before is the walker as it stood before the trial.
	Before Walker
	// Fold is the set of trials that this one is held out with.
	Fold int
}

// Life is all of a subject's steps in one world.
type Life struct {
	*Course
	Steps []Step
	Runs  []*Run
}

// History is one subject's steps.
type History struct {
	// Trials matches the subject's trials. Lives holds the same steps, by world.
	Trials []Run
	Lives  []Life
	// Choices counts the steps that are not jumps.
	Choices int
}

// New replays a subject's trials. Whatever is not an open move counts as a jump.
func New(task maze.Task, trials []maze.Trial) *History {
	h := &History{Trials: make([]Run, len(trials))}
	for i, course := range Courses(task, trials) {
		h.Trials[i] = Run{Trial: trials[i], Course: course}
		life := slices.IndexFunc(h.Lives, func(l Life) bool { return l.Course == course })
		if life < 0 {
			life, h.Lives = len(h.Lives), append(h.Lives, Life{Course: course})
		}
		h.Lives[life].Runs = append(h.Lives[life].Runs, &h.Trials[i])
	}
	for i := range h.Lives {
		h.Lives[i].replay()
	}
	for _, run := range h.Trials {
		h.Choices += run.Choices()
	}
	return h
}

func (l *Life) replay() {
	nodes, walker := 0, NewWalker(l.Course)
	for _, run := range l.Runs {
		nodes += len(run.Path)
	}
	// The runs' steps are slices of these, which are never reallocated.
	l.Steps = make([]Step, 0, nodes)
	for _, run := range l.Runs {
		first := len(l.Steps)
		if run.Before = walker; len(run.Path) > 0 {
			walker.Begin(run.Trial, int(run.Path[0]))
		}
		for i := 1; i < len(run.Path) && !walker.Over(); i++ {
			step, to := walker.Stand(), int(run.Path[i])
			walker.Go(&step, run.Layout.Move(int(step.From), to), to)
			l.Steps = append(l.Steps, step)
		}
		run.Steps = l.Steps[first:]
	}
}

// Choices counts the steps that are not jumps.
func (r *Run) Choices() (choices int) {
	for i := range r.Steps {
		if r.Steps[i].Move != None {
			choices++
		}
	}
	return choices
}
