package engine

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/predmap/predmap/internal/helpers/rows"
)

// Runner runs tasks in this process.
type Runner struct {
	Graph *Graph
	State *State
	// Jobs is how many tasks run at once.
	Jobs int
	// Memory, if set, is the most that the Bytes of the running tasks may add up to.
	Memory float64
	// Force, if set, picks tasks to run even when they are up to date.
	Force func(*Task) bool
	// Progress, if set, is told how much of a running or finished task is done, from any goroutine.
	Progress func(task *Task, share float64)

	// committing lets an interrupted run wait for the records being written.
	committing sync.RWMutex
}

// Outcome is what became of a task that was not up to date.
type Outcome struct {
	Task *Task
	// Reason is why the task ran.
	Reason string
	Took   time.Duration
	Err    error
}

// ErrBlocked is the error of a task that did not run because one it needs failed.
var ErrBlocked = errors.New("an earlier task failed")

// errInputDamaged marks a failure that rebuilding the task's inputs may cure.
var errInputDamaged = errors.New("one of its inputs is damaged")

// Run brings tasks up to date, each after those of them that it needs. A
// failure stops only what depends on it. When ctx ends, Run returns at once;
// tasks still running can no longer change the study.
func (r *Runner) Run(ctx context.Context, tasks []*Task) ([]Outcome, error) {
	return r.RunPlanned(ctx, tasks, nil)
}

// RunPlanned is Run without a second look at the tasks that State.Plan left out of steps. With nil it looks at all.
func (r *Runner) RunPlanned(ctx context.Context, tasks []*Task, steps []Step) ([]Outcome, error) {
	doubted := tasks
	if steps != nil {
		planned := r.Graph.mark(rows.Column(steps, func(step Step) *Task { return step.Task }))
		doubted = nil
		for _, task := range tasks {
			if planned[task.index] {
				doubted = append(doubted, task)
			} else {
				r.report(task, 1)
			}
		}
	}
	outcomes, err := r.pass(ctx, doubted)
	if err == nil && slices.ContainsFunc(outcomes, func(o Outcome) bool { return errors.Is(o.Err, errInputDamaged) }) {
		outcomes = slices.DeleteFunc(outcomes, func(o Outcome) bool { return o.Err != nil })
		var again []Outcome
		again, err = r.pass(ctx, tasks)
		outcomes = append(outcomes, again...)
	}
	slices.SortStableFunc(outcomes, func(a, b Outcome) int { return a.Task.index - b.Task.index })
	return outcomes, err
}

func (r *Runner) pass(ctx context.Context, tasks []*Task) ([]Outcome, error) {
	selected := r.Graph.mark(tasks)
	waiting := make([]int, len(selected))
	followers := make([][]*Task, len(selected))
	// Both channels hold every task, so no goroutine ever blocks on sending.
	ready, finished := make(chan *Task, len(tasks)), make(chan Outcome, len(tasks))
	defer close(ready)
	for _, task := range tasks {
		for _, input := range task.Reads {
			if selected[input.Task.index] {
				waiting[task.index]++
				followers[input.Task.index] = append(followers[input.Task.index], task)
			}
		}
		if waiting[task.index] == 0 {
			ready <- task
		}
	}
	memory := semaphore.NewWeighted(int64(r.Memory))
	for range max(1, r.Jobs) {
		go func() {
			for task := range ready {
				finished <- r.attempt(ctx, task, memory)
			}
		}()
	}
	var outcomes []Outcome
	blocked := make([]bool, len(selected))
	for range tasks {
		var outcome Outcome
		select {
		case outcome = <-finished:
		case <-ctx.Done():
		}
		if ctx.Err() != nil {
			r.committing.Lock()
			defer r.committing.Unlock()
			return outcomes, context.Cause(ctx)
		}
		if outcome.Reason != "" || outcome.Err != nil {
			outcomes = append(outcomes, outcome)
		}
		r.report(outcome.Task, 1)
		for _, next := range followers[outcome.Task.index] {
			blocked[next.index] = blocked[next.index] || outcome.Err != nil
			if waiting[next.index]--; waiting[next.index] == 0 && blocked[next.index] {
				finished <- Outcome{Task: next, Err: ErrBlocked}
			} else if waiting[next.index] == 0 {
				ready <- next
			}
		}
	}
	return outcomes, nil
}

func (r *Runner) report(task *Task, share float64) {
	if r.Progress != nil {
		r.Progress(task, share)
	}
}

// attempt runs a task if it is stale.
func (r *Runner) attempt(ctx context.Context, task *Task, memory *semaphore.Weighted) Outcome {
	outcome := Outcome{Task: task, Err: ctx.Err()}
	if outcome.Err != nil {
		return outcome
	}
	now, err := r.State.recipeOf(r.Graph, task)
	if outcome.Reason = r.State.whyStale(task, now); outcome.Reason == "" && r.Force != nil && r.Force(task) {
		outcome.Reason = forced
	}
	if outcome.Err = err; err != nil || outcome.Reason == "" {
		return outcome
	}
	if share := int64(min(task.Bytes, r.Memory)); share > 0 {
		if outcome.Err = memory.Acquire(ctx, share); outcome.Err != nil {
			return outcome
		}
		defer memory.Release(share)
	}
	job := &Job{
		Context: ctx, Progress: func(share float64) { r.report(task, share) },
		task: task, state: r.State, seed: r.Graph.Seed, recipe: now,
		record: record{Stage: task.stage.Name, Revision: task.stage.Revision, Ingredients: now.ingredients},
	}
	r.report(task, 0)
	start := time.Now()
	outcome.Err = r.execute(job)
	outcome.Took = time.Since(start)
	if outcome.Err != nil && ctx.Err() == nil && r.State.InputsDamaged(task) {
		outcome.Err = fmt.Errorf("%w: %w", errInputDamaged, outcome.Err)
	}
	return outcome
}

func (r *Runner) execute(job *Job) (err error) {
	defer job.discard()
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v; please report it with this trace:\n%s", cause, debug.Stack())
		}
	}()
	if err := job.task.Run(job); err != nil {
		return err
	}
	r.committing.RLock()
	defer r.committing.RUnlock()
	if err := job.Context.Err(); err != nil {
		return err
	}
	return job.commit()
}

// InputsDamaged looks for decay that left a file's stamp unchanged, and marks what it finds as stale.
func (s *State) InputsDamaged(task *Task) bool {
	damaged := false
	for _, input := range task.Reads {
		if source := s.recordOf(input.Task); source != nil && s.damage(source, true) != "" {
			damaged = true
		}
	}
	return damaged
}

// Unavailable returns a task outside tasks whose output they need but cannot
// read, and why; or nil.
func (s *State) Unavailable(graph *Graph, tasks []*Task) (*Task, string) {
	checked := graph.mark(tasks)
	for _, task := range tasks {
		for _, input := range task.Reads {
			if checked[input.Task.index] || input.Optional && s.recordOf(input.Task) == nil {
				continue
			}
			checked[input.Task.index] = true
			source := s.recordOf(input.Task)
			if source == nil {
				return input.Task, "it has never run"
			}
			if damage := s.damage(source, false); damage != "" {
				return input.Task, damage
			}
			if s.Unpublished(input.Task) {
				return input.Task, "the run that made it did not finish"
			}
		}
	}
	return nil, ""
}
