package classify

import (
	"math"
	"slices"
)

// cloud is the whitened paths of one source in one pool. Agents often repeat
// one another, so each distinct point is held once, with its count.
type cloud struct {
	points [][]float64
	counts []float64
	total  float64
}

func newClouds(paths []measured, sources int) []cloud {
	sorted := make([][][]float64, sources)
	for _, path := range paths {
		sorted[path.source] = append(sorted[path.source], path.point)
	}
	clouds := make([]cloud, sources)
	for source, points := range sorted {
		c := &clouds[source]
		slices.SortFunc(points, slices.Compare)
		for i, point := range points {
			if i == 0 || !slices.Equal(point, points[i-1]) {
				c.points, c.counts = append(c.points, point), append(c.counts, 0)
			}
			c.counts[len(c.counts)-1]++
		}
		c.total = float64(len(points))
	}
	return clouds
}

// sumDistances adds up the distances from a point to the paths at the first n distinct points.
// Gonum's floats.Distance guards against overflow, and takes over twice as long.
func (c *cloud) sumDistances(from []float64, n int) (sum float64) {
	for i, point := range c.points[:n] {
		squared := 0.0
		for axis, coordinate := range point[:len(from)] {
			squared += (coordinate - from[axis]) * (coordinate - from[axis])
		}
		sum += c.counts[i] * math.Sqrt(squared)
	}
	return sum
}

func (c *cloud) meanDistance(from []float64) float64 {
	return c.sumDistances(from, len(c.points)) / c.total
}

// meanDistances returns the lower triangle of the mean distances between
// different paths of each two clouds, with NaN where there is no such pair.
func meanDistances(clouds []cloud) [][]float64 {
	distances := make([][]float64, len(clouds))
	for a, these := range clouds {
		for _, those := range clouds[:a] {
			sum := 0.0
			for i, point := range these.points {
				sum += these.counts[i] * those.meanDistance(point)
			}
			distances[a] = append(distances[a], sum/these.total)
		}
		sum := 0.0
		for i, point := range these.points {
			sum += these.counts[i] * these.sumDistances(point, i)
		}
		distances[a] = append(distances[a], 2*sum/(these.total*(these.total-1)))
	}
	return distances
}
