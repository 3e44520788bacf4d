package text

import (
	"bytes"
	"errors"
	"math"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/width"
)

// The reasons why a cell is not a number. Each continues a sentence that starts with the cell.
var (
	ErrNotNumber = errors.New("is not a number")
	ErrGarbled   = errors.New("has several decimal marks, as when a spreadsheet with other regional settings saves a file")
	ErrAmbiguous = errors.New("may have a decimal comma or a comma between thousands")
	ErrOtherMark = errors.New("does not have the decimal mark of the other numbers")
)

var missingMarkers = []string{
	"", "-", "--", "---", ".", "?", "–", "—", "nan", "-nan", "+nan", "na", "n/a", "n.a.", "#n/a", "#na", "#nv", "<na>", "nat",
	"null", "none", "nil", "missing", `\n`, "-nan(ind)", "nan(ind)", "1.#qnan", "-1.#ind", "n. def.",
}

// IsMissing reports whether a cell is empty or holds one of the usual markers for no value.
func IsMissing(cell string) bool {
	cell = strings.TrimFunc(cell, isPadding)
	return slices.ContainsFunc(missingMarkers, func(marker string) bool { return strings.EqualFold(cell, marker) })
}

// longestValue is more than any time or vector needs, in bytes.
const longestValue = 128

// IsValue reports whether a cell is a number with either decimal mark, a time or a vector.
func IsValue(cell []byte) bool {
	cell = trim(cell)
	if len(cell) == 0 || cell[0]|0x20-'a' < 26 {
		return false
	}
	for _, mark := range []byte(".,") {
		if _, ok := parseFloat(cell, mark); ok {
			return true
		}
	}
	if len(cell) > longestValue {
		return false
	}
	if bytes.IndexByte(cell, ':') > 0 {
		_, err := new(Numbers).Time(cell)
		return err == nil || errors.Is(err, ErrAmbiguousTime)
	}
	_, vector := Vector(cell)
	return vector || grouped.Match(cell)
}

// Numbers reads the numbers of one file, which share a decimal mark.
type Numbers struct {
	// Mark is '.' or ','. If it is 0, the first number that shows it sets it.
	Mark byte
	// Missing lists markers for no value beyond the usual ones. They may be numbers.
	Missing []string
}

var (
	// thousand matches what may be a whole number of thousands or have three decimals.
	thousand = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}[.,]\d{3}$`)
	// grouped matches thousands that cannot be mistaken for decimals.
	grouped = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(?:(?:,\d{3})+\.\d+|(?:\.\d{3})+,\d+|(?:[ '’\x{a0}\x{202f}\x{2009}]\d{3})+(?:[.,]\d+)?)$`)
	garbled = regexp.MustCompile(`^[-+]?\d+(?:[.,]\d+){2,}$`)
)

// Learn sets the decimal mark if it is unknown and the cell leaves no doubt about it.
func (n *Numbers) Learn(cell []byte) {
	if n.Mark != 0 {
		return
	}
	cell = trim(cell)
	// The marks in times and vectors need not be that of the numbers.
	if at := bytes.LastIndexAny(cell, ".,"); at >= 0 && !bytes.ContainsAny(cell, ":(") && IsValue(cell) && !thousand.Match(cell) {
		n.Mark = cell[at]
	}
}

// Number returns a cell's finite value, or NaN if the cell is marked as missing.
func (n *Numbers) Number(cell []byte) (float64, error) {
	if n.Mark != 0 && n.Missing == nil {
		if value, ok := parseFloat(cell, n.Mark); ok {
			return value, nil
		}
	}
	return n.unusualNumber(trim(cell))
}

func (n *Numbers) unusualNumber(cell []byte) (float64, error) {
	mark := n.Mark
	if mark == 0 {
		mark = '.'
	}
	value, ok := parseFloat(cell, mark)
	for _, marker := range n.Missing {
		if number, isNumber := parseFloat([]byte(marker), '.'); (ok && isNumber && value == number) || strings.EqualFold(marker, string(cell)) {
			return math.NaN(), nil
		}
	}
	if ok {
		if n.Mark == 0 && bytes.IndexByte(cell, '.') >= 0 {
			n.Mark = '.'
		}
		return value, nil
	}
	if IsMissing(string(cell)) {
		return math.NaN(), nil
	}
	return n.typedNumber(String(cell))
}

// typedNumber reads what only people and spreadsheets write: wide digits, a true minus sign, thousands.
func (n *Numbers) typedNumber(typed string) (float64, error) {
	typed = strings.TrimFunc(typed, isPadding)
	if IsMissing(typed) {
		return math.NaN(), nil
	}
	cell := []byte(strings.ReplaceAll(width.Fold.String(typed), "−", "-"))
	n.Learn(cell)
	if grouped.Match(cell) {
		decimal := bytes.LastIndexAny(cell, ".,")
		var plain []byte
		for i, c := range cell {
			if c-'0' <= 9 || i == 0 || i == decimal {
				plain = append(plain, c)
			}
		}
		cell = plain
	}
	value, withPoint := parseFloat(cell, '.')
	if withPoint && (n.Mark != ',' || bytes.IndexByte(cell, '.') < 0) {
		return value, nil
	}
	value, withComma := parseFloat(cell, ',')
	switch {
	case withComma && n.Mark == ',':
		return value, nil
	case withComma && n.Mark == 0:
		return 0, ErrAmbiguous
	case withComma || withPoint:
		return 0, ErrOtherMark
	case garbled.Match(cell):
		return 0, ErrGarbled
	}
	return 0, ErrNotNumber
}

// Vector returns the three parts of a cell such as "(1.5, 0.0, -2.5)", as Unity prints positions.
func Vector(cell []byte) (parts [3][]byte, ok bool) {
	cell = trim(cell)
	if len(cell) < 2 || cell[0] != '(' || cell[len(cell)-1] != ')' {
		return parts, false
	}
	// Only the space tells a separator from a decimal comma.
	for _, separator := range []string{", ", ";", ",", " "} {
		if rest := cell[1 : len(cell)-1]; bytes.Count(rest, []byte(separator)) == 2 {
			parts[0], rest, _ = bytes.Cut(rest, []byte(separator))
			parts[1], parts[2], _ = bytes.Cut(rest, []byte(separator))
			// "(1,5, 2,5)" and "(1, 2,5)" have two parts, not three.
			return parts, separator != "," || !bytes.Contains(cell, []byte(", "))
		}
	}
	return parts, false
}
