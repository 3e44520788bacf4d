package bvcsr

import (
	"math"
	"os"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/dev/reference"
	"github.com/predmap/predmap/internal/files/matfile"
	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/internal/numerics/vec"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/cellmetric"
)

// published returns the paper's box and its authors' two-hour path, whose walls are at 3 and 98 cm.
func published(t testing.TB) (*Basis, Path) {
	file := must(os.Open(reference.Path(t, "bvc", "trajectory.mat")))
	defer file.Close()
	numbers := must(matfile.Read(file))["traj"].Numbers
	log := make([]data.Sample, len(numbers)/2)
	for i := range log {
		log[i] = data.Sample{T: float64(i) / 50, X: numbers[i], Y: numbers[len(log)+i], Confidence: math.NaN()}
	}
	s := defaults()
	s.Recording.Origin = []float64{3, 3}
	b := must(NewBasis(arena.Rectangle(95, 95), s))
	path := must(Place(log, b.Grid, s.Recording, 50)).Path
	if len(path) != len(log) {
		t.Fatalf("%d samples became %d", len(log), len(path))
	}
	return b, path
}

// The expectations come from an independent implementation, with a simpler
// gridness and local maxima for fields. A mean may differ by a third of its SD.
func TestOpenFieldStatisticsOnThePublishedPath(t *testing.T) {
	b, path := published(t)
	m := learnt(t, b, path)
	cells := GridCells(must(m.Modes()).Patterns(b), 3)
	correlator := cellmetric.NewCorrelator(cells[0])
	measures := parallel.Map(len(cells), func(i int) [3]float64 {
		g := cellmetric.MeasureGrid(correlator.Autocorrelogram(cells[i]))
		return [3]float64{g.Gridness, g.Ellipticity, cells[i].PeakCV()}
	})
	for i, want := range []struct {
		name     string
		mean, sd float64
	}{{"gridness", -0.37, 0.43}, {"ellipticity", 0.61, 0.21}, {"peak CV", 0.50, 0.16}} {
		got := stat.Summarise(parallel.Map(len(cells), func(cell int) float64 { return measures[cell][i] }))
		t.Logf("%s %.3f ± %.3f, n = %d", want.name, got.Mean, got.SD, got.N)
		if !(math.Abs(got.Mean-want.mean) < want.sd/3) || got.N < 150 {
			t.Errorf("want %v ± %v", want.mean, want.sd)
		}
	}
	peaks := map[int]bool{}
	for _, cell := range m.PlaceCells(b) {
		bin, _ := cell.Peak()
		peaks[bin] = true
	}
	if t.Log(len(peaks), "distinct peaks"); math.Abs(float64(len(peaks)-144)) > 10 {
		t.Error("want about 144")
	}
}

func TestWaitingAtWallsMovesLikeThePublishedPath(t *testing.T) {
	b, path := published(t)
	describe := func(p Path) (atWall, moving float64) {
		for state, count := range p.Occupancy(b.Grid) {
			if centre := b.Grid.Centre(state); b.Grid.Arena.NearestWall(centre).Distance(centre) < 1 {
				atWall += count
			}
		}
		return atWall / float64(len(p)), float64(p.Moves()) / float64(len(p))
	}
	b.settings.Foraging.AtWall = "wait"
	wantAtWall, wantMoving := describe(path)
	atWall, moving := describe(forage(b, 120))
	t.Logf("at a wall %.3f (published %.3f), changing bin %.3f (%.3f)", atWall, wantAtWall, moving, wantMoving)
	if math.Abs(atWall-wantAtWall) > 0.04 || math.Abs(moving-wantMoving) > 0.02 {
		t.Fail()
	}
}

// BenchmarkLearn times eq. 6 over the published path: 359,999 steps of 160 cells.
// It then reports the largest difference from the literal loop, relative to M's largest value.
func BenchmarkLearn(b *testing.B) {
	basis, path := published(b)
	b.Log("kernels:", vec.Instructions())
	var m *Model
	for b.Loop() {
		m = learnt(b, basis, path)
	}
	e := relativeError(m.M.Values, literal(basis, path))
	if b.ReportMetric(e*1e15, "error-1e-15"); !(e < 1e-9) {
		b.Errorf("relative error %g", e)
	}
}
