package inventory

import (
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/recorded"
	"github.com/predmap/predmap/internal/domain/listing"
	"github.com/predmap/predmap/internal/helpers/rows"
)

func (inv *Inventory) claimPathSources() {
	for _, source := range inv.settings.Paths {
		file := recorded.File(source)
		if inv.settled[file] || !slices.Contains(inv.files, file) {
			inv.setAside(file, &data.Problem{File: file, Cause: "does not exist, or is named by two [[paths]] entries", Remedy: "give each entry in study.toml its own file in raw/"})
			continue
		}
		trials, err := recorded.List(inv.dir, source, inv.mazes, inv.layout)
		for _, trial := range trials {
			c := Claim{Assignment: trial.Assignment, File: file, Paths: &source, line: trial.Line, firstNode: trial.FirstNode}
			if trial.Line > 0 {
				c.madeIn = file
			}
			inv.addIfMazeKnown(c)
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
	trial listing.Assignment
}

func (c Claim) recordedKey() recordedKey {
	key := recordedKey{c.File, c.KeyInAnySession()}
	key.trial.Subject = looseName(c.Subject)
	return key
}

// amendPathSource applies a row of the sheet to the one trial of a [[paths]] file that it names.
func (inv *Inventory) amendPathSource(row Claim) error {
	places := inv.recorded[row.recordedKey()]
	if exact := rows.Where(places, func(i int) bool { return inv.claims[i].Session == row.Session }); len(exact) > 0 {
		places = exact[:1]
	}
	places = rows.Where(places, func(i int) bool { return row.mayShareSession(inv.claims[i]) })
	switch {
	case len(places) == 0 && inv.Problems[row.File] != "":
		return nil
	case len(places) > 1:
		return row.problem("say which in a session column", "%s holds %s in %d sessions", row.File, row.Describe(), len(places))
	case len(places) == 0:
		return row.problem("check its group, subject, maze and trial, or leave file empty for a trial without a path", "%s does not hold %s", row.File, row.Describe())
	}
	c := &inv.claims[places[0]]
	if isTable := c.Paths.Variable == ""; isTable && c.inSheet() {
		return row.problem("remove one of the rows", "%s is already described at line %d", row.Describe(), c.line)
	} else if isTable && (row.Start != nil || row.End != nil || row.Rig != "") {
		return row.problem("leave them empty on this row", "start, end and rig do not apply to the paths of %s", row.File)
	}
	c.Exclude, c.Order, c.Goal, c.madeIn, c.line = row.Exclude, row.Order, row.Goal, row.madeIn, row.line
	row.inherit(c.Assignment)
	c.Session, c.Condition, c.notes = row.Session, row.Condition, row.notes
	if row.Reached != nil {
		c.Reached = row.Reached
	}
	return nil
}
