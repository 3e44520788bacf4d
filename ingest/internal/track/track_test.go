package track

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/seed"
	"github.com/predmap/predmap/internal/synthetic"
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

func follow(adjust func(*data.Cleaning), stays ...stay) Result {
	rig := data.DefaultRig().Cleaning
	rig.Corners = data.Corners{NW: []float64{0.5, 0.5}, NE: []float64{6.5, 0.5}, SE: []float64{6.5, 3.5}, SW: []float64{0.5, 3.5}}
	if adjust != nil {
		adjust(&rig)
	}
	follower := NewFollower(room(), 1, rig)
	frame := 0
	for _, s := range stays {
		for range int(math.Round(s.seconds * 50)) {
			follower.Add([]data.Sample{{T: float64(frame) / 50, X: s.x, Y: s.y, Confidence: math.NaN()}})
			frame++
		}
	}
	return follower.Finish()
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
	wait := func(rig *data.Cleaning) { rig.GoalWait = 5 }
	limit := func(rig *data.Cleaning) { rig.GoalWait, rig.TimeLimit = 5, 4.5 }
	toGoal := func(more ...stay) []stay {
		return append([]stay{{1, 1, 1}, {2, 1, 1}, {3, 1, 1}, {4, 1, 1}}, more...)
	}
	for name, c := range map[string]struct {
		adjust      func(*data.Cleaning)
		stays       []stay
		path, flags string
		reached     bool
	}{
		"jitter on an edge":            {nil, []stay{{1, 1, 1}, {1.6, 1, .5}, {1.4, 1, .5}, {1.6, 1, .5}, {1, 1, 1}}, "11", "", false},
		"a start on the edge":          {nil, []stay{{1.6, 1, .5}, {1, 1, .5}, {1, 2, .5}}, "11 12", "", false},
		"a brief there-and-back":       {func(r *data.Cleaning) { r.MinDwell = 1 }, []stay{{1, 1, 2}, {2, 1, .5}, {1, 1, 2}}, "11", "brief_visit", false},
		"a brief passage":              {func(r *data.Cleaning) { r.MinDwell = 1 }, []stay{{1, 1, 2}, {2, 1, .5}, {3, 1, 2}}, "11 21 31", "", false},
		"a lean":                       {nil, []stay{{2, 1, 1}, {2, 1.9, 1}, {2, 1, 1}}, "21", "leaned", false},
		"a lean over the edge":         {nil, []stay{{1, 1, 1}, {1, 0.2, .5}, {1, 1, 1}}, "11", "leaned", false},
		"a forced diagonal":            {nil, []stay{{1, 2, 1}, {2, 1, 1}}, "12 11 21", "diagonal", false},
		"a diagonal by its track":      {nil, []stay{{5.3, 2, 1}, {6.1, 2.9, 1}}, "52 62 63", "diagonal", false},
		"the other way round":          {nil, []stay{{5, 2.3, 1}, {5.9, 3.1, 1}}, "52 53 63", "diagonal", false},
		"a short gap":                  {nil, []stay{{1, 3, 1}, lost(.5), {4, 3, 1}}, "13 23 33 43", "lost_samples skipped_cell", false},
		"a long gap":                   {nil, []stay{{1, 3, 1}, lost(2), {3, 3, 1}}, "13 33", "long_gap lost_samples", false},
		"a far jump":                   {nil, []stay{{1, 3, 1}, {6, 3, 1}}, "13 63", "", false},
		"a leap over a hole":           {nil, []stay{{2, 1, 1}, {2, 3, 1}}, "21 23", "", false},
		"a glitch":                     {nil, []stay{{1, 1, 1}, {5, 1, .2}, {1, 1, 1}}, "11", "outliers", false},
		"a glitch at first":            {nil, []stay{{5, 1, .1}, {1, 1, 1}}, "11", "outliers", false},
		"a glitch at last":             {nil, []stay{{1, 1, 1}, {5, 1, .1}}, "11", "outliers", false},
		"a glitch after a gap":         {nil, []stay{{1, 1, 1}, lost(.5), {5, 1, .1}, {1, 1, 1}}, "11", "lost_samples outliers", false},
		"a glitch before a gap":        {nil, []stay{{1, 1, 1}, {5, 1, .1}, lost(.5), {1, 1, 1}}, "11", "lost_samples outliers", false},
		"arriving ends a trial":        {nil, toGoal(stay{5, 1, .4}, stay{6, 1, 1}), "11 21 31 41 51", "", true},
		"the goal in a gap":            {nil, []stay{{4, 1, 1}, lost(.4), {6, 1, 1}}, "41 51", "lost_samples skipped_cell goal_inferred", true},
		"not guessed via goal":         {nil, []stay{{5, 1.9, 1}, {5.9, 1, 1}}, "52 62 61", "diagonal", false},
		"leaving before the wait":      {wait, toGoal(stay{5, 1, 2}, stay{6, 1, 1}), "11 21 31 41 51 61", "", false},
		"waiting ends a trial":         {wait, toGoal(stay{5, 1, 6}, stay{6, 1, 1}), "11 21 31 41 51", "", true},
		"recording stops at 5 s":       {wait, toGoal(stay{5, 1, 5}), "11 21 31 41 51", "", true},
		"recording stops early":        {wait, toGoal(stay{5, 1, 2}), "11 21 31 41 51", "short_goal_wait", false},
		"arriving just in time":        {limit, toGoal(stay{5, 1, 6}), "11 21 31 41 51", "", true},
		"a grid world's quick steps":   {nil, []stay{{1, 1, .2}, {2, 1, .2}, {1, 1, .2}, {1, 2, .2}, {1, 3, .2}}, "11 21 11 12 13", "", false},
		"recording stops on arrival":   {nil, toGoal(stay{4.45, 1, .2}, stay{4.52, 1, .02}), "11 21 31 41 51", "", true},
		"recording stops just short":   {nil, toGoal(stay{4.45, 1, .2}), "11 21 31 41", "ends_by_goal", false},
		"waiting from the goal's edge": {wait, toGoal(stay{4.6, 1, 2}, stay{5, 1, 3}), "11 21 31 41 51", "", true},
		"waiting only on the edge":     {wait, toGoal(stay{4.6, 1, 6}), "11 21 31 41", "", false},
		"lost to the end":              {nil, []stay{{1, 1, 1}, lost(3)}, "11", "long_gap lost_samples", false},
		"lost after the limit":         {limit, toGoal(stay{4, 1, .4}, lost(3)), "11 21 31 41", "lost_samples", false},
		"lost until the limit":         {limit, []stay{{1, 1, 1}, lost(4), {1, 1, 1}}, "11", "long_gap lost_samples time_limit", false},
		"a log cut short":              {limit, []stay{{1, 1, 1}, {2, 1, 1}}, "11 21", "ends_early", false},
		"arriving too late":            {limit, toGoal(stay{4, 1, 1}, stay{5, 1, 6}), "11 21 31 41", "time_limit", false},
	} {
		got := follow(c.adjust, c.stays...)
		names, _ := got.Flags.Texts()
		if spell(got.Path) != c.path || strings.Join(names, " ") != c.flags || got.Reached != c.reached {
			t.Errorf("%s: got path %q, flags %v, reached %v; want %q, %q, %v", name, spell(got.Path), names, got.Reached, c.path, c.flags, c.reached)
		}
		if len(got.Times) != len(got.Path) || !slices.IsSorted(got.Times) {
			t.Errorf("%s: times %v do not fit the path", name, got.Times)
		}
	}
}

func TestNoisyTracksComeBackToTheirPaths(t *testing.T) {
	for run := range 300 {
		random := seed.Rand(1, run)
		maze := &synthetic.Mazes(random, 1, 5+random.IntN(8), 5+random.IntN(8), data.Cell{X: 4, Y: 2}, 1)[0]
		want := synthetic.Wander(random, maze, 1, 40, 0.4)
		sin, cos := math.Sincos(2 * math.Pi * random.Float64())
		mirror := float64(1 - 2*random.IntN(2))
		camera := synthetic.Camera{{500 * cos, -400 * sin * mirror, 300}, {500 * sin, 400 * cos * mirror, -900}, {0.3 * random.Float64(), 0.3 * random.Float64(), 1}}
		gait := synthetic.Gait{Rate: 25 + 35*random.Float64(), Step: 0.5, Sway: 0.15, Noise: 0.08, Rest: 0.5, Dropouts: 0.05, Glitches: 0.01}
		rig := data.DefaultRig().Cleaning
		rig.Corners = camera.Corners()
		follower := NewFollower(maze, 1, rig)
		follower.Add(camera.Film(synthetic.Walk(random, maze, want, gait)))
		got := follower.Finish()
		if !slices.EqualFunc(got.Path, want, func(node int32, cell data.Cell) bool { return int(node) == maze.Index(cell) }) || got.Reached != (want[len(want)-1] == maze.Goal) {
			t.Errorf("run %d: got %v, reached %v\nwant %v", run, got.Path, got.Reached, want)
		}
		if len(got.X) > sketchLimit+1 {
			t.Errorf("run %d: the sketch has %d points", run, len(got.X))
		}
	}
}

func TestSmootherIsTheLiteralMean(t *testing.T) {
	random := seed.Rand(2)
	points := make([]point, 2000)
	for i := 1; i < len(points); i++ {
		points[i] = point{points[i-1].t + 0.1*random.Float64(), random.Float64(), random.Float64()}
	}
	emitted := 0
	s := smoother{halfWindow: 0.15, emit: func(got point) {
		var sum, n float64
		for _, p := range points {
			if math.Abs(p.t-points[emitted].t) <= 0.15 {
				sum, n = sum+p.x, n+1
			}
		}
		if got.t != points[emitted].t || math.Abs(got.x-sum/n) > 1e-12 {
			t.Fatalf("point %d is %v, want x = %v", emitted, got, sum/n)
		}
		emitted++
	}}
	for _, p := range points {
		s.add(p, false)
	}
	if s.flush(); emitted != len(points) || cap(s.held) > 100 {
		t.Errorf("emitted %d points, holding up to %d", emitted, cap(s.held))
	}
}

func TestCalibrationNamesTheCornersThatFit(t *testing.T) {
	random := seed.Rand(3)
	mazes := synthetic.Mazes(random, 5, 8, 6, data.Cell{X: 3, Y: 2}, 3)
	truth := [4][]float64{{0, 0}, {200, 0}, {200, 200}, {0, 200}}
	judge := func(corners data.Corners) string {
		rig := data.DefaultRig().Cleaning
		rig.Corners = corners
		var calibration Calibration
		for i := range 15 {
			maze, trial := &mazes[i/3], i%3+1
			follower := NewFollower(maze, trial, rig)
			follower.Add(synthetic.Overhead.Film(synthetic.Walk(random, maze, synthetic.Wander(random, maze, trial, 30, 0.5), synthetic.Gait{Rate: 10, Step: 0.5})))
			result := follower.Finish()
			calibration.Add(maze, trial, result.X, result.Y)
		}
		return calibration.Judge(corners).Warning
	}
	for i, o := range orientations {
		warning := judge(data.Corners{NW: truth[o.corners[0]], NE: truth[o.corners[1]], SE: truth[o.corners[2]], SW: truth[o.corners[3]]})
		if i == 0 && warning != "" || i > 0 && !strings.HasSuffix(warning, "corners = { nw = [0, 0], ne = [200, 0], se = [200, 200], sw = [0, 200] }") {
			t.Errorf("%s: %q", o.description, warning)
		}
	}
	if warning := judge(data.Corners{NW: []float64{0, 0}, NE: []float64{2, 0}, SE: []float64{2, 2}, SW: []float64{0, 2}}); !strings.Contains(warning, "no flip or rotation") {
		t.Errorf("corners in the wrong unit: %q", warning)
	}
}
