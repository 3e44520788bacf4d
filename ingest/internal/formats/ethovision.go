package formats

import (
	"slices"
	"strconv"
	"strings"

	"github.com/predmap/predmap/ingest/internal/text"
)

// ethoVision is EthoVision XT's raw data, as text or as a worksheet: a count
// of header lines, pairs of key and value, then names, units and samples.
type ethoVision struct{}

func (ethoVision) name() string { return "EthoVision XT" }

func (e ethoVision) recognises(in *input) bool {
	t := in.table()
	return e.firstSample(t) > 0 || slices.ContainsFunc(t.preamble(), func(row *text.Row) bool {
		return strings.Contains(squash(row.Text(0)+row.Text(1)), "headerlines")
	})
}

// firstSample returns the place of the row that the count of header lines points to, if that is the first of numbers.
func (ethoVision) firstSample(t *table) int {
	const fewestLines = 10
	if len(t.head) == 0 || text.IsValue(t.head[0].Raw(0)) {
		return -1
	}
	lines, _ := strconv.Atoi(t.head[0].Text(1))
	first := slices.IndexFunc(t.head, func(row *text.Row) bool { return row.Line == t.head[0].Line+lines })
	if lines < fewestLines || first < 2 || !text.IsValue(t.head[first].Raw(1)) || hasValue(t.head[first-1]) {
		return -1
	}
	return first
}

func (e ethoVision) read(in *input, out *track) error {
	t := in.table()
	// Installations in other languages translate the names but keep their order.
	if first := e.firstSample(t); first > 0 && len(t.Columns) == 0 && (t.header == nil || t.header.timeColumn("") < 0) {
		if h := t.headerAbove(first); h.index >= 0 && len(h.columns) >= 4 && differInOneLetter(h.columns[2].name, h.columns[3].name) {
			names := t.head[h.index].Texts()
			out.note("the columns %s were taken as trial time, recording time and the centre's x and y", listed(names[:4]))
			copy(names, []string{"Trial time", "Recording time", "X center", "Y center"})
			t.header = t.headerNamed(h.index, names)
		}
	}
	return readTable(t, out, "")
}

// differInOneLetter holds for the names of a point's x and y in any script.
func differInOneLetter(a, b string) bool {
	first, second := []rune(a), []rune(b)
	if len(first) != len(second) {
		return false
	}
	differences := 0
	for i := range first {
		if first[i] != second[i] {
			differences++
		}
	}
	return differences == 1
}
