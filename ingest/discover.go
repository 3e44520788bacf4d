package ingest

import (
	"cmp"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/inventory"
	"github.com/predmap/predmap/internal/helpers/natural"
)

// Entry is a file in raw/, and the trials that one rig reads from it.
type Entry struct {
	// File is relative to the study, with forward slashes. It is empty for trials without a log.
	File string
	// Timestamps is the file of frame times that goes with it, if the rig asks for one.
	Timestamps string
	Rig        string
	// Paths is set, instead of Rig, for a file of discretised paths.
	Paths  *data.PathSource
	Trials []Assignment
	// Dated says that the trials are cut by dates, so that all times are Unix seconds.
	Dated bool `json:",omitempty"`
	// Problem says why the file cannot be used; Ignored says why it need not be.
	Problem, Ignored string
	// Warnings say what in the study's own files is allowed but seldom meant. They are about the study, so gather those of all entries.
	Warnings []string `json:",omitempty"`
	// Notes holds what else the trial sheet says of the trials that are not excluded.
	Notes []data.NoteRow `json:",omitempty"`
}

// Assignment says whose trial a log, or a stretch of it, is.
type Assignment struct {
	Group, Subject string
	Maze, Trial    int
	// Start and End cut the trial from a longer recording, in the log's seconds: Start ≤ t ≤ End.
	Start, End *float64 `json:",omitempty"`
	Order      *float64 `json:",omitempty"`
	// Reached is the recorded outcome, which overrides what the track shows.
	Reached *bool `json:",omitempty"`
	Exclude bool  `json:",omitempty"`
	// Accept has a raw track analysed even if its path is probably wrong.
	Accept bool `json:",omitempty"`
	// Goal is as in data.Trial: a node's name, data.NoGoal, or empty for the maze's own.
	Goal string `json:",omitempty"`
	// Session, with the subject, Maze and Trial, identifies the trial. It, Condition and MazeName may be empty.
	Session, Condition, MazeName string `json:",omitempty"`
}

// Discover lists every file in the study's raw folder, in natural order, with
// the trials it holds. A file's trials come from the trial sheet if that names it, else from
// [[paths]], a UXF session's trial_results.csv, the pattern, or an NWB file's trials table. A
// problem of one file is noted in its entry. The error is for what makes the
// whole list untrustworthy; the entries are then fit only for further checks.
// Nil mazes are unknown ones, against which no maze number is checked.
func Discover(dir string, settings data.Settings, mazes []data.Maze) ([]Entry, error) {
	found, err := inventory.Take(dir, settings, mazes)
	if found == nil {
		return nil, err
	}
	logs := found.ByLog()
	entries := slices.Grow([]Entry(nil), len(logs))
	for _, claims := range logs {
		c := claims[0]
		entry := Entry{File: c.File, Rig: c.Rig, Paths: c.Paths, Dated: c.Dated, Problem: found.Fault(claims)}
		if c.File != "" && c.Paths == nil {
			entry.Timestamps = TimestampsFile(c.File, settings.Rigs[c.Rig].Reading)
		}
		for _, c := range claims {
			entry.Trials, entry.Notes = append(entry.Trials, Assignment(c.Assignment)), append(entry.Notes, c.Notes()...)
		}
		entries = append(entries, entry)
	}
	for _, entry := range entries {
		for _, claimed := range []string{entry.File, entry.Timestamps} {
			delete(found.Problems, claimed)
			delete(found.Ignored, claimed)
		}
	}
	for file, problem := range found.Problems {
		entries = append(entries, Entry{File: strings.ToValidUTF8(file, "\uFFFD"), Problem: strings.ToValidUTF8(problem, "\uFFFD")})
	}
	for file, why := range found.Ignored {
		entries = append(entries, Entry{File: strings.ToValidUTF8(file, "\uFFFD"), Ignored: why})
	}
	slices.SortFunc(entries, func(a, b Entry) int { return cmp.Or(natural.Compare(a.File, b.File), strings.Compare(a.Rig, b.Rig)) })
	if len(entries) > 0 {
		// A caller may well drop the entries that have no trial.
		entries[max(0, slices.IndexFunc(entries, func(entry Entry) bool { return entry.Trials != nil }))].Warnings = found.Warnings
	}
	return entries, err
}
