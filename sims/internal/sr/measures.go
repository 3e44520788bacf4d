package sr

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	gonum "gonum.org/v1/gonum/stat"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/sims/internal/arena"
)

// exact is the detail of a result that holds no randomness.
const exact = "computed exactly, with no sampling error"

// indicator returns the vector of n states that is 1 at one of them.
func indicator(n, state int) []float64 {
	vector := make([]float64, n)
	vector[state] = 1
	return vector
}

func toPeak(values []float64) []float64 {
	return floats.ScaleTo(make([]float64, len(values)), 1/floats.Max(values), values)
}

func gaussian(distance, sigma float64) float64 {
	return math.Exp(-distance * distance / (2 * sigma * sigma))
}

// fieldSize is a field's summed rate over its peak rate, in states.
func fieldSize(field []float64) float64 { return floats.Sum(field) / floats.Max(field) }

func centreOfMass(points []arena.Point, weights []float64) arena.Point {
	var centre arena.Point
	total := floats.Sum(weights)
	for state, p := range points {
		centre.X += weights[state] * p.X / total
		centre.Y += weights[state] * p.Y / total
	}
	return centre
}

// similarity returns the correlations between the rows of M: the population vectors of each pair of states.
func similarity(m *mat.Dense) *mat.SymDense {
	var correlations mat.SymDense
	gonum.CorrelationMatrix(&correlations, m.T(), nil)
	return &correlations
}

// overPairs returns f(i, j) for every i < j < n.
func overPairs(n int, f func(i, j int) float64) []float64 {
	var values []float64
	for j := range n {
		for i := range j {
			values = append(values, f(i, j))
		}
	}
	return values
}

// rises judges a claim that every series rises from each value to the next.
func rises(key, label, claim string, series ...[]float64) page.Result {
	var risen, steps float64
	for _, values := range series {
		for i := 1; i < len(values); i++ {
			if steps++; values[i]-values[i-1] > 0.01*max(math.Abs(values[i-1]), 1e-6) {
				risen++
			}
		}
	}
	detail := text("%v of %v steps, each counted if the change exceeds 1 %%", risen, steps)
	return page.Measured(key, label, risen/steps, detail).Above(claim, 0.5, 1)
}

func negated(values []float64) []float64 {
	return apply(values, func(value float64) float64 { return -value })
}

// rounded drops the rounding error from a value that may be exactly 0.
func rounded(value float64) float64 { return math.Round(value*1e6)/1e6 + 0 }
