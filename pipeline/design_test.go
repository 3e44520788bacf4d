package pipeline_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/dev/fake"
	"github.com/predmap/predmap/internal/dev/studytest"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/pipeline"
)

// crossover has four subjects run a named maze on two days, at half speed on that of the drug.
func crossover(t *testing.T) studytest.Study {
	study := studytest.New(t)
	study.Mazes[0].Name = "<b>north"
	study.Put("mazes.txt", data.FormatMazes(study.Mazes))
	study.Put("study.toml", strings.Replace(studytest.Settings, "agents = 8", "agents = 24", 1)+"size_cm = [120, 160]\n")
	sheet := "file,group,subject,maze,trial,session,condition,sex\n"
	for subject := range 4 {
		for day, session := range []string{"1 Mar 2026", "28 Feb 2026"} {
			condition := []string{"drug", "<i>saline"}[(subject+day)%2]
			study.Gait.Step = []float64{1, 0.5}[(subject+day)%2]
			for trial := 1; trial <= 2; trial++ {
				name := fmt.Sprintf("%d_%d_%d.csv", subject, day, trial)
				_, err := study.WriteLog("rat", fmt.Sprint(subject), 1, trial, day)
				must(t, err)
				must(t, os.Rename(study.Path(fake.LogName("rat", fmt.Sprint(subject), 1, trial)), study.Path("raw/"+name)))
				sheet += fmt.Sprintf("%s,rat,%d,<b>north,%d,%s,%s,f\n", name, subject, trial, session, condition)
			}
		}
	}
	study.Put("trials.csv", sheet)
	return study
}

func TestSessionsAndConditionsReachEveryTable(t *testing.T) {
	t.Parallel()
	study := crossover(t)
	_, err := pipeline.Run(t.Context(), study.Dir, upTo("report"))
	must(t, err)
	history := rows.Column(table[data.TrialRow](t, study.Dir), func(r data.TrialRow) string { return fmt.Sprintln(r.MazeName, r.Session, r.Trial, r.Condition) })
	if got := strings.Join(history[:4], ""); len(history) != 16 || !strings.HasPrefix(got, "<b>north 28 Feb 2026 1") || !strings.Contains(history[2], "1 Mar 2026 1") {
		t.Errorf("got %s", got)
	}
	for _, name := range []string{"samples", "notes", "paths", "quality", "tracks", "track_measures", "steps", "agent_paths", "measures", "path_distances", "similarity", "knn_confusion"} {
		var csv strings.Builder
		must(t, pipeline.WriteCSV(&csv, study.Dir, name))
		if text := csv.String(); !strings.Contains(text, "28 Feb") || !strings.Contains(text, "1 Mar") || strings.Count(text, " 2026") != strings.Count(text, "\n")-1 {
			t.Errorf("the rows of %s do not all have their sessions", name)
		}
	}
	if got := len(table[data.PathDistanceRow](t, study.Dir)); got != 16*3 {
		t.Errorf("got %d path distances, for 16 trials and 3 models", got)
	}
	levels := ""
	for _, s := range table[data.SummaryRow](t, study.Dir) {
		if s.Measure == "speed" && (s.By == "trial" || s.By == "session") {
			levels += fmt.Sprint(s.By, s.Level, " ")
		}
	}
	if levels != "session1 session2 trial1 trial2 trial3 trial4 " {
		t.Errorf("got %s", levels)
	}
	speed, _ := rows.First(table[data.ConditionEffectRow](t, study.Dir), func(e data.ConditionEffectRow) bool { return e.Measure == "speed" })
	if !speed.Paired || speed.Other != "drug" || !(data.OrNaN(speed.Low) > 0) || speed.Later != "" {
		t.Errorf("got %+v", speed)
	}
	if html := study.Get("reports/conditions.html"); !strings.Contains(html, "mean speed is higher under &lt;i&gt;saline than under drug") || strings.Contains(html, "<i>saline") {
		t.Error("the page does not say, as text, that the drug slows the subjects")
	}
}

func TestAPatternThatMatchesNothingIsBlamed(t *testing.T) {
	t.Parallel()
	study := studytest.New(t, "rat/01")
	_, err := pipeline.Run(t.Context(), study.Dir, upTo("discretise"))
	must(t, err)
	study.Put("study.toml", strings.Replace(studytest.Settings, "[logs]", "[logs]\npattern = '{subject}/m{maze}t{trial}'", 1))
	if _, err = pipeline.Run(t.Context(), study.Dir, upTo("discretise")); err == nil || !strings.Contains(err.Error(), "matches none of the files in raw/, such as rat/01/maze1_trial1.csv") {
		t.Errorf("got %v", err)
	}
}
