package engine

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/predmap/predmap/internal/files/part"
	"github.com/predmap/predmap/internal/helpers/parallel"
)

// recipe is everything that decides a task's outputs, as it stands now.
type recipe struct {
	settings map[string]json.RawMessage
	// inputs maps raw files and tables to hashes; ingredients adds the settings' hashes.
	inputs, ingredients map[string]string
}

// recipeOf hashes the settings and inputs of a task. Inputs that were never built add nothing.
func (s *State) recipeOf(graph *Graph, task *Task) (recipe, error) {
	r := recipe{settings: map[string]json.RawMessage{}, inputs: map[string]string{}}
	maps.Copy(r.inputs, task.Files)
	digests := map[string]hash.Hash{}
	for _, input := range task.Reads {
		label := "table " + input.Table
		if input.Table == "" {
			label = "the outcome of " + input.Task.stage.Name
		}
		if digests[label] == nil {
			digests[label] = sha256.New()
		}
		if source := s.recordOf(input.Task); source != nil && input.Table == "" {
			fmt.Fprintf(digests[label], "%s\n%s\n", input.Task.id, source.Note)
		} else if file := source.partOf(input.Table); file != nil {
			digests[label].Write([]byte(file.Content))
		}
	}
	for label, digest := range digests {
		r.inputs[label] = part.Sum(digest)
	}
	r.ingredients = maps.Clone(r.inputs)
	for label, value := range task.Uses {
		text, err := json.Marshal(value)
		if err != nil {
			return r, fmt.Errorf("%s: %w", label, err)
		}
		r.settings[label], r.ingredients[label] = text, part.Digest(text)
	}
	if task.Random {
		text := fmt.Append(nil, int64(graph.Seed))
		r.settings["seed"], r.ingredients["seed"] = text, part.Digest(text)
	}
	return r, nil
}

func (r *record) partOf(table string) *output {
	if r != nil {
		for i := range r.Outputs {
			if r.Outputs[i].Table == table {
				return &r.Outputs[i]
			}
		}
	}
	return nil
}

// whyStale returns the reason to run a task, or "" if it is up to date.
func (s *State) whyStale(task *Task, now recipe) string {
	last := s.recordOf(task)
	switch {
	case last == nil || last.Ingredients == nil:
		return "new"
	case last.Revision != task.stage.Revision:
		return "this version of predmap computes it differently"
	case last.Provisional:
		return "its log could not be read whole last time"
	case !maps.Equal(last.Ingredients, now.ingredients):
		return describeChanges(last.Ingredients, now.ingredients)
	}
	for _, table := range task.Writes {
		if last.partOf(table) == nil {
			return "table " + table + " is new"
		}
	}
	return s.damage(last, false)
}

func describeChanges(before, after map[string]string) string {
	changed := map[string]bool{}
	for _, side := range []map[string]string{before, after} {
		for label := range side {
			if before[label] != after[label] {
				changed[label] = true
			}
		}
	}
	return strings.Join(slices.Sorted(maps.Keys(changed)), ", ") + " changed"
}

// damage describes the first output that is not as it was written, or returns "".
// Unless thorough, it trusts a file whose stamp is unchanged.
func (s *State) damage(r *record, thorough bool) string {
	for i := range r.Outputs {
		s.mu.Lock()
		file := r.Outputs[i]
		s.mu.Unlock()
		stamp, err := StampOf(s.path(file.location()))
		if errors.Is(err, fs.ErrNotExist) && file.Staged != "" {
			// It may have been published by a run that was killed before it could say so.
			file.Staged, file.Stamp = "", Stamp{}
			stamp, err = StampOf(s.path(file.Path))
		}
		if err != nil {
			return file.Path + " is missing"
		}
		if stamp == file.Stamp && !thorough {
			continue
		}
		hash, err := hashFile(s.path(file.location()))
		intact := err == nil && hash == file.Hash
		if !intact {
			stamp = Stamp{} // so that later checks do not trust it either
		}
		s.mu.Lock()
		r.Outputs[i].Staged, r.Outputs[i].Stamp, s.unsaved = file.Staged, stamp, true
		s.mu.Unlock()
		if !intact {
			return file.Path + " is damaged"
		}
	}
	return ""
}

// Step is a task that a run would do, and why.
type Step struct {
	Task   *Task
	Reason string
	// Certain is false when the task runs only if an upstream task's output turns out different.
	Certain bool
}

// Plan lists which of tasks are stale or follow a stale one, running nothing.
func (s *State) Plan(graph *Graph, tasks []*Task, force func(*Task) bool) ([]Step, error) {
	reasons := make([]string, len(tasks))
	err := parallel.Try(len(tasks), func(i int) error {
		now, err := s.recipeOf(graph, tasks[i])
		if reasons[i] = s.whyStale(tasks[i], now); reasons[i] == "" && force != nil && force(tasks[i]) {
			reasons[i] = forced
		}
		return err
	})
	var steps []Step
	planned := make([]bool, len(graph.tasks))
	for i, task := range tasks {
		step := Step{task, reasons[i], true}
		if step.Reason == "" {
			first := slices.IndexFunc(task.Reads, func(input Input) bool { return planned[input.Task.index] })
			if first < 0 {
				continue
			}
			step = Step{task, "follows " + task.Reads[first].Task.id, false}
		}
		steps, planned[task.index] = append(steps, step), true
	}
	return steps, err
}

const forced = "forced"
