package geodesic

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/spatial/r2"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/internal/numerics/softmax"
	"github.com/predmap/predmap/internal/numerics/vec"
	"github.com/predmap/predmap/sims/internal/arena"
)

// box returns a square world, with a wall of some length north from the middle of its south side.
func box(t testing.TB, side, wall float64) *World {
	a := arena.Rectangle(side, side)
	if wall > 0 {
		a = a.WithWalls(arena.Segment{A: arena.Point{X: side / 2}, B: arena.Point{X: side / 2, Y: wall}})
	}
	grid, err := arena.NewGrid(a, 1)
	if err != nil {
		t.Fatal(err)
	}
	return NewWorld(grid)
}

func embed(t *testing.T, w *World) Embedding {
	embedding, err := w.Geodesic()
	if err != nil {
		t.Fatal(err)
	}
	return embedding
}

func settings(trials int) data.GeoLearning {
	s := data.DefaultSettings().Sims.Geo.Learning
	s.Trials, s.Snapshots = trials, []int{trials}
	return s
}

// literalRun is the textbook loop over any representation of values. learn decays the traces, marks a state and applies δ.
func literalRun(task Task, s data.GeoLearning, value func(int) float64, learn func(state int, delta float64), newTrial func()) (run Run) {
	starts, choices := streams()
	for range s.Trials {
		newTrial()
		state, steps := task.Starts[starts.IntN(len(task.Starts))], 0
		for {
			if state == task.Goal {
				learn(state, 1-value(state))
			}
			if state == task.Goal || steps == s.MaxSteps {
				break
			}
			var p []float64
			for _, move := range task.graph.Links[state] {
				next := move.To
				p = append(p, s.Beta*value(next))
			}
			softmax.InPlace(p)
			next := task.graph.Links[state][softmax.Draw(p, choices)].To
			learn(state, task.Gamma*value(next)-value(state))
			state, steps = next, steps+1
		}
		run.Steps = append(run.Steps, float64(steps))
	}
	run.Values = [][]float64{nil}
	for state := range task.Len() {
		run.Values[0] = append(run.Values[0], value(state))
	}
	return run
}

func streams() (starts, choices *rand.Rand) { return seed.Rand(1, "starts"), seed.Rand(1, "choices") }

func checkRun(t *testing.T, learner *Learner, alpha float64, want Run) {
	starts, choices := streams()
	got := learner.Run(alpha, starts, choices)
	if !slices.Equal(got.Steps, want.Steps) || !floats.EqualApprox(got.Values[0], want.Values[0], 1e-10) || floats.Max(want.Values[0]) < 0.05 {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTabularBasisIsPlainTDLambda(t *testing.T) {
	const alpha = 0.3
	s := settings(30)
	s.MaxSteps = 150
	task := NewTask(box(t, 8, 6), 7, s)
	values, traces := make([]float64, 64), make([]float64, 64)
	want := literalRun(task, s, func(state int) float64 { return values[state] }, func(state int, delta float64) {
		traces[state]++
		for i := range values {
			values[i] += alpha * delta * traces[i]
			traces[i] *= task.Gamma * s.Lambda
		}
	}, func() { clear(traces) })
	checkRun(t, NewLearner(task, Tabular(64), s), alpha, want)
}

func TestLearnerMatchesLearningTheWeights(t *testing.T) {
	const alpha = 0.03
	s := settings(15)
	task := NewTask(box(t, 8, 3), 7, s)
	for _, basis := range []vec.Matrix{Basis(task.Euclidean().PlaceCells()), Basis(embed(t, task.World).GridCells())} {
		weights, traces := make([]float64, basis.Columns), make([]float64, basis.Columns)
		want := literalRun(task, s, func(state int) float64 { return floats.Dot(weights, basis.Row(state)) }, func(state int, delta float64) {
			for i, feature := range basis.Row(state) {
				traces[i] = task.Gamma*s.Lambda*traces[i] + feature
				weights[i] += alpha * delta * traces[i]
			}
		}, func() { clear(traces) })
		checkRun(t, NewLearner(task, basis, s), alpha, want)
	}
}

func TestAnExcessiveRateDiverges(t *testing.T) {
	task := NewTask(box(t, 8, 0), 7, settings(30))
	starts, choices := streams()
	if run := NewLearner(task, Tabular(64), settings(30)).Run(5, starts, choices); !run.Diverged || run.Steps != nil {
		t.Errorf("got %+v", run)
	}
}

func TestOptimalValuesFallWithTheShortestPath(t *testing.T) {
	task := NewTask(box(t, 8, 6), 7, settings(1))
	// From the south-west corner, round the wall to the south-east one.
	if task.Farthest != 6+7+6 || math.Abs(task.OptimalValues()[0]-math.Pow(0.9, 26)) > 1e-12 {
		t.Errorf("the farthest state is %d moves away and worth %g", task.Farthest, task.OptimalValues()[0])
	}
	for state, value := range task.OptimalValues() {
		if want := math.Pow(task.Gamma, float64(task.Hops[7][state])); math.Abs(value-want) > 1e-12 {
			t.Errorf("state %d is worth %g, want %g", state, value, want)
		}
	}
}

func TestBasesHaveThePapersShape(t *testing.T) {
	layout := box(t, 20, 0).Euclidean()
	for columns, basis := range map[int]vec.Matrix{400: Basis(layout.PlaceCells()), 401: Basis(layout.GridCells())} {
		if basis.Rows != 400 || basis.Columns != columns || floats.Min(basis.Values) < -1e-12 || math.Abs(floats.Norm(basis.Row(37), 2)-1) > 1e-12 {
			t.Errorf("%d × %d, want 400 × %d with unit rows and no negative rate", basis.Rows, basis.Columns, columns)
		}
	}
	// Two cells are one SD of a field a tenth of the width wide.
	if got := layout.Place(layout.Points[0], 0.1)[2]; math.Abs(got-math.Exp(-0.5)) > 1e-12 {
		t.Errorf("rate %g at one SD", got)
	}
}

func TestGridPeaksFormATriangularLattice(t *testing.T) {
	const theta, spacing = 0.3, 5
	layout := Layout{Width: 20}
	for i := range 12 {
		layout.Points = append(layout.Points, r2.Rotate(r2.Vec{X: spacing}, theta+float64(i)*math.Pi/6, r2.Vec{}))
	}
	for i, rate := range layout.Grid(spacing/layout.Width, theta, 0, 0) {
		if peak := math.Abs(rate-4.5) < 1e-9; peak != (i%2 == 0) {
			t.Errorf("rate %g at %d° from the orientation", rate, 30*i)
		}
	}
}

func TestOpenFieldMapsToItself(t *testing.T) {
	w := box(t, 20, 0)
	embedding := embed(t, w)
	if !(embedding.Stress < embedding.FirstStress) || !(embedding.Distortion < 0.1) {
		t.Errorf("stress went from %g to %g, with a distortion of %g", embedding.FirstStress, embedding.Stress, embedding.Distortion)
	}
	for state, p := range embedding.Points {
		if own := r2.Scale(20/embedding.Width, r2.Sub(p, embedding.Corner)); r2.Norm(r2.Sub(own, w.Positions[state])) > 2 {
			t.Errorf("the state at %v went to %v", w.Positions[state], own)
		}
	}
}

func TestAWallPullsItsSidesApart(t *testing.T) {
	w := box(t, 10, 8)
	points, pairs := embed(t, w).Points, w.AcrossWalls()
	// Only in the six southern rows is the detour six moves or more.
	if len(pairs) != 6 || pairs[0] != [2]int{4, 5} {
		t.Fatalf("pairs across the wall: %v", pairs)
	}
	if apart := r2.Norm(r2.Sub(points[4], points[5])); math.Abs(apart-17) > 3 {
		t.Errorf("states 17 moves apart lie %g apart", apart)
	}
}

func TestDisconnectedPartsKeepTheirEuclideanDistances(t *testing.T) {
	w := box(t, 6, 6)
	if across, within := w.Distance(0, 4+3*6), w.Distance(0, 2+3*6); across != 5 || within != 5 || !(embed(t, w).Stress < 0.05) {
		t.Errorf("distances %g and %g, want 5 and 5; stress %g", across, within, embed(t, w).Stress)
	}
}

func BenchmarkLearningStep(b *testing.B) {
	task := NewTask(box(b, 20, 15), 19, settings(100))
	learner, steps := NewLearner(task, Basis(task.Euclidean().PlaceCells()), settings(100)), 0.0
	starts, choices := streams()
	for b.Loop() {
		steps += floats.Sum(learner.Run(0.03, starts, choices).Steps)
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/steps, "ns/step")
}

func TestFoldedCountsStatesOnDistantOnes(t *testing.T) {
	w := box(t, 10, 0)
	points := w.Euclidean().Points
	flat := w.folded(points)
	points[0] = points[99]
	if got := w.folded(points); flat != 0 || got != 0.02 {
		t.Errorf("folded %g when flat, and %g with two corners together", flat, got)
	}
}
