package cellmetric

import (
	"math"

	"github.com/predmap/predmap/internal/numerics/stat"
)

// gridness scores an autocorrelogram that has lost its central field.
func (m Map) gridness(peaks []peak) float64 {
	reach := 0
	for _, p := range peaks {
		reach = max(reach, p.reach)
	}
	return sixfold(func(degrees int) float64 { return m.rotatedSums(degrees, 0, reach).correlation() })
}

// sixfold is min(r60, r120) - max(r30, r90, r150).
func sixfold(r func(degrees int) float64) float64 {
	return min(r(60), r(120)) - max(r(30), r(90), r(150))
}

// AnnulusGridness is the grid score of the Behavioural Neurology Toolbox and opexebo. An annulus starts at
// the radius of a disc as large as the central field above 0.2, and grows a bin at a time to 0.9 of the
// map's shorter side. The score is the best mean of three successive annuli.
func AnnulusGridness(lags Map) float64 {
	const window = 3
	centre := len(lags.Values) / 2
	if math.IsNaN(lags.Values[centre]) {
		return math.NaN()
	}
	inner := int(math.Sqrt(float64(len(lags.region(centre, 0.2))) / math.Pi))
	outer := 9 * (min(lags.Rows, lags.Columns) + 1) / 20
	var scores []float64
	var within [6]pairSums
	for radius, done := inner+1, inner*inner; radius <= outer; radius++ {
		scores = append(scores, sixfold(func(degrees int) float64 {
			within[degrees/30].add(lags.rotatedSums(degrees, done, radius*radius-1))
			return within[degrees/30].correlation()
		}))
		done = radius*radius - 1
	}
	best := math.NaN()
	for end := window; end <= len(scores); end++ {
		if mean := stat.Mean(scores[end-window : end]); mean > best || math.IsNaN(best) {
			best = mean
		}
	}
	return best
}

// pairSums holds what Pearson's r needs.
type pairSums struct{ n, a, b, aa, bb, ab float64 }

func (s *pairSums) add(t pairSums) {
	*s = pairSums{s.n + t.n, s.a + t.a, s.b + t.b, s.aa + t.aa, s.bb + t.bb, s.ab + t.ab}
}

func (s pairSums) correlation() float64 {
	spreadA, spreadB := s.n*s.aa-s.a*s.a, s.n*s.bb-s.b*s.b
	if 2*s.n < minOverlap || min(spreadA, spreadB) < flat*s.n*s.n {
		return math.NaN()
	}
	return (s.n*s.ab - s.a*s.b) / math.Sqrt(spreadA*spreadB)
}

// rotatedSums pairs the lags beyond √from and out to √reach with their rotated
// selves, interpolated bilinearly. By symmetry, half of the plane suffices.
func (m Map) rotatedSums(degrees, from, reach int) pairSums {
	sin, cos := math.Sincos(float64(degrees) * math.Pi / 180)
	if degrees == 90 {
		cos = 0
	}
	midX, midY := m.Columns/2, m.Rows/2
	var n, sumA, sumB, sumAA, sumBB, sumAB float64
	for y := 0; y <= midY && y*y <= reach; y++ {
		last := min(int(math.Sqrt(float64(reach-y*y))), midX)
		first := -last
		if y == 0 {
			first = 1
		}
		row, atX, atY := m.Values[(midY+y)*m.Columns:], float64(midX)-sin*float64(y), float64(midY)+cos*float64(y)
		for x := first; x <= last; x++ {
			if x*x+y*y <= from {
				x = max(x, -x) // The hole is as wide on the other side.
				continue
			}
			a, u, v := row[midX+x], atX+cos*float64(x), atY+sin*float64(x)
			if math.IsNaN(a) || u < 0 || v < 0 || int(u)+1 >= m.Columns || int(v)+1 >= m.Rows {
				continue
			}
			corner, east, north := int(v)*m.Columns+int(u), u-float64(int(u)), v-float64(int(v))
			low := m.Values[corner] + east*(m.Values[corner+1]-m.Values[corner])
			high := m.Values[corner+m.Columns] + east*(m.Values[corner+m.Columns+1]-m.Values[corner+m.Columns])
			if b := low + north*(high-low); !math.IsNaN(b) {
				n, sumA, sumB, sumAA, sumBB, sumAB = n+1, sumA+a, sumB+b, sumAA+a*a, sumBB+b*b, sumAB+a*b
			}
		}
	}
	return pairSums{n, sumA, sumB, sumAA, sumBB, sumAB}
}
