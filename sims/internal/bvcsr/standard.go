package bvcsr

import (
	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/graph"
	"github.com/predmap/predmap/sims/internal/spectral"
)

// Standard is the standard SR, M = Σ γᵗTᵗ, whose states are an arena's bins. T
// steps north, east, south or west at random, and stays put at a wall.
type Standard struct {
	grid  *arena.Grid
	graph *graph.Graph
}

// NewStandard returns the standard SR of a grid.
func NewStandard(grid *arena.Grid) Standard {
	return Standard{grid, grid.Graph().Reflecting()}
}

// PlaceCells returns the column of M for each of the states, smoothed by an SD of sigma bins.
func (s Standard) PlaceCells(states []int, gamma, sigma float64) []cellmetric.Map {
	successor := s.graph.RandomWalk().Successor(gamma)
	return parallel.Map(len(states), func(i int) cellmetric.Map {
		return cellmetric.OnGrid(s.grid, successor.Column(states[i])).Smooth(sigma)
	})
}

// Patterns returns the maps of up to count leading eigenvectors, which do not depend on γ.
func (s Standard) Patterns(count int) ([]cellmetric.Map, error) {
	modes, err := spectral.Walk(s.graph, min(count, len(s.grid.Bins)))
	if err != nil {
		return nil, err
	}
	return parallel.Map(len(modes.Vectors), func(i int) cellmetric.Map { return cellmetric.OnGrid(s.grid, modes.Vectors[i]) }), nil
}
