package stat

import "math"

// mostPermuted is the largest sample whose n! orderings are all tried. Above it the t approximation is close.
const mostPermuted = 9

// permutationP is the share of the orderings of b whose covariance with a is at least as far from 0 as the given one's.
// Both are ranks, so that sums are exact and their mean is (n + 1)/2. Orderings share their partial sums, which Gonum's generator would not let them.
func permutationP(a, b []float64) float64 {
	mean, observed := float64(len(a)+1)/2, 0.0
	for i := range a {
		observed += (a[i] - mean) * b[i]
	}
	var extreme, all float64
	var place func(i int, sum float64)
	place = func(i int, sum float64) {
		if i == len(a) {
			if all++; math.Abs(sum) >= math.Abs(observed) {
				extreme++
			}
		}
		for j := i; j < len(a); j++ {
			b[i], b[j] = b[j], b[i]
			place(i+1, sum+(a[i]-mean)*b[i])
			b[i], b[j] = b[j], b[i]
		}
	}
	place(0, 0)
	return extreme / all
}
