package pipeline_test

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest"
	"github.com/predmap/predmap/internal/dev/studytest"
	"github.com/predmap/predmap/pipeline"
)

func TestALongTableOfNodesReachesTheStore(t *testing.T) {
	t.Parallel()
	study := studytest.New(t)
	study.Put("mazes.txt", "")
	study.Put("study.toml", "[logs]\nsettle = 0\n[[paths]]\nfile = 'visits.csv'\n")
	study.Put("nodes.csv", "node,x,y\nunder,0,0\nramp,1,0\nover,0,0\n")
	study.Put("edges.csv", "from,to\nunder,ramp\nramp,over\n")
	study.Put("trials.csv", "file,group,subject,maze,trial,goal\nvisits.csv,rat,a,1,1,none\nvisits.csv,rat,b,1,1,over\n")
	// The first subject fills the first row group of samples, and runs into the second.
	study.Put("raw/visits.csv", "group,subject,maze,trial,node\n"+strings.Repeat("rat,a,1,1,over\n", 70_000)+"rat,a,1,1,ramp\nrat,b,1,1,under\nrat,b,1,1,ramp\nrat,b,1,1,over\n")
	if found, err := pipeline.Check(t.Context(), study.Dir); err != nil || found.Trials != 2 || len(found.Problems)+len(found.Warnings) > 0 {
		t.Errorf("check gave %+v, %v", found, err)
	}
	run(t, study, upTo("discretise"))
	subjects := subjectsOf(t, study.Dir)
	a, b := subjects[0].Trials[0], subjects[1].Trials[0]
	if !slices.Equal(a.Nodes, []string{"over", "ramp"}) || a.Goal != data.NoGoal || a.Reached != nil || !slices.Equal(b.Nodes, []string{"under", "ramp", "over"}) || !*b.Reached {
		t.Errorf("got %+v and %+v", a, b)
	}
	// The stored samples tell two nodes of one position apart by their order.
	study.Put("nodes.csv", "node,x,y\nover,0,0\nramp,1,0\nunder,0,0\n")
	run(t, study, upTo("discretise"))
	if again := subjectsOf(t, study.Dir)[1].Trials[0]; !slices.Equal(again.Nodes, b.Nodes) {
		t.Errorf("with the nodes in another order, the path is %v", again.Nodes)
	}
}

func TestOnlyLongDiscretisedLogsAreTakenForCopies(t *testing.T) {
	t.Parallel()
	study := studytest.New(t)
	study.Put("mazes.txt", "maze 1\n. . G\n")
	study.Put("study.toml", "[rigs.default]\ndiscretised = true\n")
	for trial, repeats := range []int{1, 1, 200, 200} {
		study.Put(fmt.Sprintf("raw/rat/a/maze1_trial%d.csv", trial), "x,y\n"+strings.Repeat("1,1\n2,1\n", repeats))
	}
	found, err := pipeline.Check(t.Context(), study.Dir)
	if err != nil || len(found.Warnings) != 1 || !strings.Contains(found.Warnings[0], "trial3.csv: has the same content") {
		t.Errorf("got %+v, %v", found, err)
	}
}

func TestTheExamplesOfANewStudyCanBeUsed(t *testing.T) {
	t.Parallel()
	study := studytest.New(t)
	study.Dir = t.TempDir()
	must(t, pipeline.Init(study.Dir))
	study.Put("mazes.txt", regexp.MustCompile(`(?m)^// (maze|round|[.\d] )`).ReplaceAllString(study.Get("mazes.txt"), "$1"))
	study.Put("study.toml", regexp.MustCompile(`(?m)^# (prior|goal|ends) `).ReplaceAllString(study.Get("study.toml"), "$1 "))
	mazes, err := ingest.ReadMazes(study.Dir)
	if err != nil || len(mazes) != 2 || len(mazes[0].Walls) != 2 || !mazes[1].Round || mazes[1].Task != (data.TaskSettings{Prior: "naive", Goal: "cued", Ends: "log"}) {
		t.Errorf("got %+v, %v", mazes, err)
	}
}

func TestALogThatBeginsCutOffFromItsGoalIsCalledOut(t *testing.T) {
	t.Parallel()
	study := studytest.New(t)
	study.Put("mazes.txt", "maze 1\n. .|. G\n")
	study.Put("study.toml", "[rigs.default]\ndiscretised = true\n")
	study.Put("raw/rat/a/maze1_trial1.csv", "x,y\n1,1\n2,1\n")
	study.Put("raw/rat/a/maze1_trial2.csv", "x,y\n3,1\n4,1\n")
	found, err := pipeline.Check(t.Context(), study.Dir)
	if err != nil || len(found.Warnings) != 1 || !strings.Contains(found.Warnings[0], `trial 1 the goal "4 1" is unreachable from "1 1"`) {
		t.Errorf("got %+v, %v", found, err)
	}
}
