// Package engine runs a graph of tasks, skipping each one whose settings and
// inputs have the same content as when it last ran. It knows no science.
package engine

import (
	"slices"
	"strconv"
	"strings"
)

// Task is one piece of work. Its outputs must be a function of its name, Uses,
// Files and Reads alone: whatever else Run looks at escapes the staleness check.
type Task struct {
	// Group and Subject say whose data the task handles; empty means all.
	Group, Subject string
	// Name tells the task from the stage's others with that group and subject.
	Name string
	// Uses holds the settings that affect the outputs, each as a value that JSON
	// can hold, under a label that reads well before "changed": "[fit]", "mazes.txt".
	Uses Uses
	// Files maps each raw file that the task reads to the hash of its content.
	Files map[string]string
	// Reads lists the stored tables that the task may read.
	Reads []Input
	// Writes lists the tables to which the task contributes a part. It must write each, if only empty.
	Writes []string
	// Random says that the task uses Job.Seed, and so depends on the study's seed.
	Random bool
	// Seconds and Bytes are the rough processor time and memory that the task takes; 0 is little.
	Seconds, Bytes float64
	// GrowsWith names what they mostly depend on.
	GrowsWith string
	Run       func(*Job) error

	id    string
	stage Stage
	index int
}

// Uses maps labels to settings.
type Uses map[string]any

// Stage is a named set of tasks.
type Stage struct {
	Name string
	// Revision is raised by a release that computes the stage differently.
	Revision int
}

// ID is the task's unique name, such as "fit/rat: published sr". It is set by Graph.Add.
func (t *Task) ID() string { return t.id }

// Stage returns the name of the task's stage.
func (t *Task) Stage() string { return t.stage.Name }

// Input is one task's part of one table.
type Input struct {
	Task *Task
	// Table is empty for a dependence on the task's note alone.
	Table string
	// Optional lets the reader be run alone although Task has never run. It then finds no part.
	Optional bool
}

// From returns the parts that tasks contribute to a table.
func From(table string, tasks ...*Task) []Input {
	inputs := make([]Input, len(tasks))
	for i, task := range tasks {
		inputs[i] = Input{Task: task, Table: table}
	}
	return inputs
}

// NotesOf returns a dependence on the notes of tasks.
func NotesOf(tasks ...*Task) []Input { return From("", tasks...) }

// Graph holds tasks in an order in which they can run.
type Graph struct {
	// Seed is the study's seed.
	Seed    uint64
	tasks   []*Task
	byID    map[string]*Task
	writers map[string][]*Task
}

// NewGraph returns an empty graph.
func NewGraph(seed uint64) *Graph {
	return &Graph{Seed: seed, byID: map[string]*Task{}, writers: map[string][]*Task{}}
}

// Add appends a task, after all that it reads from, and returns it.
func (g *Graph) Add(stage Stage, task *Task) *Task {
	task.stage, task.index, task.id = stage, len(g.tasks), stage.Name
	for _, name := range []string{task.Group, task.Subject} {
		if strings.ContainsAny(name, `/"`) {
			name = strconv.Quote(name)
		}
		if name != "" {
			task.id += "/" + name
		}
	}
	if task.Name != "" {
		task.id += ": " + task.Name
	}
	if g.byID[task.id] != nil {
		panic("engine: two tasks are named " + task.id)
	}
	g.tasks, g.byID[task.id] = append(g.tasks, task), task
	for _, table := range task.Writes {
		g.writers[table] = append(g.writers[table], task)
	}
	return task
}

// Tasks returns all tasks in the order they were added.
func (g *Graph) Tasks() []*Task { return g.tasks }

// Find returns the parts of tables, among the tasks added so far, that can hold
// rows of a group and subject. An empty group or subject means all. A part of
// a wider task holds others' rows too.
func (g *Graph) Find(group, subject string, tables ...string) []Input {
	overlap := func(a, b string) bool { return a == "" || b == "" || a == b }
	var inputs []Input
	for _, table := range tables {
		for _, task := range g.writers[table] {
			if overlap(group, task.Group) && overlap(subject, task.Subject) {
				inputs = append(inputs, Input{Task: task, Table: table})
			}
		}
	}
	return inputs
}

// Select returns the tasks that match, in order.
func (g *Graph) Select(match func(*Task) bool) []*Task {
	return slices.DeleteFunc(slices.Clone(g.tasks), func(task *Task) bool { return !match(task) })
}

// WithUpstream returns tasks and all that they need, in order.
func (g *Graph) WithUpstream(tasks []*Task) []*Task {
	wanted := g.mark(tasks)
	for _, task := range slices.Backward(g.tasks) {
		if wanted[task.index] {
			for _, input := range task.Reads {
				wanted[input.Task.index] = true
			}
		}
	}
	return g.Select(func(task *Task) bool { return wanted[task.index] })
}

// WithDownstream returns tasks and all that need them, in order.
func (g *Graph) WithDownstream(tasks []*Task) []*Task {
	wanted := g.mark(tasks)
	return g.Select(func(task *Task) bool {
		if slices.ContainsFunc(task.Reads, func(input Input) bool { return wanted[input.Task.index] }) {
			wanted[task.index] = true
		}
		return wanted[task.index]
	})
}

func (g *Graph) mark(tasks []*Task) []bool {
	marked := make([]bool, len(g.tasks))
	for _, task := range tasks {
		marked[task.index] = true
	}
	return marked
}

// Task returns the task with that ID, or nil.
func (g *Graph) Task(id string) *Task { return g.byID[id] }
