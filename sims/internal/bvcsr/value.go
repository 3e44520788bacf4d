package bvcsr

import (
	"math"

	"github.com/predmap/predmap/internal/numerics/vec"
	"github.com/predmap/predmap/sims/internal/cellmetric"
)

// Valuer learns reward weights over a fixed model's successor features.
type Valuer struct {
	// Weights is R̃, which starts at 0.
	Weights []float64

	basis *Basis
	// features holds ψ(s) = M·f(s), a row for each state.
	features     vec.Matrix
	alpha, gamma float64
}

// NewValuer returns a valuer for the model as it now is.
func (m *Model) NewValuer(b *Basis) *Valuer {
	features := vec.NewMatrix(b.Rates.Rows, b.Rates.Columns)
	vec.Mul(features, b.Rates, m.M.Transposed())
	return &Valuer{make([]float64, m.M.Rows), b, features, m.settings.Reward.Alpha, m.settings.Gamma}
}

// Unpredictive returns the model whose features are the BVCs themselves: M is a multiple of the
// identity. The multiple keeps the features' mean square, and so the meaning of a learning rate.
func (m *Model) Unpredictive(b *Basis) *Model {
	features, identity := m.NewValuer(b).features, vec.NewMatrix(m.M.Rows, m.M.Rows)
	scale := math.Sqrt(vec.Dot(features.Values, features.Values) / vec.Dot(b.Rates.Values, b.Rates.Values))
	for cell := range identity.Rows {
		identity.Row(cell)[cell] = scale
	}
	return &Model{identity, m.settings}
}

// Learn applies eq. 7 at every step of a path, given each state's reward, from 0 to 1:
//
//	R̃ ← R̃ + α·ψ(s)·[reward(s) + γ·V(s′) - V(s)]
func (v *Valuer) Learn(path Path, reward []float64) error {
	for t := 1; t < len(path); t++ {
		state, next := path[t-1], path[t]
		if state == Lost || next == Lost {
			continue
		}
		value := v.value(state)
		// No true value exceeds 1/(1-γ).
		if exceeds([]float64{value}, 100/(1-v.gamma)) {
			return diverged("reward.alpha", v.alpha, "the value map")
		}
		vec.AddScaled(v.Weights, v.alpha*(reward[state]+v.gamma*v.value(next)-value), v.features.Row(state))
	}
	return nil
}

// value is V(s) = ψ(s)·R̃ (eq. 5).
func (v *Valuer) value(state int) float64 { return vec.Dot(v.features.Row(state), v.Weights) }

// Map returns the value of every state.
func (v *Valuer) Map() cellmetric.Map {
	values := make([]float64, v.features.Rows)
	for state := range values {
		values[state] = v.value(state)
	}
	return cellmetric.OnGrid(v.basis.Grid, values)
}
