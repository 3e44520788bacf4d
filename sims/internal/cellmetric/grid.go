package cellmetric

import (
	"cmp"
	"math"
	"slices"

	"github.com/predmap/predmap/internal/numerics/stat"
)

// flat is the relative difference below which two values differ only by numerical error.
const flat = 1e-7

// Grid describes the pattern in an autocorrelogram.
type Grid struct {
	// Gridness is min(r60, r120) - max(r30, r90, r150), where each r correlates a
	// ring with itself rotated by that angle (Hafting et al. 2005). The ring runs
	// out to the farthest half-height bin of the six peaks nearest the centre, or
	// of as many as there are, and leaves out the central field above half height.
	Gridness float64
	// Axes are the directions of the three pairs of peaks, ascending within
	// [0°, 180°), Orientation is the first of them, and Scale is their median
	// distance. All need six peaks.
	Axes               [3]float64
	Orientation, Scale float64
	// Ellipticity is the eccentricity √(1-b²/a²) of the central field above 0.2 (de Cothi and Barry 2020).
	Ellipticity float64
}

// MeasureGrid describes an autocorrelogram.
func MeasureGrid(lags Map) Grid {
	nan := math.NaN()
	g := Grid{nan, [3]float64{nan, nan, nan}, nan, nan, nan}
	centre := len(lags.Values) / 2
	if math.IsNaN(lags.Values[centre]) {
		return g
	}
	g.Ellipticity = lags.eccentricity(lags.region(centre, 0.2))
	ring, peaks := lags.surround()
	g.Gridness = ring.gridness(peaks)
	if len(peaks) == len(g.Axes) {
		var distances [3]float64
		for i, peak := range peaks {
			x, y := lags.summit(peak.bin)
			// Rounding keeps an axis along x at 0° rather than a hair below 180°.
			degrees := math.Round(math.Atan2(y, x)*180/math.Pi*1e6) / 1e6
			g.Axes[i], distances[i] = math.Mod(degrees+180, 180), math.Hypot(x, y)
		}
		slices.Sort(g.Axes[:])
		g.Orientation, g.Scale = g.Axes[0], stat.Median(distances[:])
	}
	return g
}

// peak is a local maximum of an autocorrelogram; reach is the squared lag of its farthest half-height bin.
type peak struct{ bin, reach int }

// lag returns a bin's offset from the middle of an autocorrelogram.
func (m Map) lag(bin int) (x, y int) { return bin%m.Columns - m.Columns/2, bin/m.Columns - m.Rows/2 }

func (m Map) squaredLag(bin int) int {
	x, y := m.lag(bin)
	return x*x + y*y
}

// surround returns an autocorrelogram without its central field, and up to three
// positive peaks nearest the centre. Their mirror images are the other three.
func (m Map) surround() (Map, []peak) {
	centre, ring := len(m.Values)/2, m
	ring.Values = slices.Clone(m.Values)
	for _, bin := range m.region(centre, 0.5) {
		ring.Values[bin] = math.NaN()
	}
	var maxima []int
	for bin := centre + 1; bin < len(m.Values); bin++ {
		if ring.Values[bin] > flat && m.isMaximum(bin) {
			maxima = append(maxima, bin)
		}
	}
	slices.SortStableFunc(maxima, func(a, b int) int { return cmp.Compare(m.squaredLag(a), m.squaredLag(b)) })
	var peaks []peak
	for len(maxima) > 0 && len(peaks) < 3 {
		p := peak{bin: maxima[0]}
		for _, bin := range ring.region(p.bin, m.Values[p.bin]/2) {
			p.reach = max(p.reach, m.squaredLag(bin))
		}
		peaks = append(peaks, p)
		// A level ridge, as stripes give, is one peak.
		ridge := m.region(p.bin, m.Values[p.bin]-flat)
		maxima = slices.DeleteFunc(maxima, func(bin int) bool {
			return math.Abs(m.Values[bin]-m.Values[p.bin]) <= flat && (slices.Contains(ridge, bin) || slices.Contains(ridge, 2*centre-bin))
		})
	}
	return ring, peaks
}

func (m Map) isMaximum(bin int) bool {
	limit := m.Values[bin] + flat
	if column := bin % m.Columns; column > 0 && m.Values[bin-1] > limit || column+1 < m.Columns && m.Values[bin+1] > limit {
		return false
	}
	var around [8]int
	return !slices.ContainsFunc(m.neighbours(around[:0], bin), func(other int) bool { return m.Values[other] > limit })
}

// summit returns a peak's lag, refined by a parabola along each axis.
func (m Map) summit(bin int) (x, y float64) {
	shift := func(step int) float64 {
		before, after := m.Values[bin-step], m.Values[bin+step]
		if bend := 2*m.Values[bin] - before - after; bend > 4*flat {
			return (after - before) / (2 * bend)
		}
		return 0
	}
	column, row := m.lag(bin)
	x, y = float64(column), float64(row)
	if max(column, -column) < m.Columns/2 {
		x += shift(1)
	}
	if max(row, -row) < m.Rows/2 {
		y += shift(m.Columns)
	}
	return x, y
}

// Similarity correlates two autocorrelograms over the lags that both define.
func Similarity(a, b Map) float64 {
	rows, columns := min(a.Rows, b.Rows), min(a.Columns, b.Columns)
	middle := func(m Map) Map { return m.Crop((m.Rows-rows)/2, (m.Columns-columns)/2, rows, columns) }
	return Correlation(middle(a), middle(b))
}

// Correlation is Pearson's r between two maps of one size. It is undefined when either varies only by numerical error.
func Correlation(a, b Map) float64 {
	if _, _, varies := a.moments(); !varies {
		return math.NaN()
	}
	if _, _, varies := b.moments(); !varies {
		return math.NaN()
	}
	return stat.Pearson(a.Values, b.Values).R
}
