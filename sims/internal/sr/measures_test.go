package sr

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	gonum "gonum.org/v1/gonum/stat"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/floor"
	"github.com/predmap/predmap/sims/internal/graph"
)

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %g, want %g", what, got, want)
	}
}

func smallRun(t *testing.T) *run {
	return &run{SRSettings: smallInput(t).Settings.SR, seed: 1, progress: func(float64) {}}
}

// Far from the ends, a field's centre lies behind its cell by the drift times the mean horizon γ/(1-γ).
func TestTrackShiftMatchesClosedForm(t *testing.T) {
	in := smallInput(t)
	in.Settings.SR.Track.States = 300
	near(t, "the shift", result(t, mustRun(t, track(), in), "shift"), -(0.66-0.34)*0.9/0.1, 1e-6)
}

func TestSweepsExtendByTheMeanHorizon(t *testing.T) {
	out := mustRun(t, sweeps(), smallInput(t))
	near(t, "a sweep of SRs' extra reach", result(t, out, "successors.extension"), 0.6/0.4, 1e-6)
	near(t, "a terminal SR's extra reach", result(t, out, "terminal.extension"), 0.6/0.4, 1e-6)
}

// The columns of M sum to 1/(1-γ), so a learnt SR multiplies the identity's fear by about that.
func TestFacilitationApproachesTheHorizon(t *testing.T) {
	r := smallRun(t)
	r.Preexposure.Rate, r.Preexposure.Steps, r.Preexposure.Runs = 0.02, 40_000, 5
	near(t, "facilitation", stat.Mean(r.explore(graph.Path(5).Reflecting(), 2).facilitation()), 10, 0.5)
}

func TestSchapiroGraph(t *testing.T) {
	g, _ := schapiro()
	if degrees := each(15, g.Degree); len(g.Edges()) != 30 || slices.Min(degrees) != 4 || slices.Max(degrees) != 4 || g.Hops(0)[4] != 2 || g.Hops(0)[14] != 1 {
		t.Errorf("edges are %v", g.Edges())
	}
}

func TestDesignedLayoutsAreConnected(t *testing.T) {
	r := smallRun(t)
	for _, r.Lattice = range []string{"square", "triangular"} {
		for size := 10; size <= 30; size++ {
			for _, h := range houses(size) {
				if slices.Contains(r.fill(h.arena).Hops(0), -1) {
					t.Errorf("%s of size %d falls apart on a %s lattice", h.name, size, r.Lattice)
				}
			}
		}
		for r.Compartments.Size = 4; r.Compartments.Size <= 16; r.Compartments.Size++ {
			twins, err := r.twinRooms()
			if err != nil || slices.Contains(twins.Hops(0), -1) {
				t.Fatalf("compartments of size %d fall apart: %v", r.Compartments.Size, err)
			}
			for i, state := range twins.west {
				near(t, "the distance between twins", twins.Points[state].Distance(twins.Points[twins.east[i]]), twins.side, 1e-9)
			}
		}
	}
	for _, maze := range []plan{detourMaze(), city()} {
		if open := len(floor.Present(maze.Maze)); open != maze.Len() {
			t.Errorf("%d of %d tiles are connected", maze.Len(), open)
		}
	}
}

func TestCheckerboardTellsAlternationFromRepetition(t *testing.T) {
	for flip, want := range map[float64]float64{-1: 2, 1: 0} {
		m := cellmetric.Blank(10, 8)
		for bin := range m.Values {
			m.Values[bin] = math.Sin(float64(bin/8)) * math.Pow(flip, float64(bin%8/2))
		}
		near(t, "the contrast", checkerboard(m.ProfileCorrelations(4)), want, 1e-12)
	}
}

func TestLongTrainingLearnsTheGlobalEigenvectors(t *testing.T) {
	r := smallRun(t)
	r.Compartments.Epochs, r.Compartments.Modes = 4000, 4
	if err := compartmentGrids(r); err != nil {
		t.Fatal(err)
	}
	near(t, "the share that the exact eigenvectors express", result(t, r.out, "learnt"), 1, 0.15)
}

func TestFidelityMatchesLiteralReconstruction(t *testing.T) {
	r := smallRun(t)
	e, err := r.smoothing()
	if err != nil {
		t.Fatal(err)
	}
	noisy := r.noisy(e.truth, 0.05)
	eigen, err := eigenbasis(noisy)
	if err != nil {
		t.Fatal(err)
	}
	for _, b := range []basis{eigen, fourierBasis(e.Points, 10)} {
		fidelity := b.fidelity(noisy, e.truth)
		for _, k := range []int{2, 17, 100} {
			kept := mat.NewDense(k, 100, slices.Concat(each(k, b.Row)...))
			var want mat.Dense
			want.Product(kept.T(), kept, noisy, kept.T(), kept)
			near(t, "the fidelity", fidelity[k-1], gonum.Correlation(want.RawMatrix().Data, e.truth.RawMatrix().Data, nil), 1e-9)
			near(t, "the field's error", floats.Distance(b.field(noisy, k, 7), mat.Col(nil, 7, &want), 2), 0, 1e-9)
		}
	}
}

func TestExtrapolatingAnExactSRIsExact(t *testing.T) {
	policy := graph.Path(9).RandomWalk()
	got, err := extrapolate(policy.Successor(0.5).Matrix(), 0.5, 0.98)
	if err != nil || !mat.EqualApprox(got, policy.Successor(0.98).Matrix(), 1e-10) {
		t.Errorf("got %v, %v", mat.Formatted(got), err)
	}
}

// While the reward stays put, the model-free values and M·R obey the same update.
func TestLearnersAgreeUntilTheRewardMoves(t *testing.T) {
	s := data.SRRevaluationSettings{Gamma: 0.5, Rate: 0.05, Epochs: 10}
	errors := relearn(graph.Path(4), []int{3, 0}, s, 0.05, seed.Rand(1), seed.Rand(2))
	near(t, "the gap before the move", errors.mf[9]-errors.sr[9], 0, 1e-9)
	near(t, "the error before the move", errors.sr[9], 0, 0.15)
}

func TestTransferOfARandomPolicyIsTheBaseline(t *testing.T) {
	values := newTree(3, 1, false).transfer(0.9, 0)
	if rows, _ := values.Dims(); rows != 8 || mat.Min(values) != 1 || mat.Max(values) != 1 {
		t.Errorf("got %v", mat.Formatted(values))
	}
}

func TestTrendsCanFail(t *testing.T) {
	for want, values := range map[string][]float64{page.Agrees: {-2, -1, 5}, page.SameDirection: {1, 2, 3, 3.01}, page.Differs: {1, 2, 1}} {
		if got := rises("", "", "", values).Verdict; got != want {
			t.Errorf("%v: got %q, want %q", values, got, want)
		}
	}
}
