package engine

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/files/part"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/pipeline/internal/atomicfile"
)

// Job is a running task's access to the study. It is a store.Source of the
// task's declared inputs. What it writes is staged if the task succeeds,
// and takes its place in the study on Publish.
type Job struct {
	Context context.Context
	// Progress takes the share of the task that is done, from any goroutine.
	Progress func(share float64)

	task    *Task
	state   *State
	seed    uint64
	recipe  recipe
	record  record
	pending []*atomicfile.File
}

// Seed is the root of the task's random streams: a function of the study's seed and the task's name.
func (j *Job) Seed() uint64 { return j.SeedNamed(j.task.id) }

// SeedNamed returns a root that several tasks can share.
func (j *Job) SeedNamed(names ...any) uint64 {
	if !j.task.Random {
		panic("engine: " + j.task.id + " takes a seed without setting Random")
	}
	return seed.Derive(j.seed, names...)
}

// Parts implements store.Source. A table that is not among the task's Reads has no parts.
func (j *Job) Parts(table string) ([]string, error) { return j.Only(j.task.Reads).Parts(table) }

// Only returns a store.Source of some of the task's inputs.
func (j *Job) Only(inputs []Input) Inputs { return Inputs{j.state, inputs} }

// Inputs is a store.Source of certain parts.
type Inputs struct {
	state  *State
	inputs []Input
}

// Parts implements store.Source.
func (in Inputs) Parts(table string) ([]string, error) {
	in.state.mu.Lock()
	defer in.state.mu.Unlock()
	var paths []string
	for _, input := range in.inputs {
		if input.Table != table {
			continue
		}
		if file := in.state.records[input.Task.id].partOf(table); file != nil {
			paths = append(paths, in.state.path(file.location()))
		}
	}
	return paths, nil
}

// NoteOf decodes the note of a task among the Reads, and reports whether it left one.
func (j *Job) NoteOf(task *Task, into any) bool { return j.state.Note(task, into) }

// SetNote leaves a small value, which JSON can hold, for the tasks that follow.
func (j *Job) SetNote(note any) (err error) {
	j.record.Note, err = json.Marshal(note)
	return err
}

// MarkProvisional has the task run again next time, even if nothing seems to have changed.
func (j *Job) MarkProvisional() { j.record.Provisional = true }

// WriteFile writes a file that is not a table. path is relative to the study, with forward slashes.
func (j *Job) WriteFile(path string, content []byte) error {
	if !isLocal(path) {
		return fmt.Errorf("%s lies outside the study", path)
	}
	return j.stage(path, "", func(file io.Writer) (part.Hashes, error) {
		_, err := file.Write(content)
		return part.Hashes{File: part.Digest(content)}, err
	})
}

// Write stores rows as the task's part of their table.
func Write[R data.Row](job *Job, rows []R) error {
	var row R
	return job.WritePart(row.Table(), func(file io.Writer, provenance part.Provenance) (part.Hashes, error) {
		return part.Write(file, provenance, rows)
	})
}

// WritePart stores what encode writes as the task's part of a table. If encode fails, nothing is kept.
func (j *Job) WritePart(table string, encode func(io.Writer, part.Provenance) (part.Hashes, error)) error {
	if !slices.Contains(j.task.Writes, table) || j.record.partOf(table) != nil {
		return fmt.Errorf("table %s is not among the task's Writes, or is written twice", table)
	}
	settings, _ := json.Marshal(j.recipe.settings)
	inputs, _ := json.Marshal(j.recipe.inputs)
	provenance := part.Provenance{Task: j.task.id, Settings: string(settings), Inputs: string(inputs)}
	return j.stage(partPath(j.task, table), table, func(file io.Writer) (part.Hashes, error) { return encode(file, provenance) })
}

func partPath(task *Task, table string) string {
	return part.Folder + "/" + table + "/" + part.Name(task.id)
}

func (j *Job) stage(path, table string, fill func(io.Writer) (part.Hashes, error)) error {
	file, err := atomicfile.Create(j.state.path(stagedFolder), j.state.path(path))
	if err != nil {
		return err
	}
	hashes, err := fill(file)
	if err == nil {
		err = file.Close()
	}
	var stamp Stamp
	if err == nil {
		stamp, err = StampOf(file.Name())
	}
	if err != nil {
		file.Discard()
		return err
	}
	j.pending = append(j.pending, file)
	j.record.Outputs = append(j.record.Outputs, output{path, table, hashes.Content, filepath.Base(file.Name()), fingerprint{stamp, hashes.File}})
	return nil
}

// commit records the task with its staged outputs.
func (j *Job) commit() error {
	for _, table := range j.task.Writes {
		if j.record.partOf(table) == nil {
			return fmt.Errorf("table %s was not written", table)
		}
	}
	j.pending = nil
	j.record.Retires = slices.DeleteFunc(j.state.recordOf(j.task).paths(), func(old string) bool {
		return slices.ContainsFunc(j.record.Outputs, func(file output) bool { return file.Path == old })
	})
	// A copy, so that the state does not keep the whole job alive.
	return j.state.remember(j.task, new(j.record))
}

func (j *Job) discard() {
	for _, file := range j.pending {
		file.Discard()
	}
}
