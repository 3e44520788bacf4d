package pipeline

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/machine"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/pipeline/internal/cost"
	"github.com/predmap/predmap/pipeline/internal/engine"
)

// Work beyond either of these is announced.
const longSeconds, largeBytes = 60, 2e9

// forecast is what the estimates say of a run before it starts.
type forecast struct {
	// idle says that no task is stale. It is false if that was not looked into.
	idle bool
	// steps lists the tasks that may run, or is nil if that was not looked into.
	steps []engine.Step
	// refused holds the largest task of each experiment that cannot fit in memory.
	refused []engine.Outcome
	// notice gives the cost of the rest, if that is worth saying.
	notice string
}

func (f forecast) excludes(task *engine.Task) bool {
	return slices.ContainsFunc(f.refused, func(o engine.Outcome) bool { return experimentOf(o.Task) == experimentOf(task) })
}

// foresee announces what is long or large. That anything but an experiment cannot fit is an error.
func (r *run) foresee() (forecast, error) {
	tasks := r.all()
	if !isCostly(tasks) && !slices.ContainsFunc(tasks, func(task *engine.Task) bool { return r.refuse(task) != nil }) {
		return forecast{}, nil
	}
	steps, err := r.state.Plan(r.Graph, tasks, r.force)
	if err != nil {
		return forecast{}, err
	}
	f := forecast{idle: len(steps) == 0, steps: steps}
	tasks = rows.Column(steps, func(step engine.Step) *engine.Task { return step.Task })
	slices.SortStableFunc(tasks, func(a, b *engine.Task) int { return cmp.Compare(b.Bytes, a.Bytes) })
	for _, task := range tasks {
		if refusal := r.refuse(task); refusal != nil && !f.excludes(task) {
			f.refused = append(f.refused, engine.Outcome{Task: task, Err: refusal})
			if experimentOf(task) == "" {
				return f, refusal
			}
		}
	}
	if tasks = slices.DeleteFunc(tasks, f.excludes); isCostly(tasks) {
		f.notice = describeCost(tasks)
	}
	if announce := r.options.Announce; announce != nil {
		for _, refusal := range f.refused {
			announce(fmt.Sprintf("Leaving out %s, which needs about %s of memory.", experimentOf(refusal.Task), cost.Size(refusal.Task.Bytes)))
		}
		if f.notice != "" {
			announce(f.notice)
		}
	}
	return f, nil
}

func isCostly(tasks []*engine.Task) bool {
	seconds, bytes := 0.0, 0.0
	for _, task := range tasks {
		seconds, bytes = seconds+task.Seconds, max(bytes, task.Bytes)
	}
	return seconds > longSeconds || bytes > largeBytes
}

// describeCost words the cost of tasks, of which the largest is first.
func describeCost(tasks []*engine.Task) string {
	total, byCause := 0.0, map[string]float64{}
	for _, task := range tasks {
		total, byCause[task.GrowsWith] = total+task.Seconds, byCause[task.GrowsWith]+task.Seconds
	}
	message := "This work should take roughly " + cost.Time(total) + " of processor time"
	if tasks[0].Bytes > largeBytes {
		message += " and " + cost.Size(tasks[0].Bytes) + " of memory"
	}
	cause := slices.MaxFunc(slices.Sorted(maps.Keys(byCause)), func(a, b string) int { return cmp.Compare(byCause[a], byCause[b]) })
	if cause != "" && byCause[cause] > total/2 {
		message += ", mostly set by " + cause
	}
	return message + "."
}

// refuse says why a task cannot fit where it is to run, or returns nil.
func (r *run) refuse(task *engine.Task) error {
	limit, limited, remedy := machine.Memory(), "predmap can have here", "run it on a larger machine"
	if r.options.Executor == "slurm" && task.Stage() != reportStage.Name {
		limit, limited, remedy = jobMemory(r.Settings.Slurm), "a job asks for", "raise memory under [slurm]"
	}
	if task.Bytes <= limit || task.Bytes == 0 {
		return nil
	}
	return &data.Problem{
		Cause: fmt.Sprintf("%s needs about %s of memory, more than the %s that %s",
			cmp.Or(experimentOf(task), task.ID()), cost.Size(task.Bytes), cost.Size(limit), limited),
		Remedy: fmt.Sprintf("its size is set by %s, so ask for less, or %s", task.GrowsWith, remedy),
	}
}

// jobMemory returns [slurm] memory in bytes. To Slurm, a bare number is in megabytes, and 0 is all of a node's.
func jobMemory(settings data.SlurmSettings) float64 {
	digits := strings.TrimRight(settings.Memory, "KMGT")
	number, _ := strconv.ParseFloat(digits, 64)
	if number == 0 {
		return 1 << 60
	}
	return number * math.Pow(1024, float64(1+strings.Index("KMGT", cmp.Or(settings.Memory[len(digits):], "M"))))
}

func errMemoryFull() error {
	return errors.New("the run was stopped on reaching the " + cost.Size(machine.Memory()) +
		" of memory that predmap can have here; finished work is kept, so try --jobs 1, smaller settings or a larger machine")
}

// addCosts adds what a whole run would announce or refuse.
func (found *Findings) addCosts(dir string, inputs snapshot, state *engine.State) {
	recall(dir, extrasFile, &inputs.Extras)
	p, err := newPlan(dir, inputs)
	if err != nil {
		return // already among the problems
	}
	r := run{plan: p, selection: p.selectTasks(Options{}), state: state}
	// A study that is set up for larger machines need not fit on this one.
	if p.Settings.Slurm != data.DefaultSettings().Slurm && jobMemory(p.Settings.Slurm) > machine.Memory() {
		r.options.Executor = "slurm"
	}
	f, _ := r.foresee()
	for _, refusal := range f.refused {
		found.Problems = append(found.Problems, refusal.Err.Error())
	}
	if f.notice != "" {
		found.Warnings = append(found.Warnings, f.notice)
	}
}
