package climb

import (
	"slices"

	"gonum.org/v1/gonum/mat"
)

// newtonStep returns the point of the box that maximises the quadratic model
// around at, with the curvature's diagonal raised by the share damping. It is
// an active-set method: go towards the free maximum, hold each parameter that
// meets its bound, and release one that the slope pulls back inside.
func (b Box) newtonStep(at Point, curvature *mat.SymDense, damping float64) []float64 {
	n := len(at.X)
	damped := mat.NewSymDense(n, nil)
	damped.CopySym(curvature)
	for i := range n {
		// The second term keeps a parameter without any effect from making the matrix singular.
		width := b.High[i] - b.Low[i]
		damped.SetSym(i, i, curvature.At(i, i)*(1+damping+1e-9)+(1e-6+damping)/(width*width))
	}
	x, held := slices.Clone(at.X), make([]bool, n)
	slope := func(i int) float64 {
		slope := at.Gradient[i]
		for j := range n {
			slope -= damped.At(i, j) * (x[j] - at.X[j])
		}
		return slope
	}
	for range 4 * n {
		if blocked := b.advance(x, freeDirection(damped, held, slope)); blocked >= 0 {
			held[blocked] = true
			continue
		}
		released := false
		for i := 0; i < n && !released; i++ {
			if held[i] && (slope(i) > 0) == (x[i] == b.Low[i]) {
				held[i], released = false, true
			}
		}
		if !released {
			break
		}
	}
	return x
}

// freeDirection solves curvature·d = slope for the parameters that are not held.
func freeDirection(curvature *mat.SymDense, held []bool, slope func(int) float64) []float64 {
	n := len(held)
	reduced, slopes := mat.NewSymDense(n, nil), make([]float64, n)
	for i := range n {
		reduced.SetSym(i, i, 1)
		if held[i] {
			continue
		}
		slopes[i] = slope(i)
		for j := range i + 1 {
			if !held[j] {
				reduced.SetSym(i, j, curvature.At(i, j))
			}
		}
	}
	direction := make([]float64, n)
	var factors mat.Cholesky
	if factors.Factorize(reduced) && factors.SolveVecTo(vector(direction), vector(slopes)) == nil {
		return direction
	}
	for i := range direction {
		direction[i] = slopes[i] / reduced.At(i, i) / float64(n)
	}
	return direction
}

// advance moves x along direction as far as the box allows, and returns the parameter that stopped it, or -1.
func (b Box) advance(x, direction []float64) (blocked int) {
	share, blocked, wall := 1.0, -1, 0.0
	for i, d := range direction {
		bound := b.High[i]
		if d < 0 {
			bound = b.Low[i]
		}
		if d != 0 && (bound-x[i])/d < share {
			share, blocked, wall = (bound-x[i])/d, i, bound
		}
	}
	for i, d := range direction {
		x[i] = min(max(x[i]+share*d, b.Low[i]), b.High[i])
	}
	if blocked >= 0 {
		x[blocked] = wall
	}
	return blocked
}

// around returns the part of the box within one stride of x.
func (b Box) around(x []float64) Box {
	near := Box{make([]float64, len(x)), make([]float64, len(x))}
	for i := range x {
		reach := stride * (b.High[i] - b.Low[i])
		near.Low[i], near.High[i] = max(b.Low[i], x[i]-reach), min(b.High[i], x[i]+reach)
	}
	return near
}
