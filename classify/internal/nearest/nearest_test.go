package nearest

import (
	"slices"
	"testing"

	"github.com/predmap/predmap/internal/numerics/seed"
)

func TestNearestMatchesSortingEveryDistance(t *testing.T) {
	for round := range 200 {
		random := seed.Rand(1, round)
		// Few distinct coordinates make many ties; 0.1 makes them inexact in binary.
		levels := []int{1, 3, 8, 1 << 30}[round%4]
		points, groups := make([][]float64, 1+random.IntN(500)), []int{}
		dimensions := random.IntN(5)
		for i := range points {
			for range dimensions {
				points[i] = append(points[i], 0.1*float64(random.IntN(levels)))
			}
			groups = append(groups, random.IntN(4))
		}
		search := NewIndex(points, groups).NewSearch()
		for range 5 {
			query, k, without := points[random.IntN(len(points))], 1+random.IntN(120), random.IntN(5)-1
			closer, tied := search.nearest(query, k, without)
			wantCloser, wantTied := bySorting(points, groups, query, k, without)
			if !slices.Equal(numbers(closer), wantCloser) || !slices.Equal(numbers(tied), wantTied) {
				t.Fatalf("round %d, k %d: got %v and %v, want %v and %v", round, k, numbers(closer), numbers(tied), wantCloser, wantTied)
			}
		}
	}
}

func numbers(neighbours []Neighbour) (points []int) {
	for _, neighbour := range neighbours {
		points = append(points, int(neighbour.Point))
	}
	slices.Sort(points)
	return points
}

func bySorting(points [][]float64, groups []int, query []float64, k, without int) (closer, tied []int) {
	var eligible []int
	var squared []float64
	for i, point := range points {
		if groups[i] != without {
			sum := 0.0
			for axis := range point {
				sum += (query[axis] - point[axis]) * (query[axis] - point[axis])
			}
			eligible, squared = append(eligible, i), append(squared, sum)
		}
	}
	if len(eligible) < k {
		return eligible, nil
	}
	bound := slices.Sorted(slices.Values(squared))[k-1]
	for i, point := range eligible {
		if squared[i] < bound {
			closer = append(closer, point)
		} else if squared[i] == bound {
			tied = append(tied, point)
		}
	}
	return closer, tied
}
