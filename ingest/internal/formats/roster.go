package formats

import (
	"bytes"
	"slices"

	"github.com/predmap/predmap/ingest/internal/text"
)

// unnamed stands for an individual whose rows give no name.
const unnamed = "unnamed"

// roster picks the rows of one individual, or of one point, from a log that has rows for several.
// Who is there is known only at the end, when settle has the last word.
type roster struct {
	column int
	// wanted is empty to take the first.
	wanted, chosen string
	names          []string
	// admitted holds the verdict on each spelling met.
	admitted map[string]bool
}

func newRoster(column int, wanted string) *roster {
	if column < 0 {
		return nil
	}
	return &roster{column: column, wanted: wanted, admitted: map[string]bool{}}
}

// admits holds for every row if there is no roster.
func (r *roster) admits(row *text.Row) bool {
	const mostListed = 1000
	if r == nil {
		return true
	}
	verdict, met := r.admitted[string(row.Raw(r.column))]
	if met {
		return verdict
	}
	name := row.Text(r.column)
	if name == "" {
		name = unnamed
	}
	if r.chosen == "" && (r.wanted == "" || squash(r.wanted) == squash(name)) {
		r.chosen = name
	}
	if len(r.admitted) < mostListed || (name == r.chosen && !slices.Contains(r.names, name)) {
		r.admitted[string(row.Raw(r.column))] = name == r.chosen
		if !slices.Contains(r.names, name) {
			r.names = append(r.names, name)
		}
	}
	return name == r.chosen
}

// excludes reports whether a row is known to be another's, so that its faults do not matter.
func (r *roster) excludes(row *text.Row) bool {
	if r == nil {
		return false
	}
	verdict, met := r.admitted[string(row.Raw(r.column))]
	return met && !verdict
}

func (r *roster) settleIndividual(out *track) error {
	if r == nil || len(r.names) == 0 {
		return nil
	}
	_, err := out.chooseIndividual(r.names)
	if err == nil && r.chosen == unnamed {
		out.note("the file gives its animal no name, so it is called %q", unnamed)
	}
	return err
}

func (r *roster) settlePoint(out *track) (err error) {
	if r != nil && len(r.names) > 0 {
		out.log.Points, out.log.Point = r.names, r.chosen
		if _, err = out.choose("point", r.names, r.wanted, nil); err != nil {
			out.log.Point = ""
		}
	}
	return err
}

// keypoints returns the roster of a table with a row for each point, or nil. An obvious point must be among the first rows.
func (h *header) keypoints(t *table, wanted string) *roster {
	column := h.find("bodypart", "bodyparts", "keypoint", "keypoints")
	if column < 0 {
		column = h.takingTurns(t, "node", "point", "marker", "joint", "landmark", "part")
	}
	r := newRoster(column, wanted)
	for i := 0; r != nil && r.wanted == "" && i < len(centres); i++ {
		if slices.ContainsFunc(t.head[h.first:], func(row *text.Row) bool { return squash(row.Text(column)) == centres[i] }) {
			r.wanted = centres[i]
		}
	}
	return r
}

// individuals returns the roster of a table that says whose each row is, or nil.
func (h *header) individuals(t *table, p point, wanted string) *roster {
	stem := squash(p.name)
	column := h.find("individual", "individuals", "animal", "animalid", "track", "trackid", "identity", "subject", "subjectid", "avatar", "objid", stem+"objid")
	if column < 0 && h.find("arena") >= 0 {
		column = h.find("ind") // AnimalTA's
	}
	// These may as well number the rows or label events.
	doubtful := []string{"id", "objectid", "object", "tracker", "rat", "mouse", "player"}
	if column < 0 {
		column = h.takingTurns(t, append(doubtful, "name")...)
	}
	if c, rows := h.find(doubtful...), t.head[h.first:]; column < 0 && wanted != "" && c >= 0 && len(rows) > 1 && rows[0].Text(c) == rows[1].Text(c) {
		column = c
	}
	return newRoster(column, wanted)
}

// takingTurns returns the column with one of these keys, if it differs between the first rows that share a time; otherwise -1.
func (h *header) takingTurns(t *table, keys ...string) int {
	column, clock, rows := h.find(keys...), h.timeColumn(""), t.head[h.first:]
	if len(t.Columns) > 0 && !countsRows(t.Columns[0]) {
		clock = h.named(t.Columns[0])
	}
	for i := 1; column >= 0 && clock >= 0 && i < len(rows) && bytes.Equal(rows[0].Raw(clock), rows[i].Raw(clock)); i++ {
		if rows[0].Text(column) != rows[i].Text(column) {
			return column
		}
	}
	return -1
}
