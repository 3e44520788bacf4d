// Package stat holds the summaries and tests that every stage shares.
// NaN means missing on the way in, and undefined on the way out: too little
// data, or no variance.
package stat

import (
	"math"

	"github.com/montanaflynn/stats"
	gonum "gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// Summary describes a sample. Low and High bound the mean's 95 % t interval.
type Summary struct {
	N                       int
	Mean, SD, SE, Low, High float64
}

// Summarise describes the values that are not NaN.
func Summarise(values []float64) Summary {
	values = Defined(values)
	mean, sd := gonum.MeanStdDev(values, nil)
	return newSummary(len(values), mean, sd)
}

// SummariseSums is Summarise for n values of which only the sum and the sum of squares were kept.
func SummariseSums(n int, sum, squares float64) Summary {
	mean := sum / float64(n)
	return newSummary(n, mean, math.Sqrt(max(0, squares-sum*mean)/float64(n-1)))
}

func newSummary(n int, mean, sd float64) Summary {
	if nan := math.NaN(); n < 2 {
		return Summary{n, mean, nan, nan, nan, nan}
	}
	se := gonum.StdErr(sd, float64(n))
	half := studentsT(float64(n-1)).Quantile(0.975) * se
	return Summary{n, mean, sd, se, mean - half, mean + half}
}

// Mean is the mean of the values that are not NaN.
func Mean(values []float64) float64 { return gonum.Mean(Defined(values), nil) }

// Median is the median of the values that are not NaN.
func Median(values []float64) float64 {
	median, err := stats.Median(Defined(values))
	if err != nil {
		return math.NaN()
	}
	return median
}

// Defined returns a copy of values without the NaNs.
func Defined(values []float64) []float64 {
	defined := make([]float64, 0, len(values))
	for _, value := range values {
		if !math.IsNaN(value) {
			defined = append(defined, value)
		}
	}
	return defined
}

func studentsT(df float64) distuv.StudentsT { return distuv.StudentsT{Sigma: 1, Nu: df} }
