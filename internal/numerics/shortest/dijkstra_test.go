package shortest

import (
	"math"
	"slices"
	"testing"

	"github.com/predmap/predmap/internal/numerics/seed"
)

func TestLengthsMatchFloydWarshall(t *testing.T) {
	const n = 14
	for trial := range 30 {
		random := seed.Rand(1, trial)
		var direct [n][n]float64
		for from := range n {
			for to := range n {
				if from != to {
					direct[from][to] = math.Inf(1)
				}
				if from != to && random.Float64() < 0.15 {
					direct[from][to] = float64(random.IntN(9))
				}
			}
		}
		want := direct
		for via := range n {
			for from := range n {
				for to := range n {
					want[from][to] = min(want[from][to], want[from][via]+want[via][to])
				}
			}
		}
		for source := range n {
			got := Lengths(n, source, func(node int, visit func(int, float64)) {
				for next, length := range direct[node] {
					visit(next, length)
				}
			})
			if !slices.Equal(got, want[source][:]) {
				t.Fatalf("graph %d, source %d: got %v, want %v", trial, source, got, want[source])
			}
		}
	}
}
