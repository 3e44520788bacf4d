package formats

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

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
	// With a row for each point, the point setting chooses among rows.
	keypoints := h.keypoints(t, out.Point)
	if keypoints != nil {
		out.Point = ""
	}
	p, timeColumn, err := h.pick(out)
	if err != nil {
		return nil, err
	}
	l := t.layout(h, p, timeColumn, out)
	l.individuals, l.keypoints = h.individuals(t, p, out.Individual), keypoints
	x, y := h.columns[l.x], h.columns[l.y]
	if x.unit != y.unit && x.unit != "" && y.unit != "" {
		return nil, problem(0, fmt.Sprintf("x is in %s but y is in %s", text.Quote(x.unit), text.Quote(y.unit)), "export both in one unit")
	}
	out.log.Units, out.log.Columns = cmp.Or(x.unit, y.unit, units), []string{"(row)", x.name, y.name}
	if timeColumn < 0 {
		return l, l.countRows(out)
	}
	out.log.Columns[0] = h.columns[timeColumn].name
	l.lack = "column " + text.Quote(out.log.Columns[0]) + " counts frames, and the file holds no frame rate"
	return l, l.weighOtherClocks(out)
}

// weighOtherClocks names a column that may serve better than the chosen time: frames beside times
// that prove to be out of order, or a clock of an unusual name beside frames.
func (l *layout) weighOtherClocks(out *track) error {
	if !l.columns[l.time].countsFrames() {
		if i := slices.IndexFunc(l.columns, column.countsFrames); i >= 0 {
			out.otherClock = fmt.Sprintf("if the times are damaged, count frames instead: %s to %s, and fps; otherwise keep one recording of one subject per file",
				out.set("columns"), listed([]string{l.columns[i].name, l.columns[l.x].name, l.columns[l.y].name}))
		}
		return nil
	}
	for i, c := range l.columns {
		if len(out.Columns) > 0 || out.TimesOptional || !c.mayBeTime() {
			continue
		}
		if steps, _, clock := l.steps(i); clock || 2*len(steps) >= len(l.sampleRows()) {
			doubt := problem(0, fmt.Sprintf("column %s may be a better time than the frames in %s", text.Quote(c.name), text.Quote(l.columns[l.time].name)), out.setColumns())
			if out.FPS == 0 && out.Timestamps == "" {
				return doubt
			}
			out.warn("%v", doubt)
		}
	}
	return nil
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
		if i == 0 && countsRows(entry) {
			continue
		}
		if all := h.allNamed(entry); len(all) > 1 {
			var numbers []string
			for _, place := range all {
				numbers = append(numbers, fmt.Sprint(place+1))
			}
			return point{}, 0, problem(0, fmt.Sprintf("columns %s are all called %s", strings.Join(numbers, ", "), text.Quote(entry)), out.set("columns")+" by number")
		}
		places[i] = h.named(entry)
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

func (t *table) noHeader() error {
	above := slices.DeleteFunc(slices.Clone(t.preamble()), func(row *text.Row) bool {
		line := strings.Join(row.Texts(), "")
		return strings.HasPrefix(line, "//") || strings.HasPrefix(line, "%")
	})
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
