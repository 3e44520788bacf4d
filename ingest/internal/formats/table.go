package formats

import (
	"errors"
	"io"
	"slices"

	"github.com/predmap/predmap/ingest/internal/text"
)

// A table's header must lie within its first headRows rows and headBytes bytes.
const headRows, headBytes = 256, 16 << 20

// rowSource gives the rows that are not blank, then io.EOF.
type rowSource interface {
	Next() (*text.Row, error)
}

// table is a delimited file, a worksheet or a set of MAT vectors. Its first
// rows are held, so that every format can look at them.
type table struct {
	Options
	head []*text.Row
	rest rowSource
	// delimiter is 0 unless the table is text.
	delimiter byte
	numbers   text.Numbers
	// header is the row that names positions, or nil.
	header *header
}

func newTable(rows rowSource, delimiter byte, options Options) (*table, error) {
	t := &table{Options: options, rest: rows, delimiter: delimiter}
	if len(options.Missing) > 0 {
		t.numbers.Missing = options.Missing
	}
	for size := 0; len(t.head) < headRows && size < headBytes; {
		row, err := rows.Next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		t.head, size = append(t.head, row.Clone()), size+row.Size()
	}
	t.header = t.findHeader()
	return t, nil
}

// each visits the rows from the given one of the head on.
func (t *table) each(first int, visit func(*text.Row) error) error {
	for _, row := range t.head[first:] {
		if err := visit(row); err != nil {
			return err
		}
	}
	for {
		row, err := t.rest.Next()
		if err == nil {
			err = visit(row)
		} else if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
	}
}

// preamble returns the rows above the header, or else above the first numbers.
func (t *table) preamble() []*text.Row {
	if t.header != nil {
		return t.head[:max(t.header.index, 0)]
	}
	if first := slices.IndexFunc(t.head, isMostlyValues); first >= 0 {
		return t.head[:first]
	}
	return t.head
}

// hasColumns reports whether the header has all these names, as squash gives them.
func (t *table) hasColumns(keys ...string) bool {
	return t.header != nil && !slices.ContainsFunc(keys, func(key string) bool { return t.header.find(key) < 0 })
}

// isMostlyValues tells a row of samples from a title, a header or a "key, value" pair.
func isMostlyValues(row *text.Row) bool {
	balance := 0
	for column := range row.Len() {
		if text.IsValue(row.Raw(column)) {
			balance++
		} else if !text.IsMissing(row.Text(column)) {
			balance--
		}
	}
	return balance > 0
}

func hasValue(row *text.Row) bool {
	for column := range row.Len() {
		if text.IsValue(row.Raw(column)) {
			return true
		}
	}
	return false
}
