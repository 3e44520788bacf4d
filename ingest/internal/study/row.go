package study

import (
	"fmt"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/internal/domain/maze"
)

// Row reads the cells of one row of a table, and collects their problems.
type Row struct {
	text.Record
	File     string
	Problems []error
	// Dates counts the cells that Seconds found to be dates.
	Dates   int
	numbers *text.Numbers
}

// NewRow prepares to read a record of the file, with that decimal mark.
func NewRow(record text.Record, numbers *text.Numbers, file string) *Row {
	return &Row{Record: record, File: file, numbers: numbers}
}

// Refuse notes a problem of a cell, with a cause that continues from its column and content.
func (r *Row) Refuse(column, cause, remedy string) {
	r.Problems = append(r.Problems, &data.Problem{
		File: r.File, Line: r.Line, Cause: fmt.Sprintf("%s %s %s", column, text.Quote(r.Cells[column]), cause), Remedy: remedy,
	})
}

// Name reads a cell that must not be empty.
func (r *Row) Name(column string) string {
	if r.Cells[column] == "" {
		r.Refuse(column, "is empty", "fill it in on every row")
	}
	return r.Cells[column]
}

// Number reads a cell that may be empty.
func (r *Row) Number(column string) *float64 {
	value, err := r.numbers.Number([]byte(r.Cells[column]))
	if err != nil {
		r.Refuse(column, err.Error(), "write a plain number")
		return nil
	}
	return data.Nullable(value)
}

// Whole reads a whole number from 0 up.
func (r *Row) Whole(column string) int {
	value, whole := WholeNumber(r.numbers, r.Cells[column])
	if !whole {
		r.Refuse(column, NotWhole, WriteWhole)
	}
	return value
}

// Seconds reads a time, or a date as Unix seconds.
func (r *Row) Seconds(column string) *float64 {
	switch time, err := r.numbers.Time([]byte(r.Cells[column])); {
	case err != nil:
		r.Refuse(column, err.Error(), "write seconds, or h:mm:ss")
	case !time.Date.IsZero():
		r.Dates++
		return new(float64(time.Date.UnixMicro()) / 1e6)
	default:
		return data.Nullable(time.Value)
	}
	return nil
}

// Truth reads yes or no, and gives nil for an empty cell.
func (r *Row) Truth(column string) *bool {
	cell := strings.ToLower(r.Cells[column])
	switch {
	case slices.Contains([]string{"1", "1.0", "1,0", "true", "t", "yes", "y", "wahr", "vrai"}, cell), cell == "x" && (column == "exclude" || column == "accept"):
		return new(true)
	case slices.Contains([]string{"0", "0.0", "0,0", "false", "f", "no", "n", "falsch", "faux"}, cell):
		return new(false)
	case !text.IsMissing(cell):
		r.Refuse(column, "is neither yes nor no", "write yes or no, true or false, 1 or 0, or leave it empty")
	}
	return nil
}

// Maze reads the maze column, and gives the maze's number.
func (r *Row) Maze(mazes []data.Maze) int {
	number, found := FindMaze(mazes, r.numbers, r.Cells["maze"])
	if !found {
		cause, remedy := NoSuchMaze(mazes, r.Cells["maze"])
		r.Refuse("maze", cause, remedy)
	}
	return number
}

// Goal reads a row's goal, and gives a node the name that it has in its maze.
func (r *Row) Goal(layout *maze.Maze) string {
	written := r.Cells["goal"]
	if strings.EqualFold(written, data.NoGoal) {
		return data.NoGoal
	} else if layout == nil {
		return ""
	}
	if node := NodeNamed(layout.World, written); node != maze.None {
		return layout.Names[node]
	}
	if !text.IsMissing(written) {
		cause, remedy := NoSuchNode(layout, written)
		r.Refuse("goal", cause, remedy+"; a trial without a goal has none")
	}
	return ""
}
