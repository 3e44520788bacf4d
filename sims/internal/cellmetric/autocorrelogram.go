package cellmetric

import (
	"math"
	"sync"

	"github.com/predmap/predmap/internal/numerics/vec"
)

// minOverlap is the fewest bins from which a lag is estimated (Hafting et al. 2005).
const minOverlap = 20

// Autocorrelogram returns, for each lag, Pearson's r between the map and its
// shifted self over the bins where both are in the arena. It has 2·Rows-1 rows
// and 2·Columns-1 columns, with lag 0 in the middle. A lag is NaN where the
// overlap is below 20 bins or either side is constant.
func (m Map) Autocorrelogram() Map { return NewCorrelator(m).Autocorrelogram(m) }

// Correlator makes the autocorrelograms of many maps of one arena, in half the
// time. It is safe for concurrent use.
type Correlator struct {
	y, x axis
	// inside is the spectrum of the arena's mask, and overlap its autocorrelation.
	inside, overlap parts
	spaces          sync.Pool
}

// workspace is what one autocorrelogram is worked out in.
type workspace struct {
	*fourier
	plane                             vec.Matrix
	spectrum, products, sums, squares parts
}

// NewCorrelator serves maps of m's size that are NaN where it is.
func NewCorrelator(m Map) *Correlator {
	c := &Correlator{y: newAxis(m.Rows), x: newAxis(m.Columns)}
	w := c.borrow()
	defer c.spaces.Put(w)
	c.inside, c.overlap = w.newParts(), w.newParts()
	w.fill(m, 0, 0, 1)
	w.transform(c.inside, w.plane)
	w.correlate(c.overlap, c.inside, c.inside, true)
	return c
}

func (c *Correlator) borrow() *workspace {
	if w, found := c.spaces.Get().(*workspace); found {
		return w
	}
	f := newFourier(c.y, c.x)
	return &workspace{f, f.newPlane(), f.newParts(), f.newParts(), f.newParts(), f.newParts()}
}

// fill sets the plane to (value - mean)·scale + offset; it stays 0 outside the arena.
func (w *workspace) fill(m Map, mean, scale, offset float64) {
	for r := range m.Rows {
		row := w.plane.Row(r)
		for column, value := range m.Values[r*m.Columns:][:m.Columns] {
			if !math.IsNaN(value) {
				row[column] = (value-mean)*scale + offset
			}
		}
	}
}

// Autocorrelogram is m.Autocorrelogram().
func (c *Correlator) Autocorrelogram(m Map) Map {
	lags := Blank(2*m.Rows-1, 2*m.Columns-1)
	mean, norm, varies := m.moments()
	if !varies {
		return lags
	}
	w := c.borrow()
	defer c.spaces.Put(w)
	// With a sum of squares of 1, rounding error has a known size.
	w.fill(m, mean, 1/norm, 0)
	w.transform(w.spectrum, w.plane)
	w.correlate(w.products, w.spectrum, w.spectrum, true)
	w.correlate(w.sums, w.spectrum, c.inside, false)
	for i, value := range w.plane.Values {
		w.plane.Values[i] = value * value
	}
	w.transform(w.spectrum, w.plane)
	w.correlate(w.squares, w.spectrum, c.inside, false)
	for y := range m.Rows {
		w.pearson(lags, c.overlap, y)
	}
	return lags
}

// pearson fills the rows of lags at ±y.
func (w *workspace) pearson(lags Map, overlap parts, y int) {
	const noVariance = 1e-9
	centre, up := len(lags.Values)/2, y*lags.Columns
	counts, products, sums, squares := overlap.row(y), w.products.row(y), w.sums.row(y), w.squares.row(y)
	for _, side := range [2]int{1, -1} {
		sign := float64(side)
		for x := range lags.Columns/2 + 1 {
			n := counts[0][x] + sign*counts[3][x]
			a, b := sums.at(x, sign)
			aa, bb := squares.at(x, sign)
			if aa, bb = n*aa-a*a, n*bb-b*b; n > minOverlap-0.5 && aa > n*noVariance && bb > n*noVariance {
				r := (n*(products[0][x]+sign*products[3][x]) - a*b) / math.Sqrt(aa*bb)
				lags.Values[centre+up+side*x], lags.Values[centre-up-side*x] = r, r
			}
		}
	}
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
