package models

import (
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/synthetic"
	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/internal/numerics/stat"
)

// crossover has eight SR subjects meet four goals, under vehicle and drug in turn.
func crossover(parameter string, shift float64) data.Settings {
	settings := data.DefaultSettings()
	settings.Recover.Subjects, settings.Recover.Effects = 8, effects{"drug": {parameter: shift}}
	settings.Recover.Parameters = plannedModels{"sr": {"alpha": 0.4, "gamma": 0.85, "beta": 5}}
	if parameter == "back" {
		settings.Recover.Parameters["sr"]["back"] = -1
	}
	for i, goal := range []string{"2,0", "-2,1", "0,-2", "-1,2"} {
		settings.Recover.Trials = append(settings.Recover.Trials, data.PlannedTrials{Goal: goal, Count: 12, Condition: []string{"vehicle", "drug"}[i%2]})
	}
	return settings
}

func power(t *testing.T, settings data.Settings, repeats int) data.RecoveryPowerRow {
	mazes := []data.Maze{synthetic.Honeycomb(2)}
	recovery := Recovery{Mazes: mazes, Generator: must(GroupSpecs(settings, mazes, nil))(t).Recover[0], Steps: 60, Planned: settings.Recover}
	var all Recovered
	for _, each := range parallel.Map(repeats, func(repeat int) (r Recovered) {
		if err := recovery.Run(repeat, 1, &r); err != nil {
			t.Error(err)
		}
		return r
	}) {
		all.Effects = append(all.Effects, each.Effects...)
	}
	return all.Power()[0]
}

var plannedShifts = map[string]float64{"alpha": -0.25, "beta": -2, "back": 1}

func TestAnEffectWithinSubjectsIsFound(t *testing.T) {
	for parameter, shift := range plannedShifts {
		found := power(t, crossover(parameter, shift), 2)
		if found.Power != 1 || found.Truth != shift || found.Condition != "drug" {
			t.Errorf("%+v", found)
		}
		near(t, "the change in "+parameter, *found.Difference/shift, 1, 0.35)
	}
	// 6 or more of 30 would come by chance once in 300 times.
	if null := power(t, crossover("beta", 0), 30); null.Power >= 0.2 {
		t.Errorf("%+v", null)
	}
}

// TestErrorRatesOfEffects prints figures of docs/comparison.md. Run it by make error-rates.
func TestErrorRatesOfEffects(t *testing.T) {
	if *studies == 0 {
		t.Skip("it takes -studies")
	}
	for parameter, shift := range plannedShifts {
		found, null := power(t, crossover(parameter, shift), *studies), power(t, crossover(parameter, 0), 4**studies)
		t.Logf("%s changed by %g: found in %.0f %% of %d; unchanged: in %.1f %% of %d", parameter, shift, 100*found.Power, found.Studies, 100*null.Power, null.Studies)
		if null.Power > 0.08 {
			t.Errorf("%+v", null)
		}
	}
}

func TestConditionsArePairedWithinSubjectsAndElseNot(t *testing.T) {
	row := func(subject, condition string, estimate float64) data.ConditionParameterRow {
		return data.ConditionParameterRow{ParameterRow: data.ParameterRow{Subject: subject, Estimate: estimate, Flat: estimate == 99}, Condition: condition}
	}
	got := CompareConditions([]data.ConditionParameterRow{
		row("1", "b", 1), row("1", "a", 2), row("2", "a", 5), row("2", "b", 3), row("3", "a", 9), row("3", "b", 5), row("4", "a", 99), row("4", "b", 2),
		row("5", "c", 0), row("6", "c", 1),
	})
	paired, welch := stat.PairedT([]float64{2, 5, 9}, []float64{1, 3, 5}), stat.WelchT([]float64{2, 5, 9}, []float64{0, 1})
	if len(got) != 3 || !got[0].Paired || *got[0].T != paired.T || *got[0].EffectSize != paired.D || got[1].Paired || *got[1].P != welch.P || !(*got[0].PHolm > paired.P) {
		t.Errorf("got %+v", got)
	}
}

func TestASubjectWithBothConditionsIsOnNeitherSideOfWelchsTest(t *testing.T) {
	var estimates []data.ConditionParameterRow
	for i, subject := range strings.Fields("1 2 3 both both 4 5 6") {
		estimates = append(estimates, data.ConditionParameterRow{ParameterRow: data.ParameterRow{Subject: subject, Estimate: float64(i * i)}, Condition: "ab"[i/4:][:1]})
	}
	got, want := CompareConditions(estimates)[0], stat.WelchT([]float64{0, 1, 4}, []float64{25, 36, 49})
	if got.Paired || got.N != 6 || *got.P != want.P {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestEffectsThatCannotBePlannedAreRefused(t *testing.T) {
	for want, change := range map[string]func(*data.Settings){
		"recover.effects.dreg needs planned trials":     func(s *data.Settings) { s.Recover.Effects = effects{"dreg": {"beta": 1}} },
		"recover.effects.drug.wall is no parameter":     func(s *data.Settings) { s.Recover.Effects = effects{"drug": {"wall": 1}} },
		"recover.effects.drug.beta takes that of sr to": func(s *data.Settings) { s.Recover.Effects = effects{"drug": {"beta": -6}} },
		`fit.by_condition holds "sight"`:                func(s *data.Settings) { s.Fit.ByCondition = []string{"sight"} },
	} {
		settings := crossover("beta", 1)
		change(&settings)
		if _, err := NewSpecs(settings); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
