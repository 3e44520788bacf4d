package ingest

import (
	"maps"
	"path"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/helpers/rows"
)

func pathSourceFile(source data.PathSource) string {
	return rawPrefix + strings.TrimPrefix(path.Clean(strings.ReplaceAll(source.File, `\`, "/")), rawPrefix)
}

func (inv *inventory) claimPathSources() {
	for _, source := range inv.settings.Paths {
		file := pathSourceFile(source)
		if inv.settled[file] || !slices.Contains(inv.files, file) {
			inv.setAside(file, &data.Problem{File: file, Cause: "does not exist, or is named by two [[paths]] entries", Remedy: "give each entry in study.toml its own file in raw/"})
			continue
		}
		var err error
		if source.Variable == "" {
			err = inv.claimPathTable(&source)
		} else {
			err = eachRecordedPath(inv.dir, source, func(trial Assignment, _ []float64) error {
				inv.addIfMazeKnown(claim{Assignment: trial, file: file, paths: &source})
				return nil
			})
		}
		if err != nil {
			inv.setAside(file, err)
		}
	}
	for i, c := range inv.claims {
		inv.recorded[c.recordedKey()] = append(inv.recorded[c.recordedKey()], i)
	}
}

// recordedKey finds a trial of a [[paths]] file, even once a spreadsheet has dropped its subject's leading zeros.
type recordedKey struct {
	file  string
	trial Assignment
}

func (c claim) recordedKey() recordedKey {
	key := recordedKey{c.file, c.keyInAnySession()}
	key.trial.Subject = looseName(c.Subject)
	return key
}

// amendPathSource applies a row of the sheet to the one trial of a [[paths]] file that it names.
func (inv *inventory) amendPathSource(row claim) error {
	places := inv.recorded[row.recordedKey()]
	if exact := rows.Where(places, func(i int) bool { return inv.claims[i].Session == row.Session }); len(exact) > 0 {
		places = exact[:1]
	}
	places = rows.Where(places, func(i int) bool { return row.mayShareSession(inv.claims[i]) })
	switch {
	case len(places) == 0 && inv.problems[row.file] != "":
		return nil
	case len(places) > 1:
		return row.problem("say which in a session column", "%s holds %s in %d sessions", row.file, row.describe(), len(places))
	case len(places) == 0:
		return row.problem("check its group, subject, maze and trial, or leave file empty for a trial without a path", "%s does not hold %s", row.file, row.describe())
	}
	c := &inv.claims[places[0]]
	if isTable := c.paths.Variable == ""; isTable && c.inSheet() {
		return row.problem("remove one of the rows", "%s is already described at line %d", row.describe(), c.line)
	} else if isTable && (row.Start != nil || row.End != nil || row.rig != "") {
		return row.problem("leave them empty on this row", "start, end and rig do not apply to the paths of %s", row.file)
	}
	c.Exclude, c.Order, c.Goal, c.madeIn, c.line = row.Exclude, row.Order, row.Goal, row.madeIn, row.line
	row.inherit(c.Assignment)
	c.Session, c.Condition, c.notes = row.Session, row.Condition, row.notes
	if row.Reached != nil {
		c.Reached = row.Reached
	}
	return nil
}

// includedTrials maps the key of each trial that is not excluded to the trial.
// One that has its session only from the sheet is also found without it.
func includedTrials(entry Entry) map[Assignment]Assignment {
	included := make(map[Assignment]Assignment, len(entry.Trials))
	for _, trial := range entry.Trials {
		included[trial.keyInAnySession()] = trial
	}
	for _, trial := range entry.Trials {
		included[trial.key()] = trial
	}
	maps.DeleteFunc(included, func(_, trial Assignment) bool { return trial.Exclude })
	return included
}

func readPathSource(dir string, entry Entry, mazes []data.Maze, emit func(Assignment, []data.Sample) error) (Log, error) {
	set, err := maze.New(mazes)
	switch {
	case err != nil:
		return Log{}, err
	case len(mazes) == 0:
		return Log{}, problemIn(entry.File, 0, "draw the mazes in mazes.txt, or list them in nodes.csv and edges.csv", "holds paths, but the study has no maze")
	case entry.Paths.Variable == "":
		return readPathTable(dir, entry, set, emit)
	}
	return Log{Format: "MAT paths"}, readMATPaths(dir, entry, set, emit)
}
