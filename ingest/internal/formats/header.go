package formats

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/predmap/predmap/ingest/internal/text"
)

// dataRows rows of numbers show what the data is like, and that no header is still to come.
const dataRows = 20

// header is what stands above a table's data.
type header struct {
	// index is the place of the names in the table's head, or -1 if there are none; first is that of the first data.
	index, first int
	columns      []column
	points       []point
}

func (t *table) headerAt(index int) *header {
	return t.headerNamed(index, t.head[index].Texts())
}

func (t *table) headerNamed(index int, names []string) *header {
	// NumPy's savetxt puts "# " before the names.
	if len(names) > 1 && names[0] == "#" && t.delimiter == ' ' {
		names = names[1:]
	}
	h := &header{index: index, first: index + 1}
	for _, name := range names {
		h.columns = append(h.columns, newColumn(name))
	}
	for h.first < min(len(t.head), index+3) && isUnitsRow(t.head[h.first]) {
		for i := range h.columns {
			if unit := t.head[h.first].Text(i); !text.IsMissing(unit) && h.columns[i].unit == "" {
				h.columns[i].unit = squash(unit)
			}
		}
		h.first++
	}
	h.points = findPoints(h.columns, t.head[h.first:min(len(t.head), h.first+dataRows)])
	if len(h.points) > 0 {
		h.findOwnClocks()
		h.passOverEmptyClock(t.head[h.first:])
	}
	return h
}

var positionsClock = regexp.MustCompile(`^(.*(?:pos|position))(?:t|ts|time|times|timestamp|timestamps)$`)

// findOwnClocks knows a time by the position that it is named after: post beside posx, pos_times beside pos.x, kalman_frame beside kalman_x.
func (h *header) findOwnClocks() {
	for i, c := range h.columns {
		if match := positionsClock.FindStringSubmatch(c.key); match != nil && c.timeRank() < 0 && h.find(match[1]+"x") >= 0 {
			h.columns[i].standsFor = "timestamp"
		} else if c.unit == "frame" && h.find(c.key+"x") >= 0 {
			h.columns[i].standsFor, h.columns[i].unit = "frame", ""
		}
	}
}

// passOverEmptyClock lets frames serve where the column of times was never filled in.
func (h *header) passOverEmptyClock(rows []*text.Row) {
	clock := h.timeColumn("")
	if clock >= 0 && len(rows) > 0 && !h.columns[clock].countsFrames() && slices.ContainsFunc(h.columns, column.countsFrames) &&
		!slices.ContainsFunc(rows, func(row *text.Row) bool { return !text.IsMissing(row.Text(clock)) }) {
		h.columns[clock].standsFor = "nothing"
	}
}

// isUnitsRow knows units in other languages by x and y having the same one.
func isUnitsRow(row *text.Row) bool {
	if hasValue(row) {
		return false
	}
	cells, previous := row.Texts(), ""
	// These belong to a header that follows a row of group names.
	if slices.ContainsFunc(cells, func(cell string) bool { return slices.Contains([]string{"t", "time", "x"}, squash(cell)) }) {
		return false
	}
	for _, cell := range cells {
		if !text.IsMissing(cell) && (isUnit(squash(cell)) || (cell == previous && !text.IsMissing(cells[0]))) {
			return true
		}
		previous = cell
	}
	return false
}

// headerAbove returns the header of the data that starts at a row, which may have no names.
func (t *table) headerAbove(first int) *header {
	for index := max(first-2, 0); index < first; index++ {
		if row := t.head[index]; !hasValue(row) && row.Len() >= t.head[first].Len()-1 {
			if h := t.headerAt(index); h.first == first {
				return h
			}
		}
	}
	h := &header{index: -1, first: first}
	for i := range t.head[first].Len() {
		h.columns = append(h.columns, column{name: strconv.Itoa(i + 1)})
	}
	return h
}

// findHeader returns the first row that has the columns of the settings, or
// else a position and a time, or else a position.
func (t *table) findHeader() *header {
	if len(t.Columns) > 0 && !slices.ContainsFunc(t.Columns, isName) {
		return t.numberedHeader()
	}
	var untimed *header
	numeric := 0
	for index, row := range t.head {
		if isMostlyValues(row) {
			if numeric++; numeric == dataRows {
				break
			}
			continue
		}
		if row.Len() < 2 {
			continue
		}
		h := t.headerAt(index)
		switch {
		case len(t.Columns) > 0:
			if !slices.ContainsFunc(t.Columns, func(wanted string) bool { return isName(wanted) && h.named(wanted) < 0 }) {
				return h
			}
		case len(h.points) > 0 && h.timeColumn("") >= 0:
			return h
		case len(h.points) > 0 && untimed == nil:
			untimed = h
		}
	}
	return untimed
}

// numberedHeader finds the first row with a value in any of the numbered columns, past any "key, value" pairs.
func (t *table) numberedHeader() *header {
	first := slices.IndexFunc(t.head, func(row *text.Row) bool {
		values, texts := 0, 0
		for _, wanted := range t.Columns {
			switch number, _ := strconv.Atoi(wanted); {
			case number < 1:
			case number > row.Len():
				return false
			case text.IsValue(row.Raw(number - 1)):
				values++
			case !text.IsMissing(row.Text(number - 1)):
				texts++
			}
		}
		return values > texts
	})
	if first < 0 {
		return nil
	}
	return t.headerAbove(first)
}

// countsRows reports whether an entry of the columns setting stands for no time column.
func countsRows(entry string) bool { return entry == "" || entry == "0" }

func isName(entry string) bool {
	_, err := strconv.Atoi(entry)
	return err != nil && !countsRows(entry)
}

// named returns the first column that an entry of the columns setting may mean, or -1.
func (h *header) named(entry string) int { return append(h.allNamed(entry), -1)[0] }

// allNamed returns the columns that match an entry most closely.
func (h *header) allNamed(entry string) (places []int) {
	if number, err := strconv.Atoi(entry); err == nil {
		if number < 1 || number > len(h.columns) {
			return nil
		}
		return []int{number - 1}
	}
	key := squash(entry)
	for _, matches := range []func(column) bool{
		func(c column) bool { return c.name == entry },
		func(c column) bool { return squash(c.name) == key },
		func(c column) bool { return c.key == key },
	} {
		for i, c := range h.columns {
			if matches(c) {
				places = append(places, i)
			}
		}
		if places != nil {
			break
		}
	}
	return places
}

// find returns the first column with one of these keys, or -1.
func (h *header) find(keys ...string) int {
	return slices.IndexFunc(h.columns, func(c column) bool { return slices.Contains(keys, c.key) })
}

// timeColumn returns the best-named time column, or -1. Among equals it
// prefers a member of the same item as the given column, as in "Item3.Timestamp".
func (h *header) timeColumn(beside string) int {
	item, _, _ := strings.Cut(beside, ".")
	best, bestRank := -1, 0
	for i, c := range h.columns {
		rank := 2 * c.timeRank()
		if rank < 0 {
			continue
		}
		if !strings.HasPrefix(c.name, item+".") {
			rank++
		}
		if best < 0 || rank < bestRank {
			best, bestRank = i, rank
		}
	}
	return best
}
