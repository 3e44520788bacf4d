package pipeline_test

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/dev/studytest"
	"github.com/predmap/predmap/internal/domain/synthetic"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/models"
	"github.com/predmap/predmap/pipeline"
)

func TestWalkersThatKnowNoGoalGetNoLearner(t *testing.T) {
	t.Parallel()
	study, mazes := studytest.New(t), synthetic.Mazes(seed.Rand(1), 5, 6, 6, data.Cell{X: 4, Y: 3}, 4)
	visits := []byte("group,subject,maze,trial,x,y\n")
	for _, truth := range []data.FitRow{{Group: "aimless", Model: "random"}, {Group: "onward", Model: "heuristics", Back: new(-10.0)}} {
		for number := range 6 {
			truth.Analysis, truth.Subject = "controlled", fmt.Sprint(number)
			subject, err := models.Generate(mazes, truth, 30, 1)
			must(t, err)
			for _, trial := range subject.Trials {
				for _, cell := range trial.Path {
					visits = fmt.Appendf(visits, "%s,%d,%d,%d,%d,%d\n", truth.Group, number, trial.Maze, trial.Number, cell.X, cell.Y)
				}
			}
		}
	}
	study.Put("mazes.txt", data.FormatMazes(mazes))
	study.Put("raw/visits.csv", string(visits))
	study.Put("study.toml", "[logs]\nsettle = 0\n[[paths]]\nfile = \"visits.csv\"\n[fit]\nanalyses = [\"free\", \"controlled\"]\nhybrids = []\n[simulate]\nagents = 10\n")
	run(t, study, pipeline.Options{})
	if index := study.Get("reports/index.html"); strings.Count(index, ":</b> no learner") != 2 || strings.Contains(index, "predicts the choices best") {
		t.Errorf("the index names a learner: %q", regexp.MustCompile(`class="sentence".*`).FindAllString(index, -1))
	}
	evidence := study.Get("reports/figures/index_evidence.csv")
	for _, want := range []string{`controlled.*,aimless,random,the random walk leads`, `free.*,aimless,random,`, `controlled.*,onward,heuristics,`} {
		if !regexp.MustCompile(want).MatchString(evidence) {
			t.Errorf("%s\nlacks %s", evidence, want)
		}
	}
	if check := study.Get("reports/check.html"); strings.Count(check, "where the heuristics model predicts worst</h2>") != 2 {
		t.Error("the map is not that of the heuristics")
	}
}

func TestAStoreFromBeforeTheVerdictStillDraws(t *testing.T) {
	t.Parallel()
	study := storedStudy(t)
	study.Put("study.toml", strings.Replace(study.Get("study.toml"), "analyses = [", `analyses = ["controlled", `, 1))
	run(t, study, pipeline.Options{Stages: []string{"report"}, Only: true})
	if index := study.Get("reports/index.html"); !strings.Contains(index, "stored without one") || strings.Contains(index, "BIC, controlled") {
		t.Error("the index does not say that there is no verdict yet")
	}
}

func TestANewStudyHasControlledAgents(t *testing.T) {
	study := studytest.New(t)
	study.Dir = filepath.Join(t.TempDir(), "new")
	must(t, pipeline.Init(study.Dir))
	if !strings.Contains(study.Get("study.toml"), "[simulate]\nanalysis = \"controlled\"") {
		t.Error("init does not ask for them")
	}
}
