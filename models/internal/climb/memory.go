package climb

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
)

// Memory holds a climb's latest steps, each with the fall in the gradient across it.
type Memory struct {
	steps, falls [][]float64
	// size is how much information the steps spanned where the climb ended.
	size float64
}

func (m *Memory) add(step, fall []float64) {
	m.steps, m.falls = append(m.steps, step), append(m.falls, fall)
	if len(m.steps) > len(step) {
		m.steps, m.falls = m.steps[1:], m.falls[1:]
	}
}

func (m *Memory) span(information []float64) (size float64) {
	for _, step := range m.steps {
		size += quadratic(symmetric(information), step)
	}
	return size
}

// resized returns a copy for a likelihood of the same shape but of more or fewer observations.
func (m Memory) resized(information []float64) (copied Memory) {
	if m.size > 0 {
		scale := m.span(information) / m.size
		for i, fall := range m.falls {
			copied.add(m.steps[i], floats.ScaleTo(make([]float64, len(fall)), scale, fall))
		}
	}
	return copied
}

// correct makes a copy of information agree with the curvature seen along the recent steps.
func (m *Memory) correct(information []float64) *mat.SymDense {
	b := symmetric(slices.Clone(information))
	for i, step := range m.steps {
		var expected mat.VecDense
		expected.MulVec(b, vector(step))
		along, fall := mat.Dot(&expected, vector(step)), vector(slices.Clone(m.falls[i]))
		if !(along > 1e-12) {
			continue
		}
		// Powell's damping keeps the matrix positive definite where the surface is not concave.
		if seen := floats.Dot(m.falls[i], step); seen < along/5 {
			share := 0.8 * along / (along - seen)
			fall.ScaleVec(share, fall)
			fall.AddScaledVec(fall, 1-share, &expected)
		}
		b.SymRankOne(b, -1/along, &expected)
		b.SymRankOne(b, 1/mat.Dot(fall, vector(step)), fall)
	}
	return b
}
