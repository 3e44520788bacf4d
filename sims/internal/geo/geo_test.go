package geo

import (
	"encoding/json"
	"errors"
	"math"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/experiment"
	"github.com/predmap/predmap/sims/internal/experimenttest"
	"github.com/predmap/predmap/sims/internal/geo/internal/geodesic"
)

// small returns a study with one 60 cm arena of 10 cm cells, and brief learning.
func small() experiment.Input {
	in := experiment.Input{Settings: data.DefaultSettings().Sims, Seed: 1, Progress: func(float64) {}}
	in.Settings.Arenas = map[string]data.ArenaSettings{
		"box": {Outline: [][]float64{{0, 0}, {60, 0}, {60, 60}, {0, 60}}, Walls: [][]float64{{30, 0, 30, 50}}},
	}
	geo := &in.Settings.Geo
	geo.Builtin, geo.Worlds = false, map[string]data.GeoWorld{"mine": {Arena: "box", Goal: []float64{35, 5}, CellSize: 10}}
	geo.Learning.Trials, geo.Learning.Runs, geo.Learning.TuningRuns, geo.Learning.Alphas = 10, 6, 2, []float64{0.03, 0.2}
	return in
}

func run(e experiment.Experiment, in experiment.Input) (experiment.Output, error) {
	return experimenttest.Run(e, in)
}

// pageOf runs an experiment, and demands a page without NaN or repeated keys.
func pageOf(t *testing.T, e experiment.Experiment, in experiment.Input) (page.Page, map[string]page.Result) {
	t.Helper()
	out, err := run(e, in)
	if err != nil {
		t.Fatal(err)
	}
	if text, err := json.Marshal(out.Page); err != nil || strings.Contains(string(text), "NaN") || strings.Contains(string(text), "%!") {
		t.Errorf("the page holds NaN or a bad format (%v)", err)
	}
	if len(out.Page.Sections[0].Figures) > 1 || out.KeyFigure != "own-curves" { // Without curves, there is no key figure.
		experimenttest.CheckOpening(t, out, "open.distortion")
	}
	results := map[string]page.Result{}
	for _, result := range out.Page.Results() {
		if _, repeated := results[result.Key]; repeated {
			t.Errorf("two results have the key %s", result.Key)
		}
		results[result.Key] = result
	}
	return out.Page, results
}

func TestBuiltinWorldsSpanThePapersDistances(t *testing.T) {
	worlds, err := buildWorlds(experiment.Input{Settings: data.DefaultSettings().Sims})
	if err != nil {
		t.Fatal(err)
	}
	var farthest []int
	for _, w := range worlds {
		if farthest = append(farthest, w.Farthest); len(w.Starts) != 399 {
			t.Errorf("%s has %d starts, want 399", w.name, len(w.Starts))
		}
	}
	if len(worlds) != 6 || slices.Min(farthest) != 26 || slices.Max(farthest) != 105 {
		t.Errorf("the farthest cells are %v moves away, want six from 26 to 105", farthest)
	}
}

func TestLearningDoesNotDependOnTasksOrCores(t *testing.T) {
	in := small()
	whole, results := pageOf(t, learningExperiment(), in)
	in.Settings.Geo.Learning.RunsPerTask = 4
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	split, _ := pageOf(t, learningExperiment(), in)
	if parts := batchNames(in); !slices.Equal(parts, []string{"mine, runs 1-4", "mine, runs 5-6"}) {
		t.Errorf("parts %q", parts)
	}
	if !reflect.DeepEqual(whole.Sections[0], split.Sections[0]) {
		t.Error("splitting the runs changed the curves")
	}
	if result := results["mine.geodesic_recovers.place"]; result.Value == nil || result.Verdict != "" {
		t.Errorf("a study's own world should get a ratio and no verdict: %+v", result)
	}
}

func smallTrainer(t *testing.T, alphas ...float64) trainer {
	in := small()
	worlds, err := buildWorlds(in)
	if err != nil {
		t.Fatal(err)
	}
	s := in.Settings.Geo.Learning
	s.Alphas, s.TuningRuns = alphas, s.Runs
	return trainer{geodesic.NewLearner(worlds[0].Task, geodesic.Tabular(36), s), s, 1}
}

func TestTuningUsesOtherSeedsThanTheCurves(t *testing.T) {
	// With one rate and as many runs, shared seeds would give the same mean.
	o := smallTrainer(t, 0.3).train(0, 6, 36)
	if reported := stat.Mean(o.overall); !(math.Abs(o.tuned[0]-reported) > 1e-6) {
		t.Errorf("tuning took %g steps and the reported runs %g", o.tuned[0], reported)
	}
}

func TestADivergingRateIsRuledOut(t *testing.T) {
	tr := smallTrainer(t, 50, 1e-9, 0.3)
	if o := tr.train(0, 6, 36); o.diverged[0] != 6 || !math.IsNaN(o.tuned[0]) || o.alpha(tr.settings) != 0.3 || o.kept() != 6 {
		t.Errorf("tuned %v with %v diverging; chose %g", o.tuned, o.diverged, o.alpha(tr.settings))
	}
	in := small()
	in.Settings.Geo.Learning.Alphas = []float64{50}
	p, results := pageOf(t, learningExperiment(), in)
	if len(p.Sections[0].Warnings) != int(bases) || results["mine.euclidean_fails.grid"].Value != nil || *results["tuning.diverged"].Value != 5 {
		t.Errorf("when every rate diverges: warnings %q", p.Sections[0].Warnings)
	}
}

func TestCurveLeavesOutDivergedRuns(t *testing.T) {
	var tr trained
	o := &tr.outcomes[tabular]
	o.sums, o.squares = []float64{0}, []float64{0}
	for _, run := range []geodesic.Run{{Steps: []float64{3}}, {Diverged: true}, {Steps: []float64{5}}, {Steps: []float64{13}}} {
		o.addRun(run)
	}
	got, want := tr.curve(tabular), stat.Summarise([]float64{3, 5, 13})
	if got.Y[0] != want.Mean || math.Abs(got.High[0]-want.High) > 1e-9 {
		t.Errorf("mean %g up to %g, want %g up to %g", got.Y[0], got.High[0], want.Mean, want.High)
	}
}

func TestVerdictsFollowTheLeastFavourableRatio(t *testing.T) {
	for _, test := range []struct {
		claim    claim
		ratio, p float64
		want     string
	}{
		{spatialBeatsTabular, 0.7, 0.01, page.Agrees}, {spatialBeatsTabular, 0.7, 0.2, page.SameDirection},
		{spatialBeatsTabular, 0.9, 0.01, page.SameDirection}, {spatialBeatsTabular, 1.1, 0.01, page.Differs},
		{euclideanFails, 1.3, 0.01, page.Agrees}, {euclideanFails, 1.1, 0.01, page.SameDirection}, {euclideanFails, 0.9, 0.01, page.Differs},
		{geodesicKeepsUp, 1.02, 0.5, page.Agrees}, {geodesicKeepsUp, 1.2, 0.5, page.Differs}, {geodesicRecovers, nan, nan, ""},
	} {
		easy := comparison{ratio: 0.1}
		if test.claim.expectsMore() {
			easy.ratio = 10
		}
		got := test.claim.verdict([]comparison{easy, {ratio: test.ratio, test: stat.TTest{P: test.p}}})
		if got.Verdict != test.want || got.Value != nil && *got.Value != test.ratio {
			t.Errorf("%s at %g, p = %g: %q, want %q", test.claim.key, test.ratio, test.p, got.Verdict, test.want)
		}
	}
}

func TestAWorldWhereGeodesicCellsFailCounts(t *testing.T) {
	in := small()
	in.Settings.Geo.Builtin, in.Settings.Geo.Worlds = true, nil
	worlds, err := buildWorlds(in)
	if err != nil {
		t.Fatal(err)
	}
	for slowIn, want := range map[string]string{"": page.Agrees, "pen": page.Differs} {
		all := make([]trained, len(worlds))
		for i, w := range worlds {
			all[i].world = w
			for b := range bases {
				steps := []float64{99, 100, 101}
				if b >= geodesicPlace && w.name != slowIn {
					steps = []float64{49, 50, 51}
				} else if b >= geodesicPlace {
					steps = []float64{399, 400, 401}
				}
				all[i].outcomes[b] = outcome{overall: steps, late: steps, values: make([]float64, 2*w.Len())}
			}
		}
		var out experiment.Output
		judge(&out, all[:3], all[3:], in.Settings.Geo.Learning)
		if got := experiment.Lookup(out.Page.Results(), geodesicKeepsUp.key); got.Verdict != want {
			t.Errorf("slow in %q: %s, want %s", slowIn, got.Verdict, want)
		}
		if got := experiment.Lookup(out.Page.Results(), spatialBeatsTabular.key); got.Verdict != page.Inconclusive {
			t.Errorf("Euclidean cells that do as the tabular basis does get %q", got.Verdict)
		}
	}
}

func TestAnEffectThatARivalSharesIsNoSignature(t *testing.T) {
	s := &scene{centres: make([]arena.Point, 3), coarse: [2]*geodesic.World{square(nil)}, barrier: walls(0, 0, 1, 1)[0]}
	for rival, want := range map[float64]string{0.8: page.Inconclusive, 0.99: page.Agrees} {
		responses := make([]response, 4)
		for i, peak := range []float64{rival, 1, 1.3, 0.79} {
			responses[i].peak = []float64{peak - 0.001, peak, peak + 0.001}
		}
		if got := s.judge(signatures()[2], responses); got.Verdict != want {
			t.Errorf("0.79 beside %g: %s, want %s", rival, got.Verdict, want)
		}
	}
}

// splitMaze has a wall of missing tiles between its start and its goal, open at the south if passable.
func splitMaze(passable bool) data.Maze {
	return data.Maze{
		Number: 3, Width: 3, Height: 2, Missing: []bool{false, true, false, false, !passable, false},
		Goal: data.Cell{X: 3, Y: 1}, Starts: map[int]data.Cell{1: {X: 1, Y: 1}},
	}
}

func TestAStudysMazeIsAWorld(t *testing.T) {
	in := small()
	in.Mazes, in.Settings.Geo.Mazes, in.Settings.Geo.Worlds = []data.Maze{splitMaze(true)}, []int{3}, nil
	p, _ := pageOf(t, learningExperiment(), in)
	// The four starts are 1, 2, 3 and 4 moves from the goal.
	if row := p.Sections[0].Tables[0].Rows[0]; row[0] != "maze3" || row[1] != "2.5" {
		t.Errorf("got %q", row)
	}
}

func worldOf(t *testing.T, written data.Maze, goal string) world {
	t.Helper()
	in := small()
	in.Mazes, in.Settings.Geo.Goal = []data.Maze{written}, goal
	w, err := mazeWorld("maze", written.Number, in)
	if err != nil {
		t.Fatal(err)
	}
	return w
}

func TestAMazesMissingTilesAndThinWallsAreWalls(t *testing.T) {
	// Each wall leaves only the southernmost of five rows open, so the northern two need six more moves to cross it.
	holed, walled := data.Maze{Width: 3, Height: 5, Missing: make([]bool, 15)}, data.Maze{Width: 2, Height: 5, Missing: make([]bool, 10)}
	for y := 1; y <= 4; y++ {
		holed.Missing[holed.Index(data.Cell{X: 2, Y: y})], walled.Walls = true, append(walled.Walls, [2]data.Cell{{X: 1, Y: y}, {X: 2, Y: y}})
	}
	for _, written := range []data.Maze{holed, walled} {
		w := worldOf(t, written, "1 1")
		if pairs := w.AcrossWalls(); len(pairs) != 2 || w.Positions[w.Goal].Y != 4.5 {
			t.Errorf("the pairs across the wall are %v, want two; the north-west tile is at %v", pairs, w.Positions[w.Goal])
		}
	}
}

func TestAGraphWithoutAGoalIsAWorld(t *testing.T) {
	// A U of ten nodes, 3 cm apart, whose two ends face each other.
	u := &data.Graph{}
	for i := range 10 {
		if u.Nodes = append(u.Nodes, data.Node{Name: string(rune('a' + i)), X: float64(3 * (i / 5)), Y: float64(3 * min(i, 9-i))}); i > 0 {
			u.Edges = append(u.Edges, data.Edge{From: i - 1, To: i})
		}
	}
	written := data.Maze{Number: data.AnyMaze, Graph: u}
	if w := worldOf(t, written, ""); w.Farthest != 9 || len(w.notes) != 1 || !slices.Equal(w.AcrossWalls(), [][2]int{{0, 8}, {0, 9}, {1, 8}, {1, 9}}) {
		t.Errorf("the goal is %d moves from the farthest node, the notes are %q and the facing pairs %v", w.Farthest, w.notes, w.AcrossWalls())
	}
	in := small()
	in.Mazes, in.Settings.Geo.Mazes, in.Settings.Geo.Worlds, in.Settings.Geo.Goal = []data.Maze{written}, []int{1}, nil, "e"
	p, _ := pageOf(t, learningExperiment(), in)
	// The starts are 1 to 4 and 1 to 5 moves from e.
	if row := p.Sections[0].Tables[0].Rows[0]; row[1] != page.Number(25.0/9) {
		t.Errorf("got %q", row)
	}
	in.Settings.Geo.Goal = "z"
	if _, err := run(learningExperiment(), in); err == nil || !strings.HasPrefix(err.Error(), `sims.geo.goal is "z"`) {
		t.Errorf("an unknown goal gave %v", err)
	}
}

func TestUnusableWorldsAreSettingErrors(t *testing.T) {
	change := func(edit func(*data.GeoWorld)) func(*experiment.Input) {
		return func(in *experiment.Input) {
			w := in.Settings.Geo.Worlds["mine"]
			edit(&w)
			in.Settings.Geo.Worlds["mine"] = w
		}
	}
	for want, spoil := range map[string]func(*experiment.Input){
		"mine.goal is (35, 5), which cannot be reached from 18 of the 36": func(in *experiment.Input) { in.Settings.Arenas["box"].Walls[0][3] = 60 },
		"mine.goal is (70, 5), which is outside":                          change(func(w *data.GeoWorld) { w.Goal[0] = 70 }),
		"mine.cell_size is 1 cm, which gives 3600 states":                 change(func(w *data.GeoWorld) { w.CellSize = 1 }),
		"mine.arena is \"bax\"":                                           change(func(w *data.GeoWorld) { w.Arena = "bax" }),
		"mazes lists maze 3, which is not in":                             func(in *experiment.Input) { in.Settings.Geo.Mazes = []int{3} },
		"cannot be reached from the start at (1, 1)": func(in *experiment.Input) {
			in.Mazes, in.Settings.Geo.Mazes = []data.Maze{splitMaze(false)}, []int{3}
		},
		"field has the name of a built-in": func(in *experiment.Input) {
			in.Settings.Geo.Builtin, in.Settings.Geo.Worlds["field"] = true, data.GeoWorld{}
		},
	} {
		in := small()
		spoil(&in)
		_, err := run(learningExperiment(), in)
		if problem := new(data.SettingError); !errors.As(err, &problem) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestFieldsAreJudgedExceptInAStudysOwnWorlds(t *testing.T) {
	_, results := pageOf(t, fieldsExperiment(), small())
	for name, result := range results {
		if unclaimed := slices.Contains([]string{"stress_ratio", "leak_ratio", "hairpin.alternation", "hairpin.annulus_gridness"}, name); unclaimed != (result.Verdict == "") {
			t.Errorf("%s has the verdict %q", name, result.Verdict)
		}
	}
	// Euclidean cells ignore walls, so these ratios would be 1 if the embedding did nothing.
	for _, name := range []string{"leak_ratio", "two_rooms.leak_ratio", "bisected.peak_ratio"} {
		if got := *results[name].Value; got > 0.5 {
			t.Errorf("%s is %g", name, got)
		}
	}
}

func smallContrast(arena data.ArenaSettings, barrier ...float64) experiment.Input {
	in := small()
	in.Settings.Arenas["own"] = arena
	in.Settings.BVC.BinSize, in.Settings.BVC.Minutes, in.Settings.BVC.Directions = 2.5, 10, 4
	in.Settings.Geo.Contrast = data.GeoContrast{Arena: "own", Barrier: barrier, Cells: 9, SRGamma: 0.98, Minutes: 2}
	return in
}

func TestContrastInAStudysOwnArena(t *testing.T) {
	// This barrier divides the circle, and runs through the centres of geodesic states.
	_, results := pageOf(t, contrastExperiment(), smallContrast(data.ArenaSettings{Diameter: 45}, 22.5, 0, 22.5, 45))
	if got := results["sr.behind_ratio"]; got.Value == nil || *got.Value > 0.01 || got.Verdict != page.Agrees {
		t.Errorf("no successor field can cross a complete barrier: %+v", got)
	}
	for _, name := range []string{"bvc_sr_at_once.stability", "geodesic.grid_continuity", "agreement.sr.geodesic", "disagreement.peak"} {
		if results[name].Value == nil {
			t.Errorf("%s is undefined", name)
		}
	}
}

func TestSilentPlaceCellsCannotBeContrasted(t *testing.T) {
	in := smallContrast(data.ArenaSettings{Diameter: 45})
	in.Settings.BVC.Initial = -1000
	if _, err := runContrast(in); err == nil || !strings.HasPrefix(err.Error(), "sims.bvc.initial ") {
		t.Errorf("got %v", err)
	}
}

func TestUnusableBarriersAreSettingErrors(t *testing.T) {
	for _, barrier := range [][]float64{{20, 20, 20, 90}, {20, 20, 20, 20}, {20, 20, 20.1, 20.1}} {
		_, err := runContrast(smallContrast(data.ArenaSettings{Diameter: 45}, barrier...))
		if err == nil || !strings.HasPrefix(err.Error(), "sims.geo.contrast.barrier ") {
			t.Errorf("barrier %v: %v", barrier, err)
		}
	}
}
