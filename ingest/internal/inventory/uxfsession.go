package inventory

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/study"
	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/ingest/internal/uxf"
	"github.com/predmap/predmap/internal/domain/listing"
)

const (
	uxfResults       = "trial_results.csv"
	trialsPerSession = 1e6
	// These stand for a number that is not yet known.
	uncounted, unknownMaze = -1, -2
)

var (
	uxfSessionFolder = regexp.MustCompile(`^S\d{3,}$`)
	// uxfRestartFolder is a session's folder that was renamed to make way for another.
	uxfRestartFolder = regexp.MustCompile(`^S\d{3,}[\W_]`)
	uxfTrack         = regexp.MustCompile(`/S\d{3,}[^/]*/trackers/[^/]+_T\d+\.[^/]+$`)
	// uxfNavigator matches the usual names of the object that the participant moves.
	uxfNavigator = regexp.MustCompile(`player|participant|avatar|subject`)
)

// claimFromUXF takes trials from each folder that the Unity Experiment Framework wrote.
func (inv *Inventory) claimFromUXF() {
	sessions := map[string][]string{}
	var results []string
	for _, file := range inv.files {
		if strings.EqualFold(path.Base(file), uxfResults) && !inv.settled[file] {
			sessions[path.Dir(file)], results = nil, append(results, file)
		}
	}
	for _, file := range inv.files {
		for folder := path.Dir(file); len(results) > 0 && folder != "."; folder = path.Dir(folder) {
			if _, isSession := sessions[folder]; isSession {
				sessions[folder] = append(sessions[folder], file)
				break
			}
		}
	}
	listed := map[string][]int{}
	for i, c := range inv.claims {
		listed[c.File] = append(listed[c.File], i)
	}
	for _, file := range results {
		claims, err := inv.readSession(file, sessions[path.Dir(file)])
		if err != nil {
			inv.setAside(file, study.InFile(file, err))
		}
		for _, c := range claims {
			if !inv.settled[c.File] {
				inv.addIfMazeKnown(c)
			}
			for _, row := range listed[c.File] {
				inv.claims[row].inherit(c.Assignment)
			}
		}
		inv.settleRest(file, sessions[path.Dir(file)], claims)
	}
}

var uxfTrialSuffix = regexp.MustCompile(`(?i)_T\d+\.[a-z.]+$`)

// settleRest deals with the files of a session that no trial names.
func (inv *Inventory) settleRest(results string, files []string, claims []Claim) {
	trackers := map[string]bool{}
	for _, c := range claims {
		trackers[uxfTrialSuffix.ReplaceAllString(c.File, "")] = true
	}
	for _, file := range files {
		switch {
		case inv.settled[file] || matchPattern(inv.pattern, inv.mazes, file) != nil:
		case file == results:
			inv.ignore(file, "not a track, but read for its UXF session's trials")
		case trackers[uxfTrialSuffix.ReplaceAllString(file, "")]:
			inv.setAside(file, &data.Problem{File: file, Cause: "is a track that " + results + " does not list in a sound row", Remedy: "copy the finished session again, or list it in " + inv.sheet})
		default:
			inv.ignore(file, "part of a UXF session, but no trial's track")
		}
	}
}

// readSession returns the claims of the sound rows, even with an error about the others.
func (inv *Inventory) readSession(results string, files []string) ([]Claim, error) {
	raw, err := study.ReadFile(inv.dir, results)
	if err != nil {
		return nil, err
	}
	trials, err := uxf.Trials(raw)
	if err != nil {
		return nil, err
	} else if len(trials) == 0 {
		return nil, &data.Problem{Cause: "lists no trials, so the session's tracks cannot be placed", Remedy: "copy the finished session again, or list its tracks in " + inv.sheet + " and add this file to ignore under [logs]"}
	}
	byName := map[string]string{}
	for _, file := range files {
		byName[strings.TrimSuffix(strings.ToLower(norm.NFC.String(path.Base(file))), ".gz")] = file
	}
	claims, faults := uxfClaims(results, trials, inv.mazes)
	var sound []Claim
	var unsound []error
	for i, c := range claims {
		name, err := inv.chooseTracker(trials[i], inv.rigOf(c.Group))
		order := new(float64(uxfSession(results, trials[i]))*trialsPerSession + float64(trials[i].Number))
		if uxfRestartFolder.MatchString(path.Base(path.Dir(results))) {
			*order -= trialsPerSession / 2 // before the run that it made way for
		}
		if err = cmp.Or(faults[i], err); err == nil {
			c.File = cmp.Or(byName[strings.ToLower(name)], path.Join(path.Dir(results), "trackers", path.Base("/"+name)))
			sound, inv.runOrders[run{file: c.File}] = append(sound, c), order
		} else if row := slices.IndexFunc(inv.claims, c.isStoodInForBy); row >= 0 {
			inv.claims[row].inherit(c.Assignment)
			inv.runOrders[inv.claims[row].run()] = order // that row of the sheet stands in for the faulty one
		} else {
			unsound = append(unsound, err)
		}
	}
	if len(unsound) == 0 {
		return sound, nil
	}
	first, _ := errors.AsType[*data.Problem](unsound[0])
	first.Cause += fmt.Sprintf(" (%d of the session's %d trials left out)", len(unsound), len(trials))
	return sound, first
}

// uxfClaims takes the maze and trial from columns with those names, or else from UXF's blocks. It gives each trial's fault, or nil.
func uxfClaims(results string, trials []uxf.Trial, mazes []data.Maze) (claims []Claim, faults []error) {
	mazesOfBlock := map[int][]int{}
	for _, trial := range trials {
		row := study.NewRow(text.Record{Line: trial.Line, Cells: trial.Cells}, new(text.Numbers), results)
		c := Claim{madeIn: results, line: trial.Line, Assignment: listing.Assignment{Maze: trial.Block, Trial: trial.NumberInBlock}}
		if _, given := trial.Cells["maze"]; given {
			if c.Maze, c.Trial = row.Maze(mazes), uncounted; len(row.Problems) > 0 {
				c.Maze = unknownMaze
			} else if !slices.Contains(mazesOfBlock[trial.Block], c.Maze) {
				mazesOfBlock[trial.Block] = append(mazesOfBlock[trial.Block], c.Maze)
			}
		}
		if _, given := trial.Cells["trial"]; given {
			c.Trial = row.Whole("trial")
		}
		c.Reached, c.Condition = row.Truth("reached_goal"), study.ConditionName(trial.Cells["condition"])
		if session := uxfSession(results, trial); session > 0 {
			c.Session = strconv.Itoa(session)
		}
		if c.Group, c.Subject = uxfOwner(results, trial); c.Subject == "" {
			row.Refuse("ppid", "is empty", "move the session to raw/GROUP/SUBJECT/")
		}
		claims, faults = append(claims, c), append(faults, cmp.Or(append([]error{trial.Fault}, row.Problems...)...))
	}
	// A faulty trial was run all the same, so it counts: in its block's maze, if its own is unreadable.
	runsInMaze := map[int]int{}
	for i := range claims {
		c, ofBlock := &claims[i], mazesOfBlock[trials[i].Block]
		if c.Maze == unknownMaze && len(ofBlock) == 1 {
			c.Maze = ofBlock[0]
		} else if fault, ok := errors.AsType[*data.Problem](faults[i]); ok && c.Maze == unknownMaze && c.Trial == uncounted {
			fault.Cause += ", so later trials of its maze are numbered one too low"
		}
		if runsInMaze[c.Maze]++; c.Trial == uncounted {
			c.Trial = runsInMaze[c.Maze]
		}
	}
	return claims, faults
}

func (c Claim) isStoodInForBy(row Claim) bool {
	return row.inSheet() && row.KeyInAnySession() == c.KeyInAnySession() && c.mayShareSession(row)
}

var uxfSessionNumber = regexp.MustCompile(`^S(\d{3,6})(?:[\W_]|$)`)

// uxfSession is the number of the session's folder, or else the one that the file states, or 0.
func uxfSession(results string, trial uxf.Trial) int {
	folder := path.Base(path.Dir(results))
	if _, subject := uxfOwner(results, trial); folder != subject && uxfSessionNumber.MatchString(folder) {
		number, _ := strconv.Atoi(uxfSessionNumber.FindStringSubmatch(folder)[1])
		return number
	}
	return trial.Session
}

// uxfOwner reads raw/GROUP/SUBJECT/S001/, and asks the file for whichever folder is absent.
func uxfOwner(results string, trial uxf.Trial) (group, subject string) {
	folders := strings.Split(norm.NFC.String(path.Dir(results)), "/")[1:]
	if n := len(folders); n > 2 && uxfRestartFolder.MatchString(folders[n-1]) || n > 0 && n != 2 && uxfSessionFolder.MatchString(folders[n-1]) || n == 2 && uxfSessionFolder.MatchString(folders[1]) && folders[1] != trial.Participant {
		folders = folders[:n-1]
	}
	switch {
	case len(folders) >= 2:
		return folders[0], folders[len(folders)-1]
	case len(folders) == 1 && folders[0] != trial.Participant:
		return folders[0], trial.Participant
	default:
		return cmp.Or(trial.Cells["experiment"], soleGroup), trial.Participant
	}
}

func (inv *Inventory) chooseTracker(trial uxf.Trial, rigName string) (string, error) {
	all := slices.Sorted(maps.Keys(trial.Trackers))
	candidates := all
	keep := func(wanted func(string) bool) []string {
		return slices.DeleteFunc(slices.Clone(candidates), func(name string) bool { return !wanted(name) })
	}
	if chosen := text.Key(inv.settings.Rigs[rigName].Individual); chosen != "" {
		candidates = keep(func(name string) bool { return name == chosen || name == chosen+"_movement" })
	} else if len(candidates) > 1 {
		candidates = keep(func(name string) bool { return strings.HasSuffix(name, "_movement") })
	}
	if len(candidates) > 1 {
		candidates = keep(uxfNavigator.MatchString)
	}
	switch {
	case len(candidates) == 1:
		return trial.Trackers[candidates[0]], nil
	case len(all) == 0:
		return "", &data.Problem{Line: trial.Line, Cause: "this trial names no tracker file", Remedy: "track the participant's position in Unity, or give the trial a row in " + inv.sheet + ", with an empty file if it has no log"}
	default:
		return "", &data.Problem{
			Line: trial.Line, Cause: "which of " + strings.Join(all, ", ") + " is the participant is unclear",
			Remedy: fmt.Sprintf("set individual to one of them under [rigs.%s] in study.toml", rigName),
		}
	}
}

// adviseOnRepeat says how to keep both logs of a trial that two UXF sessions claim, or returns the usual remedy.
func (inv *Inventory) adviseOnRepeat(first, second *Claim, usual string) string {
	if first.madeIn == second.madeIn || !strings.EqualFold(path.Base(first.madeIn), uxfResults) || !strings.EqualFold(path.Base(second.madeIn), uxfResults) {
		return usual
	}
	if uxfRestartFolder.MatchString(path.Base(path.Dir(second.madeIn))) {
		first = second
	}
	return fmt.Sprintf("the session was restarted, so keep both folders and add a row to %s, under the header file,group,subject,maze,trial,exclude: "+
		"%s,%s,%s,%d,%d,yes leaves out the earlier run, and a row with an unused trial number and no exclude keeps a run as a trial of its own",
		inv.sheet, strings.TrimPrefix(first.File, study.RawPrefix), first.Group, first.Subject, first.Maze, first.Trial)
}
