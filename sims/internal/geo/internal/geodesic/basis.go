package geodesic

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/predmap/predmap/internal/numerics/vec"
)

// PlaceScales lists the paper's fields: their SD as a share of the width, and how many tile each side.
func PlaceScales() (widths []float64, across []int) {
	return []float64{0.25, 0.15, 0.1, 0.075}, []int{5, 7, 10, 15}
}

// Place returns each state's rate exp(-|s - centre|² / 2σ²), with σ = width × l.Width.
func (l Layout) Place(centre r2.Vec, width float64) []float64 {
	rates, sigma := make([]float64, len(l.Points)), width*l.Width
	for state, p := range l.Points {
		rates[state] = math.Exp(-r2.Norm2(r2.Sub(p, centre)) / (2 * sigma * sigma))
	}
	return rates
}

// Tiling returns the centres of across × across equal tiles of the layout's square.
func (l Layout) Tiling(across int) (centres []r2.Vec) {
	for i := range across * across {
		tile := r2.Vec{X: float64(i%across) + 0.5, Y: float64(i/across) + 0.5}
		centres = append(centres, r2.Add(l.Corner, r2.Scale(l.Width/float64(across), tile)))
	}
	return centres
}

// PlaceCells returns the rates of the paper's 399 place cells.
func (l Layout) PlaceCells() (cells [][]float64) {
	widths, across := PlaceScales()
	for scale, width := range widths {
		for _, centre := range l.Tiling(across[scale]) {
			cells = append(cells, l.Place(centre, width))
		}
	}
	return cells
}

// Grid returns each state's rate 1.5 + Σⱼ cos(fⱼ·s + pⱼ), which is never
// negative. The three fⱼ have length 4π/(√3 λ), with λ = spacing × l.Width, and
// point along θ + π/2, θ - π/6 and θ + π/6; p₃ = p₁ + p₂ (the paper's eq. 4).
func (l Layout) Grid(spacing, theta, p1, p2 float64) []float64 {
	rates, frequency := make([]float64, len(l.Points)), 4*math.Pi/(math.Sqrt(3)*spacing*l.Width)
	for _, wave := range [][2]float64{{theta + math.Pi/2, p1}, {theta - math.Pi/6, p2}, {theta + math.Pi/6, p1 + p2}} {
		f := r2.Vec{X: frequency * math.Cos(wave[0]), Y: frequency * math.Sin(wave[0])}
		for state, p := range l.Points {
			rates[state] += 0.5 + math.Cos(r2.Dot(f, r2.Sub(p, l.Corner))+wave[1])
		}
	}
	return rates
}

// GridCells returns the rates of the paper's 400 grid cells, 100 at each
// spacing from the widest to the finest.
func (l Layout) GridCells() (cells [][]float64) {
	const spacings, orientations, phases = 4, 4, 5
	for n := 1; n <= spacings; n++ {
		for orientation := range orientations {
			for phase := range phases * phases {
				p1, p2 := 2*math.Pi*float64(phase/phases)/phases, 2*math.Pi*float64(phase%phases)/phases
				cells = append(cells, l.Grid(4/float64(3*n), float64(orientation)*math.Pi/12, p1, p2))
			}
		}
	}
	return cells
}

// Basis returns Φ, with a row for each state and a column for each cell and for
// a constant. Rows have length 1, so that α means the same in every basis.
func Basis(cells [][]float64) vec.Matrix {
	basis := vec.NewMatrix(len(cells[0]), len(cells)+1)
	for state := range basis.Rows {
		row := basis.Row(state)
		for i, rates := range cells {
			row[i] = rates[state]
		}
		row[len(cells)] = 1
		floats.Scale(1/floats.Norm(row, 2), row)
	}
	return basis
}

// Tabular returns the basis with one function for each state: the identity.
func Tabular(states int) vec.Matrix {
	basis := vec.NewMatrix(states, states)
	for state := range states {
		basis.Row(state)[state] = 1
	}
	return basis
}
