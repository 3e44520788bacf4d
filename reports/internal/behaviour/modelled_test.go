package behaviour

import (
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/reports/internal/sitetest"
)

// modelPage builds one of the pages that fromModels makes.
func modelPage(t *testing.T, name string, study Study) (page.Page, map[string]page.Result) {
	t.Helper()
	builders := Builders()
	return pathPage(t, builders[slices.IndexFunc(builders, func(b Builder) bool { return b.Name == name })].Build, study)
}

// fittedStudy has a group "rat", whose SR leads under published in five of nine
// subjects and whose MB leads under free in all, and a group "idle" without choices.
func fittedStudy(t *testing.T) Study {
	tables := sitetest.Tables{}
	study := Study{Tables: tables, Settings: data.DefaultSettings(), Mazes: []data.Maze{sitetest.Maze(1)}, Groups: []string{"idle", "rat"}}
	study.Settings.Fit.Analyses = []string{"free", "published"}
	for _, c := range []struct {
		analysis, model     string
		logLik, behind, won float64
	}{
		{"free", "sr", -800, 100, 0}, {"free", "mb", -700, 0, 9}, {"free", "random", -1300, 600, 0},
		{"published", "random", -1300, 300, 0}, {"published", "mb", -1225, 225, 4}, {"published", "sr", -1000, 0, 5},
	} {
		sitetest.Store(t, tables, data.FitRow{Group: "rat", Analysis: c.analysis, Model: c.model, LogLik: c.logLik, HeldOut: &c.logLik, Choices: 1000, Parameters: 1, Flags: "gamma_flat"})
		sitetest.Store(t, tables, data.ComparisonRow{
			Group: "rat", Analysis: c.analysis, Rivals: "learners", Model: c.model, Subjects: 9, SubjectsWon: c.won,
			LikelihoodRatio: 2 * c.behind, DeltaBIC: 2 * c.behind, DeltaHeldOut: &c.behind, DeltaHeldOutSE: new(60.0),
		})
	}
	sitetest.Store(t, tables, data.ParameterRow{Group: "rat", Analysis: "published", Model: "sr", Parameter: "alpha", Estimate: 0.5, Low: 0.4, High: 0.6})
	sitetest.Store(t, tables,
		data.SummaryRow{Group: "rat", Source: "subject", Measure: "goal_reached", By: "all", N: 1, Mean: 0.85},
		data.SummaryRow{Group: "rat", Source: "sr", Measure: "goal_reached", By: "all", N: 1, Mean: 0.4})
	sitetest.Store(t, tables,
		data.StatisticRow{Test: "early_late", Group: "rat", Source: "subject", Measure: "goal_reached", T: new(-3.9), DF: new(8.0), P: new(0.004)},
		data.StatisticRow{Test: "against_success", Group: "rat", Source: "sr", Analysis: "published", Measure: "loglik_per_choice", Estimate: new(-0.6), P: new(0.002)})
	return study
}

func TestALeadThatFailsItsTestIsCalledUnreliable(t *testing.T) {
	for p, unreliable := range map[float64]bool{0.4: true, 0.001: false} {
		lead := scoreLead{model: "mb", next: "sr", test: stat.TTest{P: p}}
		if got := lead.finding(page.Number); strings.Contains(got, "not reliable") != unreliable {
			t.Error(got)
		}
	}
}

func TestThesisVerdictsAppearOnlyForItsStudy(t *testing.T) {
	for _, published := range []bool{false, true} {
		study, verdicts := fittedStudy(t), map[string]string{}
		study.Published = published
		for _, name := range []string{"learning", "fits", "agents"} {
			_, results := modelPage(t, name, study)
			for key, result := range results {
				if verdicts[key] = result.Verdict; !published && result.Claim != "" {
					t.Errorf("%s has a claim in another study", key)
				}
			}
		}
		for key, want := range map[string]string{
			"rat.goal_reached.t": page.Agrees, "rat.published.likelihood_ratio.sr_vs_mb": page.Agrees, "rat.published.sr.alpha": page.Differs,
			"rat.published.sr.fit_against_success": page.Differs, "rat.goal_reached.early": "",
		} {
			if got, found := verdicts[key]; !found || published && got != want {
				t.Errorf("%s: verdict %q, want %q", key, got, want)
			}
		}
	}
}

func TestFitsPageWarnsThatBetaIsFixed(t *testing.T) {
	study := fittedStudy(t)
	study.Published = true
	p, _ := modelPage(t, "fits", study)
	if warnings := strings.Join(p.Sections[1].Warnings, " "); !strings.Contains(warnings, "β at 1") || !strings.Contains(warnings, "MB comes first instead") {
		t.Errorf("got %q", warnings)
	}
}

func TestAChangeInFitIsGivenWithTheRandomWalks(t *testing.T) {
	study := fittedStudy(t)
	for model, change := range map[string]float64{"sr": 0.005, randomWalk: 0.003} {
		sitetest.Store(t, study.Tables.(sitetest.Tables), data.StatisticRow{
			Test: "early_late", Group: "rat", Source: model, Analysis: "published", Measure: "loglik_per_choice", Estimate: &change,
		})
	}
	if p, _ := modelPage(t, "fits", study); !strings.Contains(p.Sections[2].Finding, "-0.005 for SR. A random walk's changes by -0.003") {
		t.Error(p.Sections[2].Finding)
	}
}

func TestRecoveryPageLaysOutTheMatrixAndWarns(t *testing.T) {
	study := fittedStudy(t)
	if p, _ := pathPage(t, recoveryPage, study); len(p.Sections) > 0 {
		t.Error("there is a page before any recovery")
	}
	for i, pair := range [][2]string{{"sr", "sr"}, {"sr", "mf"}, {"mf", "sr"}, {"mf", "mf"}} {
		sitetest.Store(t, study.Tables.(sitetest.Tables), confused{Group: "rat", Analysis: "free", Generator: pair[0], Model: pair[1], SubjectShare: []float64{0.9, 0.1, 0.4, 0.6}[i]})
	}
	sitetest.Store(t, study.Tables.(sitetest.Tables), confused{Group: "rat", Analysis: "sticky", Generator: "sr", Model: "sr", SubjectShare: 1})
	p, results := pathPage(t, recoveryPage, study)
	if !strings.HasSuffix(p.Summary, "for rat, 60 % to 90 % under free and 100 % under sticky.") {
		t.Error(p.Summary)
	}
	checkPathResults(t, results, map[string]float64{"rat.recovery.free.mf": 0.6, "rat.recovery.free.sr": 0.9})
	if section := p.Sections[0]; !slices.Equal(section.Figures[0].Panels[0].Heat.Values, page.Floats{0.6, 0.4, 0.1, 0.9}) || len(section.Warnings) != 1 {
		t.Errorf("got %+v", section)
	}
}
