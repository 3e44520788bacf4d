package cellmetric

import (
	"math"

	"github.com/predmap/predmap/internal/vec"
)

// minOverlap is the fewest bins from which a lag is estimated (Hafting et al. 2005).
const minOverlap = 20

// Autocorrelogram returns, for each lag, Pearson's r between the map and its
// shifted self over the bins where both are in the arena. It has 2·Rows-1 rows
// and 2·Columns-1 columns, with lag 0 in the middle. A lag is NaN where the
// overlap is below 20 bins or either side is constant.
func (m Map) Autocorrelogram() Map { return newCorrelator(m).autocorrelogram(m) }

// correlator makes the autocorrelograms of maps that share an arena.
type correlator struct {
	*fourier
	plane                            vec.Matrix
	inside, spectrum                 parts
	overlap, products, sums, squares parts
}

func newCorrelator(m Map) *correlator {
	f := newFourier(m.Rows, m.Columns)
	c := &correlator{f, f.newPlane(), f.newParts(), f.newParts(), f.newParts(), f.newParts(), f.newParts(), f.newParts()}
	c.fill(m, func(float64) float64 { return 1 })
	c.transform(c.inside, c.plane)
	c.correlate(c.overlap, c.inside, c.inside, 0, 3)
	return c
}

// fill sets the plane to a function of the map's values; it stays 0 outside the arena.
func (c *correlator) fill(m Map, of func(float64) float64) {
	for r := range m.Rows {
		row := c.plane.Row(r)
		for column, value := range m.Values[r*m.Columns:][:m.Columns] {
			if !math.IsNaN(value) {
				row[column] = of(value)
			}
		}
	}
}

func (c *correlator) autocorrelogram(m Map) Map {
	lags := Blank(2*m.Rows-1, 2*m.Columns-1)
	mean, norm, varies := m.moments()
	if !varies {
		return lags
	}
	// With a sum of squares of 1, rounding error has a known size.
	scale := 1 / norm
	c.fill(m, func(value float64) float64 { return (value - mean) * scale })
	c.transform(c.spectrum, c.plane)
	c.correlate(c.products, c.spectrum, c.spectrum, 0, 3)
	c.correlate(c.sums, c.spectrum, c.inside, 0, 1, 2, 3)
	for i, value := range c.plane.Values {
		c.plane.Values[i] = value * value
	}
	c.transform(c.spectrum, c.plane)
	c.correlate(c.squares, c.spectrum, c.inside, 0, 1, 2, 3)
	centre := len(lags.Values) / 2
	for y := range m.Rows {
		for x := range m.Columns {
			east, west := c.pearson(y*c.plane.Stride+x, 1), c.pearson(y*c.plane.Stride+x, -1)
			up := y * lags.Columns
			lags.Values[centre+up+x], lags.Values[centre-up-x] = east, east
			lags.Values[centre+up-x], lags.Values[centre-up+x] = west, west
		}
	}
	return lags
}

func (c *correlator) pearson(i int, sign float64) float64 {
	const noVariance = 1e-9
	n, _ := c.overlap.at(i, sign)
	if n < minOverlap-0.5 {
		return math.NaN()
	}
	ab, _ := c.products.at(i, sign)
	a, b := c.sums.at(i, sign)
	aa, bb := c.squares.at(i, sign)
	aa, bb = n*aa-a*a, n*bb-b*b
	if aa < n*noVariance || bb < n*noVariance {
		return math.NaN()
	}
	return (n*ab - a*b) / math.Sqrt(aa*bb)
}

// moments returns the mean, the root of the summed squares about it, and whether that exceeds numerical error.
func (m Map) moments() (mean, norm float64, varies bool) {
	n := 0.0
	for _, value := range m.Values {
		if !math.IsNaN(value) {
			mean, n = mean+value, n+1
		}
	}
	mean /= n
	for _, value := range m.Values {
		if !math.IsNaN(value) {
			norm += (value - mean) * (value - mean)
		}
	}
	norm = math.Sqrt(norm)
	return mean, norm, norm > flat*m.largest()*math.Sqrt(n)
}
