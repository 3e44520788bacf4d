package pipeline_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/dev/studytest"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/pipeline"
)

// staleIn lists the tasks of one stage that a run would redo.
func staleIn(t *testing.T, study studytest.Study, stage string) []string {
	t.Helper()
	steps := rows.Where(status(t, study), func(step pipeline.Step) bool { return step.Stage == stage })
	return rows.Column(steps, func(step pipeline.Step) string { return step.Task })
}

func TestModelTasksDependOnlyOnWhatTheyUse(t *testing.T) {
	t.Parallel()
	study := studytest.New(t, "rat/a", "rat/b")
	settings := strings.Replace(studytest.Settings, `["published"]`, "[\"matched\"]\ntraces = false", 1)
	settings = strings.Replace(settings, "agents = 8", "agents = 2\nprotocol = 'yoked'\npolicy = 'softmax'\nmodels = ['mb']\n[recover]\nrepeats = 5\nmodels = ['mb']", 1)
	study.Put("study.toml", settings)
	run(t, study, pipeline.Options{Stages: []string{"simulate", "recover"}})

	agents := table[data.AgentPathRow](t, study.Dir)
	if len(agents) != 2*2*4 || agents[0].Subject != "a" || agents[15].Subject != "b" {
		t.Errorf("the yoked agents are %+v", agents)
	}
	if steps := table[data.StepRow](t, study.Dir); steps[0].T == nil || *steps[0].TNext <= *steps[0].T {
		t.Errorf("the first step lacks its times: %+v", steps[0])
	}
	if cells := table[data.RecoveryConfusionRow](t, study.Dir); len(cells) != 2 || cells[0].Subjects != 10 {
		t.Errorf("the confusion matrix is %+v", cells)
	}

	study.Put("study.toml", strings.Replace(settings, "repeats = 5", "repeats = 6", 1))
	if stale := staleIn(t, study, "recover"); !slices.Equal(stale, []string{"recover/rat: matched mb, studies 6 to 6", "recover/rat: summary"}) {
		t.Errorf("another repeat redoes %q", stale)
	}
	study.Put("study.toml", strings.Replace(settings, "traces = false", "traces = true", 1))
	if stale := staleIn(t, study, "fit"); !slices.Contains(stale, "fit/rat: matched sr") || slices.Contains(stale, "fit/rat: matched mb") {
		t.Errorf("traces redo %q", stale)
	}
	study.Put("study.toml", settings)
	_, err := study.WriteLog("rat", "b", 2, 2, 1)
	must(t, err)
	if stale := slices.Concat(staleIn(t, study, "fit"), staleIn(t, study, "simulate")); !slices.Contains(stale, "simulate/rat/b: mb") || strings.Contains(strings.Join(stale, " "), "rat/a") {
		t.Errorf("a log of rat b redoes %q", stale)
	}
}
