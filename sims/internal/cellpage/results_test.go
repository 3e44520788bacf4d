package cellpage

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
)

func TestNoiseIsAlmostAlwaysInconclusive(t *testing.T) {
	const repeats, n = 1000, 40
	random, decided := rand.New(rand.NewPCG(3, 4)), map[string]int{}
	for range repeats {
		a, b, heads := make([]float64, n), make([]float64, n), 0
		for i := range a {
			a[i], b[i], heads = random.NormFloat64(), random.NormFloat64(), heads+random.IntN(2)
		}
		for _, r := range []page.Result{
			Mean("mean", "", a).Above("claim", 0, 0.1), Difference("difference", "", stat.WelchT(a, b)).Below("claim", 0, -0.1),
			Correlation("correlation", "", stat.Pearson(a, b)).Above("claim", 0, 0.1), Share("share", "", heads, n).Against("claim", 0.6, 0.1, 0.5),
		} {
			if r.Verdict != page.Inconclusive {
				decided[r.Key]++
			}
		}
	}
	for _, key := range []string{"mean", "difference", "correlation", "share"} {
		if got := decided[key]; got < 20 || got > 80 {
			t.Errorf("%s: noise got a verdict %d times in %d, want about 50", key, got, repeats)
		}
	}
}

func TestSharesAndChance(t *testing.T) {
	// Newcombe (1998) gives Wilson's interval for 81 of 263.
	if detail := Share("", "", 81, 263).Detail; !strings.HasSuffix(detail, "0.255 to 0.366") {
		t.Error(detail)
	}
	if none := Share("", "", 0, 30).Above("claim", 0, 0.1); none.Verdict != page.Differs {
		t.Errorf("0 of 30 is %s", none.Verdict)
	}
	if got, want := ByChance(3, 4, 0.4), 4*0.064*0.6+0.0256; math.Abs(got-want) > 1e-12 {
		t.Errorf("3 or more of 4 has the chance %g, want %g", got, want)
	}
}
