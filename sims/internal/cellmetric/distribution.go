package cellmetric

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// Histogram counts the values in equal bins from low to high. The last bin
// includes high; NaN and values outside the range are not counted.
func Histogram(values []float64, low, high float64, bins int) []float64 {
	counts := make([]float64, bins)
	for _, value := range values {
		if value >= low && value <= high {
			counts[min(int((value-low)*float64(bins)/(high-low)), bins-1)]++
		}
	}
	return counts
}

// KLFromUniform returns Σ P·ln(P/Q), in nats, for the shares P of counts and a uniform Q.
func KLFromUniform(counts []float64) float64 {
	total, divergence := floats.Sum(counts), 0.0
	if total == 0 {
		return math.NaN()
	}
	for _, count := range counts {
		if count > 0 {
			divergence += count / total * math.Log(count/total*float64(len(counts)))
		}
	}
	return divergence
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
