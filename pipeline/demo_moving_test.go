package pipeline_test

import (
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/studytest"
	"github.com/predmap/predmap/pipeline"
)

func TestAMovingGoalTellsSRFromMFAgentsInRawLogs(t *testing.T) {
	t.Parallel()
	study := studytest.New(t)
	study.Dir = t.TempDir()
	must(t, pipeline.InitMovingGoalDemo(study.Dir))
	study.Put("study.toml", study.Get("study.toml")+"\n[fit]\nanalyses = [\"free\"]\nhybrids = []\nfolds = 0\n")
	if record := run(t, study, pipeline.Options{Stages: []string{"fit"}}); len(record.SetAside) > 0 {
		t.Errorf("set aside %q", record.SetAside)
	}
	won := map[string]float64{}
	for _, row := range table[data.ComparisonRow](t, study.Dir) {
		won[row.Group+" "+row.Model] = row.SubjectsWon
	}
	if won["mapper sr"] != 6 || won["habitual mf"] != 6 {
		t.Errorf("each group's own learner should win its six subjects: %v", won)
	}
}
