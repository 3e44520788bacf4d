package stat

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// TTest is a two-sided t test of a difference, with its 95 % interval and Cohen's d.
// That of montanaflynn/stats gives only t and p, and has no Welch's test.
type TTest struct {
	N                     int
	Difference, Low, High float64
	T, DF, P, D           float64
}

// OneSampleT tests the mean of values against null.
func OneSampleT(values []float64, null float64) TTest {
	s := Summarise(values)
	return newTTest(s.N, s.Mean-null, s.SE, float64(s.N-1), s.SD, math.Abs(s.Mean))
}

// PairedT tests the mean of a - b against 0, over the pairs that hold no NaN.
func PairedT(a, b []float64) TTest {
	a, b = completePairs(a, b)
	s := Summarise(floats.SubTo(make([]float64, len(a)), a, b))
	return newTTest(s.N, s.Mean, s.SE, float64(s.N-1), s.SD, math.Abs(Mean(a))+math.Abs(Mean(b)))
}

// StudentT tests mean(a) - mean(b) with a pooled variance.
func StudentT(a, b []float64) TTest {
	x, y := Summarise(a), Summarise(b)
	sd := pooledSD(x, y)
	se := sd * math.Sqrt(1/float64(x.N)+1/float64(y.N))
	return newTTest(x.N+y.N, x.Mean-y.Mean, se, float64(x.N+y.N-2), sd, math.Abs(x.Mean)+math.Abs(y.Mean))
}

// WelchT tests mean(a) - mean(b) without assuming equal variances.
func WelchT(a, b []float64) TTest {
	x, y := Summarise(a), Summarise(b)
	vx, vy := x.SE*x.SE, y.SE*y.SE
	df := (vx + vy) * (vx + vy) / (vx*vx/float64(x.N-1) + vy*vy/float64(y.N-1))
	return newTTest(x.N+y.N, x.Mean-y.Mean, math.Sqrt(vx+vy), df, pooledSD(x, y), math.Abs(x.Mean)+math.Abs(y.Mean))
}

func pooledSD(x, y Summary) float64 {
	return math.Sqrt((float64(x.N-1)*x.SD*x.SD + float64(y.N-1)*y.SD*y.SD) / float64(x.N+y.N-2))
}

// newTTest leaves the test undefined when the spread is only rounding error on values of size scale.
func newTTest(n int, difference, se, df, sd, scale float64) TTest {
	nan := math.NaN()
	if !(se > 1e-12*scale) || !(df > 0) {
		return TTest{n, difference, nan, nan, nan, nan, nan, nan}
	}
	t, distribution := difference/se, studentsT(df)
	half := distribution.Quantile(0.975) * se
	return TTest{n, difference, difference - half, difference + half, t, df, 2 * distribution.CDF(-math.Abs(t)), difference / sd}
}
