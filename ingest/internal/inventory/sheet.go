package inventory

import (
	"cmp"
	"errors"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/recorded"
	"github.com/predmap/predmap/ingest/internal/study"
	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/internal/domain/listing"
	"github.com/predmap/predmap/internal/helpers/suggest"
)

var optionalColumns = []string{"start", "end", "rig", "order", "reached_goal", "exclude", "accept"}

func (inv *Inventory) claimFromSheet() error {
	var unread string
	if inv.sheet, unread = study.SheetName(inv.dir); unread != "" {
		inv.warn(unread, 0, "keep only one of them in the study", "is not read, since there is also a %s", inv.sheet)
	}
	return study.ReadSheet(inv.dir, inv.sheet, inv.claimSheet)
}

func (inv *Inventory) claimSheet(sheet *text.Sheet) error {
	problems := []error{study.CheckColumns(sheet, inv.sheet, optionalColumns...)}
	hasGoals := !inv.goalsAreNotes(sheet)
	// Neither a goal nor a date is a number.
	study.LearnDecimalMark(sheet, slices.DeleteFunc(slices.Clone(sheet.Columns), func(column string) bool { return column == "goal" && hasGoals || column == "session" })...)
	find, notes := newFileFinder(inv.files), inv.noteColumns(sheet, hasGoals)
	for _, record := range sheet.Records {
		row := study.NewRow(record, &sheet.Numbers, inv.sheet)
		c := claimOf(row, inv.mazes)
		c.File, c.notes = logOf(row, find), notesOf(c.Assignment, record, notes)
		if named := matchPattern(inv.pattern, inv.mazes, c.File); named != nil {
			c.inherit(named.Assignment)
		}
		if _, defined := inv.settings.Rigs[c.Rig]; c.Rig != "" && !defined {
			row.Refuse("rig", "names no rig of study.toml"+suggest.Hint(c.Rig, slices.Sorted(maps.Keys(inv.settings.Rigs))), "add [rigs."+c.Rig+"] there, or correct the name")
		}
		if len(row.Problems) == 0 && !c.Exclude && inv.lacksMaze(c.Maze) {
			where, remedy := study.WhereMazesAre(inv.mazes)
			row.Refuse("maze", "is not in "+where, remedy)
		}
		if len(row.Problems) == 0 && !c.Exclude && hasGoals {
			c.Goal = row.Goal(inv.layout(c.Maze))
		}
		if problems = append(problems, row.Problems...); len(row.Problems) > 0 {
			inv.settled[c.File] = true
		} else {
			problems = append(problems, inv.addFromSheet(c, find(c.File) != ""))
		}
	}
	return errors.Join(problems...)
}

func (inv *Inventory) addFromSheet(c Claim, exists bool) error {
	if slices.ContainsFunc(inv.settings.Paths, func(source data.PathSource) bool { return recorded.File(source) == c.File }) {
		return inv.amendPathSource(c)
	}
	inv.addIfMazeKnown(c)
	if c.File != "" && !exists {
		inv.absent[c.File] = true
		inv.setAside(c.File, c.problem("copy it there, correct the name, or leave the cell empty for a trial without a log", "%s does not exist", c.File))
	} else if c.File == "" {
		delete(inv.Problems, "")
	}
	return nil
}

// newFileFinder returns a function from a name as typed to the file in raw/,
// or "". Letter case and the spelling of accents matter only if they must.
func newFileFinder(files []string) func(string) string {
	loosely := func(name string) string { return strings.ToLower(norm.NFC.String(name)) }
	found := make(map[string]string, 2*len(files))
	for _, file := range files {
		if _, taken := found["~"+loosely(file)]; taken {
			found["~"+loosely(file)] = ""
		} else {
			found["~"+loosely(file)] = file
		}
		found[file] = file
	}
	return func(name string) string { return cmp.Or(found[name], found["~"+loosely(name)]) }
}

func claimOf(r *study.Row, mazes []data.Maze) Claim {
	c := Claim{madeIn: r.File, line: r.Line, Assignment: listing.Assignment{
		Group: r.Name("group"), Subject: r.Name("subject"), Maze: r.Maze(mazes), Trial: r.Whole("trial"),
		Session: study.SessionName(r.Cells["session"]), Condition: study.ConditionName(r.Cells["condition"]),
		Start: r.Seconds("start"), End: r.Seconds("end"), Order: r.Number("order"), Reached: r.Truth("reached_goal"),
	}}
	c.MazeName = study.NameOfMaze(mazes, c.Maze)
	if !text.IsMissing(r.Cells["rig"]) {
		c.Rig = r.Cells["rig"]
	}
	if exclude := r.Truth("exclude"); exclude != nil {
		c.Exclude = *exclude
	}
	if accept := r.Truth("accept"); accept != nil {
		c.Accept = *accept
	}
	if c.Dated = r.Dates > 0; c.Start != nil && c.End != nil && (*c.End <= *c.Start || r.Dates == 1) {
		r.Refuse("end", "is not after start, or only one of them is a date", "give both on the log's clock, in the same form")
	}
	return c
}

func logOf(r *study.Row, find func(string) string) string {
	if text.IsMissing(r.Cells["file"]) {
		return ""
	}
	name := path.Clean(strings.ReplaceAll(r.Cells["file"], `\`, "/"))
	if !filepath.IsLocal(name) || len(name) > 1 && name[1:min(3, len(name))] == ":/" {
		r.Refuse("file", "lies outside raw/", "copy or link the log into raw/, and give its path from there")
	}
	return cmp.Or(find(study.RawPrefix+name), find(name), study.RawPrefix+strings.TrimPrefix(name, study.RawPrefix))
}

// noteColumns returns the columns that say nothing to predmap, and warns of any that was perhaps meant to.
func (inv *Inventory) noteColumns(sheet *text.Sheet, hasGoals bool) []string {
	labels := []string{"session", "condition"}
	notes := slices.DeleteFunc(slices.Clone(sheet.Columns), func(column string) bool {
		return column == "" || column == "goal" && hasGoals || slices.Contains(slices.Concat(study.RequiredColumns, optionalColumns, labels), column)
	})
	for _, column := range notes {
		for _, label := range labels {
			if !slices.Contains(sheet.Columns, label) && suggest.IsSlip(column, label) {
				inv.warn(inv.sheet, sheet.HeaderLine, "to have it used, call it "+text.Quote(label), "the column %q is only kept as a note", column)
			}
		}
	}
	return notes
}

// notesOf returns a row's cells in those columns, less the empty ones.
func notesOf(a listing.Assignment, record text.Record, columns []string) (notes []data.NoteRow) {
	for _, column := range columns {
		if value := record.Cells[column]; value != "" {
			notes = append(notes, data.NoteRow{Group: a.Group, Subject: a.Subject, Maze: int32(a.Maze), Trial: int32(a.Trial), Name: column, Value: value})
		}
	}
	return notes
}
