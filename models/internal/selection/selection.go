// Package selection chooses between models from their fits to each subject.
package selection

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/predmap/predmap/internal/numerics/softmax"
)

// tie is the difference in BIC within which models fit equally well. Two can:
// at α = 0 the matched MF and the SR are the same model.
const tie = 0.01

// Winners divides 1 equally among the models with the lowest BIC.
func Winners(bics []float64) []float64 {
	shares, lowest := make([]float64, len(bics)), slices.Min(bics)
	for model, bic := range bics {
		if bic-lowest < tie {
			shares[model] = 1
		}
	}
	floats.Scale(1/floats.Sum(shares), shares)
	return shares
}

// Outcome compares models over subjects. Each slice is by model.
type Outcome struct {
	// Won counts the subjects that each model fits best.
	Won, SummedBIC []float64
	// Frequency is the expected share of the population that follows each model,
	// and Exceedance the probability that it is the commonest.
	Frequency, Exceedance []float64
	// OmnibusRisk is the probability that all are equally common, which ProtectedExceedance allows for.
	OmnibusRisk         float64
	ProtectedExceedance []float64
}

// Compare takes the BIC by subject, then by model, for one subject or more.
//
// Random-effects selection follows Stephan et al. (2009), NeuroImage 46:1004,
// with -BIC/2 as the log evidence and a flat Dirichlet prior on the frequencies.
// The protection is that of Rigoux et al. (2014), NeuroImage 84:971:
// protected = exceedance × (1 - risk) + risk / models.
func Compare(bics [][]float64) Outcome {
	models := len(bics[0])
	o := Outcome{Won: make([]float64, models), SummedBIC: make([]float64, models)}
	evidence := make([][]float64, len(bics))
	for subject, row := range bics {
		floats.Add(o.Won, Winners(row))
		floats.Add(o.SummedBIC, row)
		evidence[subject] = floats.ScaleTo(make([]float64, models), -0.5, row)
		floats.AddConst(-slices.Max(evidence[subject]), evidence[subject])
	}
	counts, freeEnergy := dirichlet(evidence)
	equal := 0.0
	for _, row := range evidence {
		equal += floats.LogSumExp(row) - math.Log(float64(models))
	}
	o.OmnibusRisk = 1 / (1 + math.Exp(freeEnergy-equal))
	o.Frequency = floats.ScaleTo(make([]float64, models), 1/floats.Sum(counts), counts)
	o.Exceedance = exceedance(counts)
	for _, p := range o.Exceedance {
		o.ProtectedExceedance = append(o.ProtectedExceedance, p*(1-o.OmnibusRisk)+o.OmnibusRisk/float64(models))
	}
	return o
}

// dirichlet returns the variational posterior of the frequencies, and its lower
// bound on the log evidence. With gₛₖ ∝ exp(evidenceₛₖ + ψ(countₖ)) and
// countₖ = 1 + Σₛ gₛₖ, the bound is Σ g (evidence - log g) + log B(counts) - log B(1, ..., 1).
func dirichlet(evidence [][]float64) (counts []float64, freeEnergy float64) {
	prior := slices.Repeat([]float64{1}, len(evidence[0]))
	counts = prior
	g := make([]float64, len(prior))
	for range 10_000 {
		next := slices.Clone(prior)
		freeEnergy = 0
		for _, row := range evidence {
			for model := range g {
				g[model] = row[model] + mathext.Digamma(counts[model])
			}
			softmax.InPlace(g)
			floats.Add(next, g)
			for model, share := range g {
				if share > 0 {
					freeEnergy += share * (row[model] - math.Log(share))
				}
			}
		}
		settled := floats.EqualApprox(next, counts, 1e-10)
		if counts = next; settled {
			break
		}
	}
	return counts, freeEnergy + logBeta(counts) - logBeta(prior)
}

func logBeta(counts []float64) float64 {
	total, _ := math.Lgamma(floats.Sum(counts))
	sum := -total
	for _, count := range counts {
		term, _ := math.Lgamma(count)
		sum += term
	}
	return sum
}

// exceedance gives the probability that each share of a Dirichlet is the
// largest. The shares are independent gamma variables, rescaled, so that is
// ∫ density(x) Π CDF(x) dx with the product over the others. No sampling is needed.
func exceedance(counts []float64) []float64 {
	probabilities := make([]float64, len(counts))
	for model, count := range counts {
		own, reach := distuv.Gamma{Alpha: count, Beta: 1}, 10*math.Sqrt(count)
		probabilities[model] = quad.Fixed(func(x float64) float64 {
			p := own.Prob(x)
			for other, shape := range counts {
				if other != model {
					p *= mathext.GammaIncReg(shape, x)
				}
			}
			return p
		}, max(0, count-reach), count+reach+20, 200, nil, 0)
	}
	floats.Scale(1/floats.Sum(probabilities), probabilities)
	return probabilities
}
