package track

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/dev/fake"
	"github.com/predmap/predmap/internal/dev/mazetest"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/numerics/seed"
)

func TestAnyTrackGivesAWellFormedPath(t *testing.T) {
	for run := range 1500 {
		random := seed.Rand(6, run)
		pick := func(values ...float64) float64 { return values[random.IntN(len(values))] }
		written := []data.Maze{*room(), fake.WithThinWalls(random, 4, 3, 0.6), mazetest.RandomGraphs(random, 3+random.IntN(12), 1)[0]}[run%3]
		written.Task.Ends = []string{"goal", "log"}[random.IntN(2)]
		set, layout := layoutOf(t, written)
		west, north, east, south := layout.Bounds()
		rig := data.Cleaning{
			Corners:  data.Corners{NW: []float64{west, north}, NE: []float64{east, north}, SE: []float64{east, south}, SW: []float64{west, south}},
			MaxSpeed: pick(0, 0.1, 20), MaxOutlier: pick(0, 0.3, 10), MaxGap: pick(0, 1, 1e9), MaxBridge: int(pick(1, 3, 100)), Smoothing: pick(0, 0.1, 10),
			EdgeMargin: pick(0, 0.15, 0.45), MinDwell: pick(0, 0.1, 9), GoalWait: pick(0, 0, 0.5), TimeLimit: pick(0, 0, 0.01, 2),
		}
		var outlines []*Outline
		for number := 1; number <= 3; number++ {
			samples, at := make([]data.Sample, random.IntN(int(pick(4, 150)))), data.Sample{X: (west + east) / 2, Y: (north + south) / 2}
			for i := range samples {
				step := pick(0, 0.1, 0.1, 0.1, 0.3, 2) * layout.Unit
				at.T, at.X, at.Y = at.T+pick(0, 0.02, 0.02, 0.02, 0.5), at.X+step*random.NormFloat64(), at.Y+step*random.NormFloat64()
				at.X, at.Y = min(max(at.X, west-1), east+1), min(max(at.Y, north-1), south+1)
				if samples[i] = at; random.IntN(10) == 0 {
					samples[i].X = pick(0, math.NaN(), 1e308, -1e308)
					samples[i].Y = samples[i].X
				}
			}
			trial := maze.Trial{Layout: layout, Maze: 1, Number: number, Goal: random.IntN(layout.Nodes()+1) - 1}
			got := followSamples(t, trial, set.Task, rig, samples)
			arrival := slices.Index(got.Path[min(1, len(got.Path)):], int32(trial.Goal))
			switch {
			case len(got.Times) != len(got.Path) || !slices.IsSorted(got.Times):
				t.Errorf("run %d: the times %v do not fit %v", run, got.Times, got.Path)
			case len(slices.Compact(slices.Clone(got.Path))) != len(got.Path) || slices.ContainsFunc(got.Path, func(node int32) bool { return !layout.Present[node] }):
				t.Errorf("run %d: %v repeats a node or has a missing one", run, got.Path)
			case got.Reached && (arrival < 0 || !set.Task.WholeLog && int(got.Path[len(got.Path)-1]) != trial.Goal):
				t.Errorf("run %d: %v is said to reach %d", run, got.Path, trial.Goal)
			case !got.Reached && arrival >= 0 && rig.GoalWait == 0:
				t.Errorf("run %d: %v is said not to reach %d", run, got.Path, trial.Goal)
			case got.Lost < got.Missing || got.Lost > got.Samples || got.Samples > len(samples):
				t.Errorf("run %d: %d lost and %d missing of %d samples", run, got.Lost, got.Missing, got.Samples)
			}
			if got.Outline != nil {
				outlines = append(outlines, got.Outline)
			}
		}
		if run%10 != 0 {
			continue
		}
		for _, misfit := range Calibrate(outlines, set, "a", rig.EdgeMargin).Misfits {
			if strings.Contains(misfit.Cause+misfit.Remedy, "NaN") || strings.Contains(misfit.Cause+misfit.Remedy, "Inf") {
				t.Errorf("run %d: %+v", run, misfit)
			}
		}
	}
}
