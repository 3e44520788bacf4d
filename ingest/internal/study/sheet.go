package study

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/formats"
	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/internal/helpers/suggest"
)

// RequiredColumns are those that the trial sheet must have.
var RequiredColumns = []string{"file", "group", "subject", "maze", "trial"}

// SheetName returns the file that is the study's trial sheet, or would be if it were written, and any workbook that lies unread beside it.
func SheetName(dir string) (name, unread string) {
	switch {
	case !exists(dir, WorkbookFile):
		return SheetFile, ""
	case exists(dir, SheetFile):
		return SheetFile, WorkbookFile
	}
	return WorkbookFile, ""
}

// ReadSheet passes to use the trial sheet of that name, if there is one: trials.csv, or each sheet of the workbook that has the header.
func ReadSheet(dir, name string, use func(*text.Sheet) error) error {
	if name == WorkbookFile {
		return InFile(name, formats.ReadRecords(filepath.Join(dir, name), RequiredColumns, func(records *formats.Records) error {
			sheet, err := records.Sheet()
			if err != nil {
				return err
			}
			return use(sheet)
		}))
	}
	raw, err := ReadFile(dir, name)
	if errors.Is(err, fs.ErrNotExist) {
		return misnamedSheet(dir)
	} else if err != nil {
		return err
	}
	sheet, err := text.ReadSheet(raw, RequiredColumns...)
	if sheet == nil {
		return InFile(name, err)
	}
	return errors.Join(InFile(name, err), use(sheet))
}

var almostSheet = regexp.MustCompile(`(?i)^trials?(\.csv|\.xlsx)?\.(csv|tsv|txt|xlsx?|ods)$`)

// misnamedSheet refuses to run without a sheet that was meant to be used, and with it its exclusions.
func misnamedSheet(dir string) error {
	files, _ := os.ReadDir(dir) // an unreadable study is reported by its other files
	for _, file := range files {
		if almostSheet.MatchString(file.Name()) {
			return &data.Problem{
				File: file.Name(), Cause: "looks like a trial sheet, but only " + SheetFile + " or " + WorkbookFile + " is read",
				Remedy: "save it under exactly one of those names, or give it an unlike one",
			}
		}
	}
	return nil
}

// CheckColumns refuses a column that looks like a slip for a known one, which would otherwise be passed over as a note.
func CheckColumns(sheet *text.Sheet, file string, optional ...string) error {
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

// LearnDecimalMark heeds only these columns, since a node called "1,0" is no number.
func LearnDecimalMark(sheet *text.Sheet, columns ...string) {
	sheet.Numbers = text.Numbers{}
	for _, record := range sheet.Records {
		for _, column := range columns {
			sheet.Numbers.Learn([]byte(record.Cells[column]))
		}
	}
}
