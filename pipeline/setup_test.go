package pipeline_test

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/dev/studytest"
	"github.com/predmap/predmap/internal/domain/draft"
	"github.com/predmap/predmap/internal/domain/synthetic"
	"github.com/predmap/predmap/pipeline"
)

// setUp writes the setup page, and returns what the page is given.
func setUp(t *testing.T, study studytest.Study) (given draft.Study) {
	t.Helper()
	_, _, err := pipeline.Setup(t.Context(), study.Dir)
	must(t, err)
	must(t, json.Unmarshal([]byte(regexp.MustCompile(`application/json">(.*?)</script>`).FindStringSubmatch(study.Get("setup.html"))[1]), &given))
	return given
}

func TestSetupWritesOnlyItsOwnPage(t *testing.T) {
	t.Parallel()
	study := studytest.New(t, "rat/a")
	before := study.Hashes(".")
	setUp(t, study)
	if given := setUp(t, study); len(given.Grids) != 2 || len(given.Sources[0].Tracks) != 4 || len(given.Notices) > 0 {
		t.Errorf("the page has %d mazes, %d tracks and the notices %q", len(given.Grids), len(given.Sources[0].Tracks), given.Notices)
	}
	if changed := studytest.Differences(before, study.Hashes(".")); !slices.Equal(changed, []string{"setup.html"}) {
		t.Errorf("setup changed %v", changed)
	}
	page := study.Get("setup.html")
	if run(t, study, upTo("discretise")); study.Get("setup.html") != page {
		t.Error("a run changed the page")
	}
	study.Put("setup.html", "my notes")
	if _, _, err := pipeline.Setup(t.Context(), study.Dir); err == nil || study.Get("setup.html") != "my notes" {
		t.Errorf("over the user's own setup.html, the error is %v", err)
	}
}

func TestSetupRefusesFilesThatSavingWouldLose(t *testing.T) {
	t.Parallel()
	for file, content := range map[string]string{"mazes.txt": "maze 1\n. . ?\n", "study.toml": "[rigs.default]\nfsp = 30\n"} {
		study := studytest.New(t)
		study.Put(file, content)
		if _, _, err := pipeline.Setup(t.Context(), study.Dir); err == nil || !strings.Contains(err.Error(), file+":2") {
			t.Errorf("a faulty %s gave %v", file, err)
		}
	}
}

func TestSetupShowsLogsThatARunCouldNotYetRead(t *testing.T) {
	t.Parallel()
	study := studytest.New(t)
	study.Put("mazes.txt", "maze 1\n. G\n")
	study.Put("study.toml", "[rigs.default]\ncorners = { nw = [0, 0], ne = [9, 9], se = [9, 0], sw = [0, 9] }\n")
	study.Put("trials.csv", "file,group,subject,maze,trial\nx.csv,rat,a,Plus,1\ny.csv,rat,a,7,1\n")
	log := string(synthetic.DeepLabCutLog([]data.Sample{{X: 1, Y: 1, Confidence: 1}, {X: 900, Y: 2, Confidence: 0.1}, {X: 5, Y: 3, Confidence: 1}}))
	for _, name := range []string{"x.csv", "y.csv", "rat/a/mazeB_trial1.csv"} {
		study.Put("raw/"+name, strings.ReplaceAll(log, "body,body,body", "tail,tail,tail"))
	}
	study.Put("raw/rat/a/maze1_trial1.csv", "not a log")
	given := setUp(t, study)
	if slices.Sort(given.Labels); !slices.Equal(given.Labels, []string{"1", "7", "B", "Plus"}) || len(given.Notices) != 1 {
		t.Errorf("the mazes are %q and the notices %q", given.Labels, given.Notices)
	}
	if source := given.Sources[0]; len(source.Tracks) != 3 || !slices.Equal(source.Lacks, []string{"fps", "point"}) {
		t.Errorf("got %+v", source)
	}
}
