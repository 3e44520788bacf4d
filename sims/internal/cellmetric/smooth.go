package cellmetric

import (
	"math"
	"slices"

	"github.com/predmap/predmap/internal/numerics/vec"
	"github.com/predmap/predmap/sims/internal/arena"
)

// Smooth applies a Gaussian of SD sigma, cut off at 2·sigma, by normalised
// convolution: K∗(m·inside) / K∗inside, so that walls do not dim the edge. It
// smooths along rows and then columns, and neither pass crosses an inner wall.
func (m Map) Smooth(sigma float64) Map {
	if sigma == 0 {
		return m
	}
	kernel := make([]float64, min(int(math.Ceil(2*sigma)), max(m.Rows, m.Columns))+1)
	for i := range kernel {
		kernel[i] = math.Exp(-float64(i*i) / (2 * sigma * sigma))
	}
	// Each bin holds a pair, its weighted sum and its weight, so that one pass serves both.
	pairs, alongRows := make([]float64, 2*len(m.Values)), make([]float64, 2*len(m.Values))
	for bin, value := range m.Values {
		if !math.IsNaN(value) {
			pairs[2*bin], pairs[2*bin+1] = value, 1
		}
	}
	for row := range m.Rows {
		m.convolve(alongRows[2*row*m.Columns:][:2*m.Columns], pairs[2*row*m.Columns:], kernel, row*m.Columns, 1, arena.East)
	}
	smooth, line, sums := m, pairs[:2*m.Rows], make([]float64, 2*m.Rows)
	smooth.Values = slices.Clone(m.Values)
	for column := range m.Columns {
		for row := range m.Rows {
			bin := row*m.Columns + column
			line[2*row], line[2*row+1] = alongRows[2*bin], alongRows[2*bin+1]
		}
		clear(sums)
		m.convolve(sums, line, kernel, column, m.Columns, arena.North)
		for row := range m.Rows {
			if bin := row*m.Columns + column; !math.IsNaN(m.Values[bin]) {
				smooth.Values[bin] = sums[2*row] / sums[2*row+1]
			}
		}
	}
	return smooth
}

// convolve adds the smoothed line of pairs to sums, one stretch between walls at
// a time. The line's bins are first, first+step, and so on.
func (m Map) convolve(sums, line, kernel []float64, first, step int, side arena.Cut) {
	start, length := 0, len(sums)/2
	for i := range length {
		if i+1 < length && (m.Cuts == nil || m.Cuts[first+i*step]&side == 0) {
			continue
		}
		to, from := sums[2*start:2*i+2], line[2*start:2*i+2]
		vec.AddScaled(to, kernel[0], from)
		for lag := 1; lag < len(kernel) && 2*lag < len(to); lag++ {
			vec.AddScaled(to[2*lag:], kernel[lag], from[:len(from)-2*lag])
			vec.AddScaled(to[:len(to)-2*lag], kernel[lag], from[2*lag:])
		}
		start = i + 1
	}
}
