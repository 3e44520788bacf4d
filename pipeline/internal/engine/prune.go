package engine

import (
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/predmap/predmap/pipeline/internal/atomicfile"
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
	if !isLocal(relative) {
		return nil
	}
	return atomicfile.Remove(s.path(relative))
}

func isLocal(relative string) bool { return filepath.IsLocal(filepath.FromSlash(relative)) }

// Sweep removes the unfinished files that killed runs left below folders, and the staged ones that no task owns.
func (s *State) Sweep(folders ...string) {
	staged := map[string]bool{}
	s.mu.Lock()
	for _, r := range s.records {
		for _, file := range r.Outputs {
			staged[file.Staged] = true
		}
	}
	s.mu.Unlock()
	for _, folder := range folders {
		// What cannot be removed now does no harm until the next sweep.
		_ = filepath.WalkDir(s.path(folder), func(path string, entry fs.DirEntry, err error) error {
			if err == nil && atomicfile.IsTemporary(entry.Name()) && !staged[entry.Name()] {
				_ = os.Remove(path)
			}
			return nil
		})
	}
}
