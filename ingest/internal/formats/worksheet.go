package formats

import (
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/predmap/predmap/ingest/internal/text"
)

// sheetRows gives cells as stored, not as rounded for display. But a time is
// stored as days, and only its display shows that: the first rows are read both ways.
type sheetRows struct {
	stored, shown *excelize.Rows
	// days marks the columns of times, and dates, unless it is nil, those of dates.
	days, dates map[int]bool
	line, kept  int
	row         text.Row
}

var shownDate = regexp.MustCompile(`^\d{1,4}[-/]\d\d?[-/]\d{1,4}$|^\d\d?\.\d\d?\.\d{2,4}$|\b(?:Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)`)

func (s *sheetRows) Next() (*text.Row, error) {
	for {
		more := false
		if err := guarded(func() (err error) {
			more, err = s.advance()
			return err
		}); err != nil {
			return nil, err
		}
		if !more {
			return nil, io.EOF
		}
		if !s.row.BlankFrom(0) {
			s.kept++
			return &s.row, nil
		}
	}
}

func (s *sheetRows) advance() (bool, error) {
	if !s.stored.Next() {
		return false, s.stored.Error()
	}
	s.line++
	cells, err := s.stored.Columns(excelize.Options{RawCellValue: true})
	if err != nil {
		return false, err
	}
	if len(cells) > text.MaxColumns || s.line > excelize.TotalRows {
		return false, errors.New("a sheet is larger than Excel allows")
	}
	var shown []string
	if s.kept < headRows && s.shown.Next() {
		if shown, err = s.shown.Columns(); err != nil {
			return false, err
		}
	}
	s.row.Reset(s.line)
	for column, cell := range cells {
		if column < len(shown) && !text.IsMissing(cell) {
			s.days[column] = shown[column] != cell && strings.Contains(shown[column], ":")
			if s.dates != nil {
				s.dates[column] = shown[column] != cell && shownDate.MatchString(shown[column])
			}
		}
		if s.days[column] || s.dates[column] {
			cell = timeOfDays(cell)
		}
		if s.dates[column] && !s.days[column] {
			cell = strings.TrimSuffix(cell, "T00:00:00Z")
		}
		s.row.Append([]byte(cell))
	}
	return true, nil
}

// timeOfDays writes a spreadsheet's days as h:mm:ss, or from a year up as a date to the millisecond.
func timeOfDays(cell string) string {
	const microsecondsPerDay, year, lastDay = 86400e6, 366, 100_000
	days, err := strconv.ParseFloat(cell, 64)
	if err != nil || !(days >= 0 && days < lastDay) {
		return cell
	}
	span := time.Duration(math.Round(days*microsecondsPerDay)) * time.Microsecond
	if days >= year {
		return time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC).Add(span.Round(time.Millisecond)).Format(time.RFC3339Nano)
	}
	return fmt.Sprintf("%d:%02d:%02d.%06d", span/time.Hour, span/time.Minute%60, span/time.Second%60, span/time.Microsecond%1e6)
}
