package cellmetric

import (
	"cmp"
	"math"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/numerics/stat"
)

// Field is a part of a map around one peak.
type Field struct {
	// Peak is the highest bin, and Rate its value.
	Peak int
	Rate float64
	Bins []int
}

// Fields returns the connected regions that reach a share of the map's peak,
// highest first. A map with no positive value has none.
func (m Map) Fields(share float64) []Field {
	_, top := m.Peak()
	var fields []Field
	taken := make([]bool, len(m.Values))
	for start, value := range m.Values {
		if taken[start] || !(top > 0 && value >= share*top) {
			continue
		}
		field := Field{start, value, m.region(start, share*top)}
		for _, bin := range field.Bins {
			if taken[bin] = true; m.Values[bin] > field.Rate {
				field.Peak, field.Rate = bin, m.Values[bin]
			}
		}
		fields = append(fields, field)
	}
	return highestFirst(fields)
}

func highestFirst(fields []Field) []Field {
	slices.SortStableFunc(fields, func(a, b Field) int { return cmp.Compare(b.Rate, a.Rate) })
	return fields
}

// FieldRule says what counts as a firing field.
type FieldRule struct {
	// Level is the share of the map's peak at which a field ends, and Height the share that its own peak must reach.
	Level, Height float64
	// Bins is its least size.
	Bins float64
}

// NewFieldRule returns the rule of a study's settings.
func NewFieldRule(s data.BVCSettings) FieldRule {
	return FieldRule{s.FieldLevel, s.FieldMinPeak, s.FieldMinArea / (s.BinSize * s.BinSize)}
}

// Fields returns the Fields of a map that are large and high enough, highest first.
func (r FieldRule) Fields(m Map) []Field {
	_, top := m.Peak()
	return slices.DeleteFunc(m.Fields(r.Level), func(f Field) bool { return float64(len(f.Bins)) < r.Bins || f.Rate < r.Height*top })
}

// Duplicated reports whether a barrier has given a cell an additional field: it has more fields than
// before, two of which are parted by the barrier and are not merely the pieces of one earlier field.
// parted reports whether the barrier stands between two bins.
func Duplicated(before, after []Field, parted func(a, b int) bool) bool {
	return len(after) > len(before) && AnyPair(after, func(a, b int) bool {
		return parted(a, b) && !slices.ContainsFunc(before, func(f Field) bool { return slices.Contains(f.Bins, a) && slices.Contains(f.Bins, b) })
	})
}

// AnyPair reports whether the peaks of some two fields pass a test.
func AnyPair(fields []Field, test func(a, b int) bool) bool {
	for i, a := range fields {
		if slices.ContainsFunc(fields[:i], func(b Field) bool { return test(a.Peak, b.Peak) }) {
			return true
		}
	}
	return false
}

// Shape returns a field's eccentricity, and the direction of its long axis within [0°, 180°).
func (m Map) Shape(field Field) (eccentricity, direction float64) {
	xx, yy, xy := m.secondMoments(field.Bins)
	return m.eccentricity(field.Bins), math.Mod(math.Atan2(2*xy, xx-yy)*90/math.Pi+180, 180)
}

// eccentricity is √(1-b²/a²) for the ellipse with the same second moments as the bins.
func (m Map) eccentricity(bins []int) float64 {
	xx, yy, xy := m.secondMoments(bins)
	gap := math.Hypot(xx-yy, 2*xy)
	return math.Sqrt(2 * gap / (xx + yy + gap))
}

func (m Map) secondMoments(bins []int) (xx, yy, xy float64) {
	const ofOneBin = 1.0 / 12
	var sumX, sumY float64
	for _, bin := range bins {
		x, y := float64(bin%m.Columns), float64(bin/m.Columns)
		sumX, sumY, xx, yy, xy = sumX+x, sumY+y, xx+x*x, yy+y*y, xy+x*y
	}
	n := float64(len(bins))
	return (xx-sumX*sumX/n)/n + ofOneBin, (yy-sumY*sumY/n)/n + ofOneBin, (xy - sumX*sumY/n) / n
}

// PeakCV returns the SD of the positive peaks of the Watershed, divided by their
// mean (Ismakov et al. 2017). It needs two of them. No FieldRule applies, since a least
// height would cut off the very spread that this measures.
func (m Map) PeakCV() float64 {
	var rates []float64
	for _, field := range m.Watershed() {
		if field.Rate > 0 {
			rates = append(rates, field.Rate)
		}
	}
	s := stat.Summarise(rates)
	return s.SD / s.Mean
}
