// Package tsne places points on a plane by t-distributed stochastic neighbour
// embedding (van der Maaten and Hinton), with sparse affinities and a tree for the repulsion.
package tsne

import (
	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/internal/numerics/seed"
)

// The schedule of the descent is scikit-learn's.
const (
	steps            = 1000
	exaggeratedSteps = 250
	exaggeration     = 12
	startingSpread   = 1e-4
)

// concurrentFrom is the number of points from which a step repays a second core.
const concurrentFrom = 1000

type vector struct{ x, y float64 }

// plus returns v + scale × u.
func (v vector) plus(scale float64, u vector) vector { return vector{v.x + scale*u.x, v.y + scale*u.y} }

func (v vector) squaredDistance(u vector) float64 {
	return (v.x-u.x)*(v.x-u.x) + (v.y-u.y)*(v.y-u.y)
}

// Embed returns a place for each of two or more finite points, and the
// Kullback-Leibler divergence that the places leave.
func Embed(points [][]float64, perplexity float64, root uint64) (embedded [][2]float64, divergence float64) {
	p, random := newAffinities(points, perplexity, root), seed.Rand(root, "start")
	places := make([]vector, len(points))
	for i := range places {
		places[i] = vector{startingSpread * random.NormFloat64(), startingSpread * random.NormFloat64()}
	}
	descend(p, places, exaggeratedSteps, exaggeration, 0.5)
	descend(p, places, steps-exaggeratedSteps, 1, 0.8)
	for _, place := range places {
		embedded = append(embedded, [2]float64{place.x, place.y})
	}
	return embedded, p.divergence(places)
}

// descend follows the gradient 4 Σⱼ (boost × p(i, j) - q(i, j)) w(i, j) (yᵢ - yⱼ).
func descend(p affinities, places []vector, steps int, boost, momentum float64) {
	n := len(places)
	rate := max(float64(n)/exaggeration/4, 50)
	attraction, repulsion, motions := make([]vector, n), make([]vector, n), make([][2]motion, n)
	tree, kernel := newTree(n), 0.0
	halves := [2]func(){
		func() { kernel = tree.repel(places, repulsion) },
		func() { p.attract(places, attraction) },
	}
	for range steps {
		if n >= concurrentFrom {
			parallel.For(len(halves), func(i int) { halves[i]() })
		} else {
			halves[0]()
			halves[1]()
		}
		for i := range places {
			gradient := vector{}.plus(4*boost, attraction[i]).plus(-4/kernel, repulsion[i])
			places[i].x += motions[i][0].step(rate*gradient.x, momentum)
			places[i].y += motions[i][1].step(rate*gradient.y, momentum)
		}
	}
}

// motion is one coordinate's velocity, and how far its gain lies above 1.
type motion struct{ velocity, extraGain float64 }

// step returns the next move. The gain grows while the coordinate keeps going downhill.
func (m *motion) step(gradient, momentum float64) float64 {
	gain := 1 + m.extraGain
	if gradient*m.velocity < 0 {
		gain += 0.2
	} else {
		gain = max(0.8*gain, 0.01)
	}
	m.velocity, m.extraGain = momentum*m.velocity-gain*gradient, gain-1
	return m.velocity
}
