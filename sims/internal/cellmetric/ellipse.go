package cellmetric

import (
	"math"

	"gonum.org/v1/gonum/mat"
)

// MajorAxis returns the direction, within [0°, 180°), of the long axis of the
// ellipse through the six peaks nearest the centre of an autocorrelogram (Krupic
// et al. 2015). It is NaN if there are fewer peaks, or no ellipse passes through them.
func MajorAxis(lags Map) float64 {
	if math.IsNaN(lags.Values[len(lags.Values)/2]) {
		return math.NaN()
	}
	_, peaks := lags.surround()
	if len(peaks) < 3 {
		return math.NaN()
	}
	// The peaks come in opposite pairs, so three of them fix a·x² + 2b·xy + c·y² = 1.
	terms := mat.NewDense(3, 3, nil)
	for i, peak := range peaks {
		x, y := lags.summit(peak.bin)
		terms.SetRow(i, []float64{x * x, 2 * x * y, y * y})
	}
	var conic mat.VecDense
	if conic.SolveVec(terms, mat.NewVecDense(3, []float64{1, 1, 1})) != nil {
		return math.NaN()
	}
	// An ellipse over about 30 times as long as it is wide is a pair of lines.
	a, b, c := conic.AtVec(0), conic.AtVec(1), conic.AtVec(2)
	if a*c-b*b < 1e-3*(a+c)*(a+c) {
		return math.NaN()
	}
	return math.Mod(math.Atan2(-2*b, c-a)*90/math.Pi+180, 180)
}
