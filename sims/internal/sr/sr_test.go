package sr

import (
	"encoding/json"
	"errors"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/sims/internal/experiment"
	"github.com/predmap/predmap/sims/internal/experimenttest"
)

// barbell is two triangles joined by the edge from c to d.
const barbell = "a b\nb c\nc a\nc d\nd e\ne f\nf d"

// smallInput has the smallest environments that the settings allow, a graph and three mazes.
func smallInput(t *testing.T) experiment.Input {
	t.Helper()
	settings := data.DefaultSettings()
	s := &settings.Sims.SR
	s.Graph = data.SRGraphSettings{Edges: barbell, Communities: []string{"a b c", "d e f"}}
	s.Track.States, s.Track.Size = 20, 12
	s.Reward.RingStates, s.Reward.Size, s.Reward.Modes = 24, 12, 4
	s.Community.Runs, s.Revaluation.Runs, s.Revaluation.Epochs, s.Preexposure.Runs, s.Preexposure.Size = 1, 2, 2, 1, 5
	s.Geometry = data.SRGeometrySettings{Size: 16, Modes: 10, LatticeModes: 4}
	s.Hairpin = data.SRHairpinSettings{Alleys: 3, Width: 2, FirstMode: 2, Modes: 8}
	s.Compartments.Size, s.Compartments.Epochs, s.Compartments.Modes = 4, 20, 3
	s.Spectrum.Size, s.Spectrum.ModuleSize, s.Regularisation.Size, s.Subgoals.Size = 10, 20, 10, 10
	if err := settings.Validate(); err != nil {
		t.Fatal(err)
	}
	var mazes []data.Maze
	for i, plan := range [][]string{{"G.#..", ".....", "..#.."}, {"G#...", "#....", "....."}, {"G..##", "...##", "...##"}} {
		mazes = append(mazes, *fromPlan('G', plan...).Maze.Written)
		mazes[i].Number = i + 1
	}
	return experiment.Input{Settings: settings.Sims, Mazes: mazes, Seed: 1, Progress: func(float64) {}}
}

func mustRun(t *testing.T, e experiment.Experiment, in experiment.Input) experiment.Output {
	t.Helper()
	out, err := experimenttest.Run(e, in)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func result(t *testing.T, out experiment.Output, key string) float64 {
	t.Helper()
	for _, r := range out.Page.Results() {
		if r.Key == key && r.Value != nil {
			return *r.Value
		}
	}
	t.Fatalf("no result %q", key)
	return 0
}

func encode(t *testing.T, value any) string {
	t.Helper()
	encoded, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return string(encoded)
}

func TestEveryExperimentGivesAJudgedPage(t *testing.T) {
	for _, e := range Experiments() {
		t.Run(e.Name, func(t *testing.T) {
			in, done := smallInput(t), 0.0
			in.Progress = func(share float64) {
				if share < done || share > 1 {
					t.Errorf("progress went from %g to %g", done, share)
				}
				done = share
			}
			out := mustRun(t, e, in)
			if done != 1 || len(out.Topics) == 0 || len(out.Arrays) == 0 {
				t.Errorf("progress %g, topics %q, %d arrays", done, out.Topics, len(out.Arrays))
			}
			if !slices.ContainsFunc(out.Page.Results(), func(r page.Result) bool { return r.Verdict != "" }) {
				t.Error("no verdict")
			}
			for _, flaw := range []string{"NaN", "%!", "Inf"} {
				if strings.Contains(encode(t, out.Page), flaw) {
					t.Errorf("the page holds %q", flaw)
				}
			}
			checkNames(t, out)
			experimenttest.CheckOpening(t, out, "*.gamma_widens", "denoise.fewer", "coarse_weight", "square_minus_circle", "halves.*", "lattice.*", "modules.*")
		})
	}
}

func checkNames(t *testing.T, out experiment.Output) {
	t.Helper()
	var names []string
	for _, section := range out.Page.Sections {
		names = slices.Concat(names, apply(section.Results, func(r page.Result) string { return "result " + r.Key }),
			apply(section.Figures, func(f page.Figure) string { return f.Name }), apply(section.Tables, func(table page.Table) string { return table.Name }))
	}
	for _, array := range out.Arrays {
		if names = append(names, text("array %s %d", array.Name, array.Index)); int(array.Rows*array.Columns) != len(array.Values) {
			t.Errorf("array %s has the wrong size", array.Name)
		}
	}
	slices.Sort(names)
	for i := 1; i < len(names); i++ {
		if names[i] == names[i-1] {
			t.Errorf("%q is used twice", names[i])
		}
	}
}

// Whatever an experiment does not declare is blanked, which must leave its output as it was.
func TestExperimentsRepeatAndDependOnlyOnWhatTheyUse(t *testing.T) {
	for _, e := range Experiments() {
		in := smallInput(t)
		in.Table = e.Defaults
		used, bare := encode(t, e.Uses(in)), in
		fields := reflect.ValueOf(&bare.Settings.SR).Elem()
		blank := []reflect.Value{reflect.ValueOf(&bare.Mazes).Elem()}
		for i := range fields.NumField() {
			blank = append(blank, fields.Field(i))
		}
		for _, field := range blank {
			before := reflect.ValueOf(field.Interface())
			if field.SetZero(); encode(t, e.Uses(bare)) != used {
				field.Set(before)
			}
		}
		if bare.Settings.SR.Lattice == "" {
			bare.Settings.SR.Lattice = "square"
		}
		if encode(t, mustRun(t, e, in)) != encode(t, mustRun(t, e, bare)) {
			t.Errorf("%s depends on something that it does not declare", e.Name)
		}
	}
}

func TestOwnGraphAndMazesAreCutAtTheirBottlenecks(t *testing.T) {
	sections := mustRun(t, subgoals(), smallInput(t)).Page.Sections
	mazes, own := sections[1], sections[2]
	if got := mazes.Tables[0].Rows[0][1]; got != "(3, 2)" {
		t.Errorf("the first maze's subgoals are %s, want its doorway", got)
	}
	if len(mazes.Warnings) != 2 || !strings.Contains(mazes.Warnings[0], "Maze 2 has too few") || !strings.Contains(mazes.Warnings[1], "in maze 3") {
		t.Errorf("warnings are %q", mazes.Warnings)
	}
	if !strings.HasSuffix(own.Finding, "are c and d.") {
		t.Errorf("the graph's finding is %q", own.Finding)
	}
}

func TestMazesWithoutAGoalAreCutToo(t *testing.T) {
	// Two rooms of 2 × 3 tiles, parted by a thin wall but for its middle; and two triangles joined by a one-way edge.
	walled := data.Maze{Number: 1, Width: 4, Height: 3, Missing: make([]bool, 12), Walls: [][2]data.Cell{{{X: 2, Y: 1}, {X: 3, Y: 1}}, {{X: 2, Y: 3}, {X: 3, Y: 3}}}}
	triangles := data.Maze{Number: data.AnyMaze, Graph: &data.Graph{
		Nodes: []data.Node{{Name: "a"}, {Name: "b", Y: 2}, {Name: "c", X: 1, Y: 1}, {Name: "d", X: 2, Y: 1}, {Name: "e", X: 3}, {Name: "f", X: 3, Y: 2}},
		Edges: []data.Edge{{To: 1}, {From: 1, To: 2}, {From: 2}, {From: 3, To: 2, OneWay: true}, {From: 3, To: 4}, {From: 4, To: 5}, {From: 5, To: 3}},
	}}
	for want, written := range map[string]data.Maze{"(2, 2) and (3, 2)": walled, "c and d": triangles} {
		in := smallInput(t)
		in.Mazes = []data.Maze{written}
		section := mustRun(t, subgoals(), in).Page.Sections[1]
		if got := section.Tables[0].Rows[0][1]; got != want || (len(section.Warnings) == 1) != (written.Graph != nil) {
			t.Errorf("the subgoals are %s, want %s; warnings %q", got, want, section.Warnings)
		}
	}
}

func TestNoClaimAgreesWithoutItsCause(t *testing.T) {
	in := smallInput(t)
	// The ends of this short track shift and skew the field, though travel has no direction.
	in.Settings.SR.Track.PRight, in.Settings.SR.Track.Gamma = 0.5, 0.99
	for _, r := range mustRun(t, track(), in).Page.Sections[0].Results[:2] {
		if r.Verdict != page.Differs {
			t.Errorf("with no preferred direction, %s is %g and %s", r.Key, *r.Value, r.Verdict)
		}
	}
	maze := twoStepMaze()
	m, err := smallRun(t).room(maze.arena)
	if err != nil {
		t.Fatal(err)
	}
	if r := maze.judge(maze.found("all", "every state", m, each(m.Len(), func(state int) int { return state }))); r.Supported() {
		t.Errorf("calling every state a subgoal %s", r.Verdict)
	}
}

func TestOwnCommunitiesCanFail(t *testing.T) {
	in := smallInput(t)
	right := result(t, mustRun(t, community(), in), "own.within_minus_between")
	in.Settings.SR.Graph.Communities = nil
	found := result(t, mustRun(t, community(), in), "own.within_minus_between")
	in.Settings.SR.Graph.Communities = []string{"a c e", "b d f"}
	if wrong := result(t, mustRun(t, community(), in), "own.within_minus_between"); right <= 0 || found != right || wrong > 0 {
		t.Errorf("true communities give %g, those of the cut %g, and false ones %g", right, found, wrong)
	}
}

func TestUnworkableSettingsAreBlamed(t *testing.T) {
	for key, c := range map[string]struct {
		experiment experiment.Experiment
		spoil      func(*data.SRSettings)
	}{
		"hairpin.modes":      {hairpin(), func(s *data.SRSettings) { s.Hairpin.Modes = 400 }},
		"geometry.modes":     {geometry(), func(s *data.SRSettings) { s.Geometry.Modes = 400 }},
		"compartments.modes": {compartments(), func(s *data.SRSettings) { s.Compartments.Modes = 100 }},
		"reward.mode_beta":   {reward(), func(s *data.SRSettings) { s.Reward.ModeBeta = 1000 }},
		"graph.edges":        {community(), func(s *data.SRSettings) { s.Graph.Edges = "a b\nc d" }},
	} {
		in := smallInput(t)
		c.spoil(&in.Settings.SR)
		_, err := c.experiment.Run(in)
		if problem, ok := errors.AsType[*data.SettingError](err); !ok || strings.Join(problem.Key, ".") != "sims.sr."+key {
			t.Errorf("got %v, want an error about %s", err, key)
		}
	}
}

func BenchmarkExperiments(b *testing.B) {
	in := experiment.Input{Settings: data.DefaultSettings().Sims, Seed: 1, Progress: func(float64) {}}
	for _, e := range Experiments() {
		b.Run(e.Name, func(b *testing.B) {
			for b.Loop() {
				if _, err := experimenttest.Run(e, in); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
