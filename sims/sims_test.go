package sims

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
)

func mustRun(t *testing.T, name string, in Input) Output {
	t.Helper()
	e, err := Find(name)
	if err != nil {
		t.Fatal(err)
	}
	out, err := e.Run(in)
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	return out
}

func TestVerdictsNameTheSettingsThatDepartFromTheDefaults(t *testing.T) {
	in := Input{Settings: data.DefaultSettings().Sims, Seed: 1}
	in.Settings.SR.Track.Gamma, in.Settings.SR.Graph.Edges = 0.5, "a b\nb c\nc d"
	for _, name := range []string{"sr-teleport", "sr-community"} {
		if strings.Contains(mustRun(t, name, in).Page.Document, "study changes") {
			t.Errorf("%s blames settings that its verdicts do not rest on", name)
		}
	}
	in.Settings.SR.Teleport.Gamma = 0.5
	out := mustRun(t, "sr-teleport", in)
	if !strings.HasSuffix(out.Results[0].Rule, "; the study changes sr.teleport.gamma") || !strings.Contains(out.Page.Document, "The study changes sr.teleport.gamma under") {
		t.Errorf("the changed discount is not named: %q", out.Results[0].Rule)
	}
}

// coarse returns an input on which the BVC-SR and geodesic models take a fraction of a second.
func coarse() Input {
	s := data.DefaultSettings().Sims
	s.Arenas = map[string]data.ArenaSettings{"drum": {Diameter: 60}}
	b := &s.BVC
	b.Directions, b.AngularWidth, b.Distances, b.Rays, b.BinSize = 4, 45, []float64{4, 20}, 16, 7
	b.Minutes, b.Barrier.Minutes, b.Reward.Minutes, b.Geometry.Shuffles = 1, 1, 1, 2
	b.Hairpin = data.BVCHairpin{Side: 80, Alleys: 5, Gap: 16, StandardBins: 2}
	g := &s.Geo
	g.Builtin, g.Worlds = false, map[string]data.GeoWorld{"mine": {Arena: "drum", Goal: []float64{35, 15}, CellSize: 10}}
	g.Learning.Trials, g.Learning.Runs, g.Learning.TuningRuns, g.Learning.Alphas = 5, 2, 1, []float64{0.1}
	g.Contrast.Cells, g.Contrast.Minutes = 8, 1
	return Input{Settings: s, Seed: 1}
}

// A setting that is read but not declared would leave a stale result. Package sr tests its own experiments.
func TestNumbersThatAnExperimentDoesNotDeclareChangeNothing(t *testing.T) {
	for _, e := range slices.DeleteFunc(Experiments(), func(e Experiment) bool { return strings.HasPrefix(e.Name, "sr-") || e.Name == "geo-fields" }) {
		in, other := coarse(), coarse()
		other.Settings, _ = withTables(other.Settings)
		keys, settings := eachSetting(&other.Settings)
		for _, key := range keys {
			setting := settings[key]
			given := reflect.ValueOf(setting.Interface())
			if setting.CanFloat() {
				setting.SetFloat(0.7*setting.Float() + 0.01)
			} else if setting.CanInt() {
				setting.SetInt(setting.Int() + 1)
			}
			if checkTables(other.Settings) != nil || !reflect.DeepEqual(e.Uses(other), e.Uses(in)) {
				setting.Set(given)
			}
		}
		if !reflect.DeepEqual(mustRun(t, e.Name, in), mustRun(t, e.Name, other)) {
			t.Errorf("%s depends on a setting that it does not declare", e.Name)
		}
	}
}

func TestDefaultsAreValidAndMistakenTablesRefused(t *testing.T) {
	in := Input{Settings: data.DefaultSettings().Sims}
	if err := checkTables(in.Settings); err != nil {
		t.Error(err)
	}
	in.Settings.Experiments = map[string]any{"nothing": map[string]any{"gamma": 0.5}}
	if _, err := Experiments()[0].Run(in); err == nil || !strings.HasPrefix(err.Error(), "sims.experiments.nothing is an unknown setting") {
		t.Errorf("a table of no experiment gave %v", err)
	}
}
