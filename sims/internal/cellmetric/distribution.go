package cellmetric

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	gonum "gonum.org/v1/gonum/stat"
)

// Histogram counts the values in equal bins from low to high. The last bin
// includes high; NaN and values outside the range are not counted, where gonum's would panic.
func Histogram(values []float64, low, high float64, bins int) []float64 {
	counts := make([]float64, bins)
	for _, value := range values {
		if value >= low && value <= high {
			counts[min(int((value-low)*float64(bins)/(high-low)), bins-1)]++
		}
	}
	return counts
}

// KLFromUniform returns Σ P·ln(P/Q), in nats, for the shares P of counts and a uniform Q. Without counts it is NaN.
func KLFromUniform(counts []float64) float64 {
	shares := floats.ScaleTo(make([]float64, len(counts)), 1/floats.Sum(counts), counts)
	return max(0, gonum.KullbackLeibler(shares, slices.Repeat([]float64{1 / float64(len(counts))}, len(counts))))
}

// LogBayesFactor returns log₁₀ of how much likelier counts are under a uniform
// distribution than under the one that reference was drawn from. Each of
// reference's bins gets one extra count, or an empty bin would make it infinite.
func LogBayesFactor(counts, reference []float64) float64 {
	bins, total := float64(len(counts)), floats.Sum(reference)
	if total == 0 || floats.Sum(counts) == 0 {
		return math.NaN()
	}
	factor := 0.0
	for i, count := range counts {
		factor += count * math.Log10((total+bins)/(bins*(reference[i]+1)))
	}
	return factor
}
