package vec

import (
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"testing"
)

// eachSet runs a test with every set of kernels that this processor has.
func eachSet(t *testing.T, test func(*testing.T, instructions, *rand.Rand)) {
	for set := portable; set <= best; set++ {
		t.Run(set.String(), func(t *testing.T) { test(t, set, rand.New(rand.NewPCG(1, 2))) })
	}
}

func noise(random *rand.Rand, rows, columns int) Matrix {
	m := NewMatrix(rows, columns)
	for i := range m.Values {
		m.Values[i] = random.NormFloat64()
	}
	return m
}

func near(a, b float64) bool { return math.Abs(a-b) < 1e-12 }

func TestDotAndBlendEqualTheirDefinitions(t *testing.T) {
	eachSet(t, func(t *testing.T, set instructions, random *rand.Rand) {
		for n := range 100 {
			x, padded := noise(random, 1, n).Values, noise(random, 1, n+9).Values
			y, want, sum := padded[1:n+1], slices.Clone(padded), 0.0
			for i := range x {
				sum += x[i] * y[i]
				want[i+1] = 0.9*y[i] - 2.5*x[i]
			}
			if got := set.dot(x, y); !near(got, sum) {
				t.Fatalf("dot of %d = %v, want %v", n, got, sum)
			}
			if set.blend(y, 0.9, -2.5, x); !slices.EqualFunc(padded, want, near) {
				t.Fatalf("blend of %d is wrong, or wrote outside its slice", n)
			}
		}
	})
}

func TestMulAddEqualsItsDefinitionOnViews(t *testing.T) {
	eachSet(t, func(t *testing.T, set instructions, random *rand.Rand) {
		for range 200 {
			rows, depth, columns := 1+random.IntN(35), random.IntN(20), 1+random.IntN(50)
			a, b := noise(random, rows+1, depth+2).View(1, 2, rows, depth), noise(random, depth+1, columns+1).View(1, 0, depth, columns)
			whole := noise(random, rows+2, columns+3)
			want := slices.Clone(whole.Values)
			for i := range rows * columns {
				r, c := i/columns, i%columns
				for k := range depth {
					want[(r+1)*whole.Stride+c+2] += a.Row(r)[k] * b.Row(k)[c]
				}
			}
			if set.mulAdd(whole.View(1, 2, rows, columns), a, b); !slices.EqualFunc(whole.Values, want, near) {
				t.Fatalf("%d×%d×%d is wrong, or wrote outside its view", rows, depth, columns)
			}
		}
	})
}

func TestSplittingAProductChangesNoBit(t *testing.T) {
	eachSet(t, func(t *testing.T, set instructions, random *rand.Rand) {
		a, b := noise(random, 19, 23), noise(random, 23, 50)
		whole, split := NewMatrix(19, 50), NewMatrix(19, 50)
		set.mulAdd(whole, a, b)
		set.mulAdd(split.View(0, 0, 19, 7), a, b.View(0, 0, 23, 7))
		set.mulAdd(split.View(0, 7, 19, 43), a, b.View(0, 7, 23, 43))
		if !slices.Equal(whole.Values, split.Values) {
			t.Error("the blocks differ from the whole")
		}
	})
}

func TestMulOverwritesAndTransposes(t *testing.T) {
	a, c := Matrix{2, 3, 3, []float64{1, 2, 3, 4, 5, 6}}, Matrix{2, 2, 2, []float64{9, 9, 9, 9}}
	if Mul(c, a, a.Transposed()); !slices.Equal(c.Values, []float64{14, 32, 32, 77}) {
		t.Errorf("a·aᵀ = %v", c.Values)
	}
}

func TestGODEBUGSelectsThePortableKernels(t *testing.T) {
	const off = "cpu.avx512f=off,cpu.avx2=off"
	if os.Getenv("GODEBUG") == off {
		if Instructions() != "portable" {
			t.Fatalf("the kernels are %s", Instructions())
		}
		return
	}
	if best == portable {
		t.Skip("this processor has only the portable kernels")
	}
	again := exec.Command(os.Args[0], "-test.run=^"+t.Name()+"$")
	again.Env = append(os.Environ(), "GODEBUG="+off)
	if output, err := again.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
}

func BenchmarkMulAdd(b *testing.B) {
	const n = 160
	random := rand.New(rand.NewPCG(1, 2))
	x, y, z := noise(random, n, n), noise(random, n, n), NewMatrix(n, n)
	for set := portable; set <= best; set++ {
		b.Run(set.String(), func(b *testing.B) {
			for b.Loop() {
				set.mulAdd(z, x, y)
			}
			b.ReportMetric(2*n*n*n*float64(b.N)/float64(b.Elapsed().Nanoseconds()), "GFLOP/s")
		})
	}
}
