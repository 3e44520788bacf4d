package ingest_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/fixture"
	"github.com/predmap/predmap/ingest/internal/study"
	"github.com/predmap/predmap/internal/domain/maze"
)

func TestProblemsNameFileLineAndCause(t *testing.T) {
	for _, c := range []struct{ file, content, want string }{
		{study.SettingsFile, fixture.SomeRig + "smothing = 1", `study.toml:3: rigs.default.smothing is an unknown setting (the nearest is "smoothing")`},
		{study.SettingsFile, fixture.SomeRig + "seed = 1", "belongs at the top"},
		{study.SettingsFile, "fps = 30\n" + fixture.SomeRig, "belongs under [rigs.NAME]"},
		{study.SettingsFile, fixture.SomeRig + `fps = "30"`, `study.toml:3: rigs.default.fps is the text "30"; use a number`},
		{study.SettingsFile, fixture.SomeRig + "fps = 29,97", "study.toml:3: "},
		{study.SettingsFile, fixture.SomeRig + "[fit]\n[logs]\n[fit]\nfolds = 2", "study.toml:5: table fit already exists; delete this heading"},
		{study.SettingsFile, fixture.SomeRig + "fps = nan", "study.toml:3: rigs.default.fps is NaN"},
		{study.SettingsFile, fixture.SomeRig + "[rigs.rat]\n\nmin_confidence = 60", "study.toml:5: rigs.rat.min_confidence is 60; use a value from 0 to 1"},
		{study.SettingsFile, fixture.SomeRig + "max_bridge = 1.5\nfps = -1", "study.toml:4: rigs.default.fps is -1"},
		{study.SettingsFile, "[rigs.a]\ncorners = { nw = [0, 0], ne = [1, 1], se = [1, 0], sw = [0, 1] }", "study.toml:2: rigs.a.corners do not go round"},
		{study.SettingsFile, "[rigs.a]\ncorners = { nw = [0, 0] }", "study.toml:2: rigs.a.corners lacks"},
		{study.SettingsFile, "[logs]\npattern = '{subject}/{maze}'", "study.toml:2: logs.pattern holds {trial} 0 times"},
		{study.MazesFile, "maze 1\n1 . .\n. G\n. . .", "mazes.txt:3: this row of maze 1 has 2 cells, but the others have 3"},
		{study.MazesFile, "maze 1\n1 x G", `mazes.txt:2: cell (2, 1) of maze 1 is "x"`},
		{study.MazesFile, "maze 1\n1 G\nG .", "mazes.txt:3: maze 1 has a second goal"},
		{study.MazesFile, "maze 1\n1 G 1", "mazes.txt:2: trial 1 of maze 1 starts at both"},
		{study.MazesFile, "maze 1\n1 # G", "mazes.txt:2: in maze 1 the goal is unreachable from start 1"},
		{study.MazesFile, "maze 1\n1 G\nmaze 1\n1 G", "mazes.txt:3: maze 1 is already drawn at line 1"},
		{study.MazesFile, "1 . G", "mazes.txt:1: this row belongs to no maze"},
		{study.SheetFile, fixture.SheetHead + "\na.csv,rat,1,one,1", `trials.csv:2: maze "one" is not a whole number`},
		{study.SheetFile, fixture.SheetHead + "\na.csv,rat,1,9,1", `trials.csv:2: maze "9" is not in mazes.txt`},
		{study.SheetFile, fixture.SheetHead + "\na.csv,rat,,1,1", `trials.csv:2: subject "" is empty`},
		{study.SheetFile, fixture.SheetHead + "\n../a.csv,rat,1,1,1", "lies outside raw/"},
		{study.SheetFile, fixture.SheetHead + ",rig\na.csv,rat,1,1,1,defualt", `(the nearest is "default")`},
		{study.SheetFile, fixture.SheetHead + ",start,end\na.csv,rat,1,1,1,9,3", `trials.csv:2: end "3" is not after start`},
		{study.SheetFile, fixture.SheetHead + ",exclude\na.csv,rat,1,1,1,maybe", "neither yes nor no"},
		{study.SheetFile, fixture.SheetHead + ",excluded\na.csv,rat,1,1,1,yes", `trials.csv:1: the column "excluded" is unknown, but close to "exclude"`},
		{study.SheetFile, fixture.SheetHead + "\na.csv,rat,1,1,1\nb.csv,rat,1,1,1", "two logs claim rat/1 maze 1 trial 1: raw/a.csv (trials.csv:2) and raw/b.csv (trials.csv:3)"},
		{study.SheetFile, fixture.SheetHead + "\na.csv,rat,01,1,1\nb.csv,rat,1,1,2", "differ only in letter case or leading zeros"},
		{study.SheetFile, fixture.SheetHead + ",order\na.csv,rat,1,1,1,1\nb.csv,rat,1,1,2,", "only one of raw/a.csv (trials.csv:2) and raw/b.csv (trials.csv:3) has an order"},
		{"trials.csv.txt", fixture.SheetHead, "trials.csv.txt: looks like a trial sheet"},
		{"Trials.xlsx", "", "Trials.xlsx: looks like a trial sheet"},
		{study.MazesFile, "maze 1\n# the easy one\n1 G", "mazes.txt:2: # marks a missing tile, not a comment"},
		{study.MazesFile, "maze 1\n1 G\nmaze 2 (hard)\n1 G", `mazes.txt:3: "maze 2 (hard)" is no heading`},
		{study.SheetFile, fixture.SheetHead + "\na.csv,rat,1,1,1\nb.csv,Rat,2,1,1", "trials.csv:3: the groups Rat here and rat in raw/a.csv (trials.csv:2) differ only in letter case"},
		{study.SettingsFile, fixture.SomeRig + "smoothing = .2", "decimals such as 0.5"},
		{study.SheetFile, fixture.SheetHead + "\na.csv,rat,1,1,1\na.csv,rat,1,1,2", "trials.csv:3: rat/1 maze 1 trial 2 shares samples with rat/1 maze 1 trial 1 in raw/a.csv (trials.csv:2)"},
		{study.SheetFile, fixture.SheetHead + ",start,end\na.csv,rat,1,1,1,30,60\na.csv,rat,2,1,1,0,31", "trials.csv:2: rat/1 maze 1 trial 1 shares samples"},
	} {
		if _, _, _, err := fixture.Discover(t, map[string]string{c.file: c.content}); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q gave %v\nwant %s", c.content, err, c.want)
		}
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	plain := map[string]string{
		study.SettingsFile: "title = 'Zoë'\n" + fixture.SomeRig + "columns = ['t', 2, 3]\n[rigs.rat]\nfps = 25\n",
		study.MazesFile:    fixture.SomeMazes,
		study.SheetFile:    fixture.SheetHead + ",start,end,reached_goal\nday/a.csv,rat,Zoë,1,1,0.5,61.25,yes\nday/a.csv,rat,Zoë,1,2,70,,\n",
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
		settings, mazes, entries, err := fixture.Discover(t, files)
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
		"German sheet":   replaced(study.SheetFile, ",", ";", "0.5", "0,5", "61.25", "61,25", "yes", "WAHR"),
		"titled sheet":   replaced(study.SheetFile, "file,", "My trials\n\n File ,", "reached_goal", "Reached Goal"),
		"clock times":    replaced(study.SheetFile, "61.25", "0:01:01.25", ",,\n", ",NA,N/A\n"),
		"Windows paths":  replaced(study.SheetFile, "day/a.csv", `raw\Day\A.CSV`),
		"tabbed mazes":   replaced(study.MazesFile, " ", "\t", "maze 1", "My mazes\nMAZE 1 // first", "G", "g"),
		"mazes by Excel": replaced(study.MazesFile, "maze 1", "maze 1;;", "maze 2", "maze;2;", " ", ";"),
		"capital keys":   replaced(study.SettingsFile, "fps", "FPS", "[rigs.", "[Rigs."),
	} {
		if got := read(save); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v\nwant %+v", name, got[1:], want[1:])
		}
	}
}

func TestFaultyMazesAndGoalsAreRefused(t *testing.T) {
	lines := func(header, format string, n int) string {
		all := []string{header}
		for i := range n {
			all = append(all, fmt.Sprintf(format, i))
		}
		return strings.Join(all, "\n")
	}
	grid := func(mazes, sheet string) map[string]string {
		return map[string]string{study.MazesFile: mazes, study.SheetFile: fixture.SheetHead + ",goal\n" + sheet}
	}
	table := "group,subject,maze,trial,node\nrat,a,1,1,A\n"
	for want, files := range map[string]map[string]string{
		"mazes.txt:2: draws a maze, but the study also has nodes.csv": fixture.GraphStudy(study.MazesFile, "\nmaze 1\n1 G"),
		"mazes.txt:2: draws a maze, but the study also has edges.csv": fixture.GraphStudy(study.MazesFile, "\nmaze 1\n1 G", study.NodesFile, "name,x,y\nA,0,0"),
		"edges.csv: not found":                                              {study.MazesFile: "", study.NodesFile: fixture.SomeNodes},
		"edges.csv:1: lists no edges":                                       fixture.GraphStudy(study.EdgesFile, "from,to"),
		`edges.csv:5: to "b" is not in nodes.csv (the ne`:                   fixture.GraphStudy(study.EdgesFile, fixture.SomeEdges+"A,b"),
		`edges.csv:5: the edge from "B" to "A" repeats that of line 2`:      fixture.GraphStudy(study.EdgesFile, fixture.SomeEdges+"B,A"),
		`edges.csv:3: the edge from "A" to "B" repeats that of line 2`:      fixture.GraphStudy(study.EdgesFile, "from,to,maze\nA,B,\nA,B,4"),
		`edges.csv:5: to "A" is also the edge's from`:                       fixture.GraphStudy(study.EdgesFile, fixture.SomeEdges+"A,A"),
		`edges.csv:5: to "F" lies where "A" does`:                           fixture.GraphStudy(study.NodesFile, fixture.SomeNodes+"F,0,0", study.EdgesFile, fixture.SomeEdges+"A,F"),
		`edges.csv:1: the column "oneway" is unknown`:                       fixture.GraphStudy(study.EdgesFile, "from,to,oneway\nA,B,yes"),
		`edges.csv:3: maze 1 is in the world "y" here`:                      fixture.GraphStudy(study.EdgesFile, "from,to,maze,world\nA,B,1,x\nB,C,1,y"),
		`edges.csv:2: no maze is in the world "x"`:                          fixture.GraphStudy(study.EdgesFile, "from,to,world\nA,B,x"),
		`edges.csv:34: node "A" has more than the limit of 32`:              fixture.GraphStudy(study.NodesFile, lines("node,x,y\nA,0,1", "n%[1]d,%[1]d,0", 33), study.EdgesFile, lines("from,to", "A,n%d", 33)),
		"nodes.csv:40002: there are 40001 nodes":                            fixture.GraphStudy(study.NodesFile, lines("node,x,y", "n%d,0,0", maze.MaxNodes+1)),
		`nodes.csv:7: node "None" is the goal of a trial`:                   fixture.GraphStudy(study.NodesFile, fixture.SomeNodes+"None,3,3"),
		`nodes.csv:7: node "A" is already listed at line 2`:                 fixture.GraphStudy(study.NodesFile, fixture.SomeNodes+"A,3,3"),
		`nodes.csv:7: y "" is no position`:                                  fixture.GraphStudy(study.NodesFile, fixture.SomeNodes+"F,3,"),
		`trials.csv:2: goal "Z" is no node of the maze`:                     fixture.GraphStudy(study.SheetFile, fixture.SheetHead+",goal\n,rat,a,1,1,Z"),
		`trials.csv:2: maze "2" is not in edges.csv`:                        fixture.GraphStudy(study.EdgesFile, "from,to,maze\nA,B,1", study.SheetFile, fixture.SheetHead+"\n,rat,a,2,1"),
		`trials.csv:2: the goal "A" is unreachable: no move`:                fixture.GraphStudy(study.EdgesFile, "from,to,one_way\nA,B,yes", study.SheetFile, fixture.SheetHead+",goal\n,rat,a,1,1,A"),
		`trials.csv:2: the goal "E" is unreachable from "A"`:                fixture.GraphStudy(study.SettingsFile, fixture.TableSettings, fixture.TableFile, table, study.SheetFile, fixture.SheetHead+",goal\nv,rat,a,1,1,E"),
		"trials.csv:2: raw/v does not hold rat/a maze 1 trial 2":            fixture.GraphStudy(study.SettingsFile, fixture.TableSettings, fixture.TableFile, table, study.SheetFile, fixture.SheetHead+"\nv,rat,a,1,2"),
		"trials.csv:3: rat/a maze 1 trial 1 is already described at line 2": fixture.GraphStudy(study.SettingsFile, fixture.TableSettings, fixture.TableFile, table, study.SheetFile, fixture.SheetHead+"\nv,rat,a,1,1\nv,rat,a,1,1"),
		`trials.csv:2: the goal "3 1" is unreachable from "1 1"`:            grid("maze 1\n1|. .", ",rat,a,1,1,3 1"),
		`trials.csv:2: the goal "2 1" is unreachable: no move`:              grid("maze 1\n. # .", ",rat,a,1,1,2 1"),
		`trials.csv:3: goal "left" is no cell`:                              grid("maze 1\n1 . G", ",rat,a,1,1,2 1\n,rat,a,1,2,left"),
		`trials.csv:2: goal "9 9" is no cell`:                               grid("maze 1\n1 . .", ",rat,a,1,1,9 9"),
		"mazes.txt:2: in maze 1 the goal is unreachable":                    grid("maze 1\n1|G", ""),
		"mazes.txt:2: in maze 1 the goal at (1, 1) is not on a tile":        grid("maze 1\nround 9 goal 1 1", ""),
		"mazes.txt:3: in maze 1 start 1 at (10, 1) is not on a tile":        grid("maze 1\nopen 9\nstart 1 at 10 1", ""),
		"trials.csv:3: this row excludes rat/a maze 1 trial 1":              fixture.GraphStudy(study.SettingsFile, fixture.TableSettings, fixture.TableFile, table, study.SheetFile, fixture.SheetHead+",exclude\nv,rat,a,1,1,\n,rat,a,1,1,yes"),
		"mazes.txt:1: maze 1 is empty or too large":                         grid("maze 1\nround 201", ""),
		`mazes.txt:2: ".5" is not understood`:                               grid("maze 1\nround 7.5", ""),
		"mazes.txt:3: maze 1 has both a size and a drawing":                 grid("maze 1\nopen 2\n. .", ""),
		`mazes.txt:3: maze 2 and maze 1 are both in the world "a"`:          grid("maze 1\nopen 2 world a\nmaze 2\nopen 3 world a", ""),
		"trials.csv:3: the groups rat here and rat. in":                     grid(fixture.SomeMazes, ",rat.,a,1,1,\n,rat,a,1,2,"),
	} {
		if _, _, _, err := fixture.Discover(t, files); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "; ") {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
}
