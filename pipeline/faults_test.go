package pipeline_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/dev/fake"
	"github.com/predmap/predmap/internal/dev/reference"
	"github.com/predmap/predmap/internal/dev/studytest"
	"github.com/predmap/predmap/internal/domain/synthetic"
	"github.com/predmap/predmap/pipeline"
)

// outcomes lists each analysed trial's steps, with a + if it reached its goal.
func outcomes(t *testing.T, dir string) string {
	var words []string
	for _, trial := range table[data.TrialRow](t, dir) {
		if words = append(words, fmt.Sprint(*trial.Steps)); trial.ReachedGoal != nil && *trial.ReachedGoal {
			words[len(words)-1] += "+"
		}
	}
	return strings.Join(words, " ")
}

func TestTrackingFaultsOfTheReferenceCases(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]struct{ outcomes, says string }{
		"swap-bridged-into-choices": {"8+", ""},
		"swap-onto-goal":            {"11+", ""},
		"starts-on-goal":            {"10+ 7+ 11+ 8+", ""},
		"empty-arena-before-entry":  {"10+ 7+", ""},
		"zero-zero-lost":            {"10+ 7+ 11+ 5+", ""}, // the last is lost for longer than max_gap
		"false-calibration-warning": {"10+ 7+ 11+ 8+", ""},
		"camera-moved":              {"10+ 7+ 11+ 8+ 10+ 7+ 11+ 8+", "maze 3 trials 1–4, the track fits better shifted by 2.0 cells"},
		"wrong-plane":               {"", "set plane"},
	} {
		dir := t.TempDir()
		must(t, os.CopyFS(dir, os.DirFS(reference.Path(t, "cases", name))))
		found, err := pipeline.Check(t.Context(), dir)
		must(t, err)
		record, err := pipeline.Run(t.Context(), dir, upTo("discretise"))
		must(t, err)
		said := strings.Join(found.Warnings, "\n")
		if got := outcomes(t, dir); got != want.outcomes || !strings.Contains(said, want.says) || (want.says == "") != (said == "" && len(record.SetAside) == 0) {
			t.Errorf("%s: got %q, saying %q and setting aside %q", name, got, said, record.SetAside)
		}
	}
}

func TestTheSheetGivesGoalsAndAcceptsTrials(t *testing.T) {
	t.Parallel()
	study := studytest.New(t)
	study.Put("mazes.txt", "maze 1\n1+2+3+4 . G . . . . .\n. . . . . . . .\n")
	// Each log walks along the first row, and the last leaps from its second cell to the end of the other row.
	for trial := 1; trial <= 4; trial++ {
		var samples []data.Sample
		for frame := range 100 {
			sample := data.Sample{T: float64(frame) / 25, X: 12.5 + 25*float64(frame)/19, Y: 50}
			if trial == 4 && frame > 20 {
				sample.X, sample.Y = 187.5-25*float64(frame-21)/38, 150
			}
			samples = append(samples, sample)
		}
		study.Put(fake.LogName("rat", "a", 1, trial), string(synthetic.PlainLog(samples)))
	}
	sheet := "file,group,subject,maze,trial,goal,accept\nrat/a/maze1_trial2.csv,rat,a,1,2,none,\nrat/a/maze1_trial3.csv,rat,a,1,3,5 1,\n"
	study.Put("trials.csv", sheet)
	record := run(t, study, upTo("discretise"))
	if got := outcomes(t, study.Dir); got != "2+ 5 4+" || len(record.SetAside) != 1 || !strings.Contains(record.SetAside[0], "trial 4 is probably wrong: the track leaps") {
		t.Errorf("got %q, setting aside %q", got, record.SetAside)
	}
	study.Put("trials.csv", sheet+"rat/a/maze1_trial4.csv,rat,a,1,4,,yes\n")
	record = run(t, study, upTo("discretise"))
	if got, last := outcomes(t, study.Dir), table[data.QualityRow](t, study.Dir)[3]; got != "2+ 5 4+ 4" || len(record.SetAside) != 0 || last.Status != "flagged" {
		t.Errorf("after accepting it, got %q and %+v, setting aside %q", got, last, record.SetAside)
	}
}
