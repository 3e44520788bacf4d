package ingest

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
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
	// Warnings, which only the first entry has, say what in the study's own files is allowed but seldom meant.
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

func (a Assignment) describe() string {
	return fmt.Sprintf("%s/%s %s trial %d", a.Group, a.Subject, a.sitting(), a.Trial)
}

// sitting names the trial's session, if it has one, and its maze.
func (a Assignment) sitting() string {
	if a.Session == "" {
		return mazeLabel{a.Maze, a.MazeName}.String()
	}
	return fmt.Sprintf("session %s %s", a.Session, mazeLabel{a.Maze, a.MazeName})
}

// key is what of an assignment identifies its trial.
func (a Assignment) key() Assignment {
	return Assignment{Group: a.Group, Subject: a.Subject, Session: a.Session, Maze: a.Maze, Trial: a.Trial}
}

// keyInAnySession is for matching a trial with what names no session.
func (a Assignment) keyInAnySession() Assignment {
	a.Session = ""
	return a.key()
}

// claim is an assignment with its file and where it was made.
type claim struct {
	Assignment
	file, rig string
	paths     *data.PathSource
	// madeIn and line point at a row of a sheet; without them the file's name made the claim.
	madeIn string
	line   int
	// dated says that Start and End were dates, now in Unix seconds.
	dated bool
	// firstNode is where a path of a table begins.
	firstNode string
	notes     []data.NoteRow
}

func (c claim) problem(remedy, cause string, arguments ...any) error {
	return problemIn(cmp.Or(c.madeIn, c.file), c.line, remedy, cause, arguments...)
}

func (c claim) origin() string {
	switch c.madeIn {
	case "":
		return c.file
	case c.file:
		return fmt.Sprintf("%s:%d", c.file, c.line)
	}
	return fmt.Sprintf("%s (%s:%d)", cmp.Or(c.file, "a row without a file"), c.madeIn, c.line)
}

// inventory is the work of Discover in progress.
type inventory struct {
	dir      string
	settings data.Settings
	mazes    []data.Maze
	// layouts is nil if the mazes cannot be built.
	layouts *maze.Set
	files   []string
	// settled holds the files that a rule has dealt with, so that later rules leave them alone.
	settled map[string]bool
	// absent holds the files that the sheet names in vain.
	absent map[string]bool
	// problems and ignored hold the reason for each file that is not read.
	problems, ignored map[string]string
	claims            []claim
	// runOrders holds the place of each trial of a UXF or NWB session in its subject's history.
	runOrders map[run]*float64
	// recorded holds the places in claims of each trial of a [[paths]] file, one for each session.
	recorded map[recordedKey][]int
	// pattern is nil for settings that were refused.
	pattern       *regexp.Regexp
	warnings      []string
	hasGoalColumn bool
}

func newInventory(dir string, settings data.Settings, mazes []data.Maze) *inventory {
	layouts, _ := maze.New(mazes) // whatever needs them says what is wrong
	return &inventory{
		dir: dir, settings: settings, mazes: mazes, layouts: layouts, recorded: map[recordedKey][]int{}, pattern: compilePattern(settings.Logs.Pattern, mazes),
		settled: map[string]bool{}, absent: map[string]bool{}, problems: map[string]string{}, ignored: map[string]string{}, runOrders: map[run]*float64{},
	}
}

// Discover lists every file in the study's raw folder, in natural order, with
// the trials it holds. A file's trials come from trials.csv if that names it,
// else from [[paths]], a UXF session's trial_results.csv, the pattern, or an NWB file's trials table. A
// problem of one file is noted in its entry. The error is for what makes the
// whole list untrustworthy; the entries are then fit only for further checks.
// Nil mazes are unknown ones, against which no maze number is checked.
func Discover(dir string, settings data.Settings, mazes []data.Maze) ([]Entry, error) {
	inv := newInventory(dir, settings, mazes)
	if err := inv.listFiles(fileSystem{os.Stat, os.ReadDir}); err != nil {
		return nil, err
	}
	inv.claimPathSources()
	sheetErr := inv.claimFromSheet()
	inv.ignoreListed()
	inv.claimFromUXF()
	inv.claimByPattern()
	inv.orderByRuns()
	inv.inferSessions()
	sessionsErr := inv.orderBySessions()
	inv.noteSpellings()
	if sheetErr == nil {
		inv.noteLackingGoals()
	}
	return inv.entries(), errors.Join(
		sheetErr, inv.checkMazesDrawn(), inv.checkClaims(), inv.checkExclusions(), inv.checkGroupNames(), inv.checkOverlaps(), inv.checkRigNames(), inv.checkGoals(),
		inv.checkPlacements(), sessionsErr,
	)
}

func (inv *inventory) add(c claim) {
	if c.rig == "" && c.paths == nil {
		c.rig = inv.rigOf(c.Group)
	}
	c.MazeName = nameOfMaze(inv.mazes, c.Maze)
	inv.claims, inv.settled[c.file] = append(inv.claims, c), true
}

func (inv *inventory) rigOf(group string) string {
	if _, named := inv.settings.Rigs[group]; named {
		return group
	}
	return defaultRig
}

func (inv *inventory) setAside(file string, problem error) {
	inv.problems[file], inv.settled[file] = problem.Error(), true
}

func (inv *inventory) ignore(file, why string) { inv.ignored[file], inv.settled[file] = why, true }

func (inv *inventory) warn(file string, line int, remedy, cause string, arguments ...any) {
	inv.warnings = append(inv.warnings, problemIn(file, line, remedy, cause, arguments...).Error())
}

// lacksMaze blames no trial for mazes that are absent or unreadable.
func (inv *inventory) lacksMaze(number int) bool {
	return len(inv.mazes) > 0 && !slices.ContainsFunc(inv.mazes, func(m data.Maze) bool { return m.Number == number || m.Number == data.AnyMaze })
}

// layout returns the maze of that number, or nil if it is unknown.
func (inv *inventory) layout(number int) *maze.Maze {
	if inv.layouts == nil {
		return nil
	}
	return inv.layouts.Maze(number)
}

func (inv *inventory) entries() []Entry {
	var entries []Entry
	places := make(map[[2]string]int, len(inv.claims))
	claimed := make(map[string]bool, len(inv.claims))
	for _, c := range inv.claims {
		place, known := places[[2]string{c.file, c.rig}]
		if !known {
			place, entries = len(entries), append(entries, inv.newEntry(c))
			places[[2]string{c.file, c.rig}], claimed[c.file], claimed[entries[place].Timestamps] = place, true, true
		}
		if entry := &entries[place]; entry.Dated != c.dated && c.file != "" && entry.Problem == "" {
			entry.Problem = c.problem("give all of its rows dates, or none", "%s is cut by dates in some rows and not in others", c.file).Error()
		}
		entries[place].Trials = append(entries[place].Trials, c.Assignment)
		for _, note := range c.notes {
			if note.Subject, note.Session = c.Subject, c.Session; !c.Exclude {
				entries[place].Notes = append(entries[place].Notes, note)
			}
		}
	}
	for file, problem := range inv.problems {
		if !claimed[file] {
			entries = append(entries, Entry{File: strings.ToValidUTF8(file, "\uFFFD"), Problem: strings.ToValidUTF8(problem, "\uFFFD")})
		}
	}
	for file, why := range inv.ignored {
		if !claimed[file] {
			entries = append(entries, Entry{File: strings.ToValidUTF8(file, "\uFFFD"), Ignored: why})
		}
	}
	slices.SortFunc(entries, func(a, b Entry) int { return cmp.Or(natural.Compare(a.File, b.File), strings.Compare(a.Rig, b.Rig)) })
	if len(entries) > 0 {
		entries[0].Warnings = inv.warnings
	}
	return entries
}

func (inv *inventory) newEntry(c claim) Entry {
	entry := Entry{File: c.file, Rig: c.rig, Paths: c.paths, Dated: c.dated, Problem: inv.problems[c.file]}
	if c.file == "" || c.paths != nil {
		return entry
	}
	rig, defined := inv.settings.Rigs[c.rig]
	onGraph := len(inv.mazes) > 0 && inv.mazes[0].Graph != nil
	if !defined && !onGraph && entry.Problem == "" {
		entry.Problem = fmt.Sprintf("%s: no rig says how its positions lie on the maze; add [rigs.%s] with corners to study.toml", c.file, c.rig)
	}
	entry.Timestamps = TimestampsFile(c.file, rig.Reading)
	return entry
}

func (inv *inventory) ignoreListed() {
	for _, file := range inv.files {
		if inv.settled[file] {
			continue
		}
		if isNoLog(file) {
			inv.ignore(file, "not a tracking log, by its name")
		}
		for _, glob := range inv.settings.Logs.Ignore {
			glob = norm.NFC.String(glob)
			for name := norm.NFC.String(strings.TrimPrefix(file, rawPrefix)); name != "."; name = path.Dir(name) {
				whole, _ := path.Match(glob, name)
				if last, _ := path.Match(glob, path.Base(name)); whole || last {
					inv.ignore(file, "matches logs.ignore in study.toml")
				}
			}
		}
	}
}
