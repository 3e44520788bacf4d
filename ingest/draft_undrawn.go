package ingest

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/formats"
	"github.com/predmap/predmap/ingest/internal/text"
)

// undrawnMazes returns an empty stand-in for each maze that the sheet or a log's name calls for and
// that is not drawn. Without one, Discover would not know the maze's trials.
func undrawnMazes(dir string, settings data.Settings, mazes []data.Maze, entries []Entry) (undrawn []data.Maze) {
	lacksNumber := false
	for _, cell := range append(mazesOfSheet(dir), mazesOfStrays(settings, entries)...) {
		if number, found := findMaze(slices.Concat(mazes, undrawn), new(text.Numbers), cell); found {
			lacksNumber = lacksNumber || !slices.ContainsFunc(mazes, func(m data.Maze) bool { return m.Number == number || m.Number == data.AnyMaze })
		} else if label, named := readMazeName(cell); named {
			undrawn = append(undrawn, data.Maze{Number: maxNumber - len(undrawn), Name: label.name})
		}
	}
	if len(undrawn) > 0 || lacksNumber && len(mazes) > 0 {
		undrawn = append(undrawn, data.Maze{Number: data.AnyMaze})
	}
	return undrawn
}

// mazesOfSheet returns the maze column of the trial sheet, as far as that can be read.
func mazesOfSheet(dir string) (cells []string) {
	add := func(sheet *text.Sheet, err error) error {
		for i := 0; sheet != nil && i < len(sheet.Records); i++ {
			cells = append(cells, sheet.Records[i].Cells["maze"])
		}
		return err
	}
	if raw, err := readStudyFile(dir, sheetFile); err == nil {
		_ = add(text.ReadSheet(raw, requiredColumns...))
	} else {
		_ = formats.ReadRecords(filepath.Join(dir, workbookFile), requiredColumns, func(records *formats.Records) error { return add(records.Sheet()) })
	}
	return slices.Compact(cells)
}

// mazesOfStrays returns what stands in the place of {maze} in the logs that would match the pattern if a maze had that name.
func mazesOfStrays(settings data.Settings, entries []Entry) (names []string) {
	const anyName = "ANYNAME"
	strict := compilePattern(settings.Logs.Pattern, []data.Maze{{Name: anyName}})
	if strict == nil {
		return nil
	}
	loose := regexp.MustCompile(strings.Replace(strict.String(), "<maze>"+anyName, `<maze>[^/]+?`, 1))
	for _, entry := range entries {
		if parts := loose.FindStringSubmatch(strings.TrimPrefix(entry.File, rawPrefix)); parts != nil && len(entry.Trials) == 0 && entry.Problem != "" {
			names = append(names, parts[max(0, loose.SubexpIndex("maze"))])
		}
	}
	return names
}
