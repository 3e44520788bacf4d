package tsne

import (
	"math"
	"testing"

	"github.com/predmap/predmap/classify/internal/nearest"
	"github.com/predmap/predmap/internal/numerics/seed"
)

func scatter(n int, spread float64) []vector {
	random, places := seed.Rand(1, n, spread), make([]vector, n)
	for i := range places {
		places[i] = vector{spread * (random.NormFloat64() + float64(3*(i%3))), spread * random.NormFloat64()}
	}
	return places
}

func TestTreeMatchesTheSumOverAllPairs(t *testing.T) {
	for _, spread := range []float64{0, 1e-4, 0.1, 1, 10, 100} {
		places := scatter(1500, spread)
		force := make([]vector, len(places))
		kernel := newTree(len(places)).repel(places, force)
		var wantKernel, wrong, size float64
		for i, here := range places {
			var want vector
			for j, there := range places {
				if w := 1 / (1 + here.squaredDistance(there)); i != j {
					want, wantKernel = want.plus(w*w, here.plus(-1, there)), wantKernel+w
				}
			}
			wrong, size = wrong+want.squaredDistance(force[i]), size+want.squaredDistance(vector{})
		}
		if !(math.Abs(kernel/wantKernel-1) < 0.005) || !(math.Sqrt(wrong) <= 0.04*math.Sqrt(size)) {
			t.Errorf("spread %g: kernel %g, want %g; relative error of forces %g", spread, kernel, wantKernel, math.Sqrt(wrong/size))
		}
	}
}

func TestCalibrateReachesThePerplexity(t *testing.T) {
	for _, scale := range []float64{1e-12, 1, 1e12} {
		random, neighbours := seed.Rand(2), make([]nearest.Neighbour, 91)
		for i := range neighbours {
			neighbours[i].Squared = scale * (5 + random.Float64())
		}
		entropy := 0.0
		for _, l := range calibrate(neighbours, 30) {
			entropy -= float64(l.weight) * math.Log(float64(l.weight))
		}
		if got := math.Exp(entropy); !(math.Abs(got-30) < 0.001) {
			t.Errorf("scale %g: perplexity %g, want 30", scale, got)
		}
	}
}

// Up to leafSize points the repulsion is exact, so the forces must be the divergence's gradient.
func TestForcesAreTheGradientOfTheDivergence(t *testing.T) {
	var points [][]float64
	for _, place := range scatter(leafSize, 2) {
		points = append(points, []float64{place.x, place.y})
	}
	p, places := newAffinities(points, 3, 1), scatter(leafSize, 1)
	attraction, repulsion := make([]vector, leafSize), make([]vector, leafSize)
	p.attract(places, attraction)
	kernel := newTree(leafSize).repel(places, repulsion)
	for i := range places {
		const h = 1e-5
		places[i].x += h
		above := p.divergence(places)
		places[i].x -= 2 * h
		want := (above - p.divergence(places)) / (2 * h)
		places[i].x += h
		if got := 4 * (attraction[i].x - repulsion[i].x/kernel); !(math.Abs(got-want) < 1e-6) {
			t.Errorf("point %d: gradient %g, want %g", i, got, want)
		}
	}
}
