package discretise_test

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/discretise"
	"github.com/predmap/predmap/internal/dev/fake"
	"github.com/predmap/predmap/internal/domain/listing"
	"github.com/predmap/predmap/internal/domain/synthetic"
	"github.com/predmap/predmap/internal/numerics/seed"
)

// calibrated runs five mazes of three trials through a rig with the overhead corners. film may misplace a trial's samples.
func calibrated(accept bool, film func(maze int, sample *data.Sample), walkedIn func(maze int) int) (setAside []int, warning string) {
	random := seed.Rand(3)
	mazes := synthetic.Mazes(random, 5, 8, 6, data.Cell{X: 3, Y: 2}, 3)
	rig := data.DefaultRig()
	rig.Corners = synthetic.Overhead.Corners()
	d := discretise.New(data.Settings{Rigs: map[string]data.Rig{"a": rig}}, mazes)
	for i := range 15 {
		maze, trial := i/3+1, i%3+1
		walked := &mazes[walkedIn(maze)-1]
		samples := synthetic.Overhead.Film(synthetic.Walk(random, walked, fake.Wander(random, walked, trial, 30, 0.5), synthetic.Gait{Rate: 20, Step: 0.5, Sway: 0.1, Rest: 0.3}))
		for k := range samples {
			film(maze, &samples[k])
		}
		d.Expect(listing.Log{File: "log", Rig: "a"}, listing.Assignment{Maze: maze, Trial: trial, Accept: accept})
		d.Add("", maze, trial, samples)
		d.Settle("", maze, trial)
	}
	for i := range 15 {
		if d.Finish("", i/3+1, i%3+1).Quality.Status == "set_aside" {
			setAside = append(setAside, i/3+1)
		}
	}
	return setAside, d.Calibrations()[0].Warning
}

func TestMisplacedTrialsAreNamedWithTheirRemedy(t *testing.T) {
	all, same := []int{1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 5}, func(maze int) int { return maze }
	type move func(x, y float64) (float64, float64)
	for name, c := range map[string]struct {
		move move
		// maze is the one misplaced, or 0 for all.
		maze int
		says string
	}{
		"mirror":      {func(x, y float64) (float64, float64) { return 200 - x, y }, 0, "flipped east to west; set corners"},
		"upside down": {func(x, y float64) (float64, float64) { return x, 200 - y }, 0, "flipped north to south"},
		"half turn":   {func(x, y float64) (float64, float64) { return 200 - x, 200 - y }, 2, "in maze 2 trials 1–3, the track fits better rotated by 180°"},
		"turn":        {func(x, y float64) (float64, float64) { return 200 - y, x }, 0, "rotated by 90° anticlockwise"},
		"transposed":  {func(x, y float64) (float64, float64) { return y, x }, 0, "north-west diagonal"},
		"nudge":       {func(x, y float64) (float64, float64) { return x + 25, y }, 4, "in maze 4 trials 1–3, the track fits better shifted by 1.0 cells"},
		"crop":        {func(x, y float64) (float64, float64) { return x - 110, y - 70 }, 1, "video cropped; add a rig like [rigs.a]"},
		"resolution":  {func(x, y float64) (float64, float64) { return x / 2, y / 2 }, 5, "at 2 times the size"},
		"metres":      {func(x, y float64) (float64, float64) { return x / 100, y / 100 }, 0, "the unit had changed"},
		"height":      {func(x, _ float64) (float64, float64) { return x, 34 }, 0, "set plane"},
	} {
		setAside, warning := calibrated(false, func(maze int, s *data.Sample) {
			if c.maze == 0 || maze == c.maze {
				s.X, s.Y = c.move(s.X, s.Y)
			}
		}, same)
		want := slices.DeleteFunc(slices.Clone(all), func(maze int) bool { return c.maze != 0 && maze != c.maze })
		if !slices.Equal(setAside, want) || !strings.Contains(warning, c.says) {
			t.Errorf("%s: set aside trials of mazes %v, saying %q", name, setAside, warning)
		}
		found := regexp.MustCompile(`= \[(\S+), (\S+)\]`).FindAllStringSubmatch(warning, -1)
		for i, corner := range [4][2]float64{{0, 0}, {200, 0}, {200, 200}, {0, 200}} {
			if name == "height" {
				break
			} else if len(found) != 4 {
				t.Fatalf("%s: %q gives no one set of corners", name, warning)
			}
			wantX, wantY := c.move(corner[0], corner[1])
			nextX, nextY := c.move(corner[0]+25, corner[1])
			x, _ := strconv.ParseFloat(found[i][1], 64)
			y, _ := strconv.ParseFloat(found[i][2], 64)
			if cell := math.Hypot(nextX-wantX, nextY-wantY); math.Hypot(x-wantX, y-wantY) > cell/5 {
				t.Errorf("%s: corner %d should be (%g, %g) in %q", name, i, wantX, wantY, warning)
			}
		}
	}
	still := func(int, *data.Sample) {}
	if setAside, warning := calibrated(false, still, same); setAside != nil || warning != "" {
		t.Errorf("sound tracks: set aside %v, saying %q", setAside, warning)
	}
	wrongNumber := func(maze int) int { return []int{1, 2, 5, 4, 5}[maze-1] }
	if setAside, warning := calibrated(false, still, wrongNumber); !slices.Equal(setAside, []int{3, 3, 3}) || !strings.Contains(warning, "fits better in maze 5") {
		t.Errorf("a wrong number: set aside %v, saying %q", setAside, warning)
	}
	if setAside, warning := calibrated(true, still, wrongNumber); setAside != nil || warning != "" {
		t.Errorf("accepted tracks: set aside %v, saying %q", setAside, warning)
	}
}

func TestDiscretisedPathsThatMissTheirMazesDrawAWarning(t *testing.T) {
	for _, mirrored := range []bool{false, true} {
		random := seed.Rand(6)
		mazes := synthetic.Mazes(random, 1, 8, 6, data.Cell{X: 3, Y: 2}, 6)
		d := discretise.New(data.Settings{Rigs: map[string]data.Rig{"a": {Cleaning: data.Cleaning{Discretised: true}}}}, mazes)
		for trial := 1; trial <= 6; trial++ {
			d.Expect(listing.Log{File: "log", Rig: "a"}, listing.Assignment{Maze: 1, Trial: trial})
			path := fake.Wander(random, &mazes[0], trial, 30, 0.5)
			for _, cell := range path {
				if mirrored {
					cell.X = 9 - cell.X
				}
				d.Add("", 1, trial, []data.Sample{{T: math.NaN(), X: float64(cell.X), Y: float64(cell.Y)}})
			}
			if made := d.Finish("", 1, trial); len(made.Path) != len(path) {
				t.Errorf("trial %d was not kept as recorded: %+v", trial, made.Quality)
			}
		}
		if said := fmt.Sprint(d.Calibrations()); mirrored != strings.Contains(said, "6 of 6 discretised paths miss") || mirrored != strings.Contains(said, "0 would if they were flipped east to west") {
			t.Errorf("mirrored %v: %s", mirrored, said)
		}
	}
}

func TestOneMisdrawnMazeAmongManyDrawsAWarning(t *testing.T) {
	for says, misplace := range map[string]func(mazes []data.Maze) (walked *data.Maze, mirrored bool){
		"": func(mazes []data.Maze) (*data.Maze, bool) { return &mazes[2], false },
		"0 would if they were flipped east to west": func(mazes []data.Maze) (*data.Maze, bool) { return &mazes[2], true },
		"0 would in maze 5":                         func(mazes []data.Maze) (*data.Maze, bool) { return &mazes[4], false },
	} {
		random := seed.Rand(6)
		mazes := synthetic.Mazes(random, 6, 8, 6, data.Cell{X: 3, Y: 2}, 5)
		d := discretise.New(data.Settings{Rigs: map[string]data.Rig{"a": {Cleaning: data.Cleaning{Discretised: true}}}}, mazes)
		for i := range 30 {
			maze, trial := i/5+1, i%5+1
			walked, mirrored := &mazes[maze-1], false
			if maze == 3 {
				walked, mirrored = misplace(mazes)
			}
			d.Expect(listing.Log{File: "log", Rig: "a"}, listing.Assignment{Maze: maze, Trial: trial})
			for _, cell := range fake.Wander(random, walked, trial, 30, 0.5) {
				if mirrored {
					cell.X = 9 - cell.X
				}
				d.Add("", maze, trial, []data.Sample{{T: math.NaN(), X: float64(cell.X), Y: float64(cell.Y)}})
			}
			d.Finish("", maze, trial)
		}
		said := d.Calibrations()
		if says == "" && len(said) > 0 || says != "" && (len(said) != 1 || !strings.HasPrefix(said[0].Warning, "in maze 3, ") || !strings.Contains(said[0].Warning, says)) {
			t.Errorf("want %q, got %+v", says, said)
		}
	}
}

// A subject that keeps to one corner of every tile fits a shifted maze better, but its paths are right as they are.
func TestHuggingTheWallsIsNoMovedCamera(t *testing.T) {
	hug := func(_ int, s *data.Sample) { s.X, s.Y = s.X+0.35*200/8, s.Y+0.35*200/6 }
	if setAside, warning := calibrated(false, hug, func(maze int) int { return maze }); setAside != nil || warning != "" {
		t.Errorf("set aside %v, saying %q", setAside, warning)
	}
}

// Subjects that run along the walls of an open field and fail often end in the same corner, which a shift would put on the goal.
func TestSoundTracksInAnOpenFieldAreKept(t *testing.T) {
	const trials = 24
	field := []data.Maze{{Number: 1, Width: 8, Height: 8, Missing: make([]bool, 64), Goal: data.Cell{X: 6, Y: 3}}}
	rig := data.DefaultRig()
	rig.Corners = data.Corners{NW: []float64{0, 0}, NE: []float64{8, 0}, SE: []float64{8, 8}, SW: []float64{0, 8}}
	for subject := range 12 {
		random, d := seed.Rand(8, subject), discretise.New(data.Settings{Rigs: map[string]data.Rig{"a": rig}}, field)
		wall, turn := []float64{0.02, 0.1, 0.3}[subject%3], []float64{0.03, 0.1, 0.25, 0.5}[subject%4]
		for trial := 1; trial <= trials; trial++ {
			samples, x, y, heading := make([]data.Sample, 120), 0.5, 4.0, 2*math.Pi*random.Float64()
			for i := range samples {
				heading += turn * random.NormFloat64()
				x, y = min(max(x+0.1*math.Cos(heading), wall), 8-wall), min(max(y+0.1*math.Sin(heading), wall), 8-wall)
				samples[i] = data.Sample{T: float64(i) / 20, X: x, Y: y, Confidence: 1}
			}
			d.Expect(listing.Log{File: "log", Rig: "a"}, listing.Assignment{Maze: 1, Trial: trial})
			d.Add("", 1, trial, samples)
			d.Settle("", 1, trial)
		}
		if d.Finish("", 1, 1); d.Calibrations()[0].Warning != "" {
			t.Errorf("subject %d: %s", subject, d.Calibrations()[0].Warning)
		}
	}
}
