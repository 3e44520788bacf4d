package tsne

import (
	"cmp"
	"math"
	"slices"

	"github.com/predmap/predmap/classify/internal/nearest"
	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/internal/numerics/softmax"
)

// link is an affinity to another point.
type link struct {
	to     int32
	weight float32
}

// affinities holds the joint probabilities p(i, j) = (p(j|i) + p(i|j)) / 2n.
// Row i lists only the points after i, so the weights sum to one half.
type affinities [][]link

// newAffinities links each point to its 3 × perplexity nearest neighbours
// only. Ties for the last places are broken at random.
func newAffinities(points [][]float64, perplexity float64, root uint64) affinities {
	n := len(points)
	k := min(n-1, int(3*perplexity)+1)
	index, conditional := nearest.NewIndex(points, nil), make([][]link, n)
	const batch = 256
	parallel.For((n+batch-1)/batch, func(b int) {
		search, random := index.NewSearch(), seed.Rand(root, "ties", b)
		for i := b * batch; i < min(n, (b+1)*batch); i++ {
			conditional[i] = calibrate(search.Draw(points[i], k, i, random), perplexity)
		}
	})
	return symmetrise(conditional)
}

// calibrate returns p(j|i) ∝ exp(-β d²), with β found by bisection so that the
// distribution's entropy is log(perplexity).
func calibrate(neighbours []nearest.Neighbour, perplexity float64) []link {
	p := make([]float64, len(neighbours))
	low, high, beta := 0.0, math.Inf(1), 1.0
	closest := slices.MinFunc(neighbours, func(a, b nearest.Neighbour) int { return cmp.Compare(a.Squared, b.Squared) }).Squared
	for range 100 {
		for j, neighbour := range neighbours {
			p[j] = -beta * (neighbour.Squared - closest)
		}
		entropy := softmax.InPlace(p)
		for j, neighbour := range neighbours {
			entropy += beta * (neighbour.Squared - closest) * p[j]
		}
		excess := entropy - math.Log(perplexity)
		if math.Abs(excess) < 1e-5 {
			break
		}
		if excess > 0 {
			low = beta
		} else {
			high = beta
		}
		beta = min(4*beta, (low+high)/2)
	}
	links := make([]link, len(neighbours))
	for j, neighbour := range neighbours {
		links[j] = link{neighbour.Point, float32(p[j])}
	}
	return links
}

func symmetrise(conditional [][]link) affinities {
	joint, scale := make(affinities, len(conditional)), 1/float32(2*len(conditional))
	for i, links := range conditional {
		for _, l := range links {
			// Negligible weights would underflow, which is slow.
			if l.weight > 1e-20 {
				first, second := min(int32(i), l.to), max(int32(i), l.to)
				joint[first] = append(joint[first], link{second, l.weight * scale})
			}
		}
	}
	// Every step reads all rows, so they are packed together for the cache.
	packed := make([]link, 0, len(conditional)*len(conditional[0]))
	for i, links := range joint {
		slices.SortFunc(links, func(a, b link) int { return cmp.Compare(a.to, b.to) })
		first := len(packed)
		for j, l := range links {
			if j > 0 && links[j-1].to == l.to {
				packed[len(packed)-1].weight += l.weight
			} else {
				packed = append(packed, l)
			}
		}
		joint[i] = packed[first:]
	}
	return joint
}

// attract sets force[i] to Σⱼ p(i, j) w(i, j) (yᵢ - yⱼ), where w = 1 / (1 + |yᵢ - yⱼ|²).
func (p affinities) attract(places, force []vector) {
	clear(force)
	force = force[:len(places)]
	for i, links := range p {
		here, sum := places[i], force[i]
		for _, l := range links {
			dx, dy := here.x-places[l.to].x, here.y-places[l.to].y
			pull := float64(l.weight) / (1 + dx*dx + dy*dy)
			sum.x, sum.y = sum.x+pull*dx, sum.y+pull*dy
			force[l.to].x -= pull * dx
			force[l.to].y -= pull * dy
		}
		force[i] = sum
	}
}

// divergence is KL(P‖Q) = Σ p log(p / q), with q = w / Σ w summed over every pair.
func (p affinities) divergence(places []vector) float64 {
	kernel := make([]float64, len(places))
	parallel.For(len(places), func(i int) {
		sum := 0.0
		for _, other := range places[i+1:] {
			sum += 1 / (1 + places[i].squaredDistance(other))
		}
		kernel[i] = sum
	})
	total := 0.0
	for _, sum := range kernel {
		total += 2 * sum
	}
	divergence := 0.0
	for i, links := range p {
		for _, l := range links {
			weight := float64(l.weight)
			divergence += 2 * weight * math.Log(weight*total*(1+places[i].squaredDistance(places[l.to])))
		}
	}
	// A perfect map can round to just below 0.
	return max(0, divergence)
}
