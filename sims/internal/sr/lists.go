package sr

import "github.com/predmap/predmap/internal/helpers/rows"

// each returns f(0), ..., f(n-1).
func each[T any](n int, f func(i int) T) []T {
	values := make([]T, n)
	for i := range values {
		values[i] = f(i)
	}
	return values
}

// apply returns f of each item.
func apply[S, T any](items []S, f func(S) T) []T { return rows.Column(items, f) }

// where returns the values whose indices pass a test.
func where[T any](values []T, test func(i int) bool) []T {
	var kept []T
	for i, value := range values {
		if test(i) {
			kept = append(kept, value)
		}
	}
	return kept
}

// share returns the share of the indices below n that pass a test.
func share(n int, test func(i int) bool) float64 {
	return float64(len(where(make([]struct{}, n), test))) / float64(n)
}

// column returns element i of each list.
func column(lists [][]float64, i int) []float64 {
	return apply(lists, func(list []float64) float64 { return list[i] })
}

// count returns n numbers from first upwards.
func count(first float64, n int) []float64 {
	return each(n, func(i int) float64 { return first + float64(i) })
}
