package spectral

import (
	"math"

	"gonum.org/v1/gonum/mat"
)

// lanes vectors are multiplied at once: they share each read of the matrix and stay in cache.
const lanes = 8

// panel holds lanes vectors, state by state.
type panel [][lanes]float64

func readPanel(block *mat.Dense, p int) panel {
	x := make(panel, block.RawMatrix().Rows)
	for i := range x {
		x[i] = [lanes]float64(block.RawRowView(i)[p*lanes:])
	}
	return x
}

func (x panel) write(block *mat.Dense, p int) {
	for i := range x {
		copy(block.RawRowView(i)[p*lanes:], x[i][:])
	}
}

// chebyshev is a polynomial that stays within ±1 from -1 to a cut, and grows as
// fast as any can above it.
type chebyshev struct {
	centre, halfWidth float64
	degree            int
}

// newChebyshev returns the filter that amplifies eigenvalue 1 by about gain.
// Too high a gain would drown the other vectors of a block in the leading one.
func newChebyshev(cut, gain float64) chebyshev {
	filter := chebyshev{centre: (cut - 1) / 2, halfWidth: (cut + 1) / 2}
	filter.degree = filter.degreeFor(1, gain)
	return filter
}

// degreeFor is the degree that amplifies an eigenvalue above the cut by gain.
func (c chebyshev) degreeFor(value, gain float64) int {
	rate := math.Acosh(max(1, (value-c.centre)/c.halfWidth))
	return int(min(math.Ceil(math.Acosh(gain)/rate), maxDegree))
}

// apply returns the polynomial of s times x, by Tₖ₊₁ = 2zTₖ - Tₖ₋₁. It overwrites x.
func (c chebyshev) apply(s sparse, x panel) panel {
	previous, scale := make(panel, len(x)), 1/c.halfWidth
	for range c.degree {
		s.step(previous, x, scale, c.centre)
		previous, x, scale = x, previous, 2/c.halfWidth
	}
	return x
}

func (s sparse) times(x panel) panel {
	image := make(panel, len(x))
	s.step(image, x, 1, 0)
	return image
}

// step sets y to scale·(S - shift)·x - y. The lanes are spelt out to keep them in registers.
func (s sparse) step(y, x panel, scale, shift float64) {
	for i, row := range s {
		v, w := &x[i], -shift
		a, b, c, d, e, f, g, h := w*v[0], w*v[1], w*v[2], w*v[3], w*v[4], w*v[5], w*v[6], w*v[7]
		for _, link := range row {
			v, w := &x[link.To], link.Weight
			a, b, c, d = a+w*v[0], b+w*v[1], c+w*v[2], d+w*v[3]
			e, f, g, h = e+w*v[4], f+w*v[5], g+w*v[6], h+w*v[7]
		}
		u := &y[i]
		u[0], u[1], u[2], u[3] = scale*a-u[0], scale*b-u[1], scale*c-u[2], scale*d-u[3]
		u[4], u[5], u[6], u[7] = scale*e-u[4], scale*f-u[5], scale*g-u[6], scale*h-u[7]
	}
}
