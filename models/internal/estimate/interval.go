package estimate

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/models/internal/climb"
	"github.com/predmap/predmap/models/internal/history"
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
	// Flat says that the uncut interval, before any widening for subjects, is wider than the range.
	// Low and High are then the bounds.
	OnBound, Flat bool
}

// Intervals takes the log-likelihood to be quadratic about its peak.
//
// A parameter inside its bounds gets a Wald interval from the observed
// information, and one on a bound the distance over which the profile
// log-likelihood falls by 1.92. With several subjects, each gets the sandwich
// interval clustered by subject if that is wider. On a bound, that one reaches
// to where the profile's slope is too steep for the spread between subjects.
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
	gradients := l.subjectGradients(peak, widths)
	for i, x := range peak.X {
		half := z95 * math.Sqrt(covariance.At(i, i))
		flat := !(half < 0.5)
		half = max(half, clustered(gradients, mat.Col(nil, i, covariance)))
		if intervals[i].OnBound {
			// ridge is how all the parameters move with this one, if the others stay at their best.
			ridge := mat.NewVecDense(n, nil)
			ridge.MulVec(covariance, curvature.ColView(i))
			ridge.ScaleVec(-1, ridge)
			ridge.SetVec(i, 1)
			profile := max(0, mat.Dot(ridge, curvature.ColView(i)))
			slope := math.Abs(peak.Gradient[i]) * widths[i]
			half = z95 * z95 / (slope + math.Sqrt(slope*slope+profile*z95*z95))
			flat = !(half < 1)
			if excess := clustered(gradients, ridge.RawVector().Data) - slope; excess > 0 {
				half = max(half, excess/profile)
			}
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
		for j, slope := range l.objective(history.Everything())(x).Gradient {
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

// subjectGradients returns each subject's gradient at the peak, or nil for one subject.
func (l Likelihood) subjectGradients(peak climb.Point, widths []float64) (gradients [][]float64) {
	if l.Subjects < 2 {
		return nil
	}
	for subject := range l.Subjects {
		p := l.point(peak.X)
		l.Add(&p, subject, history.Everything())
		floats.Mul(p.Gradient, widths)
		gradients = append(gradients, p.Gradient)
	}
	return gradients
}

// clustered is half the 95 % t interval of Σ direction·gₛ over the subjects' gradients gₛ, or 0 without any.
func clustered(gradients [][]float64, direction []float64) float64 {
	if gradients == nil {
		return 0
	}
	pulls := stat.Summarise(rows.Column(gradients, func(g []float64) float64 { return floats.Dot(g, direction) }))
	return float64(pulls.N) * (pulls.High - pulls.Mean)
}
