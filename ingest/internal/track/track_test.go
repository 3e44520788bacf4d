package track

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/dev/fake"
	"github.com/predmap/predmap/internal/dev/mazetest"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/domain/synthetic"
	"github.com/predmap/predmap/internal/numerics/seed"
)

// room has its goal at (5, 1) and trial 1's start at (1, 1):
//
//	1 . . . G .
//	. # . # . .
//	. . . . . .
func room() *data.Maze {
	maze := &data.Maze{Number: 1, Width: 6, Height: 3, Missing: make([]bool, 18), Goal: data.Cell{X: 5, Y: 1}, Starts: map[int]data.Cell{1: {X: 1, Y: 1}}}
	maze.Missing[7], maze.Missing[9] = true, true
	return maze
}

// stay is a time spent at one place, in cells; NaN is a loss of tracking.
type stay struct{ x, y, seconds float64 }

func layoutOf(t testing.TB, written data.Maze) (*maze.Set, *maze.Maze) {
	t.Helper()
	set, err := maze.New([]data.Maze{written})
	if err != nil {
		t.Fatal(err)
	}
	return set, set.Mazes[0]
}

func followSamples(t testing.TB, trial maze.Trial, task maze.Task, rig data.Cleaning, samples []data.Sample) Result {
	t.Helper()
	projection, err := NewProjection("a", rig, trial.Layout.World)
	if err != nil {
		t.Fatal(err)
	}
	follower := NewFollower(trial, task, rig, projection)
	follower.Add(samples)
	return follower.Finish()
}

// setup is what a case may change.
type setup struct {
	data.Cleaning
	maze *data.Maze
	// abrupt makes the track step from one stay to the next between two samples, however near they are.
	abrupt bool
}

// follow tracks some stays at 50 Hz. A move to a neighbouring cell takes the first four samples of a stay, and a longer one is a leap.
func follow(t *testing.T, adjust func(*setup), stays ...stay) Result {
	s := setup{Cleaning: data.DefaultRig().Cleaning, maze: room()}
	s.Corners = data.Corners{NW: []float64{0.5, 0.5}, NE: []float64{6.5, 0.5}, SE: []float64{6.5, 3.5}, SW: []float64{0.5, 3.5}}
	if adjust != nil {
		adjust(&s)
	}
	var samples []data.Sample
	for i, to := range stays {
		from, frames := stays[max(0, i-1)], int(math.Round(to.seconds*50))
		for frame := range frames {
			x, y := to.x, to.y
			if left := float64(min(frames, 4)-frame-1) / 4; !s.abrupt && left > 0 && math.Hypot(x-from.x, y-from.y) < 1.5 {
				x, y = x+left*(from.x-x), y+left*(from.y-y)
			}
			samples = append(samples, data.Sample{T: float64(len(samples)) / 50, X: x, Y: y, Confidence: math.NaN()})
		}
	}
	set, layout := layoutOf(t, *s.maze)
	return followSamples(t, maze.Trial{Layout: layout, Number: 1, Goal: layout.Goal}, set.Task, s.Cleaning, samples)
}

func spell(path []int32) string {
	var cells []string
	for _, node := range path {
		cell := room().CellAt(int(node))
		cells = append(cells, string(rune('0'+cell.X))+string(rune('0'+cell.Y)))
	}
	return strings.Join(cells, " ")
}

func TestRepairs(t *testing.T) {
	lost := func(seconds float64) stay { return stay{math.NaN(), math.NaN(), seconds} }
	wait := func(rig *setup) { rig.GoalWait = 5 }
	limit := func(rig *setup) { rig.GoalWait, rig.TimeLimit = 5, 4.5 }
	abrupt := func(s *setup) { s.abrupt = true }
	fast := func(s *setup) { s.MaxSpeed = 200 }
	wholeLog := func(s *setup) { s.maze.Task.Ends = "log" }
	noGoal := func(s *setup) { s.maze.Goal = data.Cell{} }
	noStart := func(s *setup) { s.maze.Starts = nil }
	thinWall := func(s *setup) { s.maze.Walls = [][2]data.Cell{{{X: 5, Y: 3}, {X: 6, Y: 3}}} }
	centred := func(s *setup) {
		s.Corners = data.Corners{NW: []float64{-0.5, -0.5}, NE: []float64{5.5, -0.5}, SE: []float64{5.5, 2.5}, SW: []float64{-0.5, 2.5}}
	}
	toGoal := func(more ...stay) []stay {
		return append([]stay{{1, 1, 1}, {2, 1, 1}, {3, 1, 1}, {4, 1, 1}}, more...)
	}
	for name, c := range map[string]struct {
		adjust      func(*setup)
		stays       []stay
		path, flags string
		reached     bool
	}{
		"jitter on an edge":            {nil, []stay{{1, 1, 1}, {1.6, 1, .5}, {1.4, 1, .5}, {1.6, 1, .5}, {1, 1, 1}}, "11", "", false},
		"a start on the edge":          {nil, []stay{{1.6, 1, .5}, {1, 1, .5}, {1, 2, .5}}, "11 12", "", false},
		"a brief there-and-back":       {func(r *setup) { r.MinDwell = 1 }, []stay{{1, 1, 2}, {2, 1, .5}, {1, 1, 2}}, "11", "brief_visit", false},
		"a brief passage":              {func(r *setup) { r.MinDwell = 1 }, []stay{{1, 1, 2}, {2, 1, .5}, {3, 1, 2}}, "11 21 31", "", false},
		"a lean":                       {nil, []stay{{2, 1, 1}, {2, 1.9, 1}, {2, 1, 1}}, "21", "leaned", false},
		"a lean over the edge":         {nil, []stay{{1, 1, 1}, {1, 0.2, .5}, {1, 1, 1}}, "11", "leaned", false},
		"a forced diagonal":            {nil, []stay{{1, 2, 1}, {2, 1, 1}}, "12 11 21", "diagonal", false},
		"a diagonal by its track":      {nil, []stay{{5.3, 2, 1}, lost(.5), {6.1, 2.9, 1}}, "52 62 63", "lost_samples diagonal guessed", false},
		"the other way round":          {nil, []stay{{5, 2.3, 1}, lost(.5), {5.9, 3.1, 1}}, "52 53 63", "lost_samples diagonal guessed", false},
		"a short gap":                  {nil, []stay{{1, 3, 1}, lost(.5), {4, 3, 1}}, "13 23 33 43", "lost_samples skipped_cell sudden", false},
		"a long gap":                   {nil, []stay{{1, 3, 1}, lost(2), {3, 3, 1}}, "13 33", "long_gap lost_samples", false},
		"a far jump":                   {nil, []stay{{1, 3, 1}, {6, 3, 1}}, "13 63", "far_leap", false},
		"a leap over a hole":           {nil, []stay{{2, 1, 1}, {2, 3, 1}}, "21 23", "leap", false},
		"a glitch":                     {nil, []stay{{1, 1, 1}, {5, 1, .2}, {1, 1, 1}}, "11", "outliers", false},
		"a glitch at first":            {nil, []stay{{5, 1, .1}, {1, 1, 1}}, "11", "outliers", false},
		"a glitch at last":             {nil, []stay{{1, 1, 1}, {5, 1, .1}}, "11", "outliers", false},
		"a glitch after a gap":         {nil, []stay{{1, 1, 1}, lost(.5), {5, 1, .1}, {1, 1, 1}}, "11", "lost_samples outliers", false},
		"a glitch before a gap":        {nil, []stay{{1, 1, 1}, {5, 1, .1}, lost(.5), {1, 1, 1}}, "11", "lost_samples outliers", false},
		"arriving ends a trial":        {nil, toGoal(stay{5, 1, .4}, stay{6, 1, 1}), "11 21 31 41 51", "", true},
		"the goal in a gap":            {nil, []stay{{4, 1, 1}, lost(.4), {6, 1, 1}}, "41 51", "lost_samples skipped_cell goal_inferred", true},
		"not guessed via goal":         {nil, []stay{{5, 1.9, 1}, lost(.5), {5.9, 1, 1}}, "52 62 61", "lost_samples diagonal guessed", false},
		"leaving before the wait":      {wait, toGoal(stay{5, 1, 2}, stay{6, 1, 1}), "11 21 31 41 51 61", "", false},
		"waiting ends a trial":         {wait, toGoal(stay{5, 1, 6}, stay{6, 1, 1}), "11 21 31 41 51", "", true},
		"recording stops at 5 s":       {wait, toGoal(stay{5, 1, 5}), "11 21 31 41 51", "", true},
		"recording stops early":        {wait, toGoal(stay{5, 1, 2}), "11 21 31 41 51", "short_goal_wait", false},
		"arriving just in time":        {limit, toGoal(stay{5, 1, 6}), "11 21 31 41 51", "", true},
		"a grid world's quick steps":   {abrupt, []stay{{1, 1, .2}, {2, 1, .2}, {1, 1, .2}, {1, 2, .2}, {1, 3, .2}}, "11 21 11 12 13", "", false},
		"recording stops on arrival":   {nil, toGoal(stay{4.45, 1, .2}, stay{4.52, 1, .02}), "11 21 31 41 51", "", true},
		"recording stops just short":   {nil, toGoal(stay{4.45, 1, .2}), "11 21 31 41", "ends_by_goal", false},
		"waiting from the goal's edge": {wait, toGoal(stay{4.6, 1, 2}, stay{5, 1, 3}), "11 21 31 41 51", "", true},
		"waiting only on the edge":     {wait, toGoal(stay{4.6, 1, 6}), "11 21 31 41", "", false},
		"lost to the end":              {nil, []stay{{1, 1, 1}, lost(3)}, "11", "long_gap lost_samples mostly_unseen", false},
		"lost after the limit":         {limit, toGoal(stay{4, 1, .4}, lost(3)), "11 21 31 41", "lost_samples", false},
		"lost until the limit":         {limit, []stay{{1, 1, 1}, lost(4), {1, 1, 1}}, "11", "long_gap lost_samples time_limit mostly_unseen", false},
		"a log cut short":              {limit, []stay{{1, 1, 1}, {2, 1, 1}}, "11 21", "ends_early", false},
		"arriving too late":            {limit, toGoal(stay{4, 1, 1}, stay{5, 1, 6}), "11 21 31 41", "time_limit", false},

		"a swap nearby":                  {nil, []stay{{1, 1, 1}, {3, 1, .5}, {1, 1, .3}, {1, 2, 1}}, "11 12", "outliers", false},
		"a swap onto the goal":           {nil, []stay{{1, 1, 1}, {5, 1, .7}, {1, 2, 1}}, "11 12", "outliers", false},
		"a long swap with one who walks": {nil, []stay{{1, 1, 1}, {4, 3, 1}, {5, 3, 1}, {1, 1, 1}, {2, 1, 1}}, "11 21", "long_gap outliers", false},
		"a teleport is not filled in":    {nil, []stay{{1, 1, 1}, {1, 2, 1}, {1, 3, 1}, {3, 3, 1}, {4, 3, 2}}, "11 12 13 33 43", "leap", false},
		"a teleport onto the goal":       {nil, []stay{{1, 1, 1}, {2, 1, 1}, {3, 1, 1}, {5, 1, 2}}, "11 21 31", "leap leap_onto_goal", false},
		"a teleport over the goal":       {nil, toGoal(stay{6, 1, 3}), "11 21 31 41 61", "leap", false},
		"a teleport after a failure":     {nil, []stay{{1, 1, 1}, {2, 1, 1}, {6, 3, .5}}, "11 21", "outliers guessed left_out", false},
		"a teleport that lasts":          {nil, []stay{{1, 1, 1}, {2, 1, 1}, {6, 3, 3}}, "11 21 63", "far_leap", false},
		"a teleport within max_speed":    {fast, []stay{{1, 1, 1}, {1, 2, 1}, {1, 3, 1}, {3, 3, 3}}, "11 12 13 33", "sudden", false},
		"and one onto the goal":          {fast, []stay{{1, 1, 1}, {2, 1, 1}, {3, 1, 1}, {5, 1, 2}}, "11 21 31", "sudden leap_onto_goal", false},
		"a move that was not seen":       {noGoal, []stay{{5, 3, 1}, lost(1.5), {5, 2, 1}, {5, 1, 1}, {4, 1, 1}}, "53 51 41", "long_gap lost_samples left_out", false},
		"and one onto the goal itself":   {nil, []stay{{5, 3, 1}, {5, 2, 1}, lost(1.5), {5, 1, 1}}, "53 51", "long_gap lost_samples left_out", true},
		"with no other way to go":        {nil, []stay{{1, 1, 1}, lost(1.5), {1, 2, 1}, {1, 3, 1}}, "11 12 13", "long_gap lost_samples", false},
		"a toss-up is not filled in":     {nil, []stay{{5, 2, 1}, lost(.5), {6, 3, 1}}, "52 63", "lost_samples diagonal guessed left_out", false},
		"a teleport after an arrival":    {nil, toGoal(stay{5, 1, .5}, stay{1, 3, 9}, stay{2, 3, 9}), "11 21 31 41 51", "", true},
		"no check of speed":              {func(s *setup) { s.MaxSpeed = 0 }, []stay{{1, 3, 1}, {3, 3, 1}}, "13 23 33", "", false},
		"a stale goal":                   {nil, []stay{{5, 1, 5}, {1, 1, .5}, {2, 1, .5}}, "11 21", "outliers", false},
		"a stale goal without a start":   {noStart, []stay{{5, 1, 5}, {1, 1, .5}, {2, 1, .5}}, "11 21", "outliers guessed", false},
		"walking off the goal":           {nil, []stay{{5, 1, 1}, {6, 1, 1}, {5, 1, 1}}, "51 61 51", "starts_on_goal", true},
		"put in late":                    {limit, []stay{{6, 3, 3}, {1, 1, 1}, {2, 1, 1}}, "11 21", "outliers time_limit late_entry", false},
		"mostly lost":                    {nil, []stay{{1, 1, 1}, lost(5), {1, 2, 1}}, "11 12", "long_gap lost_samples mostly_unseen", false},
		"zeros for lost":                 {nil, []stay{{1, 3, 1}, {0, 0, .2}, {1, 3, 1}}, "13", "lost_samples", false},
		"zeros that are a place":         {centred, []stay{{0, 0, 1}, {1, 0, 1}, {0, 0, 1}}, "11 21 11", "", false},
		"over a thin wall and back":      {thinWall, []stay{{5, 3, 1}, {5.9, 3, .6}, {5, 3, 1}, {5, 2, 1}}, "53 52", "leaned", false},
		"round a thin wall":              {thinWall, []stay{{5, 3, 1}, {5, 2, 1}, {6, 2, 1}, {6, 3, 1}}, "53 52 62 63", "", false},
		"through a thin wall":            {thinWall, []stay{{5, 3, 1}, {6, 3, 3}}, "53 63", "", false},
		"the whole log":                  {wholeLog, toGoal(stay{5, 1, 1}, stay{6, 1, 1}), "11 21 31 41 51 61", "", true},
		"a probe":                        {noGoal, toGoal(stay{5, 1, 1}, stay{6, 1, 1}), "11 21 31 41 51 61", "", false},
	} {
		got := follow(t, c.adjust, c.stays...)
		names, _ := got.Flags.Texts()
		if spell(got.Path) != c.path || strings.Join(names, " ") != c.flags || got.Reached != c.reached {
			t.Errorf("%s: got path %q, flags %v, reached %v; want %q, %q, %v", name, spell(got.Path), names, got.Reached, c.path, c.flags, c.reached)
		}
		if len(got.Times) != len(got.Path) || !slices.IsSorted(got.Times) {
			t.Errorf("%s: times %v do not fit the path", name, got.Times)
		}
	}
}

func randomCamera(random *rand.Rand) synthetic.Camera {
	sin, cos := math.Sincos(2 * math.Pi * random.Float64())
	mirror := float64(1 - 2*random.IntN(2))
	return synthetic.Camera{{500 * cos, -400 * sin * mirror, 300}, {500 * sin, 400 * cos * mirror, -900}, {0.3 * random.Float64(), 0.3 * random.Float64(), 1}}
}

func TestNoisyTracksComeBackToTheirPaths(t *testing.T) {
	for run := range 300 {
		random := seed.Rand(1, run)
		grid := &synthetic.Mazes(random, 1, 5+random.IntN(8), 5+random.IntN(8), data.Cell{X: 4, Y: 2}, 1)[0]
		want, camera := fake.Wander(random, grid, 1, 40, 0.4), randomCamera(random)
		gait := synthetic.Gait{Rate: 25 + 35*random.Float64(), Step: 0.5, Sway: 0.15, Noise: 0.08, Rest: 0.5, Dropouts: 0.05, Glitches: 0.01}
		rig := data.DefaultRig().Cleaning
		rig.Corners = camera.Corners()
		set, layout := layoutOf(t, *grid)
		got := followSamples(t, maze.Trial{Layout: layout, Number: 1, Goal: layout.Goal}, set.Task, rig, camera.Film(synthetic.Walk(random, grid, want, gait)))
		if !slices.EqualFunc(got.Path, want, func(node int32, cell data.Cell) bool { return int(node) == grid.Index(cell) }) || got.Reached != (want[len(want)-1] == grid.Goal) {
			t.Errorf("run %d: got %v, reached %v\nwant %v", run, got.Path, got.Reached, want)
		}
		if len(got.X) > sketchLimit+1 || got.Flags.Doubts()&^(1<<EndsByGoal) != 0 {
			t.Errorf("run %d: the sketch has %d points, and the flags are %b", run, len(got.X), got.Flags)
		}
	}
}

func TestNoisyTracksComeBackOnAnyMaze(t *testing.T) {
	for run := range 360 {
		random := seed.Rand(4, run)
		walled := fake.WithThinWalls(random, 8, 7, 0.5)
		round := data.Maze{Number: 1, Width: 9, Height: 9, Round: true, Missing: make([]bool, 81)}
		stretched := mazetest.AsGraph(synthetic.Mazes(random, 1, 7, 7, data.Cell{X: 1, Y: 1}, 1)[0])
		for i := range stretched.Graph.Nodes {
			stretched.Graph.Nodes[i].X *= 30
			stretched.Graph.Nodes[i].Y *= 20 + 5*stretched.Graph.Nodes[i].Y
		}
		set, layout := layoutOf(t, []data.Maze{synthetic.Honeycomb(3), walled, round, stretched}[run%4])
		present := slices.DeleteFunc(random.Perm(layout.Nodes()), func(node int) bool { return !layout.Present[node] })
		want := fake.Roam(random, layout, present[0], maze.None, 40, 0)
		samples := synthetic.WalkNodes(random, layout.World, want, synthetic.Gait{Rate: 25 + 35*random.Float64(), Step: 0.6, Sway: 0.12, Noise: 0.08, Rest: 0.5})
		camera, rig := randomCamera(random), data.DefaultRig().Cleaning
		west, north, east, south := layout.Bounds()
		see := func(x, y float64) (float64, float64) {
			return camera.See((x-west)/(east-west), (y-north)/(south-north))
		}
		switch {
		case run%3 == 0:
			rig.Anchors = map[string][]float64{}
			for _, node := range layout.Hull() {
				x, y := see(layout.X[node], layout.Y[node])
				rig.Anchors[layout.Names[node]] = []float64{x, y}
			}
		case run%3 == 1 || layout.IsGrid():
			rig.Corners = camera.Corners()
		default:
			see = func(x, y float64) (float64, float64) { return x, y }
		}
		for i, sample := range samples {
			samples[i].X, samples[i].Y = see(sample.X, sample.Y)
		}
		if got := followSamples(t, maze.Trial{Layout: layout, Goal: maze.None}, set.Task, rig, samples); !slices.Equal(got.Path, want) || got.Flags.Doubts() != 0 {
			t.Errorf("run %d: flags %b, got\n%v, want\n%v", run, got.Flags, got.Path, want)
		}
	}
}

// A subject that hugs the walls is often tracked on their other side, where the nearest cell is the wrong one.
func TestNoiseDoesNotCarryATrackThroughWalls(t *testing.T) {
	for run := range 100 {
		random := seed.Rand(5, run)
		set, layout := layoutOf(t, fake.WithThinWalls(random, 8, 7, 0.9))
		want := fake.Roam(random, layout, random.IntN(layout.Nodes()), maze.None, 30, 0)
		samples := synthetic.WalkNodes(random, layout.World, want, synthetic.Gait{Rate: 30, Step: 0.6, Noise: 0.03, Rest: 0.5})
		var hugging []data.Sample
		crossings, last := 0, maze.None
		for i, sample := range samples {
			hugging = append(hugging, sample)
			node := layout.NodeAt(data.Cell{X: int(math.Round(sample.X)), Y: int(math.Round(sample.Y))})
			if node == last || i < 20 || math.Hypot(sample.X-layout.X[node], sample.Y-layout.Y[node]) > 0.1 || layout.Walls[node] == 0 {
				continue
			}
			beyond := layout.Cell(node).Neighbours()[layout.Walls[node].First()]
			for frame := range 20 {
				reach := 0.8 * math.Sin(math.Pi*float64(frame)/20)
				hugging = append(hugging, data.Sample{X: sample.X + reach*(float64(beyond.X)-layout.X[node]), Y: sample.Y + reach*(float64(beyond.Y)-layout.Y[node]), Confidence: 1})
			}
			crossings, last = crossings+1, node
		}
		for i := range hugging {
			hugging[i].T = float64(i) / 30
		}
		rig := data.DefaultRig().Cleaning
		rig.Corners = data.Corners{NW: []float64{0.5, 0.5}, NE: []float64{8.5, 0.5}, SE: []float64{8.5, 7.5}, SW: []float64{0.5, 7.5}}
		if got := followSamples(t, maze.Trial{Layout: layout, Goal: maze.None}, set.Task, rig, hugging); !slices.Equal(got.Path, want) || crossings == 0 {
			t.Errorf("run %d, over %d walls: got\n%v, want\n%v", run, crossings, got.Path, want)
		}
	}
}

func TestATurnBasedWorldMayStepAlongLongEdges(t *testing.T) {
	nodes := []data.Node{{Name: "a"}, {Name: "b", X: 1}, {Name: "c", X: 2}, {Name: "far", X: 9}}
	set, layout := layoutOf(t, data.Maze{Number: 1, Graph: &data.Graph{Nodes: nodes, Edges: []data.Edge{{From: 0, To: 1}, {From: 1, To: 2}, {From: 2, To: 3}}}})
	want := []int32{0, 1, 2, 3, 2, 1, 0}
	var samples []data.Sample
	for i := range 20 * len(want) {
		samples = append(samples, data.Sample{T: float64(i) / 60, X: nodes[want[i/20]].X, Confidence: 1})
	}
	if got := followSamples(t, maze.Trial{Layout: layout, Goal: maze.None}, set.Task, data.DefaultRig().Cleaning, samples); !slices.Equal(got.Path, want) || got.Flags != 0 {
		t.Errorf("got %v with flags %b", got.Path, got.Flags)
	}
}

func TestALogThatPausesKeepsItsMoves(t *testing.T) {
	set, layout := layoutOf(t, synthetic.Honeycomb(3))
	random := seed.Rand(7)
	want, now := fake.Roam(random, layout, 0, maze.None, 40, 0), 0.0
	var samples []data.Sample
	for _, node := range want {
		now += 0.3 + 3*random.Float64()
		samples = append(samples, data.Sample{T: now, X: layout.X[node] + 0.1, Y: layout.Y[node], Confidence: 1})
	}
	if got := followSamples(t, maze.Trial{Layout: layout, Goal: maze.None}, set.Task, data.DefaultRig().Cleaning, samples); !slices.Equal(got.Path, want) {
		t.Errorf("got\n%v, want\n%v", got.Path, want)
	}
}

func TestSmootherIsTheLiteralMean(t *testing.T) {
	random := seed.Rand(2)
	points, piece := make([]point, 2000), make([]int, 2000)
	for i := 1; i < len(points); i++ {
		points[i], piece[i] = point{t: points[i-1].t + 0.2*random.Float64()*random.Float64(), x: random.Float64()}, piece[i-1]
		if random.IntN(20) == 0 {
			points[i].link, piece[i] = leapt, i
		}
	}
	for i, got := range smooth(points, 0.3) {
		var sum, n float64
		for j, p := range points {
			if piece[j] == piece[i] && math.Abs(p.t-points[i].t) <= 0.15+timeSlack {
				sum, n = sum+p.x, n+1
			}
		}
		if got.t != points[i].t || math.Abs(got.x-sum/n) > 1e-12 {
			t.Fatalf("point %d is %v, want x = %v", i, got, sum/n)
		}
	}
}

// BenchmarkFollow shows that the time for a sample does not grow with the track, even when a tenth of it is scatter.
func BenchmarkFollow(b *testing.B) {
	for _, steps := range []int{100, 1000, 10000} {
		for _, scatter := range []int{0, 10} {
			b.Run(fmt.Sprintf("moves=%d/scatter=%d%%", steps, scatter), func(b *testing.B) {
				random := seed.Rand(1)
				set, layout := layoutOf(b, synthetic.Honeycomb(6))
				samples := synthetic.WalkNodes(random, layout.World, fake.Roam(random, layout, 0, maze.None, steps, 0), synthetic.Gait{Rate: 50, Step: 0.6, Sway: 0.1, Noise: 0.04})
				for i := range samples {
					if i%100 < scatter {
						samples[i].X, samples[i].Y = 10*random.Float64()-5, 10*random.Float64()-5
					}
				}
				for b.Loop() {
					followSamples(b, maze.Trial{Layout: layout, Goal: maze.None}, set.Task, data.DefaultRig().Cleaning, samples)
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N*len(samples)), "ns/sample")
			})
		}
	}
}
