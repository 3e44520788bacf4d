package pipeline_test

import (
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/dev/studytest"
	"github.com/predmap/predmap/pipeline"
)

func TestAMovingGoalTellsSRFromMFAgentsInRawLogs(t *testing.T) {
	t.Parallel()
	study := studytest.New(t)
	study.Dir = t.TempDir()
	must(t, pipeline.InitMovingGoalDemo(study.Dir))
	study.Put("study.toml", study.Get("study.toml")+"\n[fit]\nanalyses = [\"controlled\"]\n")
	if record := run(t, study, pipeline.Options{Stages: []string{"fit"}}); len(record.SetAside) > 0 {
		t.Errorf("set aside %q", record.SetAside)
	}
	winners := map[string]string{}
	for _, row := range table[data.VerdictRow](t, study.Dir) {
		winners[row.Group] = row.Winner
	}
	if winners["mapper"] != "sr" || winners["habitual"] != "mf" {
		t.Errorf("the verdict should name each group's own learner: %v", winners)
	}
}
