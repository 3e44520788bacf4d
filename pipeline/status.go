package pipeline

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/predmap/predmap/internal/natural"
	"github.com/predmap/predmap/pipeline/internal/engine"
)

// Step is a piece of work that a run would do.
type Step struct {
	Stage, Task, Reason string
	// Certain is false when the task is redone only if an earlier step's output turns out different.
	Certain bool
	// Tables lists the tables that the step may change.
	Tables []string
}

// Status lists what Run would do with these options, and why. It writes nothing.
func Status(ctx context.Context, dir string, options Options) ([]Step, error) {
	if err := errors.Join(options.Validate(), checkStudy(dir)); err != nil {
		return nil, err
	}
	r, err := prepare(ctx, dir, options, false)
	if err != nil {
		return nil, err
	}
	return r.steps(r.all(), r.force, r.whole)
}

// steps lists the stale ones among tasks, and the obsolete tasks of some stages, in stage order.
func (r *run) steps(tasks []*engine.Task, force func(*engine.Task) bool, pruned []string) ([]Step, error) {
	var steps []Step
	for id, stage := range r.state.Obsolete(r.Graph) {
		if slices.Contains(pruned, stage) {
			steps = append(steps, Step{stage, id, "no longer part of the study: its output is removed", true, r.state.TablesOf(id)})
		}
	}
	slices.SortFunc(steps, func(a, b Step) int { return natural.Compare(a.Task, b.Task) })
	planned, err := r.state.Plan(r.Graph, tasks, force)
	for _, step := range planned {
		steps = append(steps, Step{step.Task.Stage(), step.Task.ID(), step.Reason, step.Certain, step.Task.Writes})
	}
	stages := Stages()
	slices.SortStableFunc(steps, func(a, b Step) int {
		return cmp.Compare(slices.Index(stages, a.Stage), slices.Index(stages, b.Stage))
	})
	return steps, err
}
