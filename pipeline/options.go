package pipeline

import (
	"fmt"
	"runtime"
	"slices"
	"strings"

	"github.com/predmap/predmap/internal/helpers/suggest"
	"github.com/predmap/predmap/pipeline/internal/engine"
	"github.com/predmap/predmap/sims"
)

// Options says what a run should do. The zero value brings the whole study up to date.
type Options struct {
	// Stages names the stages to bring up to date; none means all.
	Stages []string
	// Experiments, instead of Stages, names simulations to run. Later runs keep them up to date.
	Experiments []string
	// Recovery, instead of Stages, runs model recovery. Later runs keep it up to date.
	Recovery bool
	// Forget removes the named Experiments or Recovery from the study instead.
	Forget bool
	// Force redoes what is named even if it is up to date; Only leaves its upstream alone.
	Force, Only bool
	// Jobs is how many tasks run at once; 0 means one per core.
	Jobs int
	// Executor is "local", the default, or "slurm".
	Executor string
	// Progress, if set, is told the stage at work and how many of all tasks are done, one call at a time.
	Progress func(stage string, done float64, total int)
	// Announce, if set, is told before the work starts if it will be long or large, or cannot fit in memory.
	Announce func(message string)
}

// Validate reports options that make no sense.
func (o Options) Validate() error {
	for _, stage := range o.Stages {
		if !slices.Contains(Stages(), stage) {
			return fmt.Errorf("there is no stage %q%s; the stages are %s", stage, suggest.Hint(stage, Stages()), strings.Join(Stages(), ", "))
		}
	}
	for _, name := range o.Experiments {
		if _, err := sims.Find(name); err != nil {
			return fmt.Errorf("%w; see predmap sim list", err)
		}
	}
	if o.Jobs < 0 {
		return fmt.Errorf("cannot run %d jobs at once; use 1 or more", o.Jobs)
	}
	if !slices.Contains([]string{"", "local", "slurm"}, o.Executor) {
		return fmt.Errorf("there is no executor %q; use local or slurm", o.Executor)
	}
	return nil
}

func (o Options) jobs() int {
	if o.Jobs == 0 {
		return runtime.GOMAXPROCS(0)
	}
	return o.Jobs
}

func (o Options) onDemand() bool { return len(o.Experiments) > 0 || o.Recovery }

// apply returns the extras after this run.
func (o Options) apply(before extras) extras {
	after := extras{Recovery: before.Recovery || slices.Contains(o.Stages, recoverStage.Name)}
	if o.Recovery {
		after.Recovery = !o.Forget
	}
	for _, e := range sims.Experiments() {
		if named := slices.Contains(o.Experiments, e.Name); named && !o.Forget || !named && slices.Contains(before.Experiments, e.Name) {
			after.Experiments = append(after.Experiments, e.Name)
		}
	}
	return after
}

// selection is the part of a plan that a run covers.
type selection struct {
	// computing and reporting are the tasks before and in the report stage.
	computing, reporting []*engine.Task
	// force picks the tasks to redo regardless.
	force func(*engine.Task) bool
	// whole lists the stages of which every task is covered.
	whole []string
}

func (s selection) all() []*engine.Task { return slices.Concat(s.computing, s.reporting) }

// pruned lists the stages whose obsolete outputs go. A stage that is covered only
// in part is among them, or a renamed subject would stand under both names.
func (s selection) pruned() []string {
	stages := slices.Clone(s.whole)
	for _, task := range s.computing {
		if !slices.Contains(stages, task.Stage()) {
			stages = append(stages, task.Stage())
		}
	}
	return stages
}

func (p *plan) selectTasks(o Options) selection {
	named := func(task *engine.Task) bool {
		if !o.onDemand() {
			return len(o.Stages) == 0 || slices.Contains(o.Stages, task.Stage())
		}
		return o.Recovery && task.Stage() == recoverStage.Name || slices.Contains(o.Experiments, experimentOf(task))
	}
	s := selection{whole: o.wholeStages()}
	tasks := p.Select(func(task *engine.Task) bool {
		if o.onDemand() {
			// A study of simulations alone has nothing else worth leaving for later.
			return named(task) || len(p.Logs) == 0 && task == p.logTable
		}
		return slices.Contains(s.whole, task.Stage())
	})
	if !o.Only {
		tasks = p.WithUpstream(tasks)
	}
	inReport := func(task *engine.Task) bool { return task.Stage() == reportStage.Name }
	s.computing = slices.DeleteFunc(slices.Clone(tasks), inReport)
	if o.onDemand() && len(p.Logs) == 0 {
		tasks = slices.Clone(p.Tasks())
	} else if o.onDemand() {
		// The pages that show this work, and the index, which is the last task.
		tasks = p.WithDownstream(append(p.Select(named), p.Tasks()[len(p.Tasks())-1]))
	}
	s.reporting = slices.DeleteFunc(tasks, func(task *engine.Task) bool { return !inReport(task) })
	if o.Force {
		s.force = named
	}
	return s
}

func (o Options) wholeStages() []string {
	switch stages := Stages(); {
	case o.Forget:
		return []string{recoverStage.Name, simsStage.Name, reportStage.Name}
	case o.onDemand():
		return nil
	case len(o.Stages) == 0 || slices.Contains(o.Stages, reportStage.Name) && !o.Only:
		return stages
	case o.Only:
		return o.Stages
	default:
		// The behavioural stages each need all before them; sims needs none.
		last := -1
		for _, stage := range o.Stages {
			if stage != simsStage.Name && stage != recoverStage.Name {
				last = max(last, slices.Index(stages, stage))
			}
		}
		return append(stages[:last+1], o.Stages...)
	}
}
