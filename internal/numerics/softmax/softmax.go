// Package softmax turns values into choice probabilities, and draws from them.
package softmax

import (
	"math"
	"math/rand/v2"
)

// InPlace replaces each input z with exp(z) / Σ exp(z), and returns log Σ exp(z).
func InPlace(inputs []float64) (logSum float64) {
	largest := math.Inf(-1)
	for _, z := range inputs {
		if z > largest {
			largest = z
		}
	}
	sum := 0.0
	for i, z := range inputs {
		inputs[i] = math.Exp(z - largest)
		sum += inputs[i]
	}
	for i := range inputs {
		inputs[i] /= sum
	}
	return largest + math.Log(sum)
}

// Draw picks an index with the given probabilities, which sum to 1.
func Draw(probabilities []float64, random *rand.Rand) int {
	left := random.Float64()
	chosen := 0
	for i, p := range probabilities {
		if p > 0 {
			chosen = i
			if left -= p; left < 0 {
				break
			}
		}
	}
	return chosen
}
