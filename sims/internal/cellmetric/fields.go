package cellmetric

import (
	"cmp"
	"math"
	"slices"

	"github.com/predmap/predmap/internal/stat"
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

// FieldSize returns the number of bins that reach a share of the map's peak.
func (m Map) FieldSize(share float64) float64 {
	size := 0
	for _, field := range m.Fields(share) {
		size += len(field.Bins)
	}
	if size == 0 {
		return math.NaN()
	}
	return float64(size)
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
// mean (Ismakov et al. 2017). It needs two of them.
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
