package mds

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/predmap/predmap/internal/numerics/seed"
)

const (
	maxRounds = 300
	// settled is the relative fall in stress below which the iteration stops.
	settled = 1e-7
)

// Metric lowers the stress Σ (‖xᵢ - xⱼ‖ - dᵢⱼ)² by majorisation (SMACOF, de Leeuw
// 1977), starting from Classical. Unlike that, it keeps short distances too.
func Metric(n int, distance func(i, j int) float64) ([]r2.Vec, error) {
	targets := make([][]float64, n)
	for j := range n {
		for i := range j {
			targets[j] = append(targets[j], distance(i, j))
		}
	}
	points, err := Classical(n, func(i, j int) float64 { return targets[j][i] })
	if err != nil {
		return nil, err
	}
	// Items that start at one point would never part, so each is nudged a little of its own way.
	random, nudge := seed.Rand(0, "scaling"), 1e-6*slices.Max(targets[n-1])
	for i, p := range points {
		points[i] = r2.Add(p, r2.Vec{X: nudge * random.NormFloat64(), Y: nudge * random.NormFloat64()})
	}
	before := math.Inf(1)
	for range maxRounds {
		moved, stress := guttman(points, targets)
		if stress >= before*(1-settled) {
			break
		}
		points, before = moved, stress
	}
	return points, nil
}

// guttman returns xᵢ ← Σⱼ dᵢⱼ·(xᵢ - xⱼ)/‖xᵢ - xⱼ‖ / n, which never raises the stress, and the stress before the move.
func guttman(points []r2.Vec, targets [][]float64) (moved []r2.Vec, stress float64) {
	moved = make([]r2.Vec, len(points))
	for j, row := range targets {
		for i, target := range row {
			apart := r2.Sub(points[i], points[j])
			length := math.Sqrt(r2.Norm2(apart))
			stress += (length - target) * (length - target)
			if length > 0 {
				push := r2.Scale(target/(length*float64(len(points))), apart)
				moved[i], moved[j] = r2.Add(moved[i], push), r2.Sub(moved[j], push)
			}
		}
	}
	return moved, stress
}
