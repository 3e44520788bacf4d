package spectral

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/sims/internal/graph"
)

// For a symmetric M, rows drawn uniformly have E[uuᵀ] = M²/n.
func TestCCIPCAOfSRRowsFindsItsEigenvectors(t *testing.T) {
	const n, gamma = 10, 0.9
	g, random := graph.Path(n).Reflecting(), seed.Rand(1)
	m, want := g.RandomWalk().Successor(gamma).Matrix(), mustWalk(t, g, 4)
	pca := CCIPCA{Rate: 0.0005}
	for k := range want.Vectors {
		pca.Components = append(pca.Components, make([]float64, n))
		pca.Components[k][k] = 0.01
	}
	for range 100_000 {
		pca.Observe(m.RawRowView(random.IntN(n)))
	}
	for k, v := range pca.Components {
		length, value := floats.Norm(v, 2), math.Pow(SuccessorValue(want.Values[k], gamma), 2)/n
		if cosine := floats.Dot(v, want.Vectors[k]) / length; math.Abs(cosine) < 0.99 || math.Abs(length/value-1) > 0.1 {
			t.Errorf("component %d has cosine %g and length %g, want ±1 and %g", k, cosine, length, value)
		}
	}
}
