package models

import (
	"math"
	"slices"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/models/internal/fixture"
)

// The expected values in this file come from an independent implementation, run on the published study.

func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.6g, want %.6g ± %g", what, got, want, tolerance)
	}
}

func summaryOf(tables Tables, source, measure, by string) data.SummaryRow {
	row, _ := rows.First(tables.Summaries, func(s data.SummaryRow) bool { return s.Source == source && s.Measure == measure && s.By == by })
	return row
}

func TestPooledMaxima(t *testing.T) {
	type peak struct{ logLik, alpha, gamma, beta, kappa float64 }
	for _, c := range []struct {
		group, analysis string
		choices         int64
		mf, mb, sr      peak
	}{
		{"rat", published, 48361, peak{-54506.25, .079, .310, 1, 0}, peak{-53889.38, 1, .791, 1, 0}, peak{-53664.21, .815, .788, 1, 0}},
		{"human", published, 75554, peak{-85109.62, .122, .542, 1, 0}, peak{-83736.71, 1, .805, 1, 0}, peak{-83198.48, .930, .785, 1, 0}},
		{"rat", matched, 48361, peak{-53847.19, 0, .660, 1, 0}, peak{-53725.57, 1, .741, 1, 0}, peak{-53664.21, .815, .788, 1, 0}},
		{"rat", free, 48361, peak{-50970.91, .005, .709, 5.40, 0}, peak{-46115.74, 1, .888, 13.53, 0}, peak{-50355.17, .555, .775, 5.81, 0}},
		{"rat", sticky, 48361, peak{-47700.59, .019, .727, 5.40, .89}, peak{-44289.39, 1, .880, 12.17, .70}, peak{-47283.68, .510, .780, 5.57, .86}},
	} {
		mazes, subjects := fixture.Published(t, c.group)
		for name, want := range map[string]peak{"mf": c.mf, "mb": c.mb, "sr": c.sr} {
			t.Run(c.group+"/"+c.analysis+"/"+name, func(t *testing.T) {
				fit := must(FitGroup(mazes, subjects, Spec{Analysis: c.analysis, Model: name}, 0))(t).Fits[0]
				near(t, "choices", float64(fit.Choices), float64(c.choices), 0)
				near(t, "log-likelihood", fit.LogLik, want.logLik, 0.02)
				near(t, "α", *fit.Alpha, want.alpha, 0.002)
				near(t, "γ", *fit.Gamma, want.gamma, 0.002)
				near(t, "β", *fit.Beta, want.beta, 0.02)
				if c.analysis == sticky {
					near(t, "κ", *fit.Kappa, want.kappa, 0.01)
				}
			})
		}
	}
}

func TestRatsFitAtLeastAsWellAsTheAuthors(t *testing.T) {
	mazes, rats := fixture.Published(t, "rat")
	stored := fixture.Variables(t, "reference/rat_step_loglik.mat")
	for name, variable := range map[string]string{"mf": "Q_llik", "mb": "MB_llik", "sr": "SR_llik"} {
		theirs := make([]float64, len(rats))
		for i, trial := range stored[variable].Cells {
			for _, logLik := range trial.Numbers {
				theirs[i%len(rats)] += logLik
			}
		}
		for i, rat := range rats {
			if ours := must(FitSubject(mazes, rat, []Spec{{Analysis: published, Model: name}}))(t).Fits[0].LogLik; ours < theirs[i]-1e-4 {
				t.Errorf("rat %s, %s: %.5f is below the authors' %.5f", rat.Name, name, ours, theirs[i])
			}
		}
	}
}

func TestPerformanceOfThePublishedSubjects(t *testing.T) {
	var both Tables
	for group, want := range map[string][6]float64{"rat": {.796, .896, -3.952, 10.0, 7.7, 4.02}, "human": {.928, .971, -6.348, 3.93, 2.71, 4.99}} {
		tables := must(DescribeSubjects(fixture.Published(t, group)))(t)
		near(t, group+" early goal reaching", summaryOf(tables, data.SubjectSource, goalReached, "early").Mean, want[0], 0.0005)
		near(t, group+" late goal reaching", summaryOf(tables, data.SubjectSource, goalReached, "late").Mean, want[1], 0.0005)
		near(t, group+" t of goal reaching", *tables.Statistics[0].T, want[2], 0.0005)
		near(t, group+" early extra steps", summaryOf(tables, data.SubjectSource, extraSteps, "early").Mean, want[3], 0.05)
		near(t, group+" late extra steps", summaryOf(tables, data.SubjectSource, extraSteps, "late").Mean, want[4], 0.05)
		near(t, group+" t of extra steps", *tables.Statistics[1].T, want[5], 0.005)
		both.Summaries = append(both.Summaries, tables.Summaries...)
	}
	// SciPy gives 0.2159 on means taken within subjects first, as here, and 0.2110 on pooled trials.
	near(t, "correlation of maze difficulty", *CompareGroups(both)[0].Estimate, 0.2159, 0.0001)
}

// The expected values are themselves from one run of 100 agents. Between seeds a share
// varies by about 0.005 and a correlation by about 0.035.
func TestAgentsOfTheThesisProtocol(t *testing.T) {
	settings := data.DefaultSettings().Simulate
	settings.StepLimits = map[string]int{"rat": 29, "human": 42}
	for _, c := range []struct {
		group, model               string
		alpha, gamma, reached, rho float64
	}{
		{"rat", "mf", .079, .310, .06, .10}, {"rat", "mb", 1, .791, .50, .08}, {"rat", "sr", .815, .788, .44, .39},
		{"human", "mf", .122, .542, .07, -.28}, {"human", "mb", 1, .805, .67, -.14}, {"human", "sr", .930, .785, .55, .44},
	} {
		mazes, subjects := fixture.Published(t, c.group)
		fit := data.FitRow{Analysis: published, Model: c.model, Alpha: &c.alpha, Gamma: &c.gamma}
		agents := DescribeAgents(mazes, subjects, slices.Values(must(Simulate(mazes, subjects, fit, settings, 1))(t)))
		near(t, c.group+" "+c.model+" goal reaching", summaryOf(agents, c.model, goalReached, "all").Mean, c.reached, 0.02)
		related := RelateToSuccess(append(agents.Summaries, must(DescribeSubjects(mazes, subjects))(t).Summaries...))
		near(t, c.group+" "+c.model+" correlation with the subjects", *related[0].Estimate, c.rho, 0.15)
	}
}

// The authors' stored agents reach the goal on these shares of trials. Their MB
// agent inherits none of the rat's stale beliefs, so it is not comparable.
func TestYokedAgentsMatchTheAuthors(t *testing.T) {
	mazes, rats := fixture.Published(t, "rat")
	settings := data.DefaultSettings().Simulate
	settings.Protocol, settings.Agents = yoked, 5
	for name, want := range map[string]float64{"mf": 0.125, "sr": 0.747} {
		stored := fixture.Variables(t, "reference/rat_params_"+name+".mat")["ppt_params"]
		var agents []data.AgentPathRow
		for i := range rats {
			fit := data.FitRow{Analysis: published, Model: name, Alpha: &stored.Numbers[stored.Index(i, 0)], Gamma: &stored.Numbers[stored.Index(i, 1)]}
			agents = append(agents, must(Simulate(mazes, rats[i:i+1], fit, settings, uint64(i)))(t)...)
		}
		all := summaryOf(DescribeAgents(mazes, rats, slices.Values(agents)), name, goalReached, "all")
		near(t, name+" goal reaching", all.Mean, want, 0.02)
		near(t, "subjects", float64(all.N), 9, 0)
	}
}

// BenchmarkFitSubject times every default fit of one published rat.
func BenchmarkFitSubject(b *testing.B) {
	mazes, rats := fixture.Published(b, "rat")
	specs := must(NewSpecs(data.DefaultSettings()))(b)
	for b.Loop() {
		must(FitSubject(mazes, rats[0], specs.Fit))(b)
	}
}
