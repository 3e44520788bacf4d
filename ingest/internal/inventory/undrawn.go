package inventory

import (
	"regexp"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/study"
	"github.com/predmap/predmap/ingest/internal/text"
)

// UndrawnMazes returns an empty stand-in for each maze that is not drawn, but that the sheet or
// the name of a log without a trial calls for. Without one, Take would not know the maze's trials.
func UndrawnMazes(dir string, settings data.Settings, mazes []data.Maze, strays []string) []data.Maze {
	var cells []string
	name, _ := study.SheetName(dir)
	_ = study.ReadSheet(dir, name, func(sheet *text.Sheet) error { // its faults are for check to list
		for _, record := range sheet.Records {
			cells = append(cells, record.Cells["maze"])
		}
		return nil
	})
	return study.StandIns(mazes, append(slices.Compact(cells), mazesOfStrays(settings, strays)...))
}

// mazesOfStrays returns what stands in the place of {maze} in the logs that would match the pattern if a maze had that name.
func mazesOfStrays(settings data.Settings, strays []string) (names []string) {
	const anyName = "ANYNAME"
	strict := compilePattern(settings.Logs.Pattern, []data.Maze{{Name: anyName}})
	if strict == nil {
		return nil
	}
	loose := regexp.MustCompile(strings.Replace(strict.String(), "<maze>"+anyName, `<maze>[^/]+?`, 1))
	for _, file := range strays {
		if parts := loose.FindStringSubmatch(strings.TrimPrefix(file, study.RawPrefix)); parts != nil {
			names = append(names, parts[max(0, loose.SubexpIndex("maze"))])
		}
	}
	return names
}
