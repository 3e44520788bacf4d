package reports_test

import (
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/reports"
	"github.com/predmap/predmap/reports/internal/canvas"
	"github.com/predmap/predmap/reports/internal/chart"
	"github.com/predmap/predmap/reports/internal/sitetest"
)

// studyWithNewcomers has a fourth learner, dyna, which wins, and an eighth heuristic, uphill. The settings name neither.
func studyWithNewcomers(t *testing.T) reports.Study {
	tables := sitetest.Tables{}
	sitetest.Store(t, tables, data.TrialRow{Group: "g", Subject: "1", Maze: 1, Trial: 1})
	sitetest.Store(t, tables, data.StatisticRow{Test: "step_limit", Group: "g", Estimate: new(30.0)})
	sitetest.Store(t, tables, data.VerdictRow{
		Group: "g", Winner: "dyna", Best: "dyna", RunnerUp: "sr", Reason: "named", ByHeuristics: new(0.2), ByLearner: new(0.1), Unexplained: new(0.7),
	})
	for i, model := range []string{"dyna", "sr", "mb", "mf", "heuristics", "random"} {
		behind := 100 * float64(i)
		sitetest.Store(t, tables, data.FitRow{Group: "g", Analysis: "controlled", Model: model, LogLik: -500 - behind, HeldOut: new(-500 - behind), Choices: 1000, Parameters: 1})
		sitetest.Store(t, tables, data.ComparisonRow{Group: "g", Analysis: "controlled", Rivals: "learners", Model: model, Subjects: 9, LikelihoodRatio: behind, DeltaBIC: behind})
		if model == "random" {
			continue
		}
		reaching := data.SummaryRow{Group: "g", Source: model, Measure: "goal_reached", By: "all", N: 1, Mean: 0.5}
		byTrial := reaching
		byTrial.By, byTrial.Level = "trial", 1
		sitetest.Store(t, tables, reaching, byTrial)
		sitetest.Store(t, tables, data.CheckSummaryRow(reaching))
		sitetest.Store(t, tables, data.CheckStatisticRow{Test: "less_subjects", Group: "g", Source: model, Measure: "goal_reached"})
		sitetest.Store(t, tables, data.ParameterRow{Group: "g", Analysis: "controlled", Model: model, Parameter: "uphill", Estimate: 0.5, Low: 0.4, High: 0.6})
		sitetest.Store(t, tables, data.AgentExampleRow{Group: "g", Model: model, Agent: 1, Maze: 1, Trial: 1, X: []int32{6}, Y: []int32{5}})
		sitetest.Store(t, tables, data.SimilarityRow{Group: "g", Subject: "1", Maze: 1, Trial: 1, Model: model, Mahalanobis: 1 + behind})
	}
	return reports.Study{Tables: tables, Settings: data.DefaultSettings(), Mazes: []data.Maze{sitetest.Maze(1)}}
}

func TestALearnerAndAHeuristicNeedOnlyBeInTheTables(t *testing.T) {
	files, colour := makeReport(t, studyWithNewcomers(t), nil), canvas.Hex(chart.ModelColour("dyna"))
	wantText(t, files, "index.html", true, "dyna predicts the choices best", "--colour: "+colour, "are eight habits")
	wantText(t, files, "verdict.html", true, "0.05/4.", "four learners")
	wantText(t, files, "fits.html", true, "tend to prefer moves high in uphill", "g: dyna uphill")
	wantText(t, files, "comparison.html", true, "uphill 0.5 [0.4, 0.6]", "eight heuristics")
	wantText(t, files, "methods.html", true, "(SR) and dyna learners", "0.05/4.", "eight weighted", "and the term named uphill", "(MF, MB, SR, dyna, heuristics)")
	drawn := map[string]bool{}
	for name, content := range files {
		if svg := string(content); strings.HasSuffix(name, ".svg") && strings.Contains(svg, canvas.Hex(chart.ModelColour("sr"))) {
			drawn[name[:strings.Index(name, "_")]] = true
			wantText(t, files, name, true, ">dyna<", colour)
		}
	}
	if len(drawn) < 5 {
		t.Errorf("only these pages draw learners: %v", drawn)
	}
}
