// Package safecsv writes CSV that a spreadsheet will not run: text that could
// be taken for a formula stays text.
package safecsv

import (
	"encoding/csv"
	"io"
	"strconv"
	"strings"
)

// Writer is a csv.Writer that protects each cell. Call Flush when done.
type Writer struct {
	// Numeric marks the columns that the program fills with numbers or lists of them. They are written as they are.
	Numeric []bool

	csv       *csv.Writer
	protected []string
}

// NewWriter returns a Writer that writes to w.
func NewWriter(w io.Writer) *Writer { return &Writer{csv: csv.NewWriter(w)} }

// Write writes one record. A cell that begins with =, +, -, @, a tab or a line
// break gets an apostrophe in front, unless it is a plain negative number.
func (w *Writer) Write(record []string) error {
	w.protected = w.protected[:0]
	for column, cell := range record {
		if numeric := column < len(w.Numeric) && w.Numeric[column]; !numeric && couldRun(cell) {
			cell = "'" + cell
		}
		w.protected = append(w.protected, cell)
	}
	return w.csv.Write(w.protected)
}

// Flush writes what is buffered, and returns the first error of any write.
func (w *Writer) Flush() error {
	w.csv.Flush()
	return w.csv.Error()
}

func couldRun(cell string) bool {
	cell = strings.TrimLeft(cell, " ")
	if cell == "" || !strings.ContainsRune("=+-@\t\r\n", rune(cell[0])) {
		return false
	}
	return cell[0] != '-' || !isNumber(cell[1:])
}

func isNumber(text string) bool {
	if text == "" || text[0] < '0' || text[0] > '9' || strings.Trim(text, "0123456789.e+-") != "" {
		return false
	}
	_, err := strconv.ParseFloat(text, 64)
	return err == nil
}
