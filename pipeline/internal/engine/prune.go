package engine

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/predmap/predmap/internal/atomicfile"
	"github.com/predmap/predmap/internal/part"
)

// Obsolete maps the recorded tasks that are no longer in the graph to their stages.
func (s *State) Obsolete(graph *Graph) map[string]string {
	s.mu.Lock()
	defer s.mu.Unlock()
	obsolete := map[string]string{}
	for id, r := range s.records {
		if graph.byID[id] == nil {
			obsolete[id] = r.Stage
		}
	}
	return obsolete
}

// TablesOf lists the tables in which a recorded task has a part.
func (s *State) TablesOf(id string) (tables []string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, file := range s.records[id].Outputs {
		if file.Table != "" {
			tables = append(tables, file.Table)
		}
	}
	return tables
}

// Prune removes the outputs and records of the obsolete tasks of some stages, and returns how many there were.
func (s *State) Prune(graph *Graph, stages []string) (int, error) {
	obsolete := s.Obsolete(graph)
	maps.DeleteFunc(obsolete, func(_, stage string) bool { return !slices.Contains(stages, stage) })
	if len(obsolete) == 0 {
		return 0, nil
	}
	// A file may have passed to another task.
	kept := s.outputsExcept(obsolete)
	s.mu.Lock()
	defer s.mu.Unlock()
	for id := range obsolete {
		for _, file := range s.records[id].Outputs {
			if kept[file.Path] {
				continue
			}
			if err := s.remove(file.Path); err != nil {
				return 0, err
			}
		}
		delete(s.records, id)
		s.unsaved = true
	}
	return len(obsolete), nil
}

func (s *State) outputsExcept(tasks map[string]string) map[string]bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	paths := map[string]bool{}
	for id, r := range s.records {
		if _, skipped := tasks[id]; !skipped {
			for _, file := range r.Outputs {
				paths[file.Path] = true
			}
		}
	}
	return paths
}

// Disown removes the files that an earlier call listed in manifest but that no
// task owns any more, even if the task's record was lost, and returns the new
// manifest of a folder. Files that predmap never wrote are left alone.
func (s *State) Disown(folder string, manifest []string) ([]string, error) {
	owned := s.outputsExcept(nil)
	maps.DeleteFunc(owned, func(file string, _ bool) bool { return !strings.HasPrefix(file, folder+"/") })
	for _, file := range manifest {
		if !owned[file] && strings.HasPrefix(path.Clean(file), folder+"/") {
			if err := s.remove(file); err != nil {
				return nil, err
			}
		}
	}
	return slices.Sorted(maps.Keys(owned)), nil
}

// remove deletes an output, but never a path that leads out of the study.
func (s *State) remove(relative string) error {
	if !filepath.IsLocal(filepath.FromSlash(relative)) {
		return nil
	}
	return atomicfile.Remove(s.path(relative))
}

// Sweep removes what killed runs left in folders: unfinished files, and
// parts from the given stages that no task has a record of. It then syncs the folders.
func (s *State) Sweep(stages []string, folders ...string) error {
	owned := s.outputsExcept(nil)
	isStray := func(folder, name string) bool {
		stage, _, _ := strings.Cut(name, "-")
		return path.Dir(folder) == part.Folder && part.IsName(name) && slices.Contains(stages, stage)
	}
	for len(folders) > 0 {
		folder := folders[0]
		folders = folders[1:]
		entries, err := os.ReadDir(s.path(folder))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		for _, entry := range entries {
			file := folder + "/" + entry.Name()
			switch {
			case owned[file]:
			case entry.IsDir():
				folders = append(folders, file)
			case atomicfile.IsTemporary(entry.Name()), isStray(folder, entry.Name()):
				if err := s.remove(file); err != nil {
					return err
				}
			}
		}
		atomicfile.SyncFolder(s.path(folder))
	}
	return nil
}
