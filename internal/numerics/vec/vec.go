// Package vec holds the vector and matrix kernels of the simulations' inner
// loops. On amd64 it chooses AVX-512 or AVX2 at run time; elsewhere, and under
// GODEBUG=cpu.avx512f=off,cpu.avx2=off, it uses portable Go. The three agree to
// rounding error. Mismatched sizes are a programming error, and panic.
package vec

// instructions names a set of kernels.
type instructions int

const (
	portable instructions = iota
	avx2
	avx512
)

// Instructions names the kernels in use: "avx512", "avx2" or "portable".
func Instructions() string { return best.String() }

func (set instructions) String() string { return [...]string{"portable", "avx2", "avx512"}[set] }

// Dot returns Σ x[i]·y[i].
func Dot(x, y []float64) float64 {
	mustMatch(len(x), len(y))
	return best.dot(x, y)
}

// AddScaled sets y to y + a·x.
func AddScaled(y []float64, a float64, x []float64) { Blend(y, 1, a, x) }

// Blend sets y to keep·y + a·x. The slices are the same or do not overlap.
func Blend(y []float64, keep, a float64, x []float64) {
	mustMatch(len(x), len(y))
	best.blend(y, keep, a, x)
}

func mustMatch(a, b int) {
	if a != b {
		panic("vec: sizes do not match")
	}
}
