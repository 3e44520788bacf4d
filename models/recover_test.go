package models

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/models/internal/fixture"
)

type plannedModels = map[string]map[string]float64

func recoverPlanned(t *testing.T, settings data.Settings, mazeCount int) (recovered Recovered) {
	specs := must(NewSpecs(settings))(t).Recover
	for _, spec := range specs {
		recovery := Recovery{Mazes: fixture.Mazes(seed.Rand(7), mazeCount, 8, 7, 8), Generator: spec, Rivals: specs, Steps: 30, Planned: settings.Recover}
		if err := recovery.Run(1, seed.Derive(1, spec.Model), &recovered); err != nil {
			t.Fatal(err)
		}
	}
	return recovered
}

func TestEachModelIsRecoveredWithItsParameters(t *testing.T) {
	settings := data.DefaultSettings()
	settings.Recover.Subjects = 10
	settings.Recover.Parameters = plannedModels{
		"mf": {"alpha": 0.4, "gamma": 0.8, "beta": 6}, "mb": {"gamma": 0.8, "beta": 6}, "sr": {"alpha": 0.4, "gamma": 0.8, "beta": 6}, "random": {},
	}
	recovered := recoverPlanned(t, settings, 15)
	confusion := recovered.Confusion()
	for _, c := range confusion {
		if want := stat.OneIf(c.Model == c.Generator); c.SubjectShare != want || c.StudyShare != want || c.ConvincingShare != want || c.Subjects != 10 {
			t.Errorf("%+v", c)
		}
	}
	covered := 0.0
	for _, a := range recovered.Accuracy() {
		if truth := settings.Recover.Parameters[a.Model][a.Parameter]; a.RMSE > truth/4 {
			t.Errorf("%+v", a)
		}
		covered += a.Coverage / 8
	}
	// 80 intervals, of which 76 should hold the truth, give or take 2.
	if len(confusion) != 16 || covered < 0.87 {
		t.Errorf("%d cells, and %.2f of the intervals hold the truth", len(confusion), covered)
	}
}

func TestHybridsTracesAndGradualBeliefsAreRecovered(t *testing.T) {
	for name, values := range (plannedModels{
		"mb+sr": {"gamma": 0.85, "alpha2": 0.6, "gamma2": 0.75, "weight": 0.5, "beta": 12},
		"sr":    {"alpha": 0.3, "gamma": 0.85, "lambda": 0.6, "beta": 8, "kappa": 0.7},
		"mb":    {"alpha": 0.3, "gamma": 0.85, "beta": 10},
	}) {
		settings := data.DefaultSettings()
		settings.Fit.Traces, settings.Fit.GradualMB = name == "sr", name == "mb"
		settings.Recover.Subjects, settings.Recover.Spread, settings.Recover.Parameters = 1, 0, plannedModels{name: values}
		estimates := recoverPlanned(t, settings, 40).Parameters
		for _, p := range estimates {
			near(t, name+" "+p.Parameter, p.Estimate, values[p.Parameter], values[p.Parameter]/4)
		}
		if len(estimates) != len(values) {
			t.Errorf("%s: %d estimates", name, len(estimates))
		}
	}
}

func TestRecoveryFollowsEachSubjectsFitAndTrials(t *testing.T) {
	truth := data.FitRow{Group: "synthetic", Subject: "a", Analysis: free, Model: "mb", Gamma: new(0.8), Beta: new(7.0)}
	mazes, subject := generated(t, truth, 2)
	subject.Trials[3].Path = nil
	recovery := Recovery{Mazes: mazes, Generator: Spec{Analysis: free, Model: "mb"}, Steps: 1, Subjects: []data.Subject{{Name: "unfitted"}, subject}, Fits: []data.FitRow{truth}}
	var recovered Recovered
	if err := recovery.Run(4, 1, &recovered); err != nil {
		t.Fatal(err)
	}
	if fits := recovered.Fits; len(fits) != 2 || fits[0].Choices != 15 || fits[0].Repeat != 4 || recovered.Parameters[1].Truth != 7 {
		t.Errorf("got %+v", recovered)
	}
}

func TestSettingsThatNameNothingAreRefused(t *testing.T) {
	for want, change := range map[string]func(*data.Settings){
		`fit.hybrids holds "mb"`:                  func(s *data.Settings) { s.Fit.Hybrids = []string{"mb"} },
		`simulate.models holds "td"`:              func(s *data.Settings) { s.Simulate.Models = []string{"td"} },
		`simulate.models holds "mb+sr", which is`: func(s *data.Settings) { s.Simulate.Models = []string{"mb+sr"} },
		`simulate.analysis names "free"`:          func(s *data.Settings) { s.Fit.Analyses, s.Simulate.Analysis = []string{published}, free },
		`recover.analyses names "free"`:           func(s *data.Settings) { s.Fit.Analyses, s.Recover.Analyses = []string{published}, []string{free} },
		"recover.parameters.td is not a model":    func(s *data.Settings) { s.Recover.Parameters = plannedModels{"td": {}} },
		"recover.parameters.mb lacks beta":        func(s *data.Settings) { s.Recover.Parameters = plannedModels{"mb": {"gamma": 0.5}} },
		"recover.parameters.mb.gamma is 2":        func(s *data.Settings) { s.Recover.Parameters = plannedModels{"mb": {"gamma": 2, "beta": 1}} },
		"recover.parameters.mb.alpha is not": func(s *data.Settings) {
			s.Recover.Parameters = plannedModels{"mb": {"gamma": 0.5, "beta": 1, "alpha": 0.5}}
		},
	} {
		settings := data.DefaultSettings()
		change(&settings)
		_, err := NewSpecs(settings)
		if problem, ok := errors.AsType[*data.SettingError](err); !ok || !strings.HasPrefix(problem.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestOptionsReachOnlyTheModelsThatUseThem(t *testing.T) {
	settings := data.DefaultSettings()
	settings.Fit.Analyses, settings.Fit.Hybrids, settings.Fit.Traces = []string{free, published}, []string{"mb+sr"}, true
	specs := must(NewSpecs(settings))(t)
	traced := rows.Column(rows.Where(specs.Fit, func(s Spec) bool { return s.Traces }), func(s Spec) string { return s.Analysis + " " + s.Model })
	if !slices.Equal(traced, []string{"free mf", "free sr", "free mb+sr"}) || specs.Simulate[0].Analysis != published {
		t.Errorf("got %+v", specs)
	}
}
