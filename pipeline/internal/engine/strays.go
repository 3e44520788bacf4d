package engine

import (
	"errors"
	"io/fs"
	"os"
	"regexp"
	"slices"

	"github.com/predmap/predmap/internal/files/part"
)

// Stray is something in a table's folder that belongs to no task, such as a sync tool's conflict copy.
type Stray struct {
	Table, Path string
	// Orphan marks one named like a part, as those of a task whose record was lost are.
	Orphan bool
}

var tableName = regexp.MustCompile(`^[a-z_]+$`)

// Strays lists the strays of all tables.
func (s *State) Strays(graph *Graph) ([]Stray, error) {
	folders, err := os.ReadDir(s.path(part.Folder))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	owned := map[string]bool{}
	s.mu.Lock()
	for _, r := range s.records {
		for _, path := range r.paths() {
			owned[path] = true
		}
	}
	s.mu.Unlock()
	for _, task := range graph.tasks {
		for _, table := range task.Writes {
			if s.recordOf(task).partOf(table) == nil {
				owned[partPath(task, table)] = true
			}
		}
	}
	var strays []Stray
	for _, folder := range folders {
		table := folder.Name()
		if info, err := os.Stat(s.path(part.Folder + "/" + table)); err != nil || !info.IsDir() || !tableName.MatchString(table) {
			continue
		}
		entries, err := os.ReadDir(s.path(part.Folder + "/" + table))
		if err != nil {
			return nil, err
		}
		if graph.writers[table] == nil && !slices.ContainsFunc(entries, func(entry fs.DirEntry) bool { return part.IsName(entry.Name()) }) {
			continue // someone's own folder
		}
		for _, entry := range entries {
			if path := part.Folder + "/" + table + "/" + entry.Name(); !owned[path] && !keptByNFS.MatchString(entry.Name()) {
				strays = append(strays, Stray{table, path, part.IsName(entry.Name())})
			}
		}
	}
	return strays, err
}

// keptByNFS matches the name that NFS gives a replaced file while a reader has it open. It cannot be moved, and goes by itself.
var keptByNFS = regexp.MustCompile(`^\.nfs[0-9a-f]+$`)
