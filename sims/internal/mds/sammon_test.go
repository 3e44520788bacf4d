package mds

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/predmap/predmap/internal/numerics/seed"
)

func cloud(n int, name string) []r2.Vec {
	random, points := seed.Rand(1, name), make([]r2.Vec, n)
	for i := range points {
		points[i] = r2.Vec{X: random.NormFloat64(), Y: random.NormFloat64()}
	}
	return points
}

func TestSammonRecoversPointsInAPlane(t *testing.T) {
	truth, start := cloud(30, "truth"), cloud(30, "noise")
	for i := range start {
		start[i] = r2.Add(truth[i], r2.Scale(0.3, start[i]))
	}
	mapping := Sammon(start, func(i, j int) float64 { return r2.Norm(r2.Sub(truth[i], truth[j])) })
	aligned, _ := Align(mapping.Points, truth)
	for i := range truth {
		if miss := r2.Norm(r2.Sub(aligned[i], truth[i])); !(miss < 1e-5) {
			t.Fatalf("point %d is %g from its place", i, miss)
		}
	}
}

// Four items, all 1 apart, are best placed on a square of side (2 + √2)/4.
func TestSammonFindsTheKnownMinimum(t *testing.T) {
	mapping := Sammon([]r2.Vec{{X: 0, Y: 0}, {X: 2, Y: 0}, {X: 2, Y: 1}, {X: 0, Y: 1}}, func(int, int) float64 { return 1 })
	side, diagonal := (2+math.Sqrt2)/4, math.Sqrt(5)
	first := (2 + 2*(diagonal-1)*(diagonal-1)) / 6
	short, long := side-1, side*math.Sqrt2-1
	last := (4*short*short + 2*long*long) / 6
	if got := mapping.Stress; math.Abs(got[0]-first) > 1e-12 || math.Abs(got[len(got)-1]-last) > 1e-9 {
		t.Errorf("stress went %v, want from %g to %g", got, first, last)
	}
}

func TestAlignUndoesTurnsAndMirrors(t *testing.T) {
	target := cloud(10, "target")
	for _, mirror := range []float64{1, -1} {
		var moved []r2.Vec
		for _, p := range target {
			moved = append(moved, r2.Rotate(r2.Vec{X: p.X + 3, Y: mirror * p.Y}, 2, r2.Vec{}))
		}
		if aligned, distortion := Align(moved, target); r2.Norm(r2.Sub(aligned[3], target[3])) > 1e-12 || distortion > 1e-7 {
			t.Errorf("mirror %g: %v, want %v; distortion %g", mirror, aligned[3], target[3], distortion)
		}
	}
	// A line fitted to a square leaves half of its squared radius unexplained.
	square := []r2.Vec{{X: 1, Y: 1}, {X: 1, Y: -1}, {X: -1, Y: 1}, {X: -1, Y: -1}}
	if _, distortion := Align([]r2.Vec{{X: 5}, {X: 5}, {X: -5}, {X: -5}}, square); math.Abs(distortion-math.Sqrt(0.5)) > 1e-12 {
		t.Errorf("distortion %g, want √½", distortion)
	}
}
