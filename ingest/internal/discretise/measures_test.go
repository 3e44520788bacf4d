package discretise_test

import (
	"math"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/discretise"
	"github.com/predmap/predmap/ingest/internal/fixture"
	"github.com/predmap/predmap/ingest/internal/study"
	"github.com/predmap/predmap/internal/domain/listing"
	"github.com/predmap/predmap/internal/numerics/seed"
)

// measured follows a track, given in cm as a function of time, in an arena of 15 cells and 150 cm. Earlier trials have only these goals.
func measured(t *testing.T, arena, rig string, hertz, seconds float64, at func(t float64) (x, y float64), goals ...string) data.TrackMeasureRow {
	t.Helper()
	settings, mazes, _, err := fixture.Discover(t, map[string]string{
		study.MazesFile: "maze 1\n" + arena, study.SettingsFile: "[rigs.default]\ncorners = { nw = [-75, -75], ne = [75, -75], se = [75, 75], sw = [-75, 75] }\n" + rig,
	})
	if err != nil {
		t.Fatal(err)
	}
	d := discretise.New(settings, mazes)
	for trial, goal := range goals {
		d.Expect(listing.Log{File: "log", Rig: study.DefaultRig}, listing.Assignment{Maze: 1, Trial: trial, Goal: goal})
	}
	for frame := 0.0; frame <= hertz*seconds; frame++ {
		x, y := at(frame / hertz)
		d.Add("", 1, len(goals)-1, []data.Sample{{T: 100 + frame/hertz, X: x, Y: y, Confidence: math.NaN()}})
	}
	made := d.Finish("", 1, len(goals)-1)
	if made.Quality.Status == "set_aside" {
		t.Fatal(made.Quality.Reason)
	}
	return made.Measures
}

func expectNear(t *testing.T, what string, got *float64, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(data.OrNaN(got)-want) <= tolerance) {
		t.Errorf("%s: got %v, want %v ± %v", what, data.OrNaN(got), want, tolerance)
	}
}

const inCentimetres = "size_cm = [150]\n"

// eastwards crosses the arena at 20 cm/s, through the centres of row 9.
func eastwards(t float64) (x, y float64) { return -70 + 20*t, 10 }

func TestMeasuresOfAStraightRun(t *testing.T) {
	// The goal's cell begins at x = 25, and is entered edge_margin past that.
	const toGoal = 25 + 1.5 + 70
	row := measured(t, "open 15 x 15", inCentimetres, 50, 7, eastwards, "11 9")
	expectNear(t, "latency", row.Latency, toGoal/20, 0.03)
	expectNear(t, "distance", row.Distance, toGoal, 0.6)
	expectNear(t, "speed", row.Speed, 20, 0.2)
	expectNear(t, "still", row.TimeStill, 0, 0)
	expectNear(t, "by the wall", row.TimeByWall, 5.0/20, 0.03)
	if row.Unit != "cm" || row.Crossings != nil || row.TimeNearGoal != nil {
		t.Errorf("got %+v", row)
	}
	expectNear(t, "distance in cells", measured(t, "open 15 x 15", "", 50, 7, eastwards, "11 9").Distance, toGoal/10, 0.06)
	expectNear(t, "distance over wide cells", measured(t, "open 15 x 15", "size_cm = [300, 150]", 50, 7, eastwards, "11 9").Distance, 2*toGoal, 1.2)
	expectNear(t, "latency of a failure", measured(t, "open 15 x 15", "time_limit = 6", 50, 7, eastwards, "1 1").Latency, 6, 0.02)
	waits := func(t float64) (x, y float64) { return eastwards(min(t, 5)) }
	expectNear(t, "latency less the wait", measured(t, "open 15 x 15", "goal_wait = 3", 50, 9, waits, "11 9").Latency, toGoal/20, 0.03)
}

func TestMeasuresOfAProbeThatCircles(t *testing.T) {
	const laps, period = 3, 20.0
	circle := func(radius float64) func(float64) (x, y float64) {
		return func(t float64) (x, y float64) {
			return -radius * math.Cos(2*math.Pi*t/period), radius * math.Sin(2*math.Pi*t/period)
		}
	}
	// The former goal lies on the circle, of which an arc of 4·asin(15/100) is within 15 cm.
	row := measured(t, "round 15, goal 8 3", inCentimetres, 30, laps*period, circle(50), "3 8", "13 8", data.NoGoal)
	expectNear(t, "distance", row.Distance, laps*2*math.Pi*50, 1.5)
	expectNear(t, "near the goal", row.TimeNearGoal, laps*period*4*math.Asin(0.15)/(2*math.Pi), 0.1)
	expectNear(t, "by the wall", row.TimeByWall, 0, 0)
	if row.FormerGoal != "13 8" || *row.Crossings != laps || row.Latency != nil {
		t.Errorf("got %+v", row)
	}
	row = measured(t, "round 15, goal 8 3", "", 30, period, circle(66), data.NoGoal)
	expectNear(t, "by a round wall", row.TimeByWall, period, 1e-6)
	if row.FormerGoal != "8 3" || *row.Crossings != 0 {
		t.Errorf("got %+v", row)
	}
	expectNear(t, "by a square wall", measured(t, "open 15 x 15", "", 30, period, circle(66), data.NoGoal).TimeByWall, period*4*math.Acos(65.0/66)/math.Pi, 0.15)
}

func TestJitterLeapsAndLossesAreNoDistance(t *testing.T) {
	for _, hertz := range []float64{10, 30, 120} {
		random := seed.Rand(1, int(hertz))
		row := measured(t, "open 15 x 15", inCentimetres, hertz, 27, func(t float64) (x, y float64) {
			x, y = eastwards(min(t, 3) + max(t-23, 0))
			return x + 0.3*random.NormFloat64(), y + 0.3*random.NormFloat64()
		}, data.NoGoal)
		expectNear(t, "distance with jitter", row.Distance, 140, 4)
		expectNear(t, "still with jitter", row.TimeStill, 20, 0.4)
	}
	between := func(from, to, x, y float64) func(float64) (float64, float64) {
		return func(t float64) (float64, float64) {
			if t > from && t < to {
				return x, y
			}
			return eastwards(t)
		}
	}
	expectNear(t, "distance with a swap", measured(t, "open 15 x 15", inCentimetres, 50, 7, between(2, 2.5, 60, -60), data.NoGoal).Distance, 140, 1.5)
	expectNear(t, "distance with a short loss", measured(t, "open 15 x 15", inCentimetres, 50, 7, between(2, 2.5, math.NaN(), 0), data.NoGoal).Distance, 140, 1.5)
	row := measured(t, "open 15 x 15", inCentimetres, 50, 7, between(2, 4, math.NaN(), 0), data.NoGoal)
	expectNear(t, "time seen with a long loss", row.TimeSeen, 5, 1e-6)
	expectNear(t, "speed with a long loss", row.Speed, 20, 0.4)
	expectNear(t, "still with a long loss", row.TimeStill, 0, 0)
	expectNear(t, "distance with a leap that stays", measured(t, "open 15 x 15", inCentimetres, 50, 7, func(t float64) (x, y float64) {
		if x, y = eastwards(t); t > 3 {
			y += 20
		}
		return x, y
	}, data.NoGoal).Distance, 140, 2.5)
}

func TestWhichGoalAProbeIsScoredAgainst(t *testing.T) {
	settings, mazes, _, err := fixture.Discover(t, map[string]string{
		study.MazesFile:    "maze 1\nopen 5 x 5, goal 1 1\n\nmaze 2\nopen 5 x 5, goal 5 5\n\nmaze 3\nopen 5 x 5",
		study.SettingsFile: "[rigs.default]\ncorners = { nw = [0, 0], ne = [5, 0], se = [5, 5], sw = [0, 5] }",
	})
	if err != nil {
		t.Fatal(err)
	}
	history := []struct {
		maze         int
		goal, former string
	}{{1, data.NoGoal, ""}, {1, "", ""}, {2, data.NoGoal, "1 1"}, {2, "", ""}, {1, data.NoGoal, "1 1"}, {2, data.NoGoal, "5 5"}, {3, data.NoGoal, "5 5"}}
	d := discretise.New(settings, mazes)
	for i, trial := range history {
		d.Expect(listing.Log{File: "log", Rig: study.DefaultRig}, listing.Assignment{Maze: trial.maze, Trial: i, Goal: trial.goal})
	}
	for i, trial := range history {
		for frame := range 20 {
			d.Add("", trial.maze, i, []data.Sample{{T: float64(frame) / 10, X: 1.5 + float64(frame)/10, Y: 2.5, Confidence: math.NaN()}})
		}
		row, probe := d.Finish("", trial.maze, i).Measures, trial.former != ""
		if row.Distance == nil || row.FormerGoal != trial.former || row.TimeNearGoal != nil != probe || row.Crossings != nil != probe {
			t.Errorf("trial %d: got %+v, want the former goal %q", i, row, trial.former)
		}
	}
}
