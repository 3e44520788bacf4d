// Package rows selects and groups the rows of a table.
package rows

// Where returns the rows that keep accepts, in order.
func Where[R any](rows []R, keep func(R) bool) (kept []R) {
	for _, row := range rows {
		if keep(row) {
			kept = append(kept, row)
		}
	}
	return kept
}

// First returns the first row that matches, or the zero row.
func First[R any](rows []R, matches func(R) bool) (first R, found bool) {
	for _, row := range rows {
		if matches(row) {
			return row, true
		}
	}
	return first, false
}

// GroupBy gathers the rows that share a key. Groups come in the order their keys first appear.
func GroupBy[R any, K comparable](rows []R, key func(R) K) (groups [][]R) {
	places := map[K]int{}
	for _, row := range rows {
		place, seen := places[key(row)]
		if !seen {
			place, groups = len(groups), append(groups, nil)
			places[key(row)] = place
		}
		groups[place] = append(groups[place], row)
	}
	return groups
}

// Column returns one value from each row.
func Column[R, V any](rows []R, value func(R) V) []V {
	values := make([]V, len(rows))
	for i, row := range rows {
		values[i] = value(row)
	}
	return values
}

// Pick returns the rows at some indices.
func Pick[R any](rows []R, indices []int) []R {
	return Column(indices, func(i int) R { return rows[i] })
}
