// Package uxf reads the list of trials that the Unity Experiment Framework writes for a session.
package uxf

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/text"
)

// Trial is one row of trial_results.csv.
type Trial struct {
	Line        int
	Participant string
	// Session, Number, Block and NumberInBlock count from 1; 0 means not given.
	Session, Number, Block, NumberInBlock int
	// Start and End are seconds on the trackers' clock, or NaN.
	Start, End float64
	// Cells holds every column, custom ones included, by its text.Key.
	Cells map[string]string
	// Trackers maps each tracker, such as "player_movement", to its file's
	// name without folders: the path is often that of another computer.
	Trackers map[string]string
	// Fault is a *data.Problem without a File if the row cannot be trusted.
	Fault error
}

// Columns are those by which a table is known as a list of trials.
var Columns = []string{"trial_num", "block_num", "trial_num_in_block"}

var trackerColumn = regexp.MustCompile(`^(.+)_(location_\d+|relpath|filename)$`)

// Trials reads a trial_results.csv. Its error, a *data.Problem without a File, is for the file as a whole.
func Trials(raw []byte) ([]Trial, error) {
	sheet, err := text.ReadUnquotedSheet(raw, Columns...)
	if err != nil {
		return nil, err
	}
	trials := make([]Trial, len(sheet.Records))
	for i, record := range sheet.Records {
		trials[i] = readTrial(sheet, record)
	}
	return trials, nil
}

func readTrial(sheet *text.Sheet, record text.Record) Trial {
	failure := record.Fault
	fail := func(column, cause string) {
		failure = cmp.Or[error](failure, &data.Problem{Line: record.Line, Remedy: "correct it, or use the file as UXF wrote it",
			Cause: fmt.Sprintf("%s in column %s %s", text.Quote(record.Cells[column]), column, cause)})
	}
	number := func(column string) float64 {
		value, err := sheet.Numbers.Number([]byte(record.Cells[column]))
		if err != nil {
			fail(column, err.Error())
		}
		return value
	}
	count := func(column string) int {
		value := number(column)
		if math.IsNaN(value) && column != "trial_num" {
			return 0
		}
		if value != math.Trunc(value) || value < 0 || value > math.MaxInt32 {
			fail(column, "is not a whole number")
		}
		return int(value)
	}
	trial := Trial{
		Line: record.Line, Participant: record.Cells["ppid"], Session: count("session_num"),
		Number: count("trial_num"), Block: count("block_num"), NumberInBlock: count("trial_num_in_block"),
		Start: number("start_time"), End: number("end_time"), Cells: record.Cells, Trackers: map[string]string{},
	}
	for _, column := range sheet.Columns {
		// Further data handlers, such as a web server, come after the one for files.
		if match, path := trackerColumn.FindStringSubmatch(column), record.Cells[column]; match != nil && !text.IsMissing(path) && trial.Trackers[match[1]] == "" {
			trial.Trackers[match[1]] = path[strings.LastIndexAny(path, `/\`)+1:]
		}
	}
	// UXF's own columns come first, so a surplus cell has shifted only the others.
	for column := range trial.Cells {
		if record.Fault != nil && column != "ppid" && column != "experiment" {
			trial.Cells[column] = ""
		}
	}
	trial.Fault = failure
	return trial
}
