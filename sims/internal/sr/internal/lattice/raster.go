package lattice

import (
	"cmp"
	"slices"

	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/graph"
)

// Raster turns values on a room's states into maps with bins of side 1. A bin is
// the mean of the states in sight of its centre, weighted by 1 - distance, so that
// a square lattice is copied exactly. Where no state is within 1, the reach grows.
type Raster struct {
	Grid    *arena.Grid
	sources [][]graph.Link
}

// NewRaster fails if the arena has too few or too many bins.
func NewRaster(room *Room) (*Raster, error) {
	grid, err := arena.NewGrid(room.Arena, 1)
	if err != nil {
		return nil, err
	}
	raster := &Raster{grid, make([][]graph.Link, len(grid.Bins))}
	for bin := range raster.sources {
		for reach := 1.0; len(raster.sources[bin]) == 0 && reach < float64(grid.Rows+grid.Columns); reach *= 1.5 {
			raster.sources[bin] = room.around(grid.Centre(bin), reach)
		}
	}
	return raster, nil
}

// around returns the states in sight within reach, weighted by their nearness.
func (r *Room) around(p arena.Point, reach float64) []graph.Link {
	var sources []graph.Link
	first, _ := slices.BinarySearchFunc(r.Points, p.Y-reach, func(q arena.Point, y float64) int { return cmp.Compare(q.Y, y) })
	for state := first; state < r.Len() && r.Points[state].Y < p.Y+reach; state++ {
		if nearness := reach - p.Distance(r.Points[state]); nearness > 1e-9 && r.Arena.Clear(p, r.Points[state]) {
			sources = append(sources, graph.Link{To: state, Weight: nearness})
		}
	}
	return sources
}

// Map lays out one value for each state. A bin from which no state is in sight is NaN.
func (r *Raster) Map(byState []float64) cellmetric.Map {
	values := make([]float64, len(r.sources))
	for bin, sources := range r.sources {
		var sum, weight float64
		for _, source := range sources {
			sum, weight = sum+source.Weight*byState[source.To], weight+source.Weight
		}
		values[bin] = sum / weight
	}
	return cellmetric.OnGrid(r.Grid, values)
}
