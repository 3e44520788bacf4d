package spectral

import (
	"math"
	"slices"

	"github.com/predmap/predmap/internal/numerics/vec"
)

// CCIPCA learns the leading eigenvectors of E[uuᵀ] from one sample u at a time:
// candid covariance-free incremental PCA (Weng, Zhang and Hwang 2003), with a
// constant rate η so that it can follow a changing input. For each component in turn,
//
//	v ← (1 - η)·v + η·(u·v/‖v‖)·u,  then  u ← u - (u·v)·v/‖v‖²
type CCIPCA struct {
	// Components start as any vectors but 0. Each one's length tends to its eigenvalue.
	Components [][]float64
	Rate       float64
}

// Observe learns from one sample.
func (c CCIPCA) Observe(sample []float64) {
	u := slices.Clone(sample)
	for _, v := range c.Components {
		pull := c.Rate * vec.Dot(u, v) / math.Sqrt(vec.Dot(v, v))
		vec.Blend(v, 1-c.Rate, pull, u)
		vec.AddScaled(u, -vec.Dot(u, v)/vec.Dot(v, v), v)
	}
}
