package formats

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/predmap/predmap/ingest/internal/text"
)

// body is a table's data. A row of the wrong length may have its numbers in
// the wrong columns, so it is rejected unless that is the file's habit.
type body struct {
	*table
	*header
	// needed is the fewest cells that hold every column in use; usual is how many most rows have.
	needed, usual int
	// ragged allows any length from needed up, for formats that end in a list.
	ragged bool
	// commaDoubt says that commas between cells might be decimal marks too.
	commaDoubt bool
	uneven     tally
	// rejected counts the rows that could not be read, which are frames all the same.
	rejected int
}

// body prepares to read the given columns, the position's first. Those below 0 are absent.
func (t *table) body(h *header, used ...int) *body {
	b := &body{table: t, header: h, needed: slices.Max(used) + 1, ragged: h.index < 0}
	lengths := map[int]int{}
	for _, row := range b.sampleRows() {
		if lengths[row.Len()]++; lengths[row.Len()] > lengths[b.usual] || (lengths[row.Len()] == lengths[b.usual] && row.Len() == len(h.columns)) {
			b.usual = row.Len()
		}
	}
	b.learnMark(used[:min(2, len(used))])
	b.commaDoubt = t.delimiter == ',' && t.numbers.Mark != '.'
	b.learnMark(used)
	// Other columns can tell whether "1,250" has decimals.
	for column := range h.columns {
		b.learnMark([]int{column})
	}
	return b
}

func (b *body) sampleRows() []*text.Row { return b.head[b.first:] }

func (b *body) learnMark(columns []int) {
	for _, row := range b.sampleRows() {
		for _, column := range columns {
			if b.numbers.Mark != 0 {
				return
			}
			if column >= 0 {
				b.numbers.Learn(row.Raw(column))
			}
		}
	}
}

// each visits every row of data. It leaves out comments, repeats of the header and a last line that was cut off.
func (b *body) each(out *track, visit func(*text.Row) error) error {
	var (
		// short was only cut off if no row follows it.
		short   error
		cutLine int
		skipped tally
	)
	forgive := func(err error) error {
		if err != nil {
			b.rejected++
		}
		return out.forgive(err)
	}
	err := b.table.each(b.first, func(row *text.Row) error {
		usual := row.Len() == len(b.columns) && !row.Unended
		if (!usual || short != nil) && b.isAside(row, nil) {
			skipped.add(row.Line)
			return nil
		}
		if short != nil {
			if err := forgive(short); err != nil {
				return err
			}
			short = nil
		}
		if usual {
			err := visit(row)
			if err == nil {
				return nil
			} else if !b.isAside(row, err) {
				return forgive(err)
			}
			skipped.add(row.Line)
			return nil
		}
		cut, err := b.visitUnusual(row, visit)
		if !cut {
			return forgive(err)
		}
		short, cutLine = err, row.Line
		return nil
	})
	switch {
	case err != nil:
		return err
	case short != nil && out.seen == 0:
		return forgive(short)
	case short != nil:
		out.warnCutOff(cutLine)
	}
	out.warnOf(b.uneven, "differs in length from the others, and its columns were counted from the left")
	out.warnOf(skipped, "is a comment or repeats the header, and was skipped")
	return nil
}

// isAside reports whether a row, which gave this error if it was tried, is not meant as data.
func (b *body) isAside(row *text.Row, err error) bool {
	if _, ofRow := errors.AsType[*rowError](err); err != nil && !ofRow {
		return false
	}
	if text.IsComment(row) && !isMostlyValues(row) {
		return true
	}
	return !hasValue(row) && slices.ContainsFunc(b.head[:b.first], func(above *text.Row) bool {
		return above.Len() == row.Len() && slices.Equal(above.Texts(), row.Texts())
	})
}

// visitUnusual handles a row of another length or without a line end. cut says that it looks cut off.
func (b *body) visitUnusual(row *text.Row, visit func(*text.Row) error) (cut bool, err error) {
	cells, named := row.Len(), len(b.columns)
	ragged := b.ragged && !b.commaDoubt
	switch {
	case b.delimiter == 0:
	case cells > named && !ragged && (!row.BlankFrom(named) || (b.commaDoubt && cells != b.usual)):
		return false, &rowError{text.TooManyCells(row, named, b.delimiter), -1}
	case cells < b.needed, cells < min(named, b.usual) && (row.Unended || (!ragged && b.usual >= named)):
		return true, &rowError{problem(row.Line, fmt.Sprintf("the row has %d cells where %d are expected", cells, named),
			"complete or delete the row; a lost position needs its empty cells"), -1}
	case row.Unended && cells == b.needed && b.endsMidCell(row):
		return true, &rowError{problem(row.Line, "the row is cut off", "complete or delete it"), -1}
	}
	if ragged && b.delimiter != 0 && cells != b.usual && (cells < b.usual || !row.BlankFrom(b.usual)) {
		b.uneven.add(row.Line)
	}
	err = visit(row)
	return row.Unended && cells == b.needed && blamesLastCell(row, err), err
}

// endsMidCell reports whether a row's last cell is empty after a number, or has fewer decimals than any before it.
func (b *body) endsMidCell(last *text.Row) bool {
	const enoughRows = 10
	column := last.Len() - 1
	if cell := last.Text(column); cell == "" || cell == "-" {
		return column > 0 && text.IsValue(last.Raw(column-1)) && b.timeColumn("") != column-1
	}
	if value, err := b.numbers.Number(last.Raw(column)); (err == nil && value == 0) || !text.IsValue(last.Raw(column)) {
		return false
	}
	longer := 0
	for _, row := range b.sampleRows() {
		if row.Line == last.Line || !text.IsValue(row.Raw(column)) {
			continue
		}
		if decimals(row.Text(column)) <= decimals(last.Text(column)) {
			return false
		}
		longer++
	}
	return longer >= enoughRows
}

func decimals(number string) int {
	if mark := strings.LastIndexAny(number, ".,"); mark >= 0 {
		return len(number) - mark - 1
	}
	return 0
}
