package behaviour

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/domain/synthetic"
	"github.com/predmap/predmap/models"
	"github.com/predmap/predmap/reports/internal/sitetest"
)

// studyOfGoals has one subject of the group "g", with a trial on maze 1 for each goal.
func studyOfGoals(t *testing.T, written data.Maze, goals ...string) (Study, sitetest.Tables, data.Subject) {
	t.Helper()
	tables, subject := sitetest.Tables{}, data.Subject{Group: "g", Name: "1"}
	for i, goal := range goals {
		sitetest.Store(t, tables, data.TrialRow{Group: "g", Subject: "1", Maze: 1, Trial: int32(i + 1), Goal: goal})
		subject.Trials = append(subject.Trials, data.Trial{Maze: 1, Number: i + 1, Goal: goal})
	}
	study := Study{Tables: tables, Settings: data.DefaultSettings(), Mazes: []data.Maze{written}}
	if err := study.ReadDesign(tables); err != nil {
		t.Fatal(err)
	}
	return study, tables, subject
}

func TestThePagesKnowWhatIsFittedAndSimulated(t *testing.T) {
	naive := sitetest.Maze(1)
	naive.Task.Prior = "naive"
	for name, c := range map[string]struct {
		maze  data.Maze
		goals []string
		says  string
	}{
		"one goal":          {sitetest.Maze(1), []string{"", "2 2"}, "cannot tell the two apart"},
		"probe":             {sitetest.Maze(1), []string{"", data.NoGoal}, "on unrewarded trials too"},
		"moving":            {sitetest.Maze(1), []string{"", "1 1"}, "sets it apart from TD(0)"},
		"naive":             {naive, []string{""}, "knowing nothing"},
		"graph":             {synthetic.Honeycomb(1), []string{"0,0"}, "published analysis was skipped for g"},
		"no goal on a grid": {sitetest.Maze(1), []string{data.NoGoal}, "published analysis was skipped for g"},
		"no goal":           {synthetic.Honeycomb(1), []string{data.NoGoal}, "no learner was fitted"},
	} {
		study, tables, subject := studyOfGoals(t, c.maze, c.goals...)
		specs, err := models.GroupSpecs(study.Settings, study.Mazes, []data.Subject{subject})
		if err != nil {
			t.Fatal(err)
		}
		var analyses []string
		for _, spec := range specs.Fit {
			analyses = append(analyses, spec.Analysis)
		}
		for _, spec := range specs.Simulate {
			if spec.Analysis != study.agentsAnalysis("g") {
				t.Errorf("%s: the pages say %s, but %v is simulated", name, study.agentsAnalysis("g"), spec)
			}
		}
		if !slices.Equal(study.analysesOf("g"), slices.Compact(analyses)) {
			t.Errorf("%s: the pages say %v, but there are %v", name, study.analysesOf("g"), specs)
		}
		sitetest.Store(t, tables, data.FitRow{Group: "g"})
		if p, err := methodsPage(study); err != nil || !strings.Contains(fmt.Sprint(p), c.says) {
			t.Errorf("%s: the methods do not say %q (%v)", name, c.says, err)
		}
	}
}

func TestEveryPageSaysWhyAGroupWithoutAGoalHasNoLearner(t *testing.T) {
	study, _, _ := studyOfGoals(t, synthetic.Honeycomb(1), data.NoGoal)
	for _, name := range []string{"learning", "fits", "comparison", "agents", "similarity", "classifier"} {
		p, _ := modelPage(t, name, study)
		if len(p.Sections) == 0 || !strings.HasPrefix(p.Sections[0].Finding, "No trial of g has a goal") {
			t.Errorf("%s: %+v", name, p.Sections)
		}
		if slices.ContainsFunc(p.Evidence, func(e page.Evidence) bool { return e.Margin != page.NoGoal }) {
			t.Errorf("%s: %+v", name, p.Evidence)
		}
	}
}

func TestMazesPageTakesStartsAndGoalsFromTheTrials(t *testing.T) {
	honeycomb := synthetic.Honeycomb(2)
	honeycomb.Number = data.AnyMaze
	study, tables, _ := studyOfGoals(t, honeycomb, "2,0", "0,0", data.NoGoal)
	for trial := range int32(3) {
		sitetest.Store(t, tables,
			data.PathRow{Group: "g", Subject: "1", Maze: 1, Trial: trial + 1, Node: "-2,0"},
			data.PathRow{Group: "g", Subject: "1", Maze: 1, Trial: trial + 1, Step: 1, Node: "-1,0"})
	}
	p, _ := modelPage(t, "mazes", study)
	if got, want := p.Sections[0].Tables[0].Rows[0], []string{"1", "42", "1", "2", "3", "4", "2"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if !strings.HasPrefix(p.Summary, "The study has 1 maze of 19 nodes, with 2 different goals.") {
		t.Error(p.Summary)
	}
}
