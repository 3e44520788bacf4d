package formats

import (
	"cmp"
	"slices"

	"github.com/predmap/predmap/ingest/internal/text"
)

// motive is the CSV of OptiTrack's Motive: a line of settings, then rows that give each
// column's type, name, ID and quantity, above a header in which X, Y and Z come many times.
type motive struct{}

func (motive) name() string { return "OptiTrack Motive" }

func (m motive) recognises(in *input) bool {
	_, types, names := m.headerRows(in.table())
	return types >= 0 && names >= 0
}

// headerRows returns the places of the rows Frame, Type and Name, or -1.
func (motive) headerRows(t *table) (frame, types, names int) {
	const deepest = 16
	frame = slices.IndexFunc(t.head[:min(len(t.head), deepest)], func(row *text.Row) bool { return !text.IsValue(row.Raw(0)) && squash(row.Text(0)) == "frame" })
	labelled := func(label string) int {
		return slices.IndexFunc(t.head[:max(frame, 0)], func(row *text.Row) bool { return row.Text(0) == "" && squash(row.Text(1)) == label })
	}
	return frame, labelled("type"), labelled("name")
}

func (m motive) read(in *input, out *track) error {
	t := in.table()
	index, types, names := m.headerRows(t)
	h, units := t.headerAt(index), m.units(t.head[:index])
	if len(in.Columns) == 0 {
		p, err := m.choose(h, t.head[types], t.head[names], t.head[index-1], out)
		if err != nil {
			return err
		}
		h.points, out.Point = []point{p}, ""
	}
	l, err := newLayout(t, h, out, units)
	if err != nil {
		return err
	}
	return l.read(out)
}

func (motive) units(above []*text.Row) string {
	for _, row := range above {
		cells := row.Texts()
		if i := slices.IndexFunc(cells, func(cell string) bool { return squash(cell) == "lengthunits" }); i >= 0 {
			return map[string]string{"meters": "m", "centimeters": "cm", "millimeters": "mm"}[squash(row.Text(i+1))]
		}
	}
	return ""
}

// choose takes rigid bodies for individuals, and anything with a position, markers included, for a point.
func (motive) choose(h *header, types, names, quantities *text.Row, out *track) (point, error) {
	var bodies, all []point
	for i := 0; i+2 < len(h.columns); i++ {
		if squash(quantities.Text(i)) != "position" || h.columns[i].key+h.columns[i+1].key+h.columns[i+2].key != "xyz" {
			continue
		}
		p := point{name: names.Text(i), axes: [3]int{i, i + 1, i + 2}, confidence: -1}
		// A rigid body's markers come twice: where its model puts them, and then where they were seen.
		all = append(slices.DeleteFunc(all, func(other point) bool {
			return other.name == p.name && squash(types.Text(other.axes[0])) == "rigidbodymarker"
		}), p)
		if squash(types.Text(i)) == "rigidbody" {
			bodies = append(bodies, p)
		}
	}
	if len(all) == 0 {
		return point{}, problem(0, "this Motive export holds no positions", "export it again with rigid bodies or markers")
	}
	if out.Point != "" || len(bodies) == 0 {
		out.Point = cmp.Or(out.Point, out.Individual)
		return out.choosePoint(all)
	}
	chosen, err := out.chooseIndividual(pointNames(bodies))
	return bodies[chosen], err
}
