package formats

import (
	"errors"
	"fmt"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/text"
)

// centres are the names of points that obviously stand for the whole subject, the most obvious first.
var centres = []string{"position", "centre", "centroid", "bodycentre", "centrebody", "centrepoint", "centreofmass", "midbody", "body", "player"}

// choose returns the place of the wanted name; with none wanted, that of the only or the obvious one.
func (t *track) choose(setting string, names []string, wanted string, obvious []string) (int, error) {
	if wanted == "" && len(names) == 1 {
		return 0, nil
	}
	if wanted != "" {
		obvious = []string{squash(wanted)}
	}
	keys := make([]string, len(names))
	for i, name := range names {
		keys[i] = squash(name)
	}
	for _, key := range obvious {
		first := slices.Index(keys, key)
		if first >= 0 && slices.Contains(keys[first+1:], key) {
			return 0, problem(0, fmt.Sprintf("several %ss are called %s", setting, text.Quote(names[first])), "rename one, or for a plain table "+t.setColumns())
		} else if first >= 0 {
			return first, nil
		}
	}
	cause := fmt.Sprintf("the file has several %ss (%s) and none is chosen", setting, listed(names))
	if wanted != "" {
		cause = fmt.Sprintf("the file has no %s %s, only %s", setting, text.Quote(wanted), listed(names))
	}
	return 0, problem(0, cause, t.set(setting))
}

func (t *track) choosePoint(points []point) (point, error) {
	t.log.Points = nil
	for _, p := range points {
		t.log.Points = append(t.log.Points, p.name)
	}
	wanted := t.Point
	// A rig may serve both logs with body parts and logs with a bare x and y.
	if len(points) == 1 && points[0].name == "position" {
		wanted = ""
	}
	if wanted != "" && !slices.ContainsFunc(points, func(p point) bool { return squash(p.name) == squash(wanted) }) {
		wanted = pointName(newColumn(wanted).words) // "Centre position" names the point "Centre"
	}
	chosen, err := t.choose("point", t.log.Points, wanted, centres)
	if err != nil {
		return point{}, err
	}
	t.log.Point = points[chosen].name
	return points[chosen], nil
}

func (t *track) chooseIndividual(names []string) (int, error) {
	t.log.Individuals = names
	chosen, err := t.choose("individual", names, t.Individual, nil)
	if err == nil {
		t.log.Individual = names[chosen]
	}
	return chosen, err
}

// together makes one problem of several, so that the user sees all that must be set.
func together(errs ...error) error {
	var all *data.Problem
	for _, err := range errs {
		var next *data.Problem
		switch {
		case err == nil:
		case !errors.As(err, &next) || next.File != "":
			return err
		case all == nil:
			all = next
		default:
			all.Cause, all.Remedy = all.Cause+", and "+next.Cause, all.Remedy+" and "+next.Remedy
		}
	}
	if all == nil {
		return nil
	}
	return all
}

// unnamed stands for an individual whose rows give no name.
const unnamed = "unnamed"

// roster picks one individual's rows from a log that interleaves several.
// Who is there is known only at the end, when settle has the last word.
type roster struct {
	out   *track
	names []string
	// admitted holds the verdict on each spelling met.
	admitted map[string]bool
	chosen   string
}

func (r *roster) admits(row *text.Row, column int) bool {
	const mostNames = 1000
	verdict, met := r.admitted[string(row.Raw(column))]
	if met {
		return verdict
	}
	name := row.Text(column)
	if name == "" {
		name = unnamed
	}
	if r.chosen == "" && (r.out.Individual == "" || squash(r.out.Individual) == squash(name)) {
		r.chosen = name
	}
	if r.admitted == nil {
		r.admitted = map[string]bool{}
	}
	if len(r.admitted) < mostNames || (name == r.chosen && !slices.Contains(r.names, name)) {
		r.admitted[string(row.Raw(column))] = name == r.chosen
		if !slices.Contains(r.names, name) {
			r.names = append(r.names, name)
		}
	}
	return name == r.chosen
}

func (r *roster) settle() error {
	if len(r.names) == 0 {
		return nil
	}
	_, err := r.out.chooseIndividual(r.names)
	if err == nil && r.chosen == unnamed {
		r.out.note("the file gives its animal no name, so it is called %q", unnamed)
	}
	return err
}
