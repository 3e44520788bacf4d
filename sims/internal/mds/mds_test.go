package mds

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/predmap/predmap/internal/numerics/seed"
)

func TestPointsInAPlaneOrOnALineKeepTheirDistances(t *testing.T) {
	for trial := range 20 {
		random := seed.Rand(1, trial)
		points := make([]r2.Vec, 2+trial)
		for i := range points {
			points[i] = r2.Vec{X: random.NormFloat64(), Y: float64(trial%3) * random.NormFloat64()}
		}
		distance := func(i, j int) float64 { return r2.Norm(r2.Sub(points[i], points[j])) }
		placed, err := Classical(len(points), distance)
		if err != nil {
			t.Fatal(err)
		}
		for j := range placed {
			for i := range j {
				if got := r2.Norm(r2.Sub(placed[i], placed[j])); !(math.Abs(got-distance(i, j)) < 1e-9) {
					t.Fatalf("trial %d: items %d and %d lie %g apart, want %g", trial, i, j, got, distance(i, j))
				}
			}
		}
	}
}

// Four items all 1 apart do best as a square, whose side s minimises 4(s-1)² + 2(√2·s-1)².
func TestMetricFindsTheKnownOptimumOfATetrahedron(t *testing.T) {
	// A hair more between 0 and 2, and between 1 and 3, makes those the diagonals.
	placed, err := Metric(4, func(i, j int) float64 { return 1 + 1e-6*float64(1-(i+j)%2) })
	if err != nil {
		t.Fatal(err)
	}
	side := (2 + math.Sqrt2) / 4
	for i, p := range placed {
		if got := r2.Norm(r2.Sub(p, placed[(i+1)%4])); math.Abs(got-side) > 1e-3 {
			t.Errorf("side %d is %g, want %g", i, got, side)
		}
	}
}

// Twins that share all their other distances coincide in the classical solution.
func TestMetricPartsTwins(t *testing.T) {
	places := []r2.Vec{{}, {}, {X: 4}, {Y: 4}, {X: 4, Y: 4}}
	placed, err := Metric(len(places), func(i, j int) float64 { return max(1, r2.Norm(r2.Sub(places[i], places[j]))) })
	if err != nil || r2.Norm(r2.Sub(placed[0], placed[1])) < 0.3 {
		t.Errorf("got %v, %v", placed, err)
	}
}
