package classify

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/predmap/predmap/classify/internal/nearest"
	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/internal/numerics/seed"
)

// KNN is a k-nearest-neighbour classifier in the Euclidean metric; Whiten the
// points first for the Mahalanobis one. Ties in distance and in votes are
// broken at random, never by the order of the points or the classes.
type KNN struct {
	Points [][]float64
	// Classes gives each point's class, numbered from 0.
	Classes []int
	// K is the number of neighbours that vote. Where there are fewer, all do.
	K    int
	Seed uint64
}

// Vote is a classifier's answer for one point.
type Vote struct {
	Class int
	// Shares holds each class's share of the neighbours.
	Shares []float64
}

// Predict classifies each query.
func (c KNN) Predict(queries [][]float64) ([]Vote, error) {
	if err := errors.Join(c.check(), checkPoints(queries)); err != nil {
		return nil, err
	}
	if len(queries) > 0 && len(queries[0]) != len(c.Points[0]) {
		return nil, fmt.Errorf("the queries have %d coordinates, but the classifier's points have %d", len(queries[0]), len(c.Points[0]))
	}
	return c.poll(nearest.NewIndex(c.Points, nil), queries, func(int) int { return nearest.NoGroup }), nil
}

// CrossValidate classifies each of the classifier's own points by those outside
// its fold. The folds are random, and share each class out evenly.
func (c KNN) CrossValidate(folds int) ([]Vote, error) {
	if err := c.check(); err != nil {
		return nil, err
	}
	if folds < 2 || len(c.Points) < 2 {
		return nil, fmt.Errorf("cross-validation needs two folds and two points, not %d and %d", folds, len(c.Points))
	}
	order := seed.Rand(c.Seed, "folds").Perm(len(c.Points))
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(c.Classes[a], c.Classes[b]) })
	fold := make([]int, len(order))
	for place, i := range order {
		fold[i] = place % folds
	}
	return c.poll(nearest.NewIndex(c.Points, fold), c.Points, func(i int) int { return fold[i] }), nil
}

func (c KNN) check() error {
	switch {
	case len(c.Points) == 0 || len(c.Points) != len(c.Classes):
		return fmt.Errorf("a classifier needs points and a class for each, not %d points and %d classes", len(c.Points), len(c.Classes))
	case slices.Min(c.Classes) < 0:
		return fmt.Errorf("classes are numbered from 0, not from %d", slices.Min(c.Classes))
	case c.K < 1:
		return fmt.Errorf("k is %d; use 1 or more", c.K)
	}
	return checkPoints(c.Points)
}

// poll classifies each query by the indexed points outside the group that without names.
func (c KNN) poll(index *nearest.Index, queries [][]float64, without func(query int) int) []Vote {
	const batch = 512
	classes, k := slices.Max(c.Classes)+1, min(c.K, len(c.Points))
	votes, shares := make([]Vote, len(queries)), make([]float64, len(queries)*classes)
	parallel.For((len(queries)+batch-1)/batch, func(b int) {
		search, random := index.NewSearch(), seed.Rand(c.Seed, "ties", b)
		for i := b * batch; i < min(len(queries), (b+1)*batch); i++ {
			own := shares[i*classes : (i+1)*classes : (i+1)*classes]
			neighbours := search.Draw(queries[i], k, without(i), random)
			for _, neighbour := range neighbours {
				own[c.Classes[neighbour.Point]]++
			}
			for class := range own {
				own[class] /= float64(len(neighbours))
			}
			votes[i] = Vote{winner(own, random), own}
		}
	})
	return votes
}

// winner returns the class with the largest share, or one of those that tie for it.
func winner(shares []float64, random *rand.Rand) (best int) {
	largest, ties := slices.Max(shares), 0
	for class, share := range shares {
		if share == largest {
			if ties++; ties == 1 || random.IntN(ties) == 0 {
				best = class
			}
		}
	}
	return best
}
