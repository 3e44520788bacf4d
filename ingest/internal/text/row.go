package text

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// Row is one row of a table.
type Row struct {
	// Line counts from 1.
	Line int
	// Unended marks a last line that has no line end.
	Unended bool
	// content holds the cells, one byte apart; ends holds where each stops.
	content []byte
	ends    []int32
}

// Len returns the number of cells.
func (r *Row) Len() int { return len(r.ends) }

// Raw returns a cell with its padding. Cells beyond the row's end are empty.
func (r *Row) Raw(column int) []byte {
	if column >= len(r.ends) {
		return nil
	}
	start := int32(0)
	if column > 0 {
		start = r.ends[column-1] + 1
	}
	return r.content[start:r.ends[column]]
}

// Text returns a cell without its padding.
func (r *Row) Text(column int) string {
	return strings.TrimFunc(String(r.Raw(column)), isPadding)
}

// Texts returns every cell as Text does.
func (r *Row) Texts() []string {
	texts := make([]string, r.Len())
	for column := range texts {
		texts[column] = r.Text(column)
	}
	return texts
}

// BlankFrom reports whether the cells from this column on are all empty.
func (r *Row) BlankFrom(column int) bool {
	for ; column < r.Len(); column++ {
		if len(trim(r.Raw(column))) > 0 {
			return false
		}
	}
	return true
}

// Reset empties the row, to be filled by Append.
func (r *Row) Reset(line int) {
	*r = Row{Line: line, content: r.content[:0], ends: r.ends[:0]}
}

// Append adds a cell.
func (r *Row) Append(cell []byte) {
	r.content = append(r.content, cell...)
	r.endCell()
}

func (r *Row) endCell() {
	r.ends = append(r.ends, int32(len(r.content)))
	r.content = append(r.content, 0)
}

// Clone returns a copy that outlasts the next row.
func (r *Row) Clone() *Row {
	return &Row{r.Line, r.Unended, bytes.Clone(r.content), slices.Clone(r.ends)}
}

// Size returns roughly the row's memory in bytes.
func (r *Row) Size() int { return len(r.content) + 4*len(r.ends) }

// isPadding includes the byte-order marks of joined files and DOS's end-of-file mark.
func isPadding(r rune) bool {
	return r <= ' ' || unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b'
}

func isVisibleASCII(c byte) bool { return c-'!' <= '~'-'!' }

func trim(cell []byte) []byte {
	if n := len(cell); n == 0 || (isVisibleASCII(cell[0]) && isVisibleASCII(cell[n-1])) {
		return cell
	}
	return bytes.TrimFunc(cell, isPadding)
}

// Key returns a name in lower case with "_" between its words, so that
// "Reached goal" and "reached-goal" both give "reached_goal".
func Key(name string) string {
	return strings.Join(strings.FieldsFunc(strings.ToLower(width.Fold.String(name)), func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r)
	}), "_")
}

// Quote returns a user's text as a message shows it: quoted, and cut short if long.
func Quote(text string) string {
	const most = 60
	if letters := []rune(text); len(letters) > most {
		text = string(letters[:most]) + "…"
	}
	return strconv.Quote(text)
}
