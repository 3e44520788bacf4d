package engine

import (
	"bytes"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"sync"
	"time"

	"github.com/predmap/predmap/internal/files/part"
	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/pipeline/internal/atomicfile"
)

// StateFolder holds the bookkeeping of a study. Losing it costs a rebuild, nothing more.
const StateFolder = part.Folder + "/.state"

const (
	snapshotName  = "tasks"
	journalPrefix = "tasks-"
	// stagedFolder holds what tasks have written until it is published.
	stagedFolder = StateFolder + "/staged"
)

// journalName does not match a sync tool's conflict copy, such as tasks-LAPTOP.
var journalName = regexp.MustCompile(`^` + journalPrefix + `\d{20}-[A-Z2-7]+$`)

// record is what is known of a task's last successful run.
type record struct {
	Stage    string
	Revision int
	// Ingredients maps each label of Uses, each raw file and each table read to a hash.
	Ingredients map[string]string
	Outputs     []output        `json:",omitempty"`
	Note        json.RawMessage `json:",omitempty"`
	// Provisional outputs stand only until the next run.
	Provisional bool `json:",omitempty"`
	// Retires lists the files of the task's earlier runs that are to go when this one is published.
	Retires []string `json:",omitempty"`
}

// output is a file that a task wrote. Path is relative to the study, with forward slashes.
type output struct {
	Path string
	// Table and Content are empty for a file that is not a table's part.
	Table, Content string `json:",omitempty"`
	// Staged is the file's name in the staged folder, until it is published at Path.
	Staged string `json:",omitempty"`
	fingerprint
}

// location is where the file is now.
func (o output) location() string {
	if o.Staged != "" {
		return stagedFolder + "/" + o.Staged
	}
	return o.Path
}

type fingerprint struct {
	Stamp
	Hash string
}

// entry is one line of the state: a task's record, or the fingerprint of a raw file.
type entry struct {
	Key    string
	Record *record      `json:",omitempty"`
	Raw    *fingerprint `json:",omitempty"`
}

// State is the record of every finished task. On disk it is a snapshot plus
// one append-only journal per process, so that neither a kill nor several
// cluster nodes can corrupt it. A line that fails its checksum is forgotten,
// and its task runs again.
type State struct {
	dir     string
	mu      sync.Mutex
	records map[string]*record
	raw     map[string]fingerprint
	// journals are the files that the next snapshot supersedes.
	journals []string
	journal  *os.File
	unsaved  bool
}

// LoadState reads the state of the study in dir, without writing anything.
func LoadState(dir string) (*State, error) {
	s := &State{dir: dir, records: map[string]*record{}, raw: map[string]fingerprint{}}
	return s, s.Reload()
}

// Reload takes in what other processes have recorded.
func (s *State) Reload() error {
	files, err := os.ReadDir(s.path(StateFolder))
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	// The snapshot sorts first, then the journals from oldest to newest.
	for _, file := range files {
		isJournal := journalName.MatchString(file.Name())
		if !isJournal && file.Name() != snapshotName {
			continue
		}
		path := s.path(StateFolder + "/" + file.Name())
		content, err := os.ReadFile(path)
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		s.absorb(content)
		if isJournal {
			s.journals, s.unsaved = append(s.journals, path), true
		}
	}
	return nil
}

func (s *State) absorb(content []byte) {
	lines := bytes.Split(content, []byte("\n"))
	entries := make([]entry, len(lines))
	parallel.For(len(lines), func(i int) {
		sum, text, _ := bytes.Cut(lines[i], []byte(" "))
		if string(sum) != checksum(text) || json.Unmarshal(text, &entries[i]) != nil {
			entries[i] = entry{}
		}
	})
	for _, e := range entries {
		if e.Record != nil {
			s.records[e.Key] = e.Record
		} else if e.Raw != nil {
			s.raw[e.Key] = *e.Raw
		}
	}
}

func checksum(text []byte) string { return fmt.Sprintf("%08x", crc32.ChecksumIEEE(text)) }

func (e entry) line() []byte {
	text, _ := json.Marshal(e) // strings, numbers and valid JSON: it cannot fail
	return fmt.Appendf(nil, "%s %s\n", checksum(text), text)
}

func (s *State) path(relative string) string {
	return filepath.Join(s.dir, filepath.FromSlash(relative))
}

func (s *State) recordOf(task *Task) *record {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.records[task.id]
}

// remember records a finished task, in memory and in this process's journal.
func (s *State) remember(task *Task, r *record) error {
	line := entry{Key: task.id, Record: r}.line()
	s.mu.Lock()
	defer s.mu.Unlock()
	s.records[task.id], s.unsaved = r, true
	if s.journal == nil {
		if err := os.MkdirAll(s.path(StateFolder), 0o777); err != nil {
			return err
		}
		path := s.path(fmt.Sprintf("%s/%s%020d-%s", StateFolder, journalPrefix, time.Now().UnixNano(), rand.Text()))
		journal, err := os.Create(path)
		if err != nil {
			return err
		}
		s.journal, s.journals = journal, append(s.journals, path)
	}
	_, err := s.journal.Write(line)
	return err
}

// CloseJournal makes this process's records visible to other machines.
func (s *State) CloseJournal() error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.journal == nil {
		return nil
	}
	journal := s.journal
	s.journal = nil
	return errors.Join(journal.Sync(), journal.Close())
}

// Save folds the journals into the snapshot. Only the holder of the study's lock may call it.
func (s *State) Save() error {
	if err := s.CloseJournal(); err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.unsaved {
		return nil
	}
	var entries []entry
	for _, id := range slices.Sorted(maps.Keys(s.records)) {
		entries = append(entries, entry{Key: id, Record: s.records[id]})
	}
	for _, file := range slices.Sorted(maps.Keys(s.raw)) {
		entries = append(entries, entry{Key: file, Raw: new(s.raw[file])})
	}
	snapshot := bytes.Join(parallel.Map(len(entries), func(i int) []byte { return entries[i].line() }), nil)
	if err := atomicfile.WriteFile(s.path(StateFolder+"/"+snapshotName), snapshot); err != nil {
		return err
	}
	for _, path := range s.journals {
		// A journal that lingers can at worst make a task run again.
		_ = atomicfile.Remove(path)
	}
	s.journals, s.unsaved = nil, false
	return nil
}

// Note decodes the note that a task left when it last ran, and reports whether there was one.
func (s *State) Note(task *Task, into any) bool {
	r := s.recordOf(task)
	return r != nil && r.Note != nil && json.Unmarshal(r.Note, into) == nil
}
