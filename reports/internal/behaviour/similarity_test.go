package behaviour

import (
	"encoding/json"
	"math"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/reports/internal/sitetest"
)

// comparedStudy has rats on two trials of one maze. Subject i is 1 + i/10 from SR,
// 2 + i from MB and 9 from MF, and is called SR except on the first subject's first trial.
// The first subject also has a third trial, so that means over paths and over subjects differ.
func comparedStudy(t *testing.T, subjects ...string) Study {
	tables := sitetest.Tables{}
	var similarity []data.SimilarityRow
	for i, subject := range subjects {
		for trial := int32(1); trial <= 2 || i == 0 && trial == 3; trial++ {
			called := map[bool]string{true: "mb", false: "sr"}[i == 0 && trial == 1]
			for model, distance := range map[string]float64{"sr": 1 + float64(i)/10, "mb": 2 + float64(i), "mf": 9} {
				similarity = append(similarity, data.SimilarityRow{
					Group: "rat", Subject: subject, Maze: 1, Trial: trial, Model: model, Mahalanobis: distance, Chosen: new(model == called),
				})
			}
		}
	}
	sitetest.Store(t, tables, similarity...)
	confusion := func(model, predicted string, paths int32) data.ConfusionRow {
		return data.ConfusionRow{Group: "rat", Maze: 1, Trial: 1, Model: model, Predicted: predicted, Paths: paths, Neighbours: 10}
	}
	sitetest.Store(t, tables, confusion("mf", "mf", 10), confusion("mb", "mb", 4), confusion("mb", "sr", 6), confusion("sr", "sr", 7), confusion("sr", "mf", 3))
	sitetest.Store(t, tables,
		data.DissimilarityRow{Group: "rat", Source: "sr", Other: "mb", Distance: 1, Pools: 3},
		data.DissimilarityRow{Group: "rat", Source: "mb", Other: "sr", Distance: 5, Pools: 1})
	return Study{Tables: tables, Settings: data.DefaultSettings(), Mazes: []data.Maze{sitetest.Maze(1)}, Groups: []string{"empty", "rat"}}
}

// pathPage builds a page, demands that its text holds no NaN, and returns its results by key.
func pathPage(t *testing.T, build func(Study) (page.Page, error), study Study) (page.Page, map[string]page.Result) {
	t.Helper()
	p, err := build(study)
	if err != nil {
		t.Fatal(err)
	}
	if text, err := json.Marshal(p); err != nil || strings.Contains(string(text), "NaN") || strings.Contains(string(text), "%!") {
		t.Errorf("%s holds NaN or a bad format (%v)", p.Title, err)
	}
	results := map[string]page.Result{}
	for _, result := range p.Results() {
		results[result.Key] = result
	}
	return p, results
}

func checkPathResults(t *testing.T, results map[string]page.Result, want map[string]float64) {
	t.Helper()
	for key, value := range want {
		if got := data.OrNaN(results[key].Value); !(math.Abs(got-value) < 1e-9) {
			t.Errorf("%s is %g, want %g", key, got, value)
		}
	}
}

func TestSimilarityAveragesWithinSubjectsFirst(t *testing.T) {
	p, results := pathPage(t, similarityPage, comparedStudy(t, sitetest.Names[:5]...))
	checkPathResults(t, results, map[string]float64{"rat.mahalanobis.sr": 1.2, "rat.mahalanobis.mb": 4, "rat.mahalanobis.mf": 9})
	if e := p.Evidence; e[0].Model != "" || e[1].Model != "sr" || e[1].Close || e[1].Margin != "1.2 against MB's 4" {
		t.Errorf("evidence %+v", e)
	}
	// Subjects, MF, MB, SR: the pair of MB and SR is weighted by its pools, both ways round.
	if matrix := p.Sections[1].Figures[0].Panels[0].Heat.Values; matrix[2*4+3] != 2 || matrix[3*4+2] != 2 {
		t.Errorf("dissimilarity %v", matrix)
	}
}

func TestClassifierSharesAndAccuracy(t *testing.T) {
	_, results := pathPage(t, classifierPage, comparedStudy(t, "a", "b"))
	checkPathResults(t, results, map[string]float64{
		"rat.knn_share.sr": (2.0/3 + 1) / 2, "rat.knn_share.mb": 1.0 / 6, "rat.knn_share.mf": 0, "rat.knn_share_change.sr": 0.5,
		"rat.knn_accuracy": 0.7, "rat.knn_accuracy.mb": 0.4,
	})
}

func TestOneSubjectGivesNoReliableLead(t *testing.T) {
	for _, build := range []func(Study) (page.Page, error){similarityPage, classifierPage} {
		if p, _ := pathPage(t, build, comparedStudy(t, "a")); !p.Evidence[1].Close || !strings.Contains(p.Sections[1].Finding, "too little data") {
			t.Errorf("%+v: %s", p.Evidence[1], p.Sections[1].Finding)
		}
	}
}

func TestThesisClaimsNeedItsStudyAndProtocol(t *testing.T) {
	verdicts := func(published bool, protocol string) (count int, results map[string]page.Result) {
		study := comparedStudy(t, "a", "b", "c")
		study.Published, study.Settings.Simulate.Protocol = published, protocol
		_, results = pathPage(t, similarityPage, study)
		p, _ := pathPage(t, classifierPage, study)
		for _, result := range p.Results() {
			results[result.Key] = result
		}
		for _, result := range results {
			if result.Claim != "" {
				count++
			}
		}
		return count, results
	}
	own, _ := verdicts(false, "thesis")
	yoked, _ := verdicts(true, "yoked")
	published, results := verdicts(true, "thesis")
	if own != 0 || yoked != 0 || published != 10 || results["rat.knn_accuracy.mb_less_next"].Verdict != page.Agrees {
		t.Errorf("%d claims for another study, %d when yoked and %d for the thesis's", own, yoked, published)
	}
	// Unpaired: the means are 3 and 1.1, and the variances 1 and 0.01.
	checkPathResults(t, results, map[string]float64{"rat.mahalanobis.sr_vs_mb.t": 1.9 / math.Sqrt(1.01/3)})
}

func TestMeasuresPageAddsUpHistograms(t *testing.T) {
	study, tables := comparedStudy(t), sitetest.Tables{}
	who := data.Navigator{Group: "rat", Source: data.SubjectSource, Subject: "a"}
	sitetest.Store(t, tables, data.MeasureMeanRow{Navigator: who, Paths: 4, Measures: data.NewMeasures([6]float64{1, 2, 3, 4, 5, math.NaN()})})
	bin := func(low float64, paths int64) data.MeasureBinRow {
		return data.MeasureBinRow{Group: "rat", Source: data.SubjectSource, Measure: "rotational_velocity", Low: low, High: low + 1, Paths: paths}
	}
	sitetest.Store(t, tables, bin(0, 1), bin(2, 1), bin(0, 2))
	study.Tables = tables
	p, results := pathPage(t, measuresPage, study)
	checkPathResults(t, results, map[string]float64{"rat.tortuosity": 3})
	if outline, _ := json.Marshal(p.Sections[1].Figures[0].Panels[0].Series[0].Y); string(outline) != "[0,75,75,0,0,25,25,0]" {
		t.Errorf("outline %s", outline)
	}
}

func TestALeadMustAlsoHoldAcrossMazes(t *testing.T) {
	for swing, want := range map[float64]bool{0: false, 5: true} {
		own := groupScores{}.of("g")
		for i := range 6 * fewestTestedMazes {
			subject, maze := i%6, i/6
			key := scoreKey{"mb", string(rune('a' + subject)), int32(maze), 1}
			own.add(key, 0, 1)
			key.source = "sr"
			own.add(key, 1+float64(subject)/100+swing*float64(2*(maze%2)-1), 1)
		}
		if lead := own.lead(1); lead.model != "sr" || !leadHolds(lead.test) || lead.close() != want {
			t.Errorf("with mazes that swing by %g: %+v", swing, lead)
		}
	}
}

func TestAClassifierAtChanceIsNoEvidence(t *testing.T) {
	study := comparedStudy(t, "a", "b", "c", "d")
	if p, _ := pathPage(t, classifierPage, study); p.Evidence[1].Close || len(p.Sections[1].Warnings) > 0 {
		t.Errorf("at an accuracy of 0.7: %+v", p.Evidence[1])
	}
	sitetest.Store(t, study.Tables.(sitetest.Tables), data.ConfusionRow{Group: "rat", Maze: 1, Trial: 2, Model: "mf", Predicted: "sr", Paths: 30, Neighbours: 10})
	if p, _ := pathPage(t, classifierPage, study); p.Evidence[1].Model != "" || len(p.Sections[1].Warnings) != 1 {
		t.Errorf("at an accuracy of 0.35: %+v", p.Evidence[1])
	}
}

func TestCurvesSayWhenTheyPoolSessions(t *testing.T) {
	for second, want := range map[int32]bool{1: true, 2: false} {
		own := groupScores{}.of("g")
		own.addIn("monday", scoreKey{"mb", "a", 1, 1}, 1, 1)
		own.addIn("friday", scoreKey{"mb", "a", 1, second}, 2, 1)
		if label := own.runPanels("", page.Axis{})[0].X.Label; strings.Contains(label, "sessions pooled") != want {
			t.Errorf("trials 1 and %d: %q", second, label)
		}
	}
}
