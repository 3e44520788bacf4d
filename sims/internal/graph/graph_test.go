package graph

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/predmap/predmap/internal/numerics/seed"
)

// randomGraph is connected, weighted, numbered at random, and may have loops.
func randomGraph(n int, random *rand.Rand) *Graph {
	order := random.Perm(n)
	var edges []Edge
	for i := range n {
		for j := range i + 1 {
			if j == i-1 || random.Float64() < 0.05 {
				edges = append(edges, Edge{order[i], order[j], 0.5 + random.Float64()})
			}
		}
	}
	return New(n, edges)
}

func (p Policy) dense() *mat.Dense {
	t := mat.NewDense(len(p), len(p), nil)
	for state, row := range p {
		for _, link := range row {
			t.Set(state, link.To, link.Weight)
		}
	}
	return t
}

func randomTask(n int, random *rand.Rand) Task {
	task := Task{Reward: make([]float64, n), Gamma: 0.8, Absorption: random.Float64()}
	task.Reward[0], task.Reward[n-1] = 1, -1
	return task
}

func TestSuccessorIsTheSumOfDiscountedPowers(t *testing.T) {
	for trial := range 25 {
		random, n := seed.Rand(1, trial), 2+trial
		policy := randomGraph(n, random).Softmax(randomTask(n, random), 2)
		step, power, want := policy.dense(), NewLearner(n, 0, 0).M, mat.NewDense(n, n, nil)
		step.Scale(0.8, step)
		for range 150 {
			want.Add(want, power)
			power.Mul(power, step)
		}
		if got := policy.Successor(0.8).Matrix(); !mat.EqualApprox(got, want, 1e-12) {
			t.Fatalf("%d states: got\n%v\nwant\n%v", n, mat.Formatted(got), mat.Formatted(want))
		}
	}
}

func TestTDConvergesToTheClosedForm(t *testing.T) {
	random := seed.Rand(2)
	policy := randomGraph(8, random).Reflecting().Biased(func(from, to int) float64 { return float64(1 + (from+2*to)%3) })
	want, learner := policy.Successor(0.9).Matrix(), NewLearner(8, 0.9, 0)
	var errors []float64
	for _, rate := range []float64{0.1, 0.01, 0.0005} {
		learner.Rate = rate
		learner.Follow(policy.Walk(0, int(500/rate), random))
		var gap mat.Dense
		gap.Sub(learner.M, want)
		errors = append(errors, mat.Norm(&gap, 2)/mat.Norm(want, 2))
	}
	if errors[2] > 0.02 || errors[2] > errors[1] || errors[1] > errors[0] {
		t.Errorf("relative errors %v should fall with the rate, to below 0.02", errors)
	}
}

func TestOneTDStep(t *testing.T) {
	learner := NewLearner(2, 0.5, 0.1)
	learner.ObserveNoisy(0, 1, []float64{0.2, -0.2})
	learner.Observe(1, 1)
	if want := mat.NewDense(2, 2, []float64{1.02, 0.03, 0, 1.05}); !mat.EqualApprox(learner.M, want, 1e-15) {
		t.Errorf("got %v", mat.Formatted(learner.M))
	}
	if got := learner.Value([]float64{1, 2}); !floats.EqualApprox(got, []float64{1.08, 2.1}, 1e-15) {
		t.Errorf("values are %v", got)
	}
}

// The best walker goes to the end of a path and then returns to it every second step.
func TestOptimalValueOnAPath(t *testing.T) {
	for _, absorption := range []float64{0, 0.3, 1} {
		task := Task{Reward: []float64{1, 0, 0, 0, 0}, Gamma: 0.9, Absorption: absorption}
		for state, got := range Path(5).OptimalValue(task) {
			if want := math.Pow(0.9, float64(state)) / (1 - (1-absorption)*0.81); math.Abs(got-want) > 1e-9 {
				t.Errorf("absorption %g: V(%d) = %g, want %g", absorption, state, got, want)
			}
		}
		greedy := Path(5).Softmax(task, 1000).Successor(0.9).Value(task.Reward)
		if !floats.EqualApprox(greedy, Path(5).OptimalValue(task), 1e-9) {
			t.Errorf("absorption %g: the greedy policy is worth %v", absorption, greedy)
		}
	}
}

func TestTiltedWalkIsTheSoftmaxPolicy(t *testing.T) {
	random := seed.Rand(3)
	g, task := randomGraph(12, random), randomTask(12, random)
	task.Absorption = 0
	for _, beta := range []float64{0, 3} {
		tilted, ok := g.Tilted(g.OptimalValue(task), beta)
		if !ok || !mat.EqualApprox(tilted.RandomWalk().dense(), g.Softmax(task, beta).dense(), 1e-12) {
			t.Errorf("β = %g: the policies differ", beta)
		}
	}
	if _, ok := g.Tilted(g.OptimalValue(task), 1000); ok {
		t.Error("weights that underflow were accepted")
	}
}

func TestReflectingWalkIsSymmetric(t *testing.T) {
	step := randomGraph(15, seed.Rand(4)).Reflecting().RandomWalk().dense()
	if !mat.EqualApprox(step, step.T(), 1e-15) {
		t.Error("T is not symmetric")
	}
}

func TestBetweenness(t *testing.T) {
	ring := New(4, []Edge{{0, 1, 1}, {1, 2, 1}, {2, 3, 1}, {3, 0, 1}})
	if got := ring.Betweenness(); !slices.Equal(got, []float64{0.5, 0.5, 0.5, 0.5}) {
		t.Errorf("ring: %v", got)
	}
	if got := Path(5).Betweenness(); !slices.Equal(got, []float64{0, 3, 4, 3, 0}) {
		t.Errorf("path: %v", got)
	}
}
