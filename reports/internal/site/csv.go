package site

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/files/safecsv"
)

// sheet is a CSV file in the making.
type sheet struct {
	text   bytes.Buffer
	writer *safecsv.Writer
	rows   int
}

func newSheet(header ...string) *sheet {
	s := &sheet{rows: -1}
	s.writer = safecsv.NewWriter(&s.text)
	s.add(header...)
	return s
}

func (s *sheet) add(cells ...string) {
	_ = s.writer.Write(cells) // Writing to memory cannot fail.
	s.rows++
}

// bytes returns the file, with a byte order mark if Excel would misread it without.
func (s *sheet) bytes() []byte {
	_ = s.writer.Flush()
	if slices.ContainsFunc(s.text.Bytes(), func(b byte) bool { return b >= utf8.RuneSelf }) {
		return append([]byte("\uFEFF"), s.text.Bytes()...)
	}
	return s.text.Bytes()
}

// TableCSV returns a table as a CSV file.
func TableCSV(table page.Table) []byte {
	s := newSheet(table.Header...)
	for _, row := range table.Rows {
		s.add(row...)
	}
	return s.bytes()
}

// pointsSheet has a row for each point of each series.
func pointsSheet(figure page.Figure) *sheet {
	s := newSheet("panel", "title", "series", "name", "mark", "x", "y", "low", "high", "x_category", "y_category", "text")
	for p, panel := range figure.Panels {
		for n, series := range panel.Series {
			for i := range min(len(series.X), len(series.Y)) {
				text := ""
				if i < len(series.Text) {
					text = series.Text[i]
				}
				s.add(strconv.Itoa(p+1), panel.Title, strconv.Itoa(n+1), series.Name, string(series.Mark),
					cell(series.X, i), cell(series.Y, i), cell(series.Low, i), cell(series.High, i),
					panel.X.Category(series.X[i]), panel.Y.Category(series.Y[i]), text)
			}
		}
	}
	return s
}

// mapsSheet has a row for each row of each heat map. Its columns are numbered
// from 0, or named where all maps have the same categories.
func mapsSheet(figure page.Figure) *sheet {
	maps := slices.DeleteFunc(slices.Clone(figure.Panels), func(p page.Panel) bool { return p.Heat == nil })
	header, width, alike := []string{"panel", "title", "row", "y_category"}, 0, true
	for _, panel := range maps {
		width = max(width, panel.Heat.Columns)
		alike = alike && slices.Equal(panel.X.Categories, maps[0].X.Categories)
	}
	for column := range width {
		if alike && len(maps[0].X.Categories) == width {
			header = append(header, maps[0].X.Categories[column])
		} else {
			header = append(header, "column_"+strconv.Itoa(column))
		}
	}
	s := newSheet(header...)
	for p, panel := range figure.Panels {
		for row := 0; panel.Heat != nil && row < panel.Heat.Rows; row++ {
			cells := append(make([]string, 0, len(header)), strconv.Itoa(p+1), panel.Title, strconv.Itoa(row), panel.Y.Category(float64(row)))
			for column := range panel.Heat.Columns {
				cells = append(cells, cell(panel.Heat.Values, row*panel.Heat.Columns+column))
			}
			s.add(cells[:len(header)]...)
		}
	}
	return s
}

// cell is empty where there is no number.
func cell(values page.Floats, i int) string {
	if i >= len(values) || math.IsNaN(values[i]) || math.IsInf(values[i], 0) {
		return ""
	}
	return strconv.FormatFloat(values[i], 'g', 7, 64)
}
