package ingest

import (
	"cmp"
	"fmt"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/ingest/internal/uxf"
)

const uxfResults = "trial_results.csv"

var (
	uxfSessionFolder = regexp.MustCompile(`^S\d{3,}$`)
	// uxfNavigator matches the usual names of the object that the participant moves.
	uxfNavigator = regexp.MustCompile(`player|participant|avatar|subject`)
)

// claimFromUXF takes trials from each folder that the Unity Experiment Framework wrote.
func (inv *inventory) claimFromUXF() {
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
	for _, file := range results {
		claims, err := inv.readSession(file, sessions[path.Dir(file)])
		if err != nil {
			inv.setAside(file, inFile(file, err))
		}
		for _, c := range claims {
			if !inv.settled[c.file] {
				inv.addIfMazeKnown(c)
			}
		}
		inv.settleRest(file, sessions[path.Dir(file)], claims)
	}
}

var uxfTrialSuffix = regexp.MustCompile(`(?i)_T\d+\.[a-z.]+$`)

// settleRest deals with the files of a session that no trial names.
func (inv *inventory) settleRest(results string, files []string, claims []claim) {
	trackers := map[string]bool{}
	for _, c := range claims {
		trackers[uxfTrialSuffix.ReplaceAllString(c.file, "")] = true
	}
	pattern, err := compilePattern(inv.settings.Logs.Pattern)
	for _, file := range files {
		switch {
		case inv.settled[file] || err == nil && matchPattern(pattern, file) != nil:
		case file == results:
			inv.ignore(file, "not a track, but read for its UXF session's trials")
		case trackers[uxfTrialSuffix.ReplaceAllString(file, "")]:
			inv.setAside(file, &data.Problem{File: file, Cause: "is a track that " + results + " does not list", Remedy: "copy the finished session again, or list it in trials.csv"})
		default:
			inv.ignore(file, "part of a UXF session, but no trial's track")
		}
	}
}

func (inv *inventory) readSession(results string, files []string) ([]claim, error) {
	raw, err := readStudyFile(inv.dir, results)
	if err != nil {
		return nil, err
	}
	trials, err := uxf.Trials(raw)
	if err != nil {
		return nil, err
	}
	byName := map[string]string{}
	for _, file := range files {
		byName[strings.TrimSuffix(strings.ToLower(path.Base(file)), ".gz")] = file
	}
	var claims []claim
	runsInMaze := map[int]int{}
	for _, trial := range trials {
		c, err := uxfClaim(results, trial, runsInMaze)
		if err != nil {
			return nil, err
		}
		name, err := chooseTracker(trial, inv.rigOf(c.Group), inv.settings.Rigs[inv.rigOf(c.Group)])
		if err != nil {
			return nil, err
		}
		c.file = cmp.Or(byName[strings.ToLower(name)], path.Join(path.Dir(results), "trackers", path.Base("/"+name)))
		const trialsPerSession = 1e6
		claims, inv.runOrders[c.file] = append(claims, c), new(float64(trial.Session)*trialsPerSession+float64(trial.Number))
	}
	return claims, nil
}

// uxfClaim takes the maze and trial from columns with those names, or else from UXF's blocks.
func uxfClaim(results string, trial uxf.Trial, runsInMaze map[int]int) (claim, error) {
	row := &sheetRow{Record: text.Record{Line: trial.Line, Cells: trial.Cells}, sheet: &text.Sheet{}, file: results}
	c := claim{madeIn: results, line: trial.Line, Assignment: Assignment{Maze: trial.Block, Trial: trial.NumberInBlock, Reached: row.truth("reached_goal")}}
	c.Group, c.Subject = uxfOwner(results, trial)
	if _, given := trial.Cells["maze"]; given {
		c.Maze = row.whole("maze")
		runsInMaze[c.Maze]++
		c.Trial = runsInMaze[c.Maze]
	}
	if _, given := trial.Cells["trial"]; given {
		c.Trial = row.whole("trial")
	}
	if c.Subject == "" {
		row.refuse("ppid", "is empty", "move the session to raw/GROUP/SUBJECT/")
	}
	if len(row.problems) > 0 {
		return c, row.problems[0]
	}
	return c, nil
}

// uxfOwner reads raw/GROUP/SUBJECT/S001/, and asks the file for whichever folder is absent.
func uxfOwner(results string, trial uxf.Trial) (group, subject string) {
	folders := strings.Split(norm.NFC.String(path.Dir(results)), "/")[1:]
	if n := len(folders); n > 0 && n != 2 && uxfSessionFolder.MatchString(folders[n-1]) || n == 2 && uxfSessionFolder.MatchString(folders[1]) && folders[1] != trial.Participant {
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

func chooseTracker(trial uxf.Trial, rigName string, rig data.Rig) (string, error) {
	all := slices.Sorted(maps.Keys(trial.Trackers))
	candidates := all
	keep := func(wanted func(string) bool) []string {
		return slices.DeleteFunc(slices.Clone(candidates), func(name string) bool { return !wanted(name) })
	}
	if chosen := text.Key(rig.Individual); chosen != "" {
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
		return "", &data.Problem{Line: trial.Line, Cause: "this trial names no tracker file", Remedy: "track the participant's position in Unity, or list the logs in trials.csv"}
	default:
		return "", &data.Problem{
			Line: trial.Line, Cause: "which of " + strings.Join(all, ", ") + " is the participant is unclear",
			Remedy: fmt.Sprintf("set individual to one of them under [rigs.%s] in study.toml", rigName),
		}
	}
}

// orderByUXF has each subject's history run as UXF recorded it, unless trials.csv gives an order.
// A track keeps its place when a row of trials.csv amends it.
func (inv *inventory) orderByUXF() {
	ordered := map[[2]string]bool{}
	for _, c := range inv.claims {
		if c.Order != nil {
			ordered[[2]string{c.Group, c.Subject}] = true
		}
	}
	for i, c := range inv.claims {
		if order := inv.runOrders[c.file]; order != nil && !ordered[[2]string{c.Group, c.Subject}] {
			inv.claims[i].Order = order
		}
	}
}
