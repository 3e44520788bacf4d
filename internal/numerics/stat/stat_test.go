package stat

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// The expected values are those of SciPy and NumPy for the samples without their NaNs.
func TestAgainstSciPy(t *testing.T) {
	a := []float64{2.1, 3.4, 1.9, 5.6, 4.4, 3.4, 2.8, math.NaN()}
	b := []float64{1.0, 2.9, 2.2, 3.1, 2.2, 0.4, 2.5, 50}
	c := []float64{7.5, 1.2, 9.9, 4.0}
	s, one, paired, student, welch := Summarise(a), OneSampleT(a, 2), PairedT(a, b), StudentT(a, c), WelchT(a, c)
	pearson, spearman := Pearson(a, b), Spearman(a, b)
	for name, test := range map[string]struct{ got, want []float64 }{
		"summary":    {[]float64{float64(s.N), s.Mean, s.SD, s.SE, s.Low, s.High}, []float64{7, 3.3714286, 1.2996336, 0.4912153, 2.1694679, 4.5733892}},
		"medians":    {[]float64{Median(a), Median(c)}, []float64{3.4, 5.75}},
		"one sample": {[]float64{one.T, one.DF, one.P, one.D}, []float64{2.7919090, 6, 0.0314981, 1.0552424}},
		"paired":     {[]float64{paired.T, paired.P, paired.Low, paired.High, paired.D}, []float64{2.8121628, 0.0306688, 0.1725583, 2.4845846, 1.0628976}},
		"Student":    {[]float64{student.T, student.DF, student.P, student.D}, []float64{-1.4821435, 9, 0.1724460, -0.9289826}},
		"Welch":      {[]float64{welch.T, welch.P, welch.D}, []float64{-1.1525011, 0.3236488, -0.9289826}},
		"Pearson":    {[]float64{pearson.R, pearson.P}, []float64{0.4305667, 0.3348739}},
		"Spearman":   {[]float64{spearman.R, spearman.P}, []float64{0.4363636, 1684.0 / 5040}}, // p by counting all orderings
	} {
		if !floats.EqualApprox(test.got, test.want, 1e-6) {
			t.Errorf("%s: got %v, want %v", name, test.got, test.want)
		}
	}
}

func TestTooLittleDataOrSpreadIsUndefined(t *testing.T) {
	for name, value := range map[string]float64{
		"mean of none":                  Mean(nil),
		"median of none":                Median(nil),
		"SD of one":                     Summarise([]float64{1}).SD,
		"Welch with one":                WelchT([]float64{1}, []float64{2, 3}).P,
		"two pairs":                     Pearson([]float64{1, 2}, []float64{1, 2}).R,
		"constant ranks":                Spearman([]float64{1, 1, 1}, []float64{1, 2, 3}).R,
		"a constant shift":              PairedT([]float64{0.3, 0.8, 0.9}, []float64{0.2, 0.7, 0.8}).P,
		"pairs that differ by rounding": PairedT([]float64{math.Nextafter(0.3, 1), math.Nextafter(0.4, 1), 0.5}, []float64{0.3, 0.4, 0.5}).P,
	} {
		if !math.IsNaN(value) {
			t.Errorf("%s: got %g", name, value)
		}
	}
}
