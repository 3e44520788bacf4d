package bvcsr

import (
	"cmp"
	"errors"
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/predmap/predmap/internal/numerics/vec"
	"github.com/predmap/predmap/sims/internal/cellmetric"
)

// Modes are M's eigenvalues, by descending real part, and its right
// eigenvectors as rows of length 1. M is not symmetric, so some come in complex
// pairs. A pair gives two rows: the real and imaginary parts of its vector, at
// the phase where they are orthogonal and the real part is the longer.
type Modes struct {
	Values  []complex128
	Vectors vec.Matrix
}

// Modes decomposes M.
func (m *Model) Modes() (Modes, error) {
	n := m.M.Rows
	var eigen mat.Eigen
	if !eigen.Factorize(mat.NewDense(n, n, m.M.Values), mat.EigenRight) {
		return Modes{}, errors.New("the successor matrix has no eigendecomposition; try another seed or a lower sims.bvc.alpha")
	}
	var vectors mat.CDense
	eigen.VectorsTo(&vectors)
	values, order := eigen.Values(nil), make([]int, n)
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(real(values[j]), real(values[i])) })
	modes := Modes{make([]complex128, n), vec.NewMatrix(n, n)}
	for rank, column := range order {
		modes.Values[rank] = values[column]
		realPart(modes.Vectors.Row(rank), &vectors, column, imag(values[column]) < 0)
	}
	return modes, nil
}

// realPart sets row to the longer real part of a column, or to the shorter.
func realPart(row []float64, vectors *mat.CDense, column int, shorter bool) {
	var square complex128
	for i := range row {
		square += vectors.At(i, column) * vectors.At(i, column)
	}
	// At this phase Σv² is real and positive, which makes Re v ⊥ Im v and |Re v| ≥ |Im v|.
	phase := -cmplx.Phase(square) / 2
	if shorter {
		phase += math.Pi / 2
	}
	for i := range row {
		row[i] = real(vectors.At(i, column) * cmplx.Rect(1, phase))
	}
	floats.Scale(1/floats.Norm(row, 2), row)
}

// Patterns returns the map Σⱼ vᵢ(j)·fⱼ(s) of each mode, unsmoothed and unthresholded.
// It first signs each vector, in place, so that its map's largest excursion in
// this arena is positive. Use Follow for the same cells in a changed arena.
func (m Modes) Patterns(b *Basis) []cellmetric.Map {
	patterns := m.Follow(b)
	for mode, pattern := range patterns {
		highest, lowest := 0.0, 0.0
		for _, bin := range b.Grid.Bins {
			highest, lowest = max(highest, pattern.Values[bin]), min(lowest, pattern.Values[bin])
		}
		if -lowest > highest {
			floats.Scale(-1, pattern.Values)
			floats.Scale(-1, m.Vectors.Row(mode))
		}
	}
	return patterns
}

// Follow returns the maps of the modes with the signs that they already have.
func (m Modes) Follow(b *Basis) []cellmetric.Map { return b.weigh(m.Vectors) }
