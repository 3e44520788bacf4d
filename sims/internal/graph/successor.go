package graph

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/internal/numerics/vec"
)

// Successor is the SR in closed form, M = Σ γᵗTᵗ = (I - γT)⁻¹ (Stachenfeld et
// al. 2017, eq. 3), held as the banded LU factors of I - γT. M(s, s') is the
// discounted number of visits to s' expected from s. It is safe for concurrent use.
type Successor struct {
	// place renumbers the states so that every edge spans at most width.
	place []int
	width int
	band  []float64
}

// Successor factorises I - γT for 0 ≤ γ < 1. That matrix is diagonally
// dominant, so elimination is stable without pivoting.
func (p Policy) Successor(gamma float64) *Successor {
	place, width := p.narrowOrder()
	n := len(p)
	m := &Successor{place, width, make([]float64, n*(2*width+1))}
	for state, row := range p {
		i := place[state]
		m.band[m.at(i, i)] = 1
		for _, link := range row {
			m.band[m.at(i, place[link.To])] -= gamma * link.Weight
		}
	}
	for k := range n {
		pivot, upper := m.band[m.at(k, k)], m.upper(k)
		for i := k + 1; i <= k+len(upper); i++ {
			if at := m.at(i, k); m.band[at] != 0 {
				m.band[at] /= pivot
				vec.AddScaled(m.band[at+1:][:len(upper)], -m.band[at], upper)
			}
		}
	}
	return m
}

// Column returns M(·, state): the place field of the cell that encodes state.
func (m *Successor) Column(state int) []float64 {
	reward := make([]float64, len(m.place))
	reward[state] = 1
	return m.Value(reward)
}

// Value returns M·reward, the discounted reward expected from each state.
func (m *Successor) Value(reward []float64) []float64 {
	x := make([]float64, len(reward))
	for state, i := range m.place {
		x[i] = reward[state]
	}
	for i := range x {
		first := max(0, i-m.width)
		x[i] -= vec.Dot(m.band[m.at(i, first):m.at(i, i)], x[first:i])
	}
	for i := len(x) - 1; i >= 0; i-- {
		upper := m.upper(i)
		x[i] = (x[i] - vec.Dot(upper, x[i+1:][:len(upper)])) / m.band[m.at(i, i)]
	}
	value := make([]float64, len(x))
	for state, i := range m.place {
		value[state] = x[i]
	}
	return value
}

// Matrix returns all of M.
func (m *Successor) Matrix() *mat.Dense {
	n := len(m.place)
	dense := mat.NewDense(n, n, nil)
	parallel.For(n, func(state int) { dense.SetCol(state, m.Column(state)) })
	return dense
}

func (m *Successor) at(row, column int) int { return row*(2*m.width+1) + m.width + column - row }

// upper is the part of a row to the right of the diagonal.
func (m *Successor) upper(row int) []float64 {
	return m.band[m.at(row, row)+1:][:min(m.width, len(m.place)-1-row)]
}

// narrowOrder keeps the states' own order, or sorts them by their distance from
// a remote state (after Cuthill and McKee) if that gives a narrower band.
func (p Policy) narrowOrder() (place []int, width int) {
	own := numbers(len(p))
	level := hops(p, farthest(p, 0))
	order := slices.Clone(own)
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(level[a], level[b]) })
	place = make([]int, len(p))
	for i, state := range order {
		place[state] = i
	}
	if p.bandwidth(own) <= p.bandwidth(place) {
		place = own
	}
	return place, p.bandwidth(place)
}

func (p Policy) bandwidth(place []int) int {
	width := 0
	for state, row := range p {
		for _, link := range row {
			width = max(width, place[state]-place[link.To], place[link.To]-place[state])
		}
	}
	return width
}
