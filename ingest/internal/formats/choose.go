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
	// Names may differ only in what squash leaves out.
	if exact := slices.Index(names, wanted); exact >= 0 && wanted != "" && !slices.Contains(names[exact+1:], wanted) {
		return exact, nil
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
	if len(points) == 0 {
		return point{}, problem(0, "no x and y columns are recognised", t.setColumns())
	}
	chosen, err := t.choosePointName(pointNames(points))
	return points[chosen], err
}

func pointNames(points []point) (names []string) {
	for _, p := range points {
		names = append(names, p.name)
	}
	return names
}

// choosePointName prefers the format's own obvious points, if it has any, to the usual ones.
func (t *track) choosePointName(names []string, obvious ...string) (int, error) {
	t.log.Points = names
	wanted := t.Point
	// A rig may serve both logs with body parts and logs with a bare x and y.
	if len(names) == 1 && names[0] == "position" {
		wanted = ""
	}
	if wanted != "" && !slices.ContainsFunc(names, func(name string) bool { return squash(name) == squash(wanted) }) {
		wanted = pointName(newColumn(wanted).words) // "Centre position" names the point "Centre"
	}
	chosen, err := t.choose("point", names, wanted, append(obvious, centres...))
	if err == nil {
		t.log.Point = names[chosen]
	}
	return chosen, err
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
