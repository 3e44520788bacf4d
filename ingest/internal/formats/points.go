package formats

import (
	"regexp"
	"slices"
	"strings"

	"github.com/predmap/predmap/ingest/internal/text"
)

// point is a tracked position among a table's columns. Absent columns are -1.
type point struct {
	name       string
	axes       [3]int
	confidence int
	// vector says that one cell holds all three axes.
	vector bool
}

func newPoint(name string) point { return point{name: name, axes: [3]int{-1, -1, -1}, confidence: -1} }

var (
	// fillers say only that a column is a position.
	fillers = strings.Fields("pos position coord coords coordinate loc location")
	// notPosition matches other things that have an x and a y.
	notPosition = regexp.MustCompile(`^[vd]$|(^|_)(rot|vel|acc|dir|size|goal|target|start)(_|$)|rotation|velocity|accel|speed|euler|quat|angle|orientation|direction|forward|gaze|scale|region_?of_?interest`)
)

// findPoints pairs up columns whose names differ only in their axis.
func findPoints(columns []column, rows []*text.Row) []point {
	var points []point
	places := map[string]int{}
	for i, c := range columns {
		if slices.ContainsFunc(rows, func(row *text.Row) bool { return isVector(row.Raw(i)) }) {
			points = append(points, point{name: pointName(c.words), axes: [3]int{i, i, i}, confidence: -1, vector: true})
			continue
		}
		axis, rest := c.axis()
		if axis < 0 {
			continue
		}
		stem := squash(strings.Join(rest, ""))
		// A second column of the same name starts another point, so that neither is taken for granted.
		place, seen := places[stem]
		if !seen || points[place].axes[axis] >= 0 {
			place, places[stem] = len(points), len(points)
			points = append(points, newPoint(pointName(rest)))
		}
		points[place].axes[axis] = i
	}
	for i, c := range columns {
		for _, ending := range []string{"likelihood", "confidence", "score"} {
			// A bare "score" is more likely a game's.
			if stem, ok := strings.CutSuffix(c.key, ending); ok && c.key != "score" {
				if place, seen := places[stem]; seen {
					points[place].confidence = i
				}
			}
		}
	}
	return slices.DeleteFunc(points, func(p point) bool {
		words := word.FindAllString(p.name, -1)
		return p.axes[0] < 0 || max(p.axes[1], p.axes[2]) < 0 || notPosition.MatchString(text.Key(strings.Join(words, " ")))
	})
}

func isVector(cell []byte) bool {
	parts, ok := text.Vector(cell)
	return ok && text.IsValue(parts[0])
}

func pointName(words []string) string {
	words = slices.DeleteFunc(slices.Clone(words), func(w string) bool { return slices.Contains(fillers, squash(w)) })
	if name := strings.Trim(strings.Join(words, ""), " ._-([#"); name != "" {
		return name
	}
	return "position"
}
