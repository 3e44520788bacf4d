package bvc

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
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/experiment"
	"github.com/predmap/predmap/sims/internal/experimenttest"
)

// small returns an input on which every experiment takes a fraction of a second.
func small(changes ...func(*data.BVCSettings)) experiment.Input {
	in := experiment.Input{Settings: data.DefaultSettings().Sims, Seed: 1, Progress: func(float64) {}}
	in.Settings.Arenas = map[string]data.ArenaSettings{
		"drum":    {Diameter: 70},
		"divided": {Diameter: 70, Walls: [][]float64{{35, 0, 35, 45}}},
		"bow":     {Outline: [][]float64{{0, 0}, {60, 60}, {60, 0}, {0, 60}}},
	}
	s := &in.Settings.BVC
	s.Directions, s.AngularWidth, s.Distances, s.Rays = 8, 22.5, []float64{4, 15, 30, 50}, 48
	s.BinSize, s.Minutes, s.Alpha, s.Barrier.Minutes = 4, 15, 1e-3, 5
	s.Foraging.AtWall = "follow" // It covers the floor in fewer minutes.
	s.Geometry.Shuffles, s.Geometry.Percentile, s.Geometry.Length = 5, 80, 120
	s.Hairpin = data.BVCHairpin{Side: 96, Alleys: 6, Gap: 16, StandardBins: 2}
	s.Reward.Alpha, s.Reward.Minutes = 2e-5, 30
	for _, change := range changes {
		change(s)
	}
	return in
}

func named(name string) experiment.Experiment {
	all := Experiments()
	return all[slices.IndexFunc(all, func(e experiment.Experiment) bool { return e.Name == name })]
}

// perform runs an experiment, and checks what holds of every outcome.
func perform(t *testing.T, name string, in experiment.Input) (experiment.Output, map[string]page.Result) {
	t.Helper()
	settings := data.DefaultSettings()
	settings.Sims = in.Settings
	if err := settings.Validate(); err != nil {
		t.Fatal(err)
	}
	out, err := experimenttest.Run(named(name), in)
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	document, err := json.Marshal(out.Page)
	if err != nil {
		t.Fatal(err)
	}
	for _, bad := range []string{"NaN", "+Inf", "-Inf", "%!"} {
		if before, _, found := strings.Cut(string(document), bad); found {
			t.Errorf("%s: the page holds %s after %q", name, bad, before[max(len(before)-60, 0):])
		}
	}
	results := map[string]page.Result{}
	for _, result := range out.Page.Results() {
		if _, taken := results[result.Key]; taken || result.Detail == "" {
			t.Errorf("%s: %s is given twice, or without detail", name, result.Key)
		}
		results[result.Key] = result
	}
	for _, array := range out.Arrays {
		if len(array.Values) != int(array.Rows*array.Columns) || slices.ContainsFunc(array.Floats(), func(v float64) bool { return math.IsInf(v, 0) }) {
			t.Fatalf("%s: the array %s is malformed", name, array.Name)
		}
	}
	return out, results
}

func stored(out experiment.Output, name string) (maps []cellmetric.Map) {
	for _, array := range out.Arrays {
		if array.Name == name {
			maps = append(maps, cellmetric.Map{Rows: int(array.Rows), Columns: int(array.Columns), Values: array.Floats()})
		}
	}
	return maps
}

// The ranges are what the model must give for reasons of its own, whatever the paper found.
func TestEachExperimentShowsItsEffect(t *testing.T) {
	for name, ranges := range map[string]map[string][2]float64{
		"bvc-open-field": {
			"bvc.gridness": {-2, 0.3}, "sr.gridness": {-2, 0.3}, "bvc.ellipticity": {0, 1}, "sr.ellipticity": {0, 1},
			"bvc.peak_cv": {0.1, 2}, "sr.peak_cv": {0, 0.4}, "field_eccentricity.difference": {0.01, 1},
		},
		"bvc-stretch":  {"wide.growth": {1.1, 3}, "tall.growth": {1.1, 3}, "large.growth": {1.5, 6}},
		"bvc-barrier":  {"duplicated_share": {0.03, 0.8}, "restored_correlation": {0.7, 0.99999}},
		"bvc-geometry": {"square.half_similarity": {0.3, 1}, "trapezoid.half_similarity": {-1, 1}, "half_similarity.difference": {0.01, 1}},
		"bvc-hairpin":  {"bvc.same_way": {0.95, 1}, "bvc.checkerboard": {0.1, 2}, "sr.checkerboard": {-0.3, 0.3}},
		"bvc-reward":   {"first.correlation": {0.5, 1}, "moved.stale_correlation": {-1, 0}, "moved.correlation": {0.5, 1}},
	} {
		out, results := perform(t, name, small())
		experimenttest.CheckOpening(t, out, "sr.*")
		for key, allowed := range ranges {
			if got := data.OrNaN(results[key].Value); !(got >= allowed[0] && got <= allowed[1]) {
				t.Errorf("%s: %s = %v, want it within %v", name, key, got, allowed)
			}
		}
	}
}

func TestRepetitionInTheHairpinIsCreditedToTheBasis(t *testing.T) {
	_, results := perform(t, "bvc-hairpin", small())
	if r := results["bvc.same_way"]; r.Verdict != page.Agrees || r.Alone != bvcsAlone || *r.Control.Value == *r.Value {
		t.Errorf("got %+v with the control %+v", r, r.Control)
	}
}

func TestGridCellsAtTheChanceRateDecideNothing(t *testing.T) {
	agreeing := meanAgainst("gridness", "", []float64{0.3, 0.4}, stated{0.37, 0.17, ""})
	for passed, want := range map[int]string{9: page.Inconclusive, 30: page.Agrees} {
		e := enclosure{passed: make([]int, passed), tested: 160, byChance: cellpage.ByChance(passed, 160, 6.0/101)}
		if got := restingOn(agreeing, e).Verdict; got != want {
			t.Errorf("%d of 160 cells: %s, want %s", passed, got, want)
		}
	}
}

func TestSpotsOnTheRimAreNoGrid(t *testing.T) {
	grid, err := arena.NewGrid(arena.Circle(80), 1)
	if err != nil {
		t.Fatal(err)
	}
	r := run{s: data.DefaultSettings().Sims.BVC}
	for radius, want := range map[float64]bool{40: false, 25: true} {
		rates := make([]float64, len(grid.Bins))
		for state := range rates {
			for spot := range 6 {
				at := arena.Heading(float64(spot) * math.Pi / 3)
				rates[state] += math.Exp(-math.Pow(grid.Centre(state).Distance(arena.Point{X: 40 + radius*at.X, Y: 40 + radius*at.Y})/6, 2))
			}
		}
		if m := cellmetric.OnGrid(grid, rates); len(r.fields(m)) != 6 || r.couldBeGrid(grid, m) != want {
			t.Errorf("%d fields %g cm from the centre: want %v", len(r.fields(m)), radius, want)
		}
	}
}

func TestOutcomesDependOnTheSeedAndNotOnTheCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	in := small(func(s *data.BVCSettings) { s.BinSize, s.Minutes = 6, 3 })
	encoded := func(name string) string {
		out, _ := perform(t, name, in)
		text, err := json.Marshal(out)
		if err != nil {
			t.Fatal(err)
		}
		return string(text)
	}
	for _, name := range []string{"bvc-open-field", "bvc-geometry"} {
		runtime.GOMAXPROCS(1)
		alone := encoded(name)
		if runtime.GOMAXPROCS(3); encoded(name) != alone {
			t.Errorf("%s depends on the number of cores", name)
		}
		if in.Seed++; encoded(name) == alone {
			t.Errorf("%s ignores the seed", name)
		}
	}
}

func TestUndefinedMetricsAreCountedAndStoredAsNull(t *testing.T) {
	out, results := perform(t, "bvc-open-field", small())
	if detail := results["sr.ellipticity"].Detail; !strings.Contains(detail, "n = 31; undefined for 1 of 32") {
		t.Errorf("the constant eigenvector is not counted: %s", detail)
	}
	if !slices.Contains(out.Cells, data.CellMetricRow{Model: "sr", Condition: "open", Metric: "ellipticity"}) {
		t.Error("its ellipticity is not stored as null")
	}
	if len(stored(out, "open.bvc.place")) != 32 || len(stored(out, "open.successor")) != 1 {
		t.Error("rate maps or the matrix are missing")
	}
}

func TestTheLeastThatSettingsAllowStillGivesPages(t *testing.T) {
	for _, e := range Experiments() {
		perform(t, e.Name, small(func(s *data.BVCSettings) {
			s.Directions, s.Distances, s.BinSize, s.Smoothing, s.Initial, s.Gallery = 1, []float64{0, 5000}, 8, 0, 0, 1
			s.Minutes, s.Barrier.Minutes, s.Reward.Minutes = 0.04, 0.04, 0.04
		}))
	}
}

func TestAStudysOwnArenasGetNoVerdicts(t *testing.T) {
	in := small(func(s *data.BVCSettings) {
		s.Arena, s.Barrier.Changed, s.Stretch.Changed = "drum", "divided", []string{"drum"}
	})
	out, results := perform(t, "bvc-barrier", in)
	if r := results["duplicated_share"]; !(*r.Value > 0) || r.Verdict != "" || r.Published != nil || !math.IsNaN(stored(out, "before.bvc.place")[0].Values[0]) {
		t.Errorf("the circle with a barrier gave %+v", r)
	}
	// An arena that has not changed must change nothing.
	in.Settings.BVC.Barrier.Changed = "drum"
	if _, results = perform(t, "bvc-barrier", in); *results["duplicated_share"].Value != 0 || results["lost_share"].Value != nil {
		t.Errorf("no barrier gave %+v", results)
	}
	if _, results = perform(t, "bvc-stretch", in); *results["drum.growth"].Value != 1 || *results["drum.stretched_correlation"].Value < 1-1e-12 {
		t.Errorf("no stretch gave %+v", results)
	}
}

// circling is a synthetic log at 25 Hz of an animal that runs round and round the 70 cm drum.
func circling(direction float64) (log []data.Sample) {
	for frame := range 6000 {
		sin, cos := math.Sincos(direction * float64(frame) / 40)
		log = append(log, data.Sample{T: float64(frame) / 25, X: 35 + 28*cos, Y: 35 + 28*sin, Confidence: math.NaN()})
	}
	log[100].X = math.NaN()
	return log
}

// A cell predicts its BVC, so its field lies earlier along the animal's habitual route.
func TestARecordedHabitShiftsTheFields(t *testing.T) {
	in := small(func(s *data.BVCSettings) { s.Arena, s.Recording.File, s.Recording.Passes = "drum", "laps.csv", 3 })
	for _, direction := range []float64{1, -1} {
		in.Recording = circling(direction)
		out, _ := perform(t, "bvc-open-field", in)
		eastWallCell := stored(out, "open.bvc.place")[0]
		peak, _ := eastWallCell.Peak()
		if north := float64(peak/eastWallCell.Columns)*4 + 2 - 35; !(north*direction < -4) {
			t.Errorf("running in direction %v puts the field %v cm north of the middle", direction, north)
		}
		if last := out.Page.Sections[len(out.Page.Sections)-1]; !strings.Contains(strings.Join(last.Warnings, ""), "1 had no confident position") {
			t.Errorf("the missing sample is not reported: %v", last.Warnings)
		}
	}
	perform(t, "bvc-reward", in)
}

func TestARecordingThatDoesNotFitTheArenaIsReported(t *testing.T) {
	in := small(func(s *data.BVCSettings) { s.Arena, s.Recording.File = "divided", "laps.csv" })
	in.Recording = circling(1)
	out, results := perform(t, "bvc-reward", in)
	// The 150 radians of running pass the wall, which is due south, at 3π/2 + 2πk.
	if warnings := strings.Join(out.Page.Sections[1].Warnings, ""); !strings.Contains(warnings, "through a wall 24 times") {
		t.Errorf("the wall is not reported: %s", warnings)
	}
	known := len(stat.Defined(stored(out, "first.true_value")[0].Values))
	if detail := results["first.correlation"].Detail; known >= len(stat.Defined(stored(out, "first.value")[0].Values)) || detail != "over "+page.Count(known, "bin") {
		t.Errorf("the true value is known in %d bins, but the correlation is %s", known, detail)
	}
}

func TestImpossibleSettingsNameTheirKey(t *testing.T) {
	for _, c := range []struct {
		name, key string
		change    func(*data.BVCSettings)
	}{
		{"bvc-open-field", "sims.arenas.bow.outline", func(s *data.BVCSettings) { s.Arena = "bow" }},
		{"bvc-open-field", "sims.bvc.arena", func(s *data.BVCSettings) { s.Arena = "barn" }},
		{"bvc-open-field", "sims.bvc.alpha", func(s *data.BVCSettings) { s.Alpha = 50 }},
		{"bvc-open-field", "sims.bvc.recording.file", func(s *data.BVCSettings) { s.Recording.File, s.Recording.Scale = "laps.csv", 10 }},
		{"bvc-open-field", "sims.bvc.bin_size", func(s *data.BVCSettings) { s.OpenField.Side = 0.95 }},
		{"bvc-stretch", "sims.bvc.stretch.changed", func(s *data.BVCSettings) { s.Stretch.Changed = []string{"drum", "drum"} }},
		{"bvc-hairpin", "sims.bvc.bin_size", func(s *data.BVCSettings) { s.Hairpin.Alleys = 40 }},
		{"bvc-reward", "sims.bvc.reward.goal", func(s *data.BVCSettings) { s.Reward.Goal = []float64{200, 5} }},
		{"bvc-reward", "sims.bvc.reward.radius", func(s *data.BVCSettings) { s.Reward.Radius = 500 }},
		{"bvc-reward", "sims.bvc.reward.alpha", func(s *data.BVCSettings) { s.Reward.Alpha = 1 }},
	} {
		in := small(c.change)
		in.Recording = circling(1)
		_, err := named(c.name).Run(in)
		if setting := new(data.SettingError); !errors.As(err, &setting) || strings.Join(setting.Key, ".") != c.key {
			t.Errorf("%s gave %v, want an error about %s", c.name, err, c.key)
		}
	}
}

func TestExperimentsRerunOnlyForTheirOwnSettings(t *testing.T) {
	for want, change := range map[string]func(*data.BVCSettings){
		"open-field stretch barrier geometry hairpin reward": func(s *data.BVCSettings) { s.Gamma = 0.9 },
		"hairpin":                   func(s *data.BVCSettings) { s.Hairpin.Gap++ },
		"open-field reward":         func(s *data.BVCSettings) { s.Arena, s.Recording.File = "drum", "laps.csv" },
		"open-field barrier reward": func(s *data.BVCSettings) { s.Arena, s.Barrier.Changed = "drum", "divided" },
	} {
		var rerun []string
		for _, e := range Experiments() {
			if e.Defaults == nil && !reflect.DeepEqual(e.Uses(small()), e.Uses(small(change))) {
				rerun = append(rerun, strings.TrimPrefix(e.Name, "bvc-"))
			}
		}
		if got := strings.Join(rerun, " "); got != want {
			t.Errorf("reran %q, want %q", got, want)
		}
	}
}

// BenchmarkExperiments runs each experiment at the paper's size.
func BenchmarkExperiments(b *testing.B) {
	for _, e := range Experiments() {
		b.Run(e.Name, func(b *testing.B) {
			for b.Loop() {
				if _, err := experimenttest.Run(e, experiment.Input{Settings: data.DefaultSettings().Sims, Seed: 1, Progress: func(float64) {}}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
