package mds

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/predmap/predmap/internal/seed"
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
