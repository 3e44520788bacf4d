package geodesic

import (
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/mds"
)

// Layout gives each state the coordinates at which cells are evaluated.
type Layout struct {
	Points []r2.Vec
	// Corner and Width give the smallest square about the states' cells. Fields are placed and sized in shares of it.
	Corner r2.Vec
	Width  float64
}

func newLayout(points []r2.Vec) Layout {
	low, high := arena.Extent(rows.Column(points, func(p r2.Vec) arena.Point { return arena.Point(p) }))
	width := max(high.X-low.X, high.Y-low.Y) + 1
	return Layout{points, r2.Vec{X: (low.X + high.X - width) / 2, Y: (low.Y + high.Y - width) / 2}, width}
}

// Euclidean lays the states out as they stand.
func (w *World) Euclidean() Layout { return newLayout(w.Positions) }

// Embedding is a layout whose straight distances approximate a world's shortest paths.
type Embedding struct {
	Layout
	// Stress is Sammon's. FirstStress is that of the Euclidean layout.
	FirstStress, Stress float64
	// Distortion is the misfit to the Euclidean layout, as mds.Align gives it.
	Distortion float64
	// Folded is the share of states that land within a cell of one far away. Not every maze can lie flat.
	Folded float64
}

// Distance is the fewest moves between two states or, by the paper's rule
// where no route joins them, their Euclidean distance.
func (w *World) Distance(a, b int) float64 {
	if hops := w.Hops[a][b]; hops >= 0 {
		return float64(hops)
	}
	return r2.Norm(r2.Sub(w.Positions[a], w.Positions[b]))
}

// Geodesic embeds a world of two or more states by Sammon mapping. It keeps the
// better of two starts, the Euclidean layout and classical scaling, and aligns
// it with the first, so that an orientation means the same in both layouts.
func (w *World) Geodesic() (Embedding, error) {
	euclidean := w.Euclidean().Points
	classical, err := mds.Classical(len(euclidean), w.Distance)
	if err != nil {
		return Embedding{}, err
	}
	starts := [][]r2.Vec{euclidean, classical}
	mappings := parallel.Map(len(starts), func(i int) mds.Mapping { return mds.Sammon(starts[i], w.Distance) })
	final := func(m mds.Mapping) float64 { return m.Stress[len(m.Stress)-1] }
	best := mappings[0]
	if final(mappings[1]) < final(best) {
		best = mappings[1]
	}
	points, distortion := mds.Align(best.Points, euclidean)
	return Embedding{newLayout(points), mappings[0].Stress[0], final(best), distortion, w.folded(points)}, nil
}

func (w *World) folded(points []r2.Vec) float64 {
	count := 0
	for a, p := range points {
		for b, q := range points {
			if w.Hops[a][b] >= leastDetour && r2.Norm2(r2.Sub(p, q)) < 1 {
				count++
				break
			}
		}
	}
	return float64(count) / float64(len(points))
}
