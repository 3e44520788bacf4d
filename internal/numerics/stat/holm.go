package stat

import (
	"cmp"
	"math"
	"slices"
)

// Holm corrects p values for testing all that are not NaN (Holm, 1979): the
// k-th smallest of n is multiplied by n-k+1, and none ends below a smaller one's.
func Holm(ps []float64) []float64 {
	var order []int
	for i, p := range ps {
		if !math.IsNaN(p) {
			order = append(order, i)
		}
	}
	slices.SortFunc(order, func(i, j int) int { return cmp.Compare(ps[i], ps[j]) })
	corrected, floor := slices.Clone(ps), 0.0
	for rank, i := range order {
		floor = max(floor, min(1, float64(len(order)-rank)*ps[i]))
		corrected[i] = floor
	}
	return corrected
}
