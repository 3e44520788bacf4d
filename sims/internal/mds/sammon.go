package mds

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/optimize"
	"gonum.org/v1/gonum/spatial/r2"
)

// Mapping is the result of Sammon.
type Mapping struct {
	Points []r2.Vec
	// Stress holds the stress at the start and after each iteration.
	Stress []float64
}

// Sammon moves two or more points from start so as to minimise Sammon's stress,
//
//	Σ (δ - d)² / δ  ÷  Σ δ,
//
// over all pairs, where δ is the wanted distance and d the one in the plane.
// distance must be finite and above 0; it is called for i < j. The minimum is a local one.
func Sammon(start []r2.Vec, distance func(i, j int) float64) Mapping {
	s := &stress{}
	for j, point := range start {
		s.best = append(s.best, point.X, point.Y)
		for i := range j {
			wanted := distance(i, j)
			s.wanted, s.total = append(s.wanted, wanted), s.total+wanted
		}
	}
	s.gradient = make([]float64, len(s.best))
	s.history = []float64{s.evaluate(s.best)}
	problem := optimize.Problem{Func: s.evaluate, Grad: s.gradientAt}
	settings := &optimize.Settings{MajorIterations: 500, Recorder: s, Converger: &optimize.FunctionConverge{Relative: 1e-6, Iterations: 10}}
	// The only failure is a line search that can gain no more, and s then holds the best points.
	_, _ = optimize.Minimize(problem, s.best, settings, &optimize.LBFGS{})
	mapping := Mapping{make([]r2.Vec, len(start)), s.history}
	for i := range start {
		mapping.Points[i] = r2.Vec{X: s.best[2*i], Y: s.best[2*i+1]}
	}
	return mapping
}

// stress evaluates Sammon's stress of coordinates x₀, y₀, x₁, ... and records its descent.
type stress struct {
	wanted []float64
	total  float64
	// gradient belongs to the coordinates last evaluated.
	last, gradient []float64
	best, history  []float64
}

func (s *stress) evaluate(at []float64) float64 {
	s.last = append(s.last[:0], at...)
	clear(s.gradient)
	sum, pair := 0.0, 0
	for j := 0; j < len(at); j += 2 {
		var ownX, ownY float64
		for i := 0; i < j; i, pair = i+2, pair+1 {
			dx, dy := at[j]-at[i], at[j+1]-at[i+1]
			// The offset keeps the gradient finite where two points coincide.
			d, wanted := math.Sqrt(dx*dx+dy*dy+1e-30), s.wanted[pair]
			pull := (d - wanted) / (wanted * d)
			sum += pull * d * (d - wanted)
			ownX, ownY = ownX+pull*dx, ownY+pull*dy
			s.gradient[i] -= pull * dx
			s.gradient[i+1] -= pull * dy
		}
		s.gradient[j], s.gradient[j+1] = ownX, ownY
	}
	return sum / s.total
}

func (s *stress) gradientAt(gradient, at []float64) {
	if !slices.Equal(at, s.last) {
		s.evaluate(at)
	}
	for i, slope := range s.gradient {
		gradient[i] = 2 * slope / s.total
	}
}

// Init is part of the optimiser's Recorder interface.
func (s *stress) Init() error { return nil }

// Record keeps each iteration that lowers the stress.
func (s *stress) Record(at *optimize.Location, operation optimize.Operation, _ *optimize.Stats) error {
	if operation == optimize.MajorIteration && at.F < s.history[len(s.history)-1] {
		s.best, s.history = slices.Clone(at.X), append(s.history, at.F)
	}
	return nil
}
