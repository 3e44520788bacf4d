package classify_test

import (
	"math"
	"os"
	"slices"
	"testing"

	"github.com/predmap/predmap/classify"
	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/dev/reference"
	"github.com/predmap/predmap/internal/files/matfile"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/internal/numerics/stat"
)

var nan = math.NaN()

// near is also true when both values are NaN.
func near(got, want, tolerance float64) bool {
	return math.Abs(got-want) <= tolerance || math.IsNaN(got) && math.IsNaN(want)
}

func cells(coordinates ...int) (path data.Path) {
	for pair := range slices.Chunk(coordinates, 2) {
		path = append(path, data.Cell{X: pair[0], Y: pair[1]})
	}
	return path
}

func TestMeasurePath(t *testing.T) {
	for _, test := range []struct {
		name string
		path data.Path
		lag  int
		want [6]float64
	}{
		{"east", cells(1, 1, 2, 1, 3, 1, 4, 1, 5, 1), 3, [6]float64{math.Pi / 6, 3, 1.25, 0, 1, 0}},
		{"north", cells(1, 4, 1, 3, 1, 2, 1, 1), 3, [6]float64{math.Pi / 3, 3, 4.0 / 3, -1, 0, 0}},
		{"loop", cells(1, 1, 2, 1, 2, 2, 1, 2, 1, 1), 3, [6]float64{-math.Pi / 12, 1.0 / 3, 10, 0.5, -0.5, math.Pi / 2}},
		{"no heading", cells(1, 1, 2, 1, 1, 1), 2, [6]float64{nan, 0, 6, nan, nan, math.Pi}},
		{"a jump is no movement", cells(1, 1, 2, 1, 3, 1, 4, 1, 4, 5), 3, [6]float64{math.Pi / 6, 3, 8.0 / 5, 0, 1, 0}},
		{"too short", cells(1, 1, 2, 1, 3, 1), 3, [6]float64{nan, nan, nan, nan, nan, nan}},
		{"empty", nil, 3, [6]float64{nan, nan, nan, nan, nan, nan}},
	} {
		for i, got := range classify.MeasurePath(test.path, test.lag).Values() {
			if !near(got, test.want[i], 1e-12) {
				t.Errorf("%s: %s is %g, want %g", test.name, data.MeasureNames()[i], got, test.want[i])
			}
		}
	}
}

func TestMeasuresOfThePublishedRats(t *testing.T) {
	file, err := os.Open(reference.Path(t, "tartarus", "reference", "rat_measures.mat"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	authors, err := matfile.Read(file)
	if err != nil {
		t.Fatal(err)
	}
	var columns [6][]float64
	for i, states := range authors["rat"].Cells {
		var path data.Path
		for _, state := range states.Numbers {
			path = append(path, data.Cell{X: (int(state)-1)%10 + 1, Y: (int(state)-1)/10 + 1})
		}
		m := classify.MeasurePath(path, 3)
		// The authors' diffusivity is in cm², and a cell is 20 cm wide.
		for name, got := range map[string]float64{
			"rat_sin_ang": data.OrNaN(m.Sine), "rat_cos_ang": data.OrNaN(m.Cosine), "rat_diff": 400 * data.OrNaN(m.Diffusivity),
		} {
			if want := authors[name].Numbers[i]; !near(got, want, 1e-9) {
				t.Fatalf("trial %d: %s is %g, want %g", i, name, got, want)
			}
		}
		for column, value := range m.Values() {
			columns[column] = append(columns[column], value)
		}
	}
	for column, want := range []float64{0.042939, 1.708801, 5.437330, -0.185669, -0.162427} {
		if got := stat.Summarise(columns[column]); got.N != 2142 || !near(got.Mean, want, 1e-6) {
			t.Errorf("%s has the mean %g over %d paths, want %g over 2142", data.MeasureNames()[column], got.Mean, got.N, want)
		}
	}
}

// wanderers returns agents that walk at random on an unbounded grid, for up to 30 steps.
func wanderers(model string, agents, trials int) (rows []data.AgentPathRow) {
	random := seed.Rand(1, model)
	for i := range agents * trials {
		row := data.AgentPathRow{Group: "g", Model: model, Agent: int32(i/trials + 1), Maze: 1, Trial: int32(i%trials + 1)}
		for cell, left := (data.Cell{}), random.IntN(30); left >= 0; cell, left = cell.Neighbours()[random.IntN(4)], left-1 {
			row.X, row.Y = append(row.X, int32(cell.X)), append(row.Y, int32(cell.Y))
		}
		rows = append(rows, row)
	}
	return rows
}

func TestSummariesAccountForEveryPath(t *testing.T) {
	for lag := 1; lag <= 4; lag++ {
		settings := data.MeasureSettings{Lag: lag}
		rows := classify.MeasureAgents(wanderers("mf", 20, 30), settings)
		means, bins := classify.Summarise(rows, settings)
		for column, name := range data.MeasureNames() {
			var values []float64
			for _, row := range rows {
				values = append(values, row.Values()[column])
			}
			if got, want := means[1].Values()[column], stat.Mean(values[30:60]); len(means) != 20 || !near(got, want, 1e-12) {
				t.Errorf("lag %d: agent 2 of %d has the mean %s %g, want %g", lag, len(means), name, got, want)
			}
			// Sorted values must fill the bins in order.
			values = slices.Sorted(slices.Values(stat.Defined(values)))
			for _, bin := range bins {
				if bin.Measure != name {
					continue
				}
				if values[0] < bin.Low-1e-9 || values[bin.Paths-1] > bin.High+1e-9 {
					t.Errorf("lag %d: %+v holds values from %g to %g", lag, bin, values[0], values[bin.Paths-1])
				}
				values = values[bin.Paths:]
			}
			if len(values) > 0 {
				t.Errorf("lag %d: %d values of %s are in no bin", lag, len(values), name)
			}
		}
	}
}

func TestPathDistanceGoesRoundMissingTiles(t *testing.T) {
	// . # .
	// . . .
	mazes := []data.Maze{{Number: 7, Width: 3, Height: 2, Missing: []bool{false, true, false, false, false, false}}}
	run := func(name string, path data.Path) data.Subject {
		return data.Subject{Group: "g", Name: name, Trials: []data.Trial{{Maze: 7, Number: 2, Path: path}}}
	}
	subjects := []data.Subject{run("a", cells(2, 1, 1, 1, 1, 2)), run("b", cells(3, 1)), run("no path", nil)}
	agent := func(model, subject string, x, y []int32) data.AgentPathRow {
		return data.AgentPathRow{Group: "g", Model: model, Subject: subject, Maze: 7, Trial: 2, X: x, Y: y}
	}
	got := classify.PathDistances(subjects, []data.AgentPathRow{
		agent("mf", "", []int32{3}, []int32{1}),
		agent("mf", "", []int32{3, 2}, []int32{2, 2}),
		agent("sr", "b", []int32{1}, []int32{1}),
	}, mazes)
	want := []data.PathDistanceRow{
		{Group: "g", Subject: "a", Maze: 7, Trial: 2, Model: "mf", Distance: (4 + 3 + 2 + 1) / 4.0},
		{Group: "g", Subject: "b", Maze: 7, Trial: 2, Model: "mf", Distance: (0 + 1) / 2.0},
		{Group: "g", Subject: "b", Maze: 7, Trial: 2, Model: "sr", Distance: 4},
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
