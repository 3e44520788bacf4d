package ingest

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/internal/helpers/suggest"
)

var (
	requiredColumns = []string{"file", "group", "subject", "maze", "trial"}
	optionalColumns = []string{"start", "end", "rig", "order", "reached_goal", "exclude", "accept"}
)

func (inv *inventory) claimSheet(sheet *text.Sheet, file string) error {
	problems := []error{checkColumns(sheet, file, optionalColumns...)}
	hasGoals := !inv.goalsAreNotes(sheet, file)
	// Neither a goal nor a date is a number.
	learnDecimalMark(sheet, slices.DeleteFunc(slices.Clone(sheet.Columns), func(column string) bool { return column == "goal" && hasGoals || column == "session" })...)
	find, notes := newFileFinder(inv.files), inv.noteColumns(sheet, file, hasGoals)
	for _, record := range sheet.Records {
		row := &sheetRow{sheet: sheet, Record: record, file: file}
		c := row.claim(inv.mazes)
		c.file, c.notes = row.path(find), notesOf(c.Assignment, record, notes)
		if named := matchPattern(inv.pattern, inv.mazes, c.file); named != nil {
			c.inherit(named.Assignment)
		}
		if _, defined := inv.settings.Rigs[c.rig]; c.rig != "" && !defined {
			row.refuse("rig", "names no rig of study.toml"+suggest.Hint(c.rig, slices.Sorted(maps.Keys(inv.settings.Rigs))), "add [rigs."+c.rig+"] there, or correct the name")
		}
		if len(row.problems) == 0 && !c.Exclude && inv.lacksMaze(c.Maze) {
			where, remedy := whereMazesAre(inv.mazes)
			row.refuse("maze", "is not in "+where, remedy)
		}
		if len(row.problems) == 0 && !c.Exclude && hasGoals {
			c.Goal = row.goal(inv.layout(c.Maze))
		}
		if problems = append(problems, row.problems...); len(row.problems) > 0 {
			inv.settled[c.file] = true
		} else {
			problems = append(problems, inv.addFromSheet(c, find(c.file) != ""))
		}
	}
	return errors.Join(problems...)
}

// inherit fills in what a row of the sheet leaves empty, from what else is known of its log.
func (c *claim) inherit(from Assignment) {
	c.Session, c.Condition = cmp.Or(c.Session, from.Session), cmp.Or(c.Condition, from.Condition)
}

func (inv *inventory) addFromSheet(c claim, exists bool) error {
	if slices.ContainsFunc(inv.settings.Paths, func(source data.PathSource) bool { return pathSourceFile(source) == c.file }) {
		return inv.amendPathSource(c)
	}
	inv.addIfMazeKnown(c)
	if c.file != "" && !exists {
		inv.absent[c.file] = true
		inv.setAside(c.file, c.problem("copy it there, correct the name, or leave the cell empty for a trial without a log", "%s does not exist", c.file))
	} else if c.file == "" {
		delete(inv.problems, "")
	}
	return nil
}

// checkColumns refuses a column that looks like a slip for a known one, which would otherwise be passed over as a note.
func checkColumns(sheet *text.Sheet, file string, optional ...string) error {
	var problems []error
	for _, column := range sheet.Columns {
		for _, known := range optional {
			if !slices.Contains(sheet.Columns, known) && resembles(column, known) {
				problems = append(problems, &data.Problem{
					File: file, Line: sheet.HeaderLine, Cause: fmt.Sprintf("the column %q is unknown, but close to %q", column, known),
					Remedy: fmt.Sprintf(`rename it %q to have it used, or "note %s" to have it passed over`, known, column),
				})
			}
		}
	}
	return errors.Join(problems...)
}

func resembles(column, known string) bool {
	switch column {
	case known + "_time", known + "_s", known + "_time_s":
		return known == "start" || known == "end"
	case "reached", "goal_reached":
		return known == "reached_goal"
	case "directed", "two_way", "direction":
		return known == "one_way"
	}
	return len(known) > 3 && suggest.IsSlip(column, known)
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

// sheetRow reads the cells of one row, and collects their problems.
type sheetRow struct {
	text.Record
	sheet    *text.Sheet
	file     string
	problems []error
	dates    int
}

func (r *sheetRow) refuse(column, cause, remedy string) {
	r.problems = append(r.problems, &data.Problem{
		File: r.file, Line: r.Line, Cause: fmt.Sprintf("%s %s %s", column, text.Quote(r.Cells[column]), cause), Remedy: remedy,
	})
}

func (r *sheetRow) claim(mazes []data.Maze) claim {
	c := claim{madeIn: r.file, line: r.Line, Assignment: Assignment{
		Group: r.name("group"), Subject: r.name("subject"), Maze: r.maze(mazes), Trial: r.whole("trial"),
		Session: sessionName(r.Cells["session"]), Condition: conditionName(r.Cells["condition"]),
		Start: r.seconds("start"), End: r.seconds("end"), Order: r.number("order"), Reached: r.truth("reached_goal"),
	}}
	c.MazeName = nameOfMaze(mazes, c.Maze)
	if !text.IsMissing(r.Cells["rig"]) {
		c.rig = r.Cells["rig"]
	}
	if exclude := r.truth("exclude"); exclude != nil {
		c.Exclude = *exclude
	}
	if accept := r.truth("accept"); accept != nil {
		c.Accept = *accept
	}
	if c.dated = r.dates > 0; c.Start != nil && c.End != nil && (*c.End <= *c.Start || r.dates == 1) {
		r.refuse("end", "is not after start, or only one of them is a date", "give both on the log's clock, in the same form")
	}
	return c
}

func (r *sheetRow) path(find func(string) string) string {
	if text.IsMissing(r.Cells["file"]) {
		return ""
	}
	name := path.Clean(strings.ReplaceAll(r.Cells["file"], `\`, "/"))
	if !filepath.IsLocal(name) || len(name) > 1 && name[1:min(3, len(name))] == ":/" {
		r.refuse("file", "lies outside raw/", "copy or link the log into raw/, and give its path from there")
	}
	return cmp.Or(find(rawPrefix+name), find(name), rawPrefix+strings.TrimPrefix(name, rawPrefix))
}

func (r *sheetRow) name(column string) string {
	if r.Cells[column] == "" {
		r.refuse(column, "is empty", "fill it in on every row")
	}
	return r.Cells[column]
}

func (r *sheetRow) number(column string) *float64 {
	value, err := r.sheet.Numbers.Number([]byte(r.Cells[column]))
	if err != nil {
		r.refuse(column, err.Error(), "write a plain number")
		return nil
	}
	return data.Nullable(value)
}

func (r *sheetRow) whole(column string) int {
	value, whole := wholeNumber(&r.sheet.Numbers, r.Cells[column])
	if !whole {
		r.refuse(column, notWhole, writeWhole)
	}
	return value
}

const notWhole, writeWhole = "is not a whole number from 0 up", "write the number alone, as in 3"

func wholeNumber(numbers *text.Numbers, cell string) (value int, whole bool) {
	number, err := numbers.Number([]byte(cell))
	if err != nil || number != math.Trunc(number) || number < 0 || number > maxNumber {
		return 0, false
	}
	return int(number), true
}

// learnDecimalMark heeds only these columns, since a node called "1,0" is no number.
func learnDecimalMark(sheet *text.Sheet, columns ...string) {
	sheet.Numbers = text.Numbers{}
	for _, record := range sheet.Records {
		for _, column := range columns {
			sheet.Numbers.Learn([]byte(record.Cells[column]))
		}
	}
}

func (r *sheetRow) seconds(column string) *float64 {
	switch time, err := r.sheet.Numbers.Time([]byte(r.Cells[column])); {
	case err != nil:
		r.refuse(column, err.Error(), "write seconds, or h:mm:ss")
	case !time.Date.IsZero():
		r.dates++
		return new(float64(time.Date.UnixMicro()) / 1e6)
	default:
		return data.Nullable(time.Value)
	}
	return nil
}

func (r *sheetRow) truth(column string) *bool {
	cell := strings.ToLower(r.Cells[column])
	switch {
	case slices.Contains([]string{"1", "1.0", "1,0", "true", "t", "yes", "y", "wahr", "vrai"}, cell), cell == "x" && (column == "exclude" || column == "accept"):
		return new(true)
	case slices.Contains([]string{"0", "0.0", "0,0", "false", "f", "no", "n", "falsch", "faux"}, cell):
		return new(false)
	case !text.IsMissing(cell):
		r.refuse(column, "is neither yes nor no", "write yes or no, true or false, 1 or 0, or leave it empty")
	}
	return nil
}
