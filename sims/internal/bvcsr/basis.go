// Package bvcsr is the model of de Cothi and Barry (2020): a successor matrix
// learnt among boundary vector cells (BVCs), whose rows give place cells and
// whose eigenvectors give grid cells. It also holds the standard successor
// representation (SR) on the same bins. Equation numbers are the paper's.
package bvcsr

import (
	"math"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/internal/numerics/vec"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/cellmetric"
)

// Basis holds every BVC's firing rate in every bin of one arena.
type Basis struct {
	Grid *arena.Grid
	// Rates holds f(s), a row for each state. Cell i prefers distance i / Directions and
	// direction i % Directions, counted anticlockwise from east.
	Rates vec.Matrix

	settings data.BVCSettings
	peaks    []float64
}

// NewBasis bins an arena and finds each BVC's rates there, scaled to a peak of 1.
func NewBasis(a *arena.Arena, settings data.BVCSettings) (*Basis, error) {
	return newBasis(a, settings, nil)
}

// In returns the same cells in a changed arena, scaled as the settings say.
func (b *Basis) In(changed *arena.Arena) (*Basis, error) {
	if b.settings.Scaling == "first" {
		return newBasis(changed, b.settings, b.peaks)
	}
	return NewBasis(changed, b.settings)
}

func newBasis(a *arena.Arena, settings data.BVCSettings, peaks []float64) (*Basis, error) {
	grid, err := arena.NewGrid(a, settings.BinSize)
	if err != nil {
		return nil, SettingError("bin_size", err.Error(), "change it, or check that the arena is given in cm")
	}
	rates := newTuning(settings, grid).rates(grid)
	if peaks == nil {
		// The floor leaves a cell that sees no wall silent, rather than dividing by 0.
		peaks = slices.Repeat([]float64{1e-100}, rates.Columns)
		for state := range rates.Rows {
			for cell, rate := range rates.Row(state) {
				peaks[cell] = max(peaks[cell], rate)
			}
		}
	}
	for state := range rates.Rows {
		row := rates.Row(state)
		for cell := range row {
			row[cell] /= peaks[cell]
		}
	}
	return &Basis{grid, rates, settings, peaks}, nil
}

// Map returns one BVC's own rate map.
func (b *Basis) Map(cell int) cellmetric.Map {
	return cellmetric.OnGrid(b.Grid, b.Rates.View(0, cell, b.Rates.Rows, 1).Transposed().Values)
}

// weigh returns the map Σⱼ w(j)·fⱼ(s) for each row w of weights.
func (b *Basis) weigh(weights vec.Matrix) []cellmetric.Map {
	const batch = 4 * vec.Tile
	zeros := make([]float64, b.Rates.Rows)
	maps := parallel.Map(weights.Rows, func(int) cellmetric.Map { return cellmetric.OnGrid(b.Grid, zeros) })
	columns := weights.Transposed()
	inBatches(b.Rates.Rows, batch, func(first, count int) {
		sums := vec.NewMatrix(count, weights.Rows)
		vec.MulAdd(sums, b.Rates.View(first, 0, count, b.Rates.Columns), columns)
		for cell, m := range maps {
			for i, bin := range b.Grid.Bins[first:][:count] {
				m.Values[bin] = sums.Values[i*sums.Stride+cell]
			}
		}
	})
	return maps
}

// inBatches spreads n states over the cores, a batch at a time.
func inBatches(n, batch int, work func(first, count int)) {
	parallel.For((n+batch-1)/batch, func(i int) { work(i*batch, min(batch, n-i*batch)) })
}

// tuning holds the two factors of eq. 4, g = exp(-(r-d)²/2σ_rad²)·exp(-(θ-φ)²/2σ_ang²).
// Its constants are left out, since each cell is scaled afterwards.
type tuning struct {
	rays []arena.Point
	// angular has a row for each ray and a column for each direction.
	angular vec.Matrix
	// radial has a row for each multiple of step, in cm, and a column for each distance.
	radial vec.Matrix
	step   float64
}

func newTuning(s data.BVCSettings, grid *arena.Grid) tuning {
	gaussian := func(offset, width float64) float64 {
		// Tails are cut where they vanish, since subnormal numbers are slow.
		if z := offset / width; math.Abs(z) < 20 {
			return math.Exp(-z * z / 2)
		}
		return 0
	}
	// At this step, linear interpolation errs by less than 2e-6 of the peak.
	t := tuning{angular: vec.NewMatrix(s.Rays, s.Directions), step: s.Xi / 256}
	for ray := range s.Rays {
		// The half step keeps rays from running exactly along walls.
		degrees := 360 * (float64(ray) + 0.5) / float64(s.Rays)
		t.rays = append(t.rays, arena.Heading(degrees*math.Pi/180))
		for direction := range s.Directions {
			t.angular.Row(ray)[direction] = gaussian(math.Remainder(degrees-360*float64(direction)/float64(s.Directions), 360), s.AngularWidth)
		}
	}
	farthest := slices.Max(s.Distances)
	reach := min(grid.Size*math.Hypot(float64(grid.Rows), float64(grid.Columns)), farthest+20*(farthest/s.Beta+s.Xi))
	t.radial = vec.NewMatrix(int(reach/t.step)+2, len(s.Distances))
	for i := range t.radial.Rows {
		for column, distance := range s.Distances {
			t.radial.Row(i)[column] = gaussian(float64(i)*t.step-distance, distance/s.Beta+s.Xi)
		}
	}
	return t
}

// rates sums eq. 3 over the rays from each state, each to its nearest wall.
func (t tuning) rates(grid *arena.Grid) vec.Matrix {
	const batch = 8
	distances, directions := t.radial.Columns, t.angular.Columns
	rates := vec.NewMatrix(len(grid.Bins), distances*directions)
	inBatches(rates.Rows, 32*batch, func(start, states int) {
		seen := vec.NewMatrix(batch*distances, len(t.rays))
		for first := start; first < start+states; first += batch {
			count := min(batch, rates.Rows-first)
			for i := range count {
				t.look(seen.View(i*distances, 0, distances, seen.Columns), grid.Arena, grid.Centre(first+i))
			}
			// A state's row of rates is its block of distances × directions.
			block := vec.Matrix{Rows: count * distances, Columns: directions, Stride: directions, Values: rates.Values[first*rates.Stride:]}
			vec.Mul(block, seen.View(0, 0, block.Rows, seen.Columns), t.angular)
		}
	})
	return rates
}

// look fills seen with each preferred distance's response to the wall along each ray.
func (t tuning) look(seen vec.Matrix, a *arena.Arena, from arena.Point) {
	for ray, direction := range t.rays {
		position := a.Cast(from, direction) / t.step
		if last := float64(t.radial.Rows - 2); position > last+1 {
			position = last
		}
		row := min(int(position), t.radial.Rows-2)
		near, far, share := t.radial.Row(row), t.radial.Row(row+1), position-float64(row)
		for distance, response := range near {
			seen.Values[distance*seen.Stride+ray] = response + share*(far[distance]-response)
		}
	}
}
