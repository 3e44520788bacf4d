package inventory_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest"
	"github.com/predmap/predmap/ingest/internal/fixture"
	"github.com/predmap/predmap/ingest/internal/study"
	"github.com/predmap/predmap/internal/domain/listing"
	"github.com/predmap/predmap/internal/domain/synthetic"
	"github.com/predmap/predmap/internal/helpers/joined"
)

func TestEveryFileIsAccountedFor(t *testing.T) {
	files := map[string]string{
		study.SettingsFile: fixture.SomeRig + "timestamps = '.times.txt'\n[rigs.human]\ntimestamps = ''\n[logs]\nignore = ['pilot']",
		study.SheetFile:    fixture.SheetHead + ",exclude\nrat/01/maze1_trial3.csv,rat,02,2,1,\ngone.csv,rat,02,2,2,\n,rat,02,1,1,\nrat/01/maze1_trial1_old.csv,rat,01,1,1,x\n",
	}
	session := synthetic.UXFSession{Participant: "p7"}
	session.Add(2, 1, nil)
	session.Add(1, 1, nil)
	for name, content := range session.Files {
		files["raw/human/S001/"+name] = string(content)
	}
	want := map[string]string{
		"":                                  "rat/02 maze 1 trial 1",
		"raw/gone.csv":                      "trials.csv:3: raw/gone.csv does not exist",
		"raw/rat/01/maze1_trial1.csv":       "rat/01 maze 1 trial 1",
		"raw/rat/01/maze1_trial1.times.txt": "",
		"raw/rat/01/maze1_trial1.mp4":       "not a tracking log",
		"raw/rat/01/maze1_trial1_old.csv":   "rat/01 maze 1 trial 1",
		"raw/rat/01/Maze01_Trial2DLC_x.csv": "rat/01 maze 1 trial 2",
		"raw/rat/01/Maze01_Trial2DLC_x.h5":  "has an exported log",
		"raw/rat/01/maze1_trial3.csv":       "rat/02 maze 2 trial 1",
		"raw/rat/01/maze9_trial1.csv":       "maze 9, which mazes.txt does not have",
		"raw/rat/01/stray.csv":              "belongs to no trial",
		"raw/pilot/x/maze1_trial1.csv":      "logs.ignore",
		"raw/rat/.DS_Store":                 "hidden",

		"raw/human/S001/trial_results.csv":                 "read for its UXF session's trials",
		"raw/human/S001/trackers/player_movement_T001.csv": "human/p7 session 1 maze 2 trial 1 order 1000001",
		"raw/human/S001/trackers/player_movement_T002.csv": "human/p7 session 1 maze 1 trial 1 order 1000002",
		"raw/human/S001/trackers/player_movement_T003.csv": "does not list",
	}
	for name := range want {
		if _, written := files[name]; !written && name != "" && name != "raw/gone.csv" {
			files[name] = ""
		}
	}
	_, _, entries, err := fixture.Discover(t, files)
	if err != nil {
		t.Fatal(err)
	}
	got := map[string]string{}
	for _, entry := range entries {
		got[entry.File] = entry.Problem + entry.Ignored
		for _, trial := range entry.Trials {
			got[entry.File] += fmt.Sprintf("%s order %.0f", listing.Assignment(trial).Describe(), data.OrNaN(trial.Order))
		}
	}
	for name, fate := range want {
		if !strings.Contains(got[name], fate) || fate == "" && got[name] != "" {
			t.Errorf("%q: got %q, want %q", name, got[name], fate)
		}
	}
}

func TestOneLogMayHoldAdjoiningTrialsAndSeveralAnimals(t *testing.T) {
	sheet := fixture.SheetHead + ",start,end,rig,exclude\na.csv,rat,1,1,1,0,30,,\na.csv,rat,1,1,2,30,60,,\na.csv,rat,2,1,1,0,60,second,\na.csv,rat,1,2,1,0,60,,yes\n"
	if _, _, _, err := fixture.Discover(t, map[string]string{study.SettingsFile: fixture.SomeRig + "[rigs.second]", study.SheetFile: sheet, "raw/a.csv": ""}); err != nil {
		t.Error(err)
	}
}

func TestAnExclusionMustNameItsLog(t *testing.T) {
	for file, refused := range map[string]bool{"": true, "rat/01/maze1_trail1.csv": true, "rat/01/maze1_trial1.csv": false, "first_try.csv": false} {
		_, _, _, err := fixture.Discover(t, map[string]string{
			study.SheetFile: fixture.SheetHead + ",exclude\n" + file + ",rat,1,1,1,yes", "raw/rat/01/maze1_trial1.csv": "", "raw/first_try.csv": "",
		})
		if refused != (err != nil) || refused && !strings.Contains(err.Error(), "trials.csv:2: this row excludes rat/01 maze 1 trial 1, but does not name its log") {
			t.Errorf("%q: got %v", file, err)
		}
	}
}

func TestUnreadableMazesAreNotBlamedOnTheLogs(t *testing.T) {
	dir := fixture.Write(t, map[string]string{"raw/rat/01/maze9_trial1.csv": ""})
	settings, _ := ingest.ReadSettings(dir)
	if entries, err := ingest.Discover(dir, settings, nil); err != nil || len(entries[0].Trials) != 1 || entries[0].Problem != "" {
		t.Error(entries, err)
	}
	if _, _, _, err := fixture.Discover(t, map[string]string{study.MazesFile: "", "raw/rat/01/maze1_trial1.csv": ""}); err == nil || !strings.HasPrefix(err.Error(), "mazes.txt: holds no maze") {
		t.Errorf("an empty mazes.txt gave %v", err)
	}
}

func TestARigAlmostNamedAfterAGroupIsRefused(t *testing.T) {
	for rig, refused := range map[string]bool{"Rat": true, "rats": true, "rat": false, "human": false} {
		_, _, _, err := fixture.Discover(t, map[string]string{study.SettingsFile: fixture.SomeRig + "[rigs." + rig + "]\ngoal_wait = 5", "raw/rat/01/maze1_trial1.csv": ""})
		if refused != (err != nil) || refused && !strings.Contains(err.Error(), "study.toml:3: rigs."+rig+" applies to no log") {
			t.Errorf("%s: got %v", rig, err)
		}
	}
}

func TestARigMustPlaceItsLogs(t *testing.T) {
	for rig, want := range map[string]string{
		"fps = 3": "study.toml:1: rigs.default.corners is not set",
		`anchors = { "1 1" = [0, 0], "3 1" = [20, 0], "1 2" = [0, 10] }`:                                         "",
		`anchors = { "1 1" = [0, 0], "3 1" = [20, 0] }`:                                                          "study.toml:2: rigs.default.anchors are too few",
		`anchors = { "1 1" = [0, 0], "2 1" = [10, 1], "3 1" = [20, 0] }`:                                         "lie along one line",
		`anchors = { "1 1" = [0, 0], "3 1" = [0, 0], "1 2" = [0, 0] }`:                                           "lie along one line",
		`anchors = { "1 1" = [0, 0], "3 1" = [20, 0], "9 9" = [0, 10] }`:                                         `name "9 9", which is no node`,
		`anchors = { "1 1" = [0, 0], "3 1" = [20, 0], "1 2" = [0] }`:                                             "lack an [x, y] pair for 1 2",
		`anchors = { "1 1" = [0, 0], "3 1" = [20, 0], "1 2" = [0, inf] }`:                                        "rigs.default.anchors",
		`anchors = { "1 1" = [0, 0], "3 1" = [20, 0], "1 2" = [20, 10], "3 2" = [0, 10] }`:                       "no two are swapped",
		strings.TrimPrefix(fixture.SomeRig, "[rigs.default]\n") + `anchors = { "1 1" = [0, 0] }`:                 "set beside corners",
		fixture.SomeRig[15:] + "[rigs.rat]\n" + `anchors = { "1 1" = [0, 0], "3 1" = [20, 0], "1 2" = [0, 10] }`: "",
	} {
		_, _, _, err := fixture.Discover(t, map[string]string{study.SettingsFile: "[rigs.default]\n" + rig, "raw/rat/a/maze1_trial1.csv": "t,x,y\n0,1,1\n"})
		if (err == nil) != (want == "") || !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v, want %q", rig, err, want)
		}
	}
}

func TestGoalsOfTheSheet(t *testing.T) {
	for _, c := range []struct{ mazes, goals, want, warning string }{
		{fixture.SomeMazes, `"(2, 1)"|None|`, "2 1|none|", ""},
		{fixture.SomeMazes, "none||", "none||", ""},
		{fixture.SomeMazes, "cheese|none|", "||", `trials.csv:2: goal "cheese" is no cell of the maze, so the whole column is passed over`},
		{"maze 1\nopen 3", "2 2||", "2 2||", "trials.csv:3: 2 trials, the first being cre+/a maze 1 trial 1, have no goal"},
		{"maze 1\n1 . .", "none|none|", "none|none|", "trials.csv:4: cre/a maze 1 trial 2 has no goal"},
		{"maze 1\nopen 3", "none|none|none", "none|none|none", ""},
		{fixture.SomeMazes, "120 80||", "||", `trials.csv:2: goal "120 80" is no cell`},
	} {
		sheet := fixture.SheetHead + ",goal\n"
		for i, goal := range strings.Split(c.goals, "|") {
			sheet += fmt.Sprintf(",%s,a,1,%d,%s\n", []string{"cre-", "cre+", "cre"}[i], i, goal)
		}
		_, _, entries, err := fixture.Discover(t, map[string]string{study.MazesFile: c.mazes, study.SheetFile: sheet})
		if err != nil {
			t.Fatal(err)
		}
		trials, warnings := entries[0].Trials, entries[0].Warnings
		if got := trials[0].Goal + "|" + trials[1].Goal + "|" + trials[2].Goal; got != c.want || len(warnings) != min(len(c.warning), 1) || !strings.HasPrefix(strings.Join(warnings, ""), c.warning) {
			t.Errorf("%s gave %s and %q", c.goals, got, warnings)
		}
	}
}

func TestMessagesNameTheSheetInUse(t *testing.T) {
	book := excelize.NewFile()
	err := book.SetSheetRow("Sheet1", "A1", new(strings.Split(fixture.SheetHead, ",")))
	content, _ := book.WriteToBuffer()
	files := uxfFiles(map[string]string{study.WorkbookFile: content.String(), "raw/stray.csv": ""}, "raw/human/p/S001", uxfRows("fine,1,True,,"))
	if _, said := outline(t, files); err != nil || strings.Count(said, study.WorkbookFile) != 2 || strings.Contains(said, study.SheetFile) {
		t.Errorf("got %s, %v", said, err)
	}
}

func FuzzSheet(f *testing.F) {
	f.Add(fixture.SheetHead + ",start,end,order\nC:/a.csv,rat,1,1,1,0:00:01,2024-01-01T10:00:00,1\n")
	f.Fuzz(func(t *testing.T, content string) {
		_, _, _, err := fixture.Discover(t, map[string]string{study.SheetFile: content})
		for _, err := range joined.Errors(err) {
			if problem, ok := err.(*data.Problem); !ok || problem.File == "" { //nolint:errorlint // it must not be wrapped
				t.Errorf("%v names no file", err)
			}
		}
	})
}
