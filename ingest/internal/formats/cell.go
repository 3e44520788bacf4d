package formats

import (
	"errors"
	"fmt"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/text"
)

// Like those of package text, these continue a sentence that starts with the cell.
var (
	errNotVector  = errors.New("is not of the form (x, y, z)")
	errMixedTimes = errors.New("is not written like the other times")
	errTooFar     = errors.New("is too large for a position, as when a spreadsheet drops the decimal mark")
)

// rowError is a problem that spoils one row only. column is the cell at fault, or -1.
type rowError struct {
	*data.Problem
	column int
}

func (e *rowError) Unwrap() error { return e.Problem }

// forgive rejects the row of a rowError, and returns any other error.
func (t *track) forgive(err error) error {
	if bad, ok := errors.AsType[*rowError](err); ok {
		return t.reject(bad.Problem)
	}
	return err
}

// number reads one cell, giving NaN for a missing marker.
func (b *body) number(row *text.Row, column int) (float64, error) {
	value, err := b.numbers.Number(row.Raw(column))
	if err != nil {
		return 0, b.badCell(row, column, b.columns[column].name, err)
	}
	return value, nil
}

func (t *table) badCell(row *text.Row, column int, name string, cause error) error {
	remedy := "correct it, or if it marks a lost position " + t.set("missing") + " to it"
	switch {
	case errors.Is(cause, text.ErrAmbiguous), errors.Is(cause, text.ErrOtherMark):
		remedy = "save the file without thousands separators, and if need be " + t.set("decimal") + ` to "," or "."`
	case errors.Is(cause, text.ErrGarbled):
		remedy = "use the tracker's own export"
	case errors.Is(cause, text.ErrAmbiguousTime), errors.Is(cause, errMixedTimes):
		remedy = "write times as seconds, h:mm:ss or ISO 8601, such as 2024-10-07T10:44:40.5"
	case errors.Is(cause, text.ErrNotTime):
		remedy = "correct it, or delete the row if it is no sample"
	}
	return &rowError{problem(row.Line, fmt.Sprintf("%s in column %s %v", text.Quote(row.Text(column)), text.Quote(name), cause), remedy), column}
}

// blamesLastCell reports whether an error may come from a row's last cell, the only one that a cut can spoil.
func blamesLastCell(row *text.Row, err error) bool {
	bad, ok := errors.AsType[*rowError](err)
	return ok && bad.column == row.Len()-1
}
