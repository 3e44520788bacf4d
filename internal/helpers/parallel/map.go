package parallel

// Map returns work(i) for each i in [0, n), computed as For does.
func Map[T any](n int, work func(i int) T) []T {
	results := make([]T, n)
	For(n, func(i int) { results[i] = work(i) })
	return results
}
