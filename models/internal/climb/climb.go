// Package climb finds a local maximum of a log-likelihood within bounds, which
// gonum's optimisers do not take.
//
// It is a damped Newton method. The curvature is the outer product of the
// observations' gradients (Berndt, Hall, Hall and Hausman), which knows the
// scale of every parameter at every point but is right only for a true model,
// corrected by BFGS updates from the last few steps.
package climb

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

const (
	// stride is the longest step, as a share of each range. Longer ones leap past peaks into flat corners.
	stride = 0.25
	// A climb crawls if its last window evaluations gained little, or under the share lagging of its distance below a known peak.
	window, lagging = 6, 0.2
	// maxEvaluations ends any climb.
	maxEvaluations = 300
)

// Point is a log-likelihood and its derivatives at X.
type Point struct {
	X        []float64
	Value    float64
	Gradient []float64
	// Information is the sum of the outer products of the observations' gradients, row by row.
	Information []float64
	// Seen is the curvature that a climb met on its way here. It speeds one that starts here on similar data.
	Seen Memory
}

// Objective evaluates the log-likelihood at x. A Value of NaN counts as worse than any other.
type Objective func(x []float64) Point

// Box bounds each parameter.
type Box struct{ Low, High []float64 }

// Stop is why a climb ended.
type Stop int

// The reasons.
const (
	// Converged means that no step promises a gain.
	Converged Stop = iota
	// Joined means that the climb came to a peak that was already known.
	Joined
	// Exhausted means that it ran out of evaluations, or started where the likelihood is undefined.
	Exhausted
)

// Limits say when a climb has converged.
type Limits struct {
	// Tolerance is the least gain that a step must promise.
	Tolerance float64
	// Hopeless raises that by this share of the climb's distance below a known peak.
	Hopeless float64
	// Crawl, unless it is 0, is the gain that counts as little. A climb that crawls along a flat ridge then ends.
	Crawl float64
}

// Maximise climbs from start, of which it needs only X. Once it is bound for one of the known peaks, it returns that.
func Maximise(f Objective, box Box, start Point, limits Limits, known []Point) (Point, Stop) {
	at := f(start.X)
	if !at.finite() {
		at.Value = math.Inf(-1)
		return at, Exhausted
	}
	recent := start.Seen.resized(at.Information)
	var heights []float64
	damping, highest := 0.0, math.Inf(-1)
	for _, peak := range known {
		highest = max(highest, peak.Value)
	}
	for range maxEvaluations {
		curvature := recent.correct(at.Information)
		x := box.around(at.X).newtonStep(at, curvature, damping)
		step := floats.SubTo(make([]float64, len(x)), x, at.X)
		promised := floats.Dot(at.Gradient, step) - quadratic(curvature, step)/2
		lag := max(0, highest-at.Value)
		heights = append(heights, at.Value)
		crawls := limits.Crawl > 0 && len(heights) > window && at.Value-heights[len(heights)-1-window]+promised < limits.Crawl+lagging*lag
		if crawls || !(promised > limits.Tolerance+limits.Hopeless*lag) {
			recent.size = recent.span(at.Information)
			at.Seen = recent
			return at, Converged
		}
		if i := slices.IndexFunc(known, func(peak Point) bool { return at.isNear(peak, x) }); i >= 0 {
			return known[i], Joined
		}
		next := f(x)
		if !next.finite() {
			damping = max(4*damping, 1)
			continue
		}
		gain := next.Value - at.Value
		if gain > -promised {
			recent.add(step, floats.SubTo(make([]float64, len(x)), at.Gradient, next.Gradient))
		}
		switch {
		case gain > promised/2:
			damping /= 5
		case gain < promised/10:
			damping = max(6*damping, 0.05)
		}
		if gain > 0 {
			at = next
		}
	}
	return at, Exhausted
}

func (p Point) finite() bool {
	sum := p.Value + floats.Sum(p.Gradient) + floats.Sum(p.Information)
	return !math.IsNaN(sum) && !math.IsInf(sum, 0)
}

// isNear reports whether p lies just below peak, and its next step would end within about a standard error of it.
func (p Point) isNear(peak Point, next []float64) bool {
	offset := floats.SubTo(make([]float64, len(next)), next, peak.X)
	return p.Value <= peak.Value && p.Value > peak.Value-10 && quadratic(symmetric(peak.Information), offset) < 2
}

// symmetric wraps a square matrix held row by row.
func symmetric(values []float64) *mat.SymDense {
	return mat.NewSymDense(int(math.Sqrt(float64(len(values)))), values)
}

func vector(values []float64) *mat.VecDense { return mat.NewVecDense(len(values), values) }

// quadratic returns xᵀAx.
func quadratic(a *mat.SymDense, x []float64) float64 { return mat.Inner(vector(x), a, vector(x)) }
