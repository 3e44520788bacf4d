package estimate

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/predmap/predmap/models/internal/climb"
	"github.com/predmap/predmap/models/internal/history"
)

// Numerical builds a likelihood from a function that gives the log-likelihood
// of each of a subject's scored choices. Its derivatives are central differences within the box.
func Numerical(box climb.Box, subjects int, choices func(x []float64, subject int, scored history.Selection) []float64) Likelihood {
	return Likelihood{Box: box, Subjects: subjects, Add: func(p *climb.Point, subject int, scored history.Selection) {
		p.Value += floats.Sum(choices(p.X, subject, scored))
		n := len(p.Gradient)
		scores := make([][]float64, n)
		for i := range n {
			step := 1e-6 * (box.High[i] - box.Low[i])
			below, above := slices.Clone(p.X), slices.Clone(p.X)
			below[i], above[i] = max(box.Low[i], p.X[i]-step), min(box.High[i], p.X[i]+step)
			scores[i] = choices(above, subject, scored)
			floats.Sub(scores[i], choices(below, subject, scored))
			floats.Scale(1/(above[i]-below[i]), scores[i])
			p.Gradient[i] += floats.Sum(scores[i])
			for j := range i + 1 {
				p.Information[i*n+j] += floats.Dot(scores[i], scores[j])
				p.Information[j*n+i] = p.Information[i*n+j]
			}
		}
	}}
}

// Scatter returns starts for a model whose peaks could lie anywhere: the centre
// of the box, and points that step through each range at a different irrational rate.
func Scatter(box climb.Box) [][]float64 {
	n := len(box.Low)
	starts := make([][]float64, 4+n)
	for k := range starts {
		for i := range n {
			_, share := math.Modf(0.5 + float64(k)*math.Exp2(-float64(i+1)/float64(n+1)))
			starts[k] = append(starts[k], box.Low[i]+share*(box.High[i]-box.Low[i]))
		}
	}
	return starts
}
