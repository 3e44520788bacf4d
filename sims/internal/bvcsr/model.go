package bvcsr

import (
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/internal/numerics/vec"
	"github.com/predmap/predmap/sims/internal/cellmetric"
)

// Model is the successor matrix of a population of BVCs. It belongs to no
// arena: a Basis turns it into cells in any.
type Model struct {
	// M(i, j) is how much BVC j predicts the future firing of BVC i.
	M        vec.Matrix
	settings data.BVCSettings
}

// New returns a model that has learnt nothing.
func New(settings data.BVCSettings) *Model {
	cells := settings.Directions * len(settings.Distances)
	values := slices.Repeat([]float64{settings.Initial}, cells*cells)
	return &Model{vec.Matrix{Rows: cells, Columns: cells, Stride: cells, Values: values}, settings}
}

// PlaceCells returns a smoothed rate map for each row of M: Θ(Σⱼ M(i,j)·fⱼ(s) - T),
// with T a share of the cell's peak in this arena (eq. 8).
func (m *Model) PlaceCells(b *Basis) []cellmetric.Map {
	sums := b.weigh(m.M)
	return parallel.Map(len(sums), func(cell int) cellmetric.Map {
		_, peak := sums[cell].Peak()
		return sums[cell].Above(m.settings.PlaceThreshold * peak).Smooth(m.settings.Smoothing / b.Grid.Size)
	})
}

// GridCells turns the Patterns of either model into rate maps: smoothed by an
// SD of sigma bins, then thresholded at zero (eq. 10).
func GridCells(patterns []cellmetric.Map, sigma float64) []cellmetric.Map {
	return parallel.Map(len(patterns), func(cell int) cellmetric.Map { return patterns[cell].Smooth(sigma).Above(0) })
}

// SettingError reports a setting below [sims.bvc], such as "reward.alpha".
func SettingError(key, cause, remedy string) error {
	return &data.SettingError{Key: strings.Split("sims.bvc."+key, "."), Cause: cause, Remedy: remedy}
}
