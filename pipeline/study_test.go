package pipeline_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/data/store"
	"github.com/predmap/predmap/internal/dev/fake"
	"github.com/predmap/predmap/internal/dev/reference"
	"github.com/predmap/predmap/internal/dev/studytest"
	"github.com/predmap/predmap/internal/domain/synthetic"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/pipeline"
)

func subjectsOf(t *testing.T, dir string) []data.Subject {
	t.Helper()
	tables, err := store.Open(dir)
	must(t, err)
	subjects, err := pipeline.ReadSubjects(tables)
	must(t, err)
	return subjects
}

func TestOneSubjectWithMissingAndBrokenLogs(t *testing.T) {
	t.Parallel()
	study := studytest.New(t)
	want, err := study.WriteLog("rat", "a", 2, 1, 0)
	must(t, err)
	study.Put(fake.LogName("rat", "a", 1, 1), "t,x,y\n0,1,2\n0.1,oops,2\n0.2,1,2\n")
	before := study.Hashes(".")
	found, err := pipeline.Check(t.Context(), study.Dir)
	if err != nil || len(found.Problems) != 1 || found.Trials != 1 || len(studytest.Differences(before, study.Hashes("."))) > 0 {
		t.Errorf("check gave %+v, %v, or wrote something", found, err)
	}
	record := run(t, study, pipeline.Options{})
	if !slices.Equal(record.SetAside, found.Problems) || !strings.HasPrefix(record.SetAside[0], "raw/rat/a/maze1_trial1.csv:3: ") {
		t.Errorf("set aside %q", record.SetAside)
	}
	if trials := subjectsOf(t, study.Dir)[0].Trials; len(trials) != 1 || !slices.Equal(trials[0].Path, want) {
		t.Errorf("got %v, want the path %v", trials, want)
	}
	if len(table[data.FitRow](t, study.Dir)) == 0 || len(table[data.ResultRow](t, study.Dir)) == 0 {
		t.Error("there are no fits or no results")
	}
}

func TestLongRecordingIsCutAndOrderedBySheet(t *testing.T) {
	study := studytest.New(t)
	random := seed.Rand(1)
	sheet := "file,group,subject,maze,trial,start,end,order,reached_goal\n,rat,a,1,2,,,9,no\n"
	var recording []data.Sample
	var want []data.Path
	for order, maze := range []int{2, 1} {
		path := fake.Wander(random, &study.Mazes[maze-1], 1, 99, 0.8)
		start := 100 * float64(order+1)
		for _, sample := range synthetic.Overhead.Film(synthetic.Walk(random, &study.Mazes[maze-1], path, study.Gait)) {
			sample.T += start
			recording = append(recording, sample)
		}
		sheet += fmt.Sprintf("day.csv,rat,a,%d,1,%g,%g,%d,\n", maze, start, start+60, order)
		want = append(want, path)
	}
	study.Put("raw/day.csv", string(synthetic.PlainLog(recording)))
	study.Put("trials.csv", sheet)
	if record := run(t, study, upTo("discretise")); record.Stages[0].Tasks != 2 {
		t.Errorf("the recording was not read by one task: %+v", record.Stages)
	}
	got := subjectsOf(t, study.Dir)[0].Trials
	if len(got) != 3 || !slices.Equal(got[0].Path, want[0]) || !slices.Equal(got[1].Path, want[1]) || got[1].Times[0] != 200 ||
		!*got[0].Reached || got[2].Path != nil || *got[2].Reached {
		t.Errorf("got %+v\nwant %v and a failed trial without a path", got, want)
	}
	if n := len(table[data.SampleRow](t, study.Dir)); n != len(recording) {
		t.Errorf("stored %d of %d samples", n, len(recording))
	}
}

func TestDiscretisedLogsAreKeptAsRecorded(t *testing.T) {
	study := studytest.New(t)
	study.Put("mazes.txt", "maze 1\n1 . . .\n. # . G\n")
	study.Put("study.toml", "[logs]\nsettle = 0\n[rigs.default]\ndiscretised = true\n")
	study.Put("raw/rat/a/maze1_trial1.csv", "step,x,y\n0,1,1\n1,1,1\n2,2,1\n3,4,1\n4,4,2\n")
	study.Put("raw/rat/a/maze1_trial2.csv", "step,x,y\n0,0,1\n")
	record := run(t, study, upTo("discretise"))
	trials := table[data.TrialRow](t, study.Dir)
	if len(trials) != 1 || trials[0].Flags != "jump" || *trials[0].Steps != 3 || *trials[0].OptimalSteps != 4 || !*trials[0].ReachedGoal {
		t.Errorf("got %+v", trials)
	}
	if len(record.SetAside) != 1 || !strings.Contains(record.SetAside[0], "(0, 1), which is no cell") {
		t.Errorf("set aside %q", record.SetAside)
	}
}

func TestPublishedOdditiesAreFlagged(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	must(t, pipeline.InitPublished(reference.Path(t), dir))
	record, err := pipeline.Run(t.Context(), dir, upTo("discretise"))
	if must(t, err); len(record.Warnings) > 0 {
		t.Errorf("the published study draws warnings: %q", record.Warnings)
	}
	counts := map[string]int{}
	for _, trial := range table[data.TrialRow](t, dir) {
		counts[trial.Group]++
		for flag := range strings.SplitSeq(trial.Flags, ";") {
			counts[trial.Group+" "+flag]++
		}
	}
	for what, want := range map[string]int{
		"rat": 2250, "rat no_path": 99, "rat one_cell": 2, "rat off_start": 584, "rat missing_tile": 1, "rat failed_on_goal": 4, "rat jump": 0,
		"human": 4500, "human off_start": 36, "human crosses_goal": 239, "human reached_elsewhere": 69, "human jump": 0,
	} {
		if counts[what] != want {
			t.Errorf("%s: %d trials, want %d", what, counts[what], want)
		}
	}
}

func TestExperimentsOnDemandWithSeedsAndSweeps(t *testing.T) {
	t.Parallel()
	study := studytest.New(t)
	study.Put("study.toml", "[sims]\nseeds = 2\n[sims.sweep]\n'sr.community.gamma' = [0.5, 0.9]\n'bvc.gamma' = [0.9]\n")
	ask := pipeline.Options{Experiments: []string{"sr-community"}}
	if record := run(t, study, ask); record.Stages[1].Tasks != 6 {
		t.Errorf("two seeds at three settings gave %+v", record.Stages)
	}
	if page := study.Get("reports/sr-community.html"); !strings.Contains(page, "Over 2 seeds") || !strings.Contains(page, "Sweep of sr.community.gamma") {
		t.Error("the page does not show the spread")
	}
	if run(t, study, pipeline.Options{}); !strings.Contains(study.Get("reports/index.html"), "sr-community.html") {
		t.Error("a later run dropped the page")
	}
	ask.Forget = true
	run(t, study, ask)
	if _, err := os.Stat(study.Path("reports/sr-community.html")); err == nil || len(table[data.SweepRow](t, study.Dir)) > 0 || strings.Contains(study.Get("reports/index.html"), "sr-community") {
		t.Error("the forgotten experiment is still there")
	}
	study.Put("study.toml", "[sims.sweep]\n'bvc.gama' = [0.5]\n")
	wantRefusal(t, study, `study.toml:2: sims.sweep.bvc.gama is not a numeric setting below [sims] (the nearest is "bvc.gamma")`)
}

func TestCopiedLogAndIdleRigAreWarnedOf(t *testing.T) {
	study := studytest.New(t, "rat/a")
	study.Put(fake.LogName("rat", "b", 1, 1), study.Get(fake.LogName("rat", "a", 1, 1)))
	study.Put("study.toml", studytest.Settings+"[rigs.people]\n")
	found, err := pipeline.Check(t.Context(), study.Dir)
	must(t, err)
	if warnings := run(t, study, upTo("ingest")).Warnings; len(warnings) != 2 || !slices.Equal(warnings, found.Warnings) ||
		!strings.Contains(warnings[0], "same content as raw/rat/a/maze1_trial1.csv") || !strings.Contains(warnings[1], "[rigs.people]") {
		t.Errorf("the run warned of %q, and check of %q", warnings, found.Warnings)
	}
}
