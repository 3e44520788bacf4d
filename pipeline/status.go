package pipeline

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/predmap/predmap/internal/helpers/natural"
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
	if options.Announce != nil {
		if _, err := r.foresee(); err != nil {
			return nil, err
		}
	}
	strays, err := r.state.Strays(r.Graph)
	if err != nil {
		return nil, err
	}
	steps, err := r.steps(r.all(), r.force, r.pruned())
	for _, stray := range strays {
		step := Step{Stage: reportStage.Name, Task: stray.Path, Reason: "no part of its table: it is moved aside", Certain: true}
		if writers := r.Find("", "", stray.Table); len(writers) > 0 {
			step.Stage = writers[0].Task.Stage()
		}
		if stray.Orphan {
			step.Tables = []string{stray.Table}
		}
		steps = append(steps, step)
	}
	return inStageOrder(steps), err
}

// steps lists the stale or unpublished ones among tasks, and the obsolete tasks of some stages, in stage order.
func (r *run) steps(tasks []*engine.Task, force func(*engine.Task) bool, pruned []string) ([]Step, error) {
	var steps []Step
	for id, stage := range r.state.Obsolete(r.Graph) {
		if slices.Contains(pruned, stage) {
			steps = append(steps, Step{stage, id, "no longer part of the study: its output is removed", true, r.state.TablesOf(id)})
		}
	}
	slices.SortFunc(steps, func(a, b Step) int { return natural.Compare(a.Task, b.Task) })
	planned, err := r.state.Plan(r.Graph, tasks, force)
	listed := map[*engine.Task]bool{}
	for _, step := range planned {
		listed[step.Task] = true
		steps = append(steps, Step{step.Task.Stage(), step.Task.ID(), step.Reason, step.Certain, step.Task.Writes})
	}
	for _, task := range tasks {
		if !listed[task] && r.state.Unpublished(task) {
			steps = append(steps, Step{task.Stage(), task.ID(), "done by a run that did not finish: it is only published", true, task.Writes})
		}
	}
	return inStageOrder(steps), err
}

func inStageOrder(steps []Step) []Step {
	stages := Stages()
	slices.SortStableFunc(steps, func(a, b Step) int {
		return cmp.Compare(slices.Index(stages, a.Stage), slices.Index(stages, b.Stage))
	})
	return steps
}
