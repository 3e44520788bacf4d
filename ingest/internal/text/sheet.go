package text

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
)

// Sheet is a small table with named columns.
type Sheet struct {
	// Columns holds each name as Key gives it; that of an unnamed column is empty.
	Columns    []string
	HeaderLine int
	Records    []Record
	// Numbers reads cells with the sheet's decimal mark.
	Numbers Numbers
}

// Record is one row of a Sheet.
type Record struct {
	Line int
	// Cells maps each column to its cell, without padding.
	Cells map[string]string
	// Fault is the problem of a row with too many cells, which only ReadUnquotedSheet keeps.
	Fault error
}

// ReadSheet reads a table whose header is the first row that has all the
// required columns, given as Key gives them. Blank rows, "#" comments and
// repeats of the header are left out. If only some rows are at fault it
// returns the others, with one problem per row joined in the error.
func ReadSheet(raw []byte, required ...string) (*Sheet, error) {
	return readSheet(raw, false, required)
}

// ReadUnquotedSheet is ReadSheet for a program that writes text as it is: a
// row that a line break has split is joined again, and one with too many cells is kept.
func ReadUnquotedSheet(raw []byte, required ...string) (*Sheet, error) {
	return readSheet(raw, true, required)
}

func readSheet(raw []byte, unquoted bool, required []string) (*Sheet, error) {
	content, err := Decode(raw)
	if err != nil {
		return nil, err
	}
	closest := &data.Problem{Cause: "has no header row", Remedy: "add one with the columns " + strings.Join(required, ", ")}
	fewest := len(required)
	for _, delimiter := range []byte(delimiters) {
		rows := over([]byte(content), delimiter)
		if declared := rows.declaredDelimiter(); declared != 0 {
			rows.Delimiter = declared
		}
		for row, err := rows.Next(); err == nil && row.Line <= sniffedLines; row, err = rows.Next() {
			columns := row.Keys()
			lacking := slices.DeleteFunc(slices.Clone(required), func(name string) bool { return slices.Contains(columns, name) })
			if len(lacking) == 0 {
				return readRecords(&Sheet{Columns: columns, HeaderLine: row.Line}, rows, unquoted)
			}
			if len(lacking) < fewest {
				fewest = len(lacking)
				closest = &data.Problem{Line: row.Line, Cause: "the header has no column " + strings.Join(lacking, " or "),
					Remedy: "it needs the columns " + strings.Join(required, ", ")}
			}
		}
	}
	return nil, closest
}

// Keys returns each cell as Key gives it.
func (r *Row) Keys() []string {
	names := r.Texts()
	for i, name := range names {
		names[i] = Key(name)
	}
	return names
}

// CheckHeader refuses a header that has a name twice.
func CheckHeader(columns []string, line int) error {
	for i, name := range columns {
		if name != "" && slices.Index(columns, name) < i {
			return &data.Problem{Line: line, Cause: "two columns are called " + Quote(name), Remedy: "rename or remove one"}
		}
	}
	return nil
}

func readRecords(sheet *Sheet, rows *Scanner, unquoted bool) (*Sheet, error) {
	if err := CheckHeader(sheet.Columns, sheet.HeaderLine); err != nil {
		return nil, err
	}
	var problems []error
	// filled is how many cells the last record has.
	filled := 0
	for {
		row, err := rows.Next()
		switch {
		case errors.Is(err, io.EOF):
			return sheet, errors.Join(problems...)
		case err != nil:
			return nil, err
		case unquoted && filled > 0 && filled+row.Len()-1 <= len(sheet.Columns):
			// The rest of the broken cell is dropped: no cell that is used runs over lines.
			sheet.fill(row, 1, filled)
			filled += row.Len() - 1
		case IsComment(row) && row.Len() != len(sheet.Columns), slices.Equal(row.Keys(), sheet.Columns):
		case !row.BlankFrom(len(sheet.Columns)) && !unquoted:
			problems = append(problems, TooManyCells(row, len(sheet.Columns), rows.Delimiter))
		default:
			record := Record{Line: row.Line, Cells: map[string]string{}}
			if !row.BlankFrom(len(sheet.Columns)) {
				record.Fault = TooManyCells(row, len(sheet.Columns), 0)
			}
			sheet.Records, filled = append(sheet.Records, record), min(row.Len(), len(sheet.Columns))
			sheet.fill(row, 0, 0)
		}
	}
}

// Add appends a row as a record.
func (s *Sheet) Add(row *Row) {
	s.Records = append(s.Records, Record{Line: row.Line, Cells: map[string]string{}})
	s.fill(row, 0, 0)
}

// fill copies a row's cells from one on into the last record, from a column on.
func (s *Sheet) fill(row *Row, cell, column int) {
	for i, name := range s.Columns[column:] {
		if name != "" {
			s.Records[len(s.Records)-1].Cells[name] = row.Text(cell + i)
			s.Numbers.Learn(row.Raw(cell + i))
		}
	}
}

// IsComment reports whether a row starts with "#" or "```", and not with a spreadsheet's error such as "#N/A".
func IsComment(row *Row) bool {
	first := row.Text(0)
	return strings.HasPrefix(first, "```") || (strings.HasPrefix(first, "#") && !IsMissing(first) && !strings.HasSuffix(first, "!"))
}

// TooManyCells returns the problem of a row that is longer than its header.
func TooManyCells(row *Row, columns int, delimiter byte) *data.Problem {
	problem := &data.Problem{Line: row.Line, Cause: fmt.Sprintf("the row has %d cells where %d are expected", row.Len(), columns),
		Remedy: "check that no two rows have run together, and quote text that holds the delimiter"}
	if delimiter == ',' {
		problem.Cause += ", as when commas serve as both delimiter and decimal mark"
		problem.Remedy = "save the file with decimal points, or with semicolons between cells"
	}
	return problem
}
