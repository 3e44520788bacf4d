package estimate

import (
	"math"

	"github.com/predmap/predmap/models/internal/climb"
)

// Warp is the scale on which a parameter is searched: u = log((x - Below) / (Above - x)),
// with Below and Above outside its bounds. The closer one lies, the more the
// scale is stretched near that bound. The likelihood has ridges along which
// β(1-w)(1-γ) is constant; on these scales they are straight, and quick to climb.
type Warp struct{ Below, Above float64 }

func (w Warp) apply(x float64) float64 { return math.Log((x - w.Below) / (w.Above - x)) }

func (w Warp) undo(u float64) float64 { return w.Above - (w.Above-w.Below)/(1+math.Exp(u)) }

// stretch is du/dx.
func (w Warp) stretch(x float64) float64 { return 1/(x-w.Below) + 1/(w.Above-x) }

// warped is a box seen through one Warp for each parameter.
type warped struct {
	climb.Box
	plain climb.Box
	warps []Warp
}

// newWarped takes no warps to mean scales that are nearly linear.
func newWarped(box climb.Box, warps []Warp) warped {
	for i := len(warps); i < len(box.Low); i++ {
		width := box.High[i] - box.Low[i]
		warps = append(warps, Warp{box.Low[i] - width, box.High[i] + width})
	}
	w := warped{plain: box, warps: warps}
	w.Box = climb.Box{Low: w.apply(box.Low), High: w.apply(box.High)}
	return w
}

func (w warped) apply(x []float64) []float64 {
	u := make([]float64, len(x))
	for i := range x {
		u[i] = w.warps[i].apply(x[i])
	}
	return u
}

// undo returns exactly a bound for a point on one.
func (w warped) undo(u []float64) []float64 {
	x := make([]float64, len(u))
	for i := range u {
		switch low, high := w.plain.Low[i], w.plain.High[i]; {
		case u[i] <= w.Low[i]:
			x[i] = low
		case u[i] >= w.High[i]:
			x[i] = high
		default:
			x[i] = min(max(w.warps[i].undo(u[i]), low), high)
		}
	}
	return x
}

// objective returns f as a function of the warped parameters.
func (w warped) objective(f climb.Objective) climb.Objective {
	return func(u []float64) climb.Point {
		x := w.undo(u)
		return w.rescale(f(x), u, x, -1)
	}
}

// restore turns a point of the warped objective into one of the plain.
func (w warped) restore(p climb.Point) climb.Point {
	x := w.undo(p.X)
	return w.rescale(p, x, x, 1)
}

// rescale moves p to at, and multiplies its derivatives by a power of the stretch at x.
func (w warped) rescale(p climb.Point, at, x []float64, power float64) climb.Point {
	n := len(x)
	scaled := climb.Point{X: at, Value: p.Value, Seen: p.Seen, Gradient: make([]float64, n), Information: make([]float64, n*n)}
	factors := make([]float64, n)
	for i := range n {
		factors[i] = math.Pow(w.warps[i].stretch(x[i]), power)
		scaled.Gradient[i] = p.Gradient[i] * factors[i]
	}
	for k, value := range p.Information {
		scaled.Information[k] = value * factors[k/n] * factors[k%n]
	}
	return scaled
}
