package formats

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"github.com/predmap/predmap/ingest/internal/text"
)

// anyTable is a table with obvious column names, or with those of the columns setting.
type anyTable struct{}

func (anyTable) name() string { return "table" }

func (anyTable) recognises(in *input) bool { return len(in.table().head) > 0 }

func (anyTable) read(in *input, out *track) error { return readTable(in.table(), out, "") }

// readTable reads a table by its header. units are those that the format implies.
func readTable(t *table, out *track, units string) error {
	l, err := newLayout(t, t.header, out, units)
	if err != nil {
		return err
	}
	return l.read(out)
}

// newLayout chooses the columns to read.
func newLayout(t *table, h *header, out *track, units string) (*layout, error) {
	if h == nil {
		return nil, t.noHeader()
	}
	p, timeColumn, err := h.pick(out)
	if err != nil {
		return nil, err
	}
	if column, rows := h.find("bodypart", "keypoint", "node"), t.head[h.first:]; column >= 0 && len(rows) > 1 && rows[0].Text(column) != rows[1].Text(column) {
		return nil, problem(rows[1].Line, "the rows take turns among the points in column "+text.Quote(h.columns[column].name), "keep the rows of one point")
	}
	l := t.layout(h, p, timeColumn)
	l.individual = h.individualColumn(t, timeColumn)
	x, y := h.columns[l.x], h.columns[l.y]
	if x.unit != y.unit && x.unit != "" && y.unit != "" {
		return nil, problem(0, fmt.Sprintf("x is in %s but y is in %s", text.Quote(x.unit), text.Quote(y.unit)), "export both in one unit")
	}
	out.log.Units, out.log.Columns = cmp.Or(x.unit, y.unit, units), []string{"(row)", x.name, y.name}
	if p.axes[2] >= 0 {
		first, second := p.floor(t.Plane)
		out.note("the floor is the %c/%c plane", "xyz"[first], "xyz"[second])
	}
	if timeColumn < 0 {
		return l, l.countRows(out)
	}
	out.log.Columns[0] = h.columns[timeColumn].name
	l.lack = "column " + text.Quote(out.log.Columns[0]) + " counts frames, and the file holds no frame rate"
	return l, nil
}

// countRows lets each row be a frame, unless the table may have times under a name not known here.
func (l *layout) countRows(out *track) error {
	l.lack = "the table has no time column"
	if len(out.Columns) > 0 || len(l.columns) == 2 {
		return nil
	}
	if i := slices.IndexFunc(l.columns, column.mayBeTime); i >= 0 {
		return problem(0, "column "+text.Quote(l.columns[i].name)+" may or may not be the time", out.setColumns()+", with 0 as the time to count rows as frames")
	}
	l.lack += " with a usual name (the columns setting can name one)"
	out.note("no time column was recognised, so each row counts as one frame")
	return nil
}

// pick returns the position and the time column, which may be -1.
func (h *header) pick(out *track) (point, int, error) {
	if len(out.Columns) == 0 {
		p, err := out.choosePoint(h.points)
		if err != nil {
			return p, 0, err
		}
		return p, h.timeColumn(h.columns[p.axes[0]].name), nil
	}
	places := [3]int{-1, -1, -1}
	for i, entry := range out.Columns[:min(len(out.Columns), len(places))] {
		if i > 0 || !countsRows(entry) {
			places[i] = h.named(entry)
		}
	}
	p := newPoint("position")
	p.axes[0], p.axes[1] = places[1], places[2]
	// A point that was recognised brings its confidence, or its way of holding a vector.
	for _, found := range h.points {
		if found.vector && found.axes[0] == places[1] && places[1] == places[2] {
			p = found
		} else if found.axes[0] == places[1] {
			p.confidence = found.confidence
		}
	}
	if min(places[1], places[2]) < 0 || (places[0] < 0 && !countsRows(out.Columns[0])) || (places[1] == places[2] && !p.vector) {
		return p, 0, problem(0, fmt.Sprintf("%s do not name the time, x and y among the %d columns", listed(out.Columns), len(h.columns)), out.setColumns())
	}
	return p, places[0], nil
}

// individualColumn returns the column that says whose row it is, or -1.
func (h *header) individualColumn(t *table, timeColumn int) int {
	if column := h.find("individual", "animal", "animalid", "track", "trackid", "identity", "subject", "subjectid", "avatar"); column >= 0 {
		return column
	}
	// These may as well number the rows or label events; they name individuals if rows share a time.
	if rows := t.head[h.first:]; timeColumn >= 0 && len(rows) > 1 && bytes.Equal(rows[0].Raw(timeColumn), rows[1].Raw(timeColumn)) {
		if column := h.find("id", "name", "object", "tracker", "rat", "mouse", "player"); column >= 0 && rows[0].Text(column) != rows[1].Text(column) {
			return column
		}
	}
	return -1
}

func (t *table) noHeader() error {
	above := t.preamble()
	if len(above) == 0 {
		return problem(t.head[0].Line, "the table has no header, and no columns are chosen that hold numbers", t.setColumns())
	}
	// The widest row of text is the likeliest header.
	names := slices.MaxFunc(above, func(a, b *text.Row) int { return a.Len() - b.Len() })
	if len(t.Columns) > 0 {
		return problem(names.Line, fmt.Sprintf("the columns %s are not all among %s", listed(t.Columns), listed(names.Texts())), t.setColumns())
	}
	if t.head[0].Len() == 1 && names.Len() == 1 {
		return problem(names.Line, "this is not a table of positions, or its delimiter is unusual", "export one with the columns t, x and y, or "+t.set("delimiter"))
	}
	return problem(names.Line, "no x and y columns are recognised among "+listed(names.Texts()), t.setColumns())
}
