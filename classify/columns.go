package classify

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
)

// columns holds the places in data.MeasureNames of the measures being compared.
type columns []int

func measureColumns(names []string) (columns, error) {
	chosen := make(columns, len(names))
	for i, name := range names {
		if chosen[i] = slices.Index(data.MeasureNames(), name); chosen[i] < 0 {
			return nil, &data.SettingError{
				Key: []string{"classify", "measures"}, Cause: fmt.Sprintf("lists %q", name),
				Remedy: "use any of " + strings.Join(data.MeasureNames(), ", "),
			}
		}
	}
	return chosen, nil
}

// of returns the chosen measures, and whether none of them is null.
func (c columns) of(measures data.Measures) (point []float64, complete bool) {
	values, point := measures.Values(), make([]float64, len(c))
	for i, column := range c {
		point[i] = values[column]
	}
	return point, !slices.ContainsFunc(point, math.IsNaN)
}

func compareNavigators(a, b data.Navigator) int {
	return cmp.Or(strings.Compare(a.Source, b.Source), strings.Compare(a.Subject, b.Subject), cmp.Compare(a.Agent, b.Agent))
}

// pointersTo lets rows be grouped without copying them.
func pointersTo[T any](rows []T) []*T {
	pointers := make([]*T, len(rows))
	for i := range rows {
		pointers[i] = &rows[i]
	}
	return pointers
}
