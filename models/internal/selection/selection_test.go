package selection

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/predmap/predmap/internal/numerics/seed"
)

// decisive returns the BICs of subjects who each follow one model beyond doubt.
func decisive(followers ...int) (bics [][]float64) {
	for model, count := range followers {
		row := slices.Repeat([]float64{9000}, len(followers))
		row[model] = 8000
		bics = append(bics, slices.Repeat([][]float64{row}, count)...)
	}
	return bics
}

// When no subject is in doubt the posterior is exactly Dirichlet(1 + counts).
func TestDecisiveSubjectsGiveTheExactPosterior(t *testing.T) {
	for _, c := range [][2]int{{1, 0}, {9, 0}, {7, 3}, {5, 5}, {260, 240}} {
		o, a, b := Compare(decisive(c[0], c[1])), float64(c[0]+1), float64(c[1]+1)
		exceeds := 1 - distuv.Beta{Alpha: a, Beta: b}.CDF(0.5)
		// The evidence is 2⁻ⁿ if the models are equally common, and B(a, b) if they need not be.
		risk := 1 / (1 + math.Exp(logBeta([]float64{a, b})+(a+b-2)*math.Ln2))
		got := []float64{o.Won[0], o.Frequency[0], o.Exceedance[0], o.OmnibusRisk, o.ProtectedExceedance[0]}
		if want := []float64{a - 1, a / (a + b), exceeds, risk, exceeds*(1-risk) + risk/2}; !floats.EqualApprox(got, want, 1e-8) {
			t.Errorf("%v: got %v, want %v", c, got, want)
		}
	}
	// Nine of nine: 1 - 2⁻¹⁰, and a risk of 2⁻⁹ / (2⁻⁹ + 1/10).
	if o := Compare(decisive(9, 0)); math.Abs(o.Exceedance[0]-1023.0/1024) > 1e-9 || math.Abs(o.OmnibusRisk-10.0/522) > 1e-9 {
		t.Errorf("got %+v", o)
	}
}

func TestNoEvidenceFavoursNoModel(t *testing.T) {
	o := Compare(slices.Repeat([][]float64{{50, 50, 50}}, 12))
	third := []float64{1.0 / 3, 1.0 / 3, 1.0 / 3}
	if !floats.EqualApprox(o.ProtectedExceedance, third, 1e-9) || !floats.EqualApprox(o.Won, []float64{4, 4, 4}, 1e-9) || o.OmnibusRisk < 0.5 {
		t.Errorf("got %+v", o)
	}
}

func TestOneOutlierSwaysSummedBICOnly(t *testing.T) {
	o := Compare(append(slices.Repeat([][]float64{{100, 120}}, 11), []float64{5000, 100}))
	if o.SummedBIC[1] > o.SummedBIC[0] || o.ProtectedExceedance[0] < 0.95 {
		t.Errorf("got %+v", o)
	}
}

func TestExceedanceMatchesSampling(t *testing.T) {
	const draws = 40_000
	counts, sampled, random := []float64{1.02, 4.4, 3.7, 2}, make([]float64, 4), seed.Rand(1)
	for range draws {
		var shares []float64
		for _, count := range counts {
			shares = append(shares, distuv.Gamma{Alpha: count, Beta: 1, Src: random}.Rand())
		}
		sampled[floats.MaxIdx(shares)] += 1.0 / draws
	}
	// Four standard errors of a share.
	if got := exceedance(counts); floats.Distance(got, sampled, math.Inf(1)) > 0.01 {
		t.Errorf("got %v, sampled %v", got, sampled)
	}
}

// With two models the exact evidence is one integral over the frequency, and the variational one must lie just below it.
func TestFreeEnergyBoundsTheEvidence(t *testing.T) {
	evidence, exact := [][]float64{{0, -3}, {0, -5}, {-2, 0}, {0, -4}, {0, -2.5}, {-6, 0}}, 0.0
	for r := 0.00005; r < 1; r += 0.0001 {
		product := 0.0001
		for _, row := range evidence {
			product *= r*math.Exp(row[0]) + (1-r)*math.Exp(row[1])
		}
		exact += product
	}
	if _, bound := dirichlet(evidence); bound > math.Log(exact) || bound < math.Log(exact)-0.2 {
		t.Errorf("bound %v, exact %v", bound, math.Log(exact))
	}
}
