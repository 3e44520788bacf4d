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
	nan := math.NaN()
	s := Summary{len(values), nan, nan, nan, nan, nan}
	if s.N > 0 {
		s.Mean = gonum.Mean(values, nil)
	}
	if s.N > 1 {
		s.SD = gonum.StdDev(values, nil)
		s.SE = s.SD / math.Sqrt(float64(s.N))
		half := studentsT(float64(s.N-1)).Quantile(0.975) * s.SE
		s.Low, s.High = s.Mean-half, s.Mean+half
	}
	return s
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
