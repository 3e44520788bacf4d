package ingest

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/synthetic"
	"github.com/predmap/predmap/internal/helpers/joined"
	"github.com/predmap/predmap/internal/numerics/seed"
)

const (
	someRig   = "[rigs.default]\ncorners = { nw = [0, 0], ne = [200, 0], se = [200, 200], sw = [0, 200] }\n"
	someMazes = "maze 1\n1 . .\n# 2+3 G\n\nmaze 2\n1 # .\n. 2 G\n"
	sheetHead = "file,group,subject,maze,trial"
)

// discover reads a study of these files, with a rig and two mazes unless it brings its own.
func discover(t *testing.T, files map[string]string) (data.Settings, []data.Maze, []Entry, error) {
	t.Helper()
	return readStudy(writeStudy(t, files))
}

func writeStudy(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for _, layer := range []map[string]string{{settingsFile: someRig, mazesFile: someMazes}, files} {
		for name, content := range layer {
			path := filepath.Join(dir, name)
			if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
				t.Fatal(err)
			}
			if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
				t.Fatal(err)
			}
		}
	}
	return dir
}

func readStudy(dir string) (data.Settings, []data.Maze, []Entry, error) {
	settings, err := ReadSettings(dir)
	if err != nil {
		return settings, nil, nil, err
	}
	mazes, err := ReadMazes(dir)
	if err != nil {
		return settings, nil, nil, err
	}
	entries, err := Discover(dir, settings, mazes)
	return settings, mazes, entries, err
}

func TestProblemsNameFileLineAndCause(t *testing.T) {
	for _, c := range []struct{ file, content, want string }{
		{settingsFile, someRig + "smothing = 1", `study.toml:3: rigs.default.smothing is an unknown setting (the nearest is "smoothing")`},
		{settingsFile, someRig + "seed = 1", "belongs at the top"},
		{settingsFile, "fps = 30\n" + someRig, "belongs under [rigs.NAME]"},
		{settingsFile, someRig + `fps = "30"`, `study.toml:3: rigs.default.fps is the text "30"; use a number`},
		{settingsFile, someRig + "fps = 29,97", "study.toml:3: "},
		{settingsFile, someRig + "fps = nan", "study.toml:3: rigs.default.fps is NaN"},
		{settingsFile, someRig + "[rigs.rat]\n\nmin_confidence = 60", "study.toml:5: rigs.rat.min_confidence is 60; use a value from 0 to 1"},
		{settingsFile, someRig + "max_bridge = 1.5\nfps = -1", "study.toml:4: rigs.default.fps is -1"},
		{settingsFile, "[rigs.a]\ncorners = { nw = [0, 0], ne = [1, 1], se = [1, 0], sw = [0, 1] }", "study.toml:2: rigs.a.corners do not go round"},
		{settingsFile, "[rigs.a]\ncorners = { nw = [0, 0] }", "study.toml:2: rigs.a.corners lacks"},
		{settingsFile, "[logs]\npattern = '{subject}/{maze}'", "study.toml:2: logs.pattern holds {trial} 0 times"},
		{mazesFile, "maze 1\n1 . .\n. G\n. . .", "mazes.txt:3: this row of maze 1 has 2 cells, but the others have 3"},
		{mazesFile, "maze 1\n1 x G", `mazes.txt:2: cell (2, 1) of maze 1 is "x"`},
		{mazesFile, "maze 1\n1 G\nG .", "mazes.txt:3: maze 1 has a second goal"},
		{mazesFile, "maze 1\n1 G 1", "mazes.txt:2: trial 1 of maze 1 starts at both"},
		{mazesFile, "maze 1\n1 # G", "mazes.txt:2: in maze 1 the goal is unreachable from start 1"},
		{mazesFile, "maze 1\n1 G\nmaze 1\n1 G", "mazes.txt:3: maze 1 is already drawn at line 1"},
		{mazesFile, "1 . G", "mazes.txt:1: this row belongs to no maze"},
		{sheetFile, sheetHead + "\na.csv,rat,1,one,1", `trials.csv:2: maze "one" is not a whole number`},
		{sheetFile, sheetHead + "\na.csv,rat,1,9,1", `trials.csv:2: maze "9" is not in mazes.txt`},
		{sheetFile, sheetHead + "\na.csv,rat,,1,1", `trials.csv:2: subject "" is empty`},
		{sheetFile, sheetHead + "\n../a.csv,rat,1,1,1", "lies outside raw/"},
		{sheetFile, sheetHead + ",rig\na.csv,rat,1,1,1,defualt", `(the nearest is "default")`},
		{sheetFile, sheetHead + ",start,end\na.csv,rat,1,1,1,9,3", `trials.csv:2: end "3" is not after start`},
		{sheetFile, sheetHead + ",exclude\na.csv,rat,1,1,1,maybe", "neither yes nor no"},
		{sheetFile, sheetHead + ",excluded\na.csv,rat,1,1,1,yes", `trials.csv:1: the column "excluded" is unknown, but close to "exclude"`},
		{sheetFile, sheetHead + "\na.csv,rat,1,1,1\nb.csv,rat,1,1,1", "two logs claim rat/1 maze 1 trial 1: raw/a.csv (trials.csv:2) and raw/b.csv (trials.csv:3)"},
		{sheetFile, sheetHead + "\na.csv,rat,01,1,1\nb.csv,rat,1,1,2", "differ only in letter case or leading zeros"},
		{sheetFile, sheetHead + ",order\na.csv,rat,1,1,1,1\nb.csv,rat,1,1,2,", "only one of raw/a.csv (trials.csv:2) and raw/b.csv (trials.csv:3) has an order"},
		{"trials.csv.txt", sheetHead, "trials.csv.txt: looks like a trial sheet"},
		{"Trials.xlsx", "", "Trials.xlsx: looks like a trial sheet"},
		{mazesFile, "maze 1\n# the easy one\n1 G", "mazes.txt:2: # marks a missing tile, not a comment"},
		{mazesFile, "maze 1\n1 G\nmaze 2 (hard)\n1 G", `mazes.txt:3: "maze 2 (hard)" is no heading`},
		{sheetFile, sheetHead + "\na.csv,rat,1,1,1\nb.csv,Rat,2,1,1", "trials.csv:3: the groups Rat here and rat in raw/a.csv (trials.csv:2) differ only in letter case"},
		{settingsFile, someRig + "smoothing = .2", "decimals such as 0.5"},
		{sheetFile, sheetHead + "\na.csv,rat,1,1,1\na.csv,rat,1,1,2", "trials.csv:3: rat/1 maze 1 trial 2 shares samples with rat/1 maze 1 trial 1 in raw/a.csv (trials.csv:2)"},
		{sheetFile, sheetHead + ",start,end\na.csv,rat,1,1,1,30,60\na.csv,rat,2,1,1,0,31", "trials.csv:2: rat/1 maze 1 trial 1 shares samples"},
	} {
		if _, _, _, err := discover(t, map[string]string{c.file: c.content}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q gave %v\nwant %s", c.content, err, c.want)
		}
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	plain := map[string]string{
		settingsFile: "title = 'Zoë'\n" + someRig + "columns = ['t', 2, 3]\n[rigs.rat]\nfps = 25\n",
		mazesFile:    someMazes,
		sheetFile:    sheetHead + ",start,end,reached_goal\nday/a.csv,rat,Zoë,1,1,0.5,61.25,yes\nday/a.csv,rat,Zoë,1,2,70,,\n",
	}
	encoded := func(encode func(string) (string, error)) func(_, content string) string {
		return func(_, content string) string {
			content, _ = encode(content)
			return content
		}
	}
	replaced := func(file string, pairs ...string) func(name, content string) string {
		return func(name, content string) string {
			if name != file {
				return content
			}
			return strings.NewReplacer(pairs...).Replace(content)
		}
	}
	read := func(save func(name, content string) string) []any {
		files := map[string]string{"raw/day/a.csv": ""}
		for name, content := range plain {
			files[name] = save(name, content)
		}
		settings, mazes, entries, err := discover(t, files)
		return []any{settings, mazes, entries, err}
	}
	want := read(replaced(""))
	if settings := want[0].(data.Settings); want[3] != nil || settings.Rigs["rat"].FPS != 25 || settings.Rigs["rat"].Corners.NE[0] != 200 || settings.Rigs["default"].FPS != 0 {
		t.Fatalf("the plain files gave %v", want)
	}
	for name, save := range map[string]func(name, content string) string{
		"BOM":            func(_, content string) string { return "\uFEFF" + content },
		"CRLF and gaps":  func(_, content string) string { return strings.ReplaceAll(content, "\n", "\r\n\r\n") },
		"UTF-16":         encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String),
		"Windows-1252":   encoded(charmap.Windows1252.NewEncoder().String),
		"German sheet":   replaced(sheetFile, ",", ";", "0.5", "0,5", "61.25", "61,25", "yes", "WAHR"),
		"titled sheet":   replaced(sheetFile, "file,", "My trials\n\n File ,", "reached_goal", "Reached Goal"),
		"clock times":    replaced(sheetFile, "61.25", "0:01:01.25", ",,\n", ",NA,N/A\n"),
		"Windows paths":  replaced(sheetFile, "day/a.csv", `raw\Day\A.CSV`),
		"tabbed mazes":   replaced(mazesFile, " ", "\t", "maze 1", "My mazes\nMAZE 1 // first", "G", "g"),
		"mazes by Excel": replaced(mazesFile, "maze 1", "maze 1;;", "maze 2", "maze;2;", " ", ";"),
		"capital keys":   replaced(settingsFile, "fps", "FPS", "[rigs.", "[Rigs."),
	} {
		if got := read(save); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v\nwant %+v", name, got[1:], want[1:])
		}
	}
}

func TestEveryFileIsAccountedFor(t *testing.T) {
	files := map[string]string{
		settingsFile: someRig + "timestamps = '.times.txt'\n[rigs.human]\ntimestamps = ''\n[logs]\nignore = ['pilot']",
		sheetFile:    sheetHead + ",exclude\nrat/01/maze1_trial3.csv,rat,02,2,1,\ngone.csv,rat,02,2,2,\n,rat,02,1,1,\nrat/01/maze1_trial1_old.csv,rat,01,1,1,x\n",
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
	_, _, entries, err := discover(t, files)
	if err != nil {
		t.Fatal(err)
	}
	got := map[string]string{}
	for _, entry := range entries {
		got[entry.File] = entry.Problem + entry.Ignored
		for _, trial := range entry.Trials {
			got[entry.File] += fmt.Sprintf("%s order %.0f", trial.describe(), data.OrNaN(trial.Order))
		}
	}
	for name, fate := range want {
		if !strings.Contains(got[name], fate) || fate == "" && got[name] != "" {
			t.Errorf("%q: got %q, want %q", name, got[name], fate)
		}
	}
}

func TestOneLogMayHoldAdjoiningTrialsAndSeveralAnimals(t *testing.T) {
	sheet := sheetHead + ",start,end,rig,exclude\na.csv,rat,1,1,1,0,30,,\na.csv,rat,1,1,2,30,60,,\na.csv,rat,2,1,1,0,60,second,\na.csv,rat,1,2,1,0,60,,yes\n"
	if _, _, _, err := discover(t, map[string]string{settingsFile: someRig + "[rigs.second]", sheetFile: sheet, "raw/a.csv": ""}); err != nil {
		t.Error(err)
	}
}

func TestAnExclusionMustNameItsLog(t *testing.T) {
	for file, refused := range map[string]bool{"": true, "rat/01/maze1_trail1.csv": true, "rat/01/maze1_trial1.csv": false, "first_try.csv": false} {
		_, _, _, err := discover(t, map[string]string{
			sheetFile: sheetHead + ",exclude\n" + file + ",rat,1,1,1,yes", "raw/rat/01/maze1_trial1.csv": "", "raw/first_try.csv": "",
		})
		if refused != (err != nil) || refused && !strings.Contains(err.Error(), "trials.csv:2: this row excludes rat/01 maze 1 trial 1, but does not name its log") {
			t.Errorf("%q: got %v", file, err)
		}
	}
}

func TestUnreadableMazesAreNotBlamedOnTheLogs(t *testing.T) {
	inv := newInventory("", data.DefaultSettings(), nil)
	if inv.addIfMazeKnown(claim{file: "raw/a.csv"}); len(inv.problems) > 0 {
		t.Error(inv.problems)
	}
	if _, _, _, err := discover(t, map[string]string{mazesFile: "", "raw/rat/01/maze1_trial1.csv": ""}); err == nil || !strings.HasPrefix(err.Error(), "mazes.txt: holds no maze") {
		t.Errorf("an empty mazes.txt gave %v", err)
	}
}

func TestARigAlmostNamedAfterAGroupIsRefused(t *testing.T) {
	for rig, refused := range map[string]bool{"Rat": true, "rats": true, "rat": false, "human": false} {
		_, _, _, err := discover(t, map[string]string{settingsFile: someRig + "[rigs." + rig + "]\ngoal_wait = 5", "raw/rat/01/maze1_trial1.csv": ""})
		if refused != (err != nil) || refused && !strings.Contains(err.Error(), "study.toml:3: rigs."+rig+" applies to no log") {
			t.Errorf("%s: got %v", rig, err)
		}
	}
}

func TestAnAmendedUXFTrialKeepsItsPlace(t *testing.T) {
	files := map[string]string{sheetFile: sheetHead + ",reached_goal\nhuman/p7/S001/trackers/player_movement_T001.csv,human,p7,2,1,yes\n"}
	session := synthetic.UXFSession{Participant: "p7"}
	session.Add(2, 1, nil)
	session.Add(1, 1, nil)
	for name, content := range session.Files {
		files["raw/human/p7/S001/"+name] = string(content)
	}
	_, _, entries, err := discover(t, files)
	if err != nil {
		t.Fatal(err)
	}
	if first, second := entries[0].Trials[0], entries[1].Trials[0]; first.Reached == nil || !(data.OrNaN(first.Order) < data.OrNaN(second.Order)) {
		t.Errorf("got %+v and %+v", first, second)
	}
}

func TestMazesSurviveBeingWritten(t *testing.T) {
	want := synthetic.Mazes(seed.Rand(1), 4, 8, 6, data.Cell{X: 2, Y: 5}, 11)
	want[0].Starts[12] = want[0].Starts[1]
	if got, err := parseMazes(data.FormatMazes(want)); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, %v\nwant %v", got, err, want)
	}
}

func FuzzStudyFiles(f *testing.F) {
	f.Add(someMazes)
	f.Add("maze 1\n1_|. _\n. . G\nmaze any\nround 5 x 4, goal 2 2, start 1 at 3 3 world a")
	f.Add(someRig + "[[paths]]\nfile = 'a'\n[sims]\nsweep = { 'bvc.gamma' = [1] }\n")
	f.Add(sheetHead + ",start,end,order\nC:/a.csv,rat,1,1,1,0:00:01,2024-01-01T10:00:00,1\n")
	f.Fuzz(func(t *testing.T, content string) {
		if mazes, err := parseMazes(content); err == nil {
			if again, err := parseMazes(data.FormatMazes(mazes)); err != nil || !reflect.DeepEqual(again, mazes) {
				t.Errorf("%v came back as %v, %v", mazes, again, err)
			}
		}
		_, settingsErr := parseSettings(content)
		sheetErr := newInventory("", data.DefaultSettings(), nil).claimRows([]byte(content))
		for _, err := range append(joined.Errors(locate(content, settingsErr)), joined.Errors(sheetErr)...) {
			if problem, ok := err.(*data.Problem); !ok || problem.File == "" { //nolint:errorlint // it must not be wrapped
				t.Errorf("%v names no file", err)
			}
		}
	})
}
