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

// cellError is a problem in one cell.
type cellError struct {
	*data.Problem
	column int
}

func (e *cellError) Unwrap() error { return e.Problem }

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
	return &cellError{problem(row.Line, fmt.Sprintf("%s in column %s %v", text.Quote(row.Text(column)), text.Quote(name), cause), remedy), column}
}

// blamesLastCell reports whether an error may come from a row's last cell, the only one that a cut can spoil.
func blamesLastCell(row *text.Row, err error) bool {
	var (
		bad   *cellError
		fault *data.Problem
	)
	if errors.As(err, &bad) {
		return bad.column == row.Len()-1
	}
	return errors.As(err, &fault) && fault.Line == row.Line
}
