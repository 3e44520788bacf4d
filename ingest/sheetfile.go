package ingest

import (
	"errors"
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

const sheetFile, workbookFile = "trials.csv", "trials.xlsx"

func (c claim) inSheet() bool { return c.madeIn == sheetFile || c.madeIn == workbookFile }

func (inv *inventory) claimFromSheet() error {
	_, noWorkbook := os.Stat(filepath.Join(inv.dir, workbookFile))
	raw, err := readStudyFile(inv.dir, sheetFile)
	switch {
	case errors.Is(err, fs.ErrNotExist) && noWorkbook == nil:
		return inv.claimFromWorkbook()
	case errors.Is(err, fs.ErrNotExist):
		return misnamedSheet(inv.dir)
	case err != nil:
		return err
	case noWorkbook == nil:
		inv.warn(workbookFile, 0, "keep only one of them in the study", "is not read, since there is also a %s", sheetFile)
	}
	return inv.claimRows(raw)
}

var almostSheet = regexp.MustCompile(`(?i)^trials?(\.csv|\.xlsx)?\.(csv|tsv|txt|xlsx?|ods)$`)

// misnamedSheet refuses to run without a sheet that was meant to be used, and with it its exclusions.
func misnamedSheet(dir string) error {
	files, _ := os.ReadDir(dir) // an unreadable study is reported by its other files
	for _, file := range files {
		if almostSheet.MatchString(file.Name()) {
			return &data.Problem{
				File: file.Name(), Cause: "looks like a trial sheet, but only " + sheetFile + " or " + workbookFile + " is read",
				Remedy: "save it under exactly one of those names, or give it an unlike one",
			}
		}
	}
	return nil
}

func (inv *inventory) claimRows(raw []byte) error {
	sheet, err := text.ReadSheet(raw, requiredColumns...)
	if sheet == nil {
		return inFile(sheetFile, err)
	}
	return errors.Join(inFile(sheetFile, err), inv.claimSheet(sheet, sheetFile))
}

// claimFromWorkbook reads each sheet that has the header.
func (inv *inventory) claimFromWorkbook() error {
	return inFile(workbookFile, formats.ReadRecords(filepath.Join(inv.dir, workbookFile), requiredColumns, func(records *formats.Records) error {
		sheet, err := records.Sheet()
		if err != nil {
			return err
		}
		return inv.claimSheet(sheet, workbookFile)
	}))
}

// noteColumns returns the columns that say nothing to predmap, and warns of any that was perhaps meant to.
func (inv *inventory) noteColumns(sheet *text.Sheet, file string, hasGoals bool) []string {
	labels := []string{"session", "condition"}
	notes := slices.DeleteFunc(slices.Clone(sheet.Columns), func(column string) bool {
		return column == "" || column == "goal" && hasGoals || slices.Contains(slices.Concat(requiredColumns, optionalColumns, labels), column)
	})
	for _, column := range notes {
		for _, label := range labels {
			if !slices.Contains(sheet.Columns, label) && suggest.IsSlip(column, label) {
				inv.warn(file, sheet.HeaderLine, "to have it used, call it "+text.Quote(label), "the column %q is only kept as a note", column)
			}
		}
	}
	return notes
}

// notesOf returns a row's cells in those columns, less the empty ones.
func notesOf(a Assignment, record text.Record, columns []string) (notes []data.NoteRow) {
	for _, column := range columns {
		if value := record.Cells[column]; value != "" {
			notes = append(notes, data.NoteRow{Group: a.Group, Subject: a.Subject, Maze: int32(a.Maze), Trial: int32(a.Trial), Name: column, Value: value})
		}
	}
	return notes
}
