package engine

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/pipeline/internal/atomicfile"
)

// changesFile exists while a run is being published, so that the next can finish that after a kill.
const changesFile = StateFolder + "/publishing.json"

// changes are made in order, the removals first, so that no rows ever stand twice.
type changes struct {
	Remove []string
	Move   []Move
}

// Move is a file's old and new path, relative to the study.
type Move struct{ From, To string }

// paths lists the files that the task may have in the study. r may be nil.
func (r *record) paths() []string {
	if r == nil {
		return nil
	}
	paths := slices.Clone(r.Retires)
	for _, file := range r.Outputs {
		paths = append(paths, file.Path)
	}
	return paths
}

// Unpublished reports whether the study does not yet show what a task last made.
func (s *State) Unpublished(task *Task) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	r := s.records[task.id]
	return r != nil && (len(r.Retires) > 0 || slices.ContainsFunc(r.Outputs, func(file output) bool { return file.Staged != "" }))
}

// Retract empties the record of a task that has failed, unless its earlier
// outputs stand whole in the study. Others then read either those or nothing.
func (s *State) Retract(task *Task) {
	if last := s.recordOf(task); last != nil && (s.damage(last, false) != "" || s.Unpublished(task)) {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.records[task.id], s.unsaved = &record{Stage: last.Stage, Retires: last.paths()}, true
	}
}

// Publication is a change of the study that is ready to be made.
type Publication struct {
	// Files counts the outputs that take their places, and Dropped the obsolete tasks.
	Files, Dropped int

	state    *State
	changes  changes
	records  []*record
	obsolete map[string]string
}

// Publication gathers the staged outputs of tasks, the removal of the obsolete
// tasks of some stages, and moves to be made first. No task may be running.
func (s *State) Publication(graph *Graph, tasks []*Task, pruned []string, first []Move) *Publication {
	p := &Publication{state: s, changes: changes{Move: slices.Clone(first)}, obsolete: s.Obsolete(graph)}
	maps.DeleteFunc(p.obsolete, func(_, stage string) bool { return !slices.Contains(pruned, stage) })
	for id := range p.obsolete {
		p.changes.Remove = append(p.changes.Remove, s.records[id].paths()...)
	}
	for _, task := range tasks {
		if !s.Unpublished(task) {
			continue
		}
		r := s.recordOf(task)
		p.records, p.changes.Remove = append(p.records, r), append(p.changes.Remove, r.Retires...)
		for _, file := range r.Outputs {
			if file.Staged != "" {
				p.changes.Move = append(p.changes.Move, Move{file.location(), file.Path})
			}
		}
	}
	if len(p.changes.Remove) > 0 {
		// A file may have passed to another task.
		kept := s.outputsExcept(p.obsolete)
		p.changes.Remove = slices.DeleteFunc(p.changes.Remove, func(path string) bool { return kept[path] })
	}
	p.Files, p.Dropped = len(p.changes.Move)-len(first), len(p.obsolete)
	return p
}

// Publish makes the changes. It does not begin if it can tell that one would fail, as
// when Windows holds a file open; otherwise it calls begun before the first.
func (p *Publication) Publish(begun func()) error {
	s := p.state
	if len(p.changes.Remove)+len(p.changes.Move) > 0 {
		if err := p.begin(); err != nil {
			return fmt.Errorf("%w; the tables and report are as they were, and the next run does the rest", err)
		}
		begun()
		if err := p.changes.make(s); err != nil {
			return err
		}
	}
	parallel.For(len(p.records), func(i int) {
		r := p.records[i]
		for j := range r.Outputs {
			if file := &r.Outputs[j]; file.Staged != "" {
				// Without its stamp, a file is hashed when it is next needed.
				file.Stamp, _ = StampOf(s.path(file.Path))
				file.Staged = ""
			}
		}
		r.Retires = nil
	})
	maps.DeleteFunc(s.records, func(id string, _ *record) bool { return p.obsolete[id] != "" })
	s.unsaved = s.unsaved || len(p.records)+len(p.obsolete) > 0
	return nil
}

func (p *Publication) begin() error {
	var touched []string
	for _, path := range p.changes.Remove {
		if _, err := os.Lstat(p.state.path(path)); err == nil {
			touched = append(touched, p.state.path(path))
		}
	}
	for _, move := range p.changes.Move {
		if isLocal(move.To) {
			touched = append(touched, p.state.path(move.To))
		}
		if !strings.HasPrefix(move.From, stagedFolder) {
			touched = append(touched, p.state.path(move.From))
		} else if _, err := os.Lstat(p.state.path(move.From)); err != nil {
			// make would take it for moved, and the old file would pass for the new one from then on.
			return fmt.Errorf("the new %s was lost while it waited to be published: %w", move.To, err)
		}
	}
	text, err := json.Marshal(p.changes)
	if err := errors.Join(err, atomicfile.CheckReplaceable(touched), p.state.CloseJournal()); err != nil {
		return err
	}
	atomicfile.SyncFolder(p.state.path(stagedFolder))
	return atomicfile.WriteFile(p.state.path(changesFile), text)
}

// make can be repeated after any part of it was done.
func (c changes) make(s *State) error {
	folders := map[string]bool{}
	for _, path := range c.Remove {
		if err := s.remove(path); err != nil {
			return err
		}
		folders[filepath.Dir(s.path(path))] = true
	}
	for _, move := range c.Move {
		if _, err := os.Lstat(s.path(move.From)); errors.Is(err, fs.ErrNotExist) || !isLocal(move.From) || !isLocal(move.To) {
			continue
		}
		if folder := filepath.Dir(s.path(move.To)); !folders[folder] {
			if err := os.MkdirAll(folder, 0o777); err != nil {
				return err
			}
			folders[folder] = true
		}
		if err := atomicfile.Move(s.path(move.From), s.path(move.To)); err != nil {
			return err
		}
	}
	for folder := range folders {
		atomicfile.SyncFolder(folder)
	}
	return s.remove(changesFile)
}

// HalfPublished reports whether a run on the study in dir has begun to publish and not finished.
func HalfPublished(dir string) bool {
	_, err := os.Stat(filepath.Join(dir, changesFile))
	return err == nil
}

// FinishPublishing completes the publication that a killed run began. Only the holder of the study's lock may call it.
func FinishPublishing(dir string) error {
	text, err := os.ReadFile(filepath.Join(dir, changesFile))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	var left changes
	if json.Unmarshal(text, &left) != nil {
		left = changes{} // the records still say what is staged
	}
	return left.make(&State{dir: dir})
}
