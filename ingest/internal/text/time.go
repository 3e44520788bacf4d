package text

import (
	"bytes"
	"errors"
	"strconv"
	"time"
)

// The reasons why a cell is not a time. Each continues a sentence that starts with the cell.
var (
	ErrNotTime       = errors.New("is not a number, an h:mm:ss time or an ISO 8601 time")
	ErrAmbiguousTime = errors.New("can be read as more than one time")
)

// Time is the content of a time cell.
type Time struct {
	// Value is a plain number, or the seconds of an h:mm:ss time. It is NaN for a missing marker.
	Value float64
	// Clock says that the cell was h:mm:ss or a date, so that it needs no unit.
	Clock bool
	// Date is set instead of Value by an ISO 8601 time, taken as UTC unless it has an offset.
	Date time.Time
}

// Time reads a number, h:mm:ss, m:ss.f or an ISO 8601 date and time.
func (n *Numbers) Time(cell []byte) (Time, error) {
	if bytes.IndexByte(cell, ':') < 0 {
		value, err := n.Number(cell)
		if errors.Is(err, ErrNotNumber) {
			err = ErrNotTime
		}
		return Time{Value: value}, err
	}
	cell = trim(cell)
	if bytes.ContainsAny(cell[1:], "-/") || bytes.Count(cell, []byte(".")) > 1 {
		date, err := parseDate(cell)
		return Time{Clock: true, Date: date}, err
	}
	seconds, err := parseClock(cell)
	return Time{Value: seconds, Clock: true}, err
}

func parseClock(cell []byte) (float64, error) {
	whole, fraction := cell, []byte(nil)
	if at := bytes.IndexAny(cell, ".,"); at >= 0 {
		whole, fraction = cell[:at], cell[at:]
	}
	seconds, parts := uint64(0), 0
	for part := range bytes.SplitSeq(whole, []byte(":")) {
		value, err := strconv.ParseUint(string(part), 10, 32)
		if parts++; err != nil || parts > 3 || (parts > 1 && (value > 59 || len(part) > 2)) {
			return 0, ErrNotTime
		}
		seconds = 60*seconds + value
	}
	switch {
	case fraction == nil && parts == 2:
		return 0, ErrAmbiguousTime // h:mm or m:ss
	case fraction == nil:
		return float64(seconds), nil
	}
	// Joining the digits gives the very number that the same time in seconds would.
	value, ok := parseFloat(append(strconv.AppendUint(make([]byte, 0, 32), seconds, 10), fraction...), fraction[0])
	if !ok || bytes.ContainsAny(fraction, "eE") {
		return 0, ErrNotTime
	}
	return value, nil
}

var dateLayouts = []string{
	time.RFC3339, "2006-01-02T15:04:05", "2006-01-02T15:04:05Z0700", "2006-01-02T15:04:05Z07",
	"2006-01-02T15:04:05 Z07:00", "2006-01-02T15:04:05 Z0700", "2006-01-02T15:04:05 UTC",
	"2006-01-02T15:04", "2006-01-02T15:04Z07:00", "2006/01/02T15:04:05",
}

func parseDate(cell []byte) (time.Time, error) {
	const dateLength = len("2006-01-02")
	// With the year last, day and month may be either way round.
	if at := bytes.IndexAny(cell, "-/."); (at == 1 || at == 2) && cell[0]-'0' <= 9 && bytes.IndexByte(cell, ' ') > at {
		return time.Time{}, ErrAmbiguousTime
	}
	written := append(make([]byte, 0, 48), cell...)
	if len(written) > dateLength && written[dateLength] == ' ' {
		written[dateLength] = 'T'
	}
	for _, layout := range dateLayouts {
		if date, err := time.Parse(layout, string(written)); err == nil && !date.IsZero() {
			return date, nil
		}
	}
	return time.Time{}, ErrNotTime
}
