package behaviour

import (
	"fmt"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/models"
	"github.com/predmap/predmap/reports/internal/sitetest"
)

func TestMethodsFollowTheSettings(t *testing.T) {
	tables := sitetest.Tables{}
	sitetest.Store(t, tables,
		data.QualityRow{Group: "rat", Subject: "1", Rig: "arena", Status: "clean", Duration: new(3.0)},
		data.QualityRow{Group: "rat", Subject: "2", Rig: "unused", Status: "excluded"})
	sitetest.Store(t, tables, data.FitRow{Group: "rat", HeldOut: new(-1.0)})
	sitetest.Store(t, tables, data.StatisticRow{Test: "step_limit", Group: "rat", Estimate: new(31.0)})
	sitetest.Store(t, tables, data.ConfusionRow{Group: "rat", Neighbours: 60})

	for name, c := range map[string]struct {
		change     func(*data.Settings)
		want, omit []string
	}{
		"defaults": {
			func(*data.Settings) {},
			[]string{"1 path of 1 subject in group rat", "1 trial excluded", "below 0.6", "on arrival", "β fixed at 1", "sticky", "MB+MF", "5 folds",
				"pooled parameters of the published", "ε = 0.1", "31 steps", "k = 100, lowered to as few as 60", "tortuosity"},
			[]string{"unused", "traces", "t-SNE (van", "synthetic", "repository"},
		},
		"changed": {
			func(s *data.Settings) {
				s.Rigs["arena"] = data.Rig{Cleaning: data.Cleaning{MaxBridge: 2, GoalWait: 5, TimeLimit: 45}}
				s.Fit = data.FitSettings{Analyses: []string{"free"}, Folds: 3, Traces: true}
				s.Simulate.Protocol, s.Simulate.Agents, s.Classify.Neighbours, s.Measure.Lag = "yoked", 7, 60, 4
			},
			[]string{"5 s on the goal, or after 45 s", "3 folds", "7 agents", "subject's parameters of the free", "the fitted λ", "k = 60;", "cosine", "4 steps"},
			[]string{"smoothed", "β fixed at 1", "sticky", "mixtures", "tortuosity"},
		},
		"softmax": {func(s *data.Settings) { s.Simulate.Policy = "softmax" }, []string{"the fitted softmax"}, []string{"ε"}},
	} {
		study := Study{Tables: tables, Settings: data.DefaultSettings(), Mazes: []data.Maze{sitetest.Maze(1)}, Groups: []string{"rat"}}
		study.Settings.Rigs = map[string]data.Rig{"arena": data.DefaultRig()}
		c.change(&study.Settings)
		p, err := methodsPage(study)
		if err != nil {
			t.Fatal(err)
		}
		text := fmt.Sprint(p)
		for i, phrase := range append(c.want, c.omit...) {
			if want := i < len(c.want); strings.Contains(text, phrase) != want {
				t.Errorf("%s: %q should be there: %v", name, phrase, want)
			}
		}
	}
}

func TestMethodsNameTheAnalysisThatIsSimulated(t *testing.T) {
	for _, analyses := range [][]string{{"free", "published"}, {"sticky", "free"}} {
		for _, chosen := range []string{"", "free"} {
			settings := data.DefaultSettings()
			settings.Fit.Analyses, settings.Simulate.Analysis = analyses, chosen
			specs, err := models.NewSpecs(settings)
			if got := (Study{Settings: settings}).agentsAnalysis(""); err != nil || got != specs.Simulate[0].Analysis {
				t.Errorf("%v, %q: got %s, but %v is simulated (%v)", analyses, chosen, got, specs.Simulate, err)
			}
		}
	}
}

func TestMethodsDescribeSessionsTracksAndConditions(t *testing.T) {
	tables := sitetest.Tables{}
	sitetest.Store(t, tables, data.QualityRow{Group: "rat", Subject: "1", Rig: "arena", Status: "clean", Duration: new(3.0)})
	rig := data.DefaultRig()
	rig.GoalRadius = 2.5
	study := Study{Tables: tables, Settings: data.DefaultSettings(), Mazes: []data.Maze{sitetest.Maze(1)}, Groups: []string{"rat"}}
	study.Settings.Rigs = map[string]data.Rig{"arena": rig}
	expect := func(there bool) {
		p, err := methodsPage(study)
		for _, phrase := range []string{"1 to 2 sessions", "(in cm)", "within 2.5 cells", "(drug and vehicle)", "by paired t tests,", "β free", "by Welch's t tests", "did not adjust"} {
			if err != nil || strings.Contains(fmt.Sprint(p), phrase) != there {
				t.Errorf("%q should be there: %v (%v)", phrase, there, err)
			}
		}
	}
	expect(false)
	sitetest.Store(t, tables, data.TrackMeasureRow{Subject: "1", Session: "a", Unit: "cm", TimeNearGoal: new(1.0)},
		data.TrackMeasureRow{Subject: "1", Session: "b"}, data.TrackMeasureRow{Subject: "2", Session: "a"})
	sitetest.Store(t, tables, data.ConditionEffectRow{Contrast: data.Contrast{Condition: "drug", Other: "vehicle", Paired: true, P: new(0.5)}, Later: "drug"})
	sitetest.Store(t, tables, parameterEffect{Analysis: "free", Parameter: "beta", Contrast: data.Contrast{P: new(0.5)}})
	expect(true)
}

func TestMethodsNameTheGroupsThatWereSearchedOnASubset(t *testing.T) {
	fits := []data.FitRow{{Group: "many", Choices: 150_000}, {Group: "brief", Choices: 149_999}, {Group: "few", Choices: 1e6}}
	for i := range 24 {
		for _, group := range []string{"many", "many", "brief", "few"} {
			fits = append(fits, data.FitRow{Group: group, Subject: fmt.Sprint(i % map[string]int{"many": 24, "brief": 24, "few": 23}[group])})
		}
	}
	if got := describeSubsetSearch(fits); len(got) != 1 || !strings.HasPrefix(got[0], "For many, the") || describeSubsetSearch(fits[1:3]) != nil {
		t.Errorf("got %q", got)
	}
}
