package estimate

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/predmap/predmap/models/internal/climb"
)

const (
	// z95 standard errors make half a 95 % interval, across which the log-likelihood falls by z95²/2.
	z95 = 1.959963984540054
	// nearBound, as a share of the range, is how close to a bound counts as on it.
	nearBound = 1e-6
)

// Interval is a parameter's 95 % interval, cut to its bounds.
type Interval struct {
	Low, High float64
	// Flat says that the uncut interval is wider than the range. Low and High are then the bounds.
	OnBound, Flat bool
}

// Intervals takes the log-likelihood to be quadratic about its peak.
//
// A parameter inside its bounds gets a Wald interval from the observed
// information. With several subjects it gets the sandwich interval clustered by
// subject, on n-1 degrees of freedom, if that is wider. A parameter on a bound
// gets the distance over which the profile log-likelihood falls by 1.92.
func (l Likelihood) Intervals(peak climb.Point) []Interval {
	n := len(peak.X)
	if n == 0 {
		return nil
	}
	// All lengths below are shares of each parameter's range.
	widths := floats.SubTo(make([]float64, n), l.Box.High, l.Box.Low)
	intervals := make([]Interval, n)
	for i, x := range peak.X {
		intervals[i].OnBound = min(x-l.Box.Low[i], l.Box.High[i]-x) < nearBound*widths[i]
	}
	curvature := l.curvature(peak, widths)
	covariance := invertInterior(curvature, intervals)
	between := l.clusteredHalfWidths(peak, covariance, widths)
	for i, x := range peak.X {
		half := z95 * math.Sqrt(covariance.At(i, i))
		flat := !(half < 0.5)
		if half = max(half, between[i]); intervals[i].OnBound {
			cross := curvature.ColView(i)
			profile := max(0, curvature.At(i, i)-mat.Inner(cross, covariance, cross))
			slope := math.Abs(peak.Gradient[i]) * widths[i]
			half = z95 * z95 / (slope + math.Sqrt(slope*slope+profile*z95*z95))
			flat = !(half < 1)
		}
		if flat {
			half = 1
		}
		intervals[i].Flat = flat
		intervals[i].Low, intervals[i].High = max(l.Box.Low[i], x-half*widths[i]), min(l.Box.High[i], x+half*widths[i])
	}
	return intervals
}

// curvature is minus the Hessian, from the change in the gradient over a twentieth of a standard error.
func (l Likelihood) curvature(peak climb.Point, widths []float64) *mat.Dense {
	n := len(widths)
	curvature := mat.NewDense(n, n, nil)
	for i := range n {
		step := min(0.05/math.Sqrt(peak.Information[i*n+i]), 1e-3*widths[i])
		if peak.X[i]+step > l.Box.High[i] {
			step = -step
		}
		x := slices.Clone(peak.X)
		x[i] += step
		for j, slope := range l.objective(nil)(x).Gradient {
			half := (peak.Gradient[j] - slope) / step * widths[i] * widths[j] / 2
			curvature.Set(i, j, curvature.At(i, j)+half)
			curvature.Set(j, i, curvature.At(j, i)+half)
		}
	}
	return curvature
}

// invertInterior inverts the curvature among the parameters inside their bounds, and is 0 for the others.
// A direction that is flat, or curves upwards, gets a standard deviation of one whole range.
func invertInterior(curvature *mat.Dense, intervals []Interval) *mat.SymDense {
	n := len(intervals)
	interior, covariance := mat.NewSymDense(n, nil), mat.NewSymDense(n, nil)
	for i := range n {
		for j := range i + 1 {
			if value := curvature.At(i, j); !intervals[i].OnBound && !intervals[j].OnBound && !math.IsNaN(value) && !math.IsInf(value, 0) {
				interior.SetSym(i, j, value)
			}
		}
	}
	var eigen mat.EigenSym
	if !eigen.Factorize(interior, true) {
		eigen.Factorize(covariance, true)
	}
	var directions mat.Dense
	eigen.VectorsTo(&directions)
	for k, value := range eigen.Values(nil) {
		covariance.SymRankOne(covariance, 1/max(value, 1), directions.ColView(k))
	}
	for i := range n {
		if intervals[i].OnBound {
			for j := range n {
				covariance.SetSym(i, j, 0)
			}
		}
	}
	return covariance
}

// clusteredHalfWidths is t(n-1) √(n/(n-1) Σ (C gₛ)²), gₛ being each subject's gradient and C the covariance.
func (l Likelihood) clusteredHalfWidths(peak climb.Point, covariance *mat.SymDense, widths []float64) []float64 {
	halves := make([]float64, len(widths))
	if l.Subjects < 2 {
		return halves
	}
	for subject := range l.Subjects {
		p := l.point(peak.X)
		l.Add(&p, subject, nil)
		floats.Mul(p.Gradient, widths)
		var pull mat.VecDense
		pull.MulVec(covariance, mat.NewVecDense(len(widths), p.Gradient))
		for i := range halves {
			halves[i] += pull.AtVec(i) * pull.AtVec(i)
		}
	}
	n := float64(l.Subjects)
	t := distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(0.975)
	for i := range halves {
		halves[i] = t * math.Sqrt(halves[i]*n/(n-1))
	}
	return halves
}
