package spectral

import (
	"fmt"
	"math"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/sims/internal/graph"
)

func rectangle(width, height int) *graph.Graph {
	var edges []graph.Edge
	for state := range width * height {
		if (state+1)%width != 0 {
			edges = append(edges, graph.Edge{From: state, To: state + 1, Weight: 1})
		}
		if state+width < width*height {
			edges = append(edges, graph.Edge{From: state, To: state + width, Weight: 1})
		}
	}
	return graph.New(width*height, edges)
}

func mustWalk(t testing.TB, g *graph.Graph, count int) Modes {
	t.Helper()
	modes, err := Walk(g, count)
	if err != nil {
		t.Fatal(err)
	}
	return modes
}

// A walk on a path of n states has λ = cos(πk/(n-1)) and v(i) = cos(πki/(n-1)).
func TestPathMatchesClosedForm(t *testing.T) {
	for _, n := range []int{12, 500} {
		modes := mustWalk(t, rectangle(n, 1), 10)
		for k, vector := range modes.Vectors {
			angle := math.Pi * float64(k) / float64(n-1)
			want := make([]float64, n)
			for i := range want {
				want[i] = math.Cos(angle * float64(i))
			}
			floats.Scale(1/floats.Norm(want, 2), want)
			if math.Abs(modes.Values[k]-math.Cos(angle)) > 1e-11 || !floats.EqualApprox(vector, want, 1e-6) {
				t.Errorf("n = %d: mode %d is not the cosine", n, k)
			}
		}
	}
}

// A reflecting walk on a rectangle has λ = (cos(πa/w) + cos(πb/h))/2 and
// v(x, y) = cos(πa(x+½)/w)·cos(πb(y+½)/h). A square repeats most values.
func TestRectangleMatchesClosedForm(t *testing.T) {
	for _, size := range [][3]int{{6, 6, 36}, {31, 17, 40}, {40, 40, 60}} {
		w, h, count := size[0], size[1], size[2]
		modes := mustWalk(t, rectangle(w, h).Reflecting(), count)
		var values []float64
		explained := make([]float64, count)
		for wave := range w * h {
			a, b := math.Pi*float64(wave%w)/float64(w), math.Pi*float64(wave/w)/float64(h)
			value := (math.Cos(a) + math.Cos(b)) / 2
			values = append(values, value)
			for k, vector := range modes.Vectors {
				if math.Abs(modes.Values[k]-value) > 1e-9 {
					continue
				}
				want := make([]float64, w*h)
				for i := range want {
					want[i] = math.Cos(a*(float64(i%w)+0.5)) * math.Cos(b*(float64(i/w)+0.5))
				}
				explained[k] += math.Pow(floats.Dot(want, vector), 2) / floats.Dot(want, want)
			}
		}
		slices.Sort(values)
		slices.Reverse(values)
		if !floats.EqualApprox(modes.Values, values[:count], 1e-11) {
			t.Errorf("%v: eigenvalues are %v, want %v", size, modes.Values, values[:count])
		}
		for k, vector := range modes.Vectors {
			if math.Abs(explained[k]-1) > 1e-9 {
				t.Errorf("%v: the closed form explains %g of mode %d", size, explained[k], k)
			}
			for j := range k {
				if overlap := floats.Dot(vector, modes.Vectors[j]); math.Abs(overlap) > 1e-8 {
					t.Errorf("%v: modes %d and %d overlap by %g", size, j, k, overlap)
				}
			}
		}
	}
}

func TestAwkwardGraphsMatchTheDenseSolver(t *testing.T) {
	const n = 150
	random := seed.Rand(1)
	shapes := map[string]func(a, b int) bool{
		"star":     func(a, _ int) bool { return a == 0 },
		"complete": func(_, _ int) bool { return true },
		"tree":     func(a, b int) bool { return a == (b-1)/2 },
		"ring":     func(a, b int) bool { return b == a+1 || b-a == n-1 },
		"pieces":   func(a, b int) bool { return b == a+1 && b%3 != 0 },
		"sparse":   func(_, _ int) bool { return random.Float64() < 0.015 },
	}
	for _, name := range []string{"star", "complete", "tree", "ring", "pieces", "sparse"} {
		var edges []graph.Edge
		for b := range n {
			for a := range b {
				if shapes[name](a, b) {
					edges = append(edges, graph.Edge{From: a, To: b, Weight: 1})
				}
			}
		}
		g := graph.New(n, edges)
		dense := mustWalk(t, g, n)
		for _, count := range []int{1, 2, 9, 20} {
			t.Run(fmt.Sprint(name, count), func(t *testing.T) {
				modes := mustWalk(t, g, count)
				if !floats.EqualApprox(modes.Values, dense.Values[:count], 1e-9) {
					t.Errorf("eigenvalues are %v, want %v", modes.Values, dense.Values[:count])
				}
				for k, vector := range modes.Vectors {
					want := floats.ScaleTo(make([]float64, n), SuccessorValue(modes.Values[k], 0.9), vector)
					if !floats.EqualApprox(g.RandomWalk().Successor(0.9).Value(vector), want, 1e-6) {
						t.Errorf("mode %d is no eigenvector of M with eigenvalue 1/(1-γλ)", k)
					}
				}
			})
		}
	}
}

func TestVectorsDoNotDependOnSolverCountOrCores(t *testing.T) {
	g := rectangle(14, 14)
	few, all := mustWalk(t, g, 12), mustWalk(t, g, g.Len())
	for k := range few.Vectors {
		if !floats.EqualApprox(few.Vectors[k], all.Vectors[k], 1e-6) {
			t.Errorf("mode %d depends on how many were asked for", k)
		}
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	if !reflect.DeepEqual(few, mustWalk(t, g, 12)) {
		t.Error("the modes depend on the number of cores")
	}
}

func TestImpossibleCountIsAnError(t *testing.T) {
	for _, count := range []int{0, 5} {
		if _, err := Walk(rectangle(2, 2), count); err == nil {
			t.Errorf("%d modes of 4 states gave no error", count)
		}
	}
}

func BenchmarkWalk(b *testing.B) {
	for _, side := range []int{40, 95, 158} {
		g := rectangle(side, side)
		b.Run(fmt.Sprintf("160 modes of %d states", g.Len()), func(b *testing.B) {
			for b.Loop() {
				mustWalk(b, g, 160)
			}
		})
	}
}
