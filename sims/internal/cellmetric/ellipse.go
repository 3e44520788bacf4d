package cellmetric

import (
	"math"

	"gonum.org/v1/gonum/mat"
)

// PeakEllipse describes the ellipse through the six peaks nearest the centre of an autocorrelogram
// (Krupic et al. 2015): its eccentricity √(1-b²/a²), and the direction of its long axis within
// [0°, 180°). Both are NaN if there are fewer peaks, or no ellipse passes through them.
func PeakEllipse(lags Map) (eccentricity, direction float64) {
	nan := math.NaN()
	if math.IsNaN(lags.Values[len(lags.Values)/2]) {
		return nan, nan
	}
	_, peaks := lags.surround()
	if len(peaks) < 3 {
		return nan, nan
	}
	// The peaks come in opposite pairs, so three of them fix a·x² + 2b·xy + c·y² = 1.
	terms := mat.NewDense(3, 3, nil)
	for i, peak := range peaks {
		x, y := lags.summit(peak.bin)
		terms.SetRow(i, []float64{x * x, 2 * x * y, y * y})
	}
	var conic mat.VecDense
	if conic.SolveVec(terms, mat.NewVecDense(3, []float64{1, 1, 1})) != nil {
		return nan, nan
	}
	// An ellipse over about 30 times as long as it is wide is a pair of lines.
	a, b, c := conic.AtVec(0), conic.AtVec(1), conic.AtVec(2)
	if a*c-b*b < 1e-3*(a+c)*(a+c) {
		return nan, nan
	}
	gap := math.Hypot(a-c, 2*b)
	return math.Sqrt(2 * gap / (a + c + gap)), math.Mod(math.Atan2(-2*b, c-a)*90/math.Pi+180, 180)
}
