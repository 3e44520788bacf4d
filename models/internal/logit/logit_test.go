package logit

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/models/internal/dual"
)

// randomBatch has choices of 1 to 6 moves, some of them unscored.
func randomBatch(random *rand.Rand, groups int) (b Batch, scored []Lanes, pairs []Pairs) {
	for range groups {
		depth := 1 + random.IntN(5)
		b.Depths, scored = append(b.Depths, uint8(depth)), append(scored, Lanes{1, float64(random.IntN(2)), 1, 1})
		for range depth {
			var row Pairs
			for lane := range row {
				if row[lane] = [2]int32{random.Int32N(50), random.Int32N(50)}; random.IntN(4) == 0 {
					b.barred = append(b.barred, uint16(b.Rows*Width+lane))
				}
			}
			b.Rows, pairs = b.Rows+1, append(pairs, row)
		}
	}
	return b, scored, pairs
}

func newColumns(rows int) *Columns {
	return &Columns{make([]Lanes, rows), make([]Lanes, rows), make([]Lanes, rows), make([]Lanes, rows)}
}

func TestKernelsMatchTheirPortableTwins(t *testing.T) {
	random := seed.Rand(3)
	for _, gain := range []float64{0, 1, 30, 100, 1e4, 1e12} {
		for _, groups := range []int{1, 7, MaxGroups} {
			b, scored, pairs := randomBatch(random, groups)
			table := make([]dual.Number, 50)
			for i := range table {
				table[i] = dual.Number{V: random.Float64(), ByAlpha: random.Float64(), ByGamma: random.NormFloat64(), ByLambda: random.NormFloat64()}
			}
			fast, plain, p, q := newColumns(len(pairs)), newColumns(len(pairs)), make([]Lanes, len(pairs)), make([]Lanes, len(pairs))
			Gather(fast, table, pairs)
			portableGather(plain, table, pairs)
			weights := []float64{gain, gain / 3}
			if got, want := LogLik(b, fast[:2], weights, scored, p), portableLogLik(b, plain[:2], weights, scored, q); !(math.Abs(got-want) <= 1e-11*(1+gain)) {
				t.Errorf("gain %g, %d groups: %v, want %v", gain, groups, got, want)
			}
			moments, expected := NewMoments(4), make([][MaxGroups]Lanes, 4)
			moments.Add(b, fast[:], p)
			for i := range expected {
				portableExpect(&expected[i], b.Depths, q, plain[i])
			}
			var tile [tileHeight][tileWidth]Lanes
			portableMultiply(&tile, expected[1:], expected, groups)
			for k := range tileHeight * tileWidth {
				sums := tile[k/tileWidth][k%tileWidth]
				if got, want := moments.Product(1+k/tileWidth, k%tileWidth), sums[0]+sums[1]+sums[2]+sums[3]; !(math.Abs(got-want) < 1e-10) {
					t.Errorf("gain %g, %d groups: product %d is %v, want %v", gain, groups, k, got, want)
				}
			}
		}
	}
}

func TestDivergedValuesGiveNoFiniteLikelihood(t *testing.T) {
	for _, bad := range []float64{math.NaN(), math.Inf(1)} {
		got := LogLik(NewBatch([]uint8{1, 1, 1, 1}), [][]Lanes{{{0, bad, 0, 0}}}, []float64{1}, []Lanes{{1, 1, 1, 1}}, make([]Lanes, 1))
		if !math.IsNaN(got) && !math.IsInf(got, 0) {
			t.Errorf("a value of %v gives %v", bad, got)
		}
	}
}
