package formats

import (
	"cmp"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/text"
)

// Records is the rows below the header of a table of any length.
type Records struct {
	// Columns holds each name as text.Key gives it.
	Columns    []string
	HeaderLine int
	table      *table
	first      int
}

// ReadRecords passes to use a delimited file, which may be compressed, or each
// sheet of a workbook, whose header has the required columns.
func ReadRecords(path string, required []string, use func(*Records) error) error {
	return withFile(path, func(r io.Reader) error {
		in, err := open(r, Options{})
		if err != nil {
			return err
		}
		if (workbook{}).recognises(in) {
			return readSheetRecords(in, required, use)
		}
		t := in.table()
		if in.failure != nil {
			return in.failure
		}
		records, err := findRecords(t, required)
		if err != nil {
			return err
		}
		return use(records)
	})
}

func readSheetRecords(in *input, required []string, use func(*Records) error) error {
	book, err := openWorkbook(in.stream)
	if err != nil {
		return err
	}
	defer book.close()
	book.dates = true
	var headless error
	used := false
	for _, name := range book.file.GetSheetList() {
		t, err := book.table(name, in.Options)
		if err != nil {
			return err
		}
		records, err := findRecords(t, required)
		if wrong, _ := errors.AsType[*data.Problem](err); wrong != nil && wrong.Line == 0 {
			headless = err
			continue
		} else if err == nil {
			used, err = true, use(records)
		}
		if wrong, ok := errors.AsType[*data.Problem](err); ok {
			wrong.Cause = "in sheet " + text.Quote(name) + ", " + wrong.Cause
		}
		if err != nil {
			return err
		}
	}
	if used {
		return nil
	}
	return headless
}

// findRecords blames a line only if it has most of the required columns.
func findRecords(t *table, required []string) (*Records, error) {
	remedy := "it needs the columns " + strings.Join(required, ", ")
	var almost error
	for i, row := range t.head {
		columns := row.Keys()
		lacking := slices.DeleteFunc(slices.Clone(required), func(name string) bool { return slices.Contains(columns, name) })
		if len(lacking) == 0 {
			return &Records{Columns: columns, HeaderLine: row.Line, table: t, first: i + 1}, text.CheckHeader(columns, row.Line)
		} else if almost == nil && 2*len(lacking) < len(required) {
			almost = problem(row.Line, "the header has no column "+strings.Join(lacking, " or "), remedy)
		}
	}
	return nil, cmp.Or(almost, error(problem(0, "has no header row", remedy)))
}

// Numbers reads cells with the decimal mark that the first rows of these columns show. Negative ones are passed over.
func (r *Records) Numbers(columns ...int) *text.Numbers {
	numbers := new(text.Numbers)
	for _, row := range r.table.head[r.first:] {
		for _, column := range columns {
			if column >= 0 {
				numbers.Learn(row.Raw(column))
			}
		}
	}
	return numbers
}

// Each visits the rows, less comments and repeats of the header. It can be called once.
func (r *Records) Each(visit func(*text.Row) error) error {
	header := r.table.head[r.first-1]
	last := len(r.Columns) - 1
	lastName := header.Text(last)
	return r.table.each(r.first, func(row *text.Row) error {
		switch {
		case row.Len() != len(r.Columns) && text.IsComment(row), row.Text(last) == lastName && slices.Equal(row.Keys(), r.Columns):
			return nil
		case !row.BlankFrom(len(r.Columns)):
			return text.TooManyCells(row, len(r.Columns), r.table.delimiter)
		}
		return visit(row)
	})
}

// Sheet reads all the rows. It takes the place of Each.
func (r *Records) Sheet() (*text.Sheet, error) {
	sheet := &text.Sheet{Columns: r.Columns, HeaderLine: r.HeaderLine}
	return sheet, r.Each(func(row *text.Row) error {
		sheet.Add(row)
		return nil
	})
}
