package ingest

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/numerics/seed"
)

const (
	someNodes = "node,x,y\nA,0,0\nB,1,0\nC,1,1\nD,5,5\nE,6,5\n"
	someEdges = "from,to\nA,B\nB,C\nD,E\n"
)

// graphStudy is a study of two separate corridors, with some files added or replaced.
func graphStudy(namesAndContents ...string) map[string]string {
	files := map[string]string{mazesFile: "// none here\n", nodesFile: someNodes, edgesFile: someEdges}
	for pair := range slices.Chunk(namesAndContents, 2) {
		files[pair[0]] = pair[1]
	}
	return files
}

func TestThinWallsAndArenasMeanWhatTheyShow(t *testing.T) {
	mazes, err := parseMazes("maze 1\n|1 _ .|\n|.|G_ .|\n|_ _ _|\n\nmaze 2\nRound 15, goal (4, 11)\nstart 1+2 at 8 1\nmaze any\nopen 4x2 world east wing\n")
	if err != nil {
		t.Fatal(err)
	}
	open, walled, round := mazes[0], mazes[1], mazes[2]
	if got, want := walled.Distances(walled.Goal), []int{4, 3, 2, 5, 0, 1, 4, 3, 2}; !slices.Equal(got, want) || len(walled.Walls) != 3 {
		t.Errorf("the walls %v give the distances %v, want %v", walled.Walls, got, want)
	}
	if !round.Round || round.Height != 15 || round.Goal != (data.Cell{X: 4, Y: 11}) || round.Starts[2] != (data.Cell{X: 8, Y: 1}) {
		t.Errorf("the round arena is %+v", round)
	}
	if open.Number != data.AnyMaze || open.Width != 4 || open.Height != 2 || open.Round || open.Goal != (data.Cell{}) || open.World != "east wing" {
		t.Errorf("the open arena is %+v", open)
	}
}

func TestAnyGridSurvivesBeingWritten(t *testing.T) {
	random := seed.Rand(1)
	for range 300 {
		want := data.Maze{
			Number: random.IntN(3) - 1, Width: 1 + random.IntN(6), Height: 1 + random.IntN(6), Starts: map[int]data.Cell{},
			Round: random.IntN(2) == 0, World: []string{"", "room 2"}[random.IntN(2)],
		}
		clutter := 0.3 * float64(random.IntN(2))
		for index := range want.Width * want.Height {
			want.Missing = append(want.Missing, random.Float64() < clutter)
			cell := want.CellAt(index)
			for _, next := range []data.Cell{{X: cell.X + 1, Y: cell.Y}, {X: cell.X, Y: cell.Y + 1}} {
				if want.Contains(next) && random.Float64() < clutter {
					want.Walls = append(want.Walls, [2]data.Cell{cell, next})
				}
			}
		}
		if goal := want.CellAt(random.IntN(len(want.Missing))); want.Open(goal) {
			want.Goal = goal
			for index, distance := range want.Distances(goal) {
				if distance > 0 && random.IntN(4) == 0 {
					want.Starts[index], want.Starts[100+index] = want.CellAt(index), want.CellAt(index)
				}
			}
		}
		written := data.FormatMazes([]data.Maze{want})
		if got, err := parseMazes(written); err != nil || !reflect.DeepEqual(got[0], want) {
			t.Fatalf("%sgave %+v, %v\nwant %+v", written, got, err, want)
		}
	}
}

func TestEdgesAreDealtIntoMazesAndWorlds(t *testing.T) {
	for edges, want := range map[string]string{
		someEdges: "-1 in 0 of ABCDE: AB BC DE",
		"from,to,maze,one_way\nA,B,,\nB,C,2,yes\nC,B,2,yes":   "-1 in 0 of ABCDE: AB; 2 in 0 of ABCDE: AB B>C C>B",
		"from,to,maze\nA,B,1\nD,E,2\nB,C,3":                   "1 in 0 of ABC: AB; 2 in 1 of DE: DE; 3 in 0 of ABC: BC",
		"from,to,maze\nA,B,1\nD,E,2\nB,D,3":                   "1 in 0 of ABCDE: AB; 2 in 0 of ABCDE: DE; 3 in 0 of ABCDE: BD",
		"from,to,maze,world\nA,B,1,x\nD,E,2,x":                "1 in 0 of ABCDE: AB; 2 in 0 of ABCDE: DE",
		"from,to,maze,world\nA,B,1,x\nA,B,2,y\nB,C,,y\nD,E,1": "1 in 0 of ABDE: AB DE; 2 in 1 of ABC: AB BC",
	} {
		_, mazes, _, err := discover(t, graphStudy(edgesFile, edges, settingsFile, "[task]\nprior = 'naive'"))
		if err != nil {
			t.Fatal(err)
		}
		set, err := maze.New(mazes)
		if err != nil || !set.Task.Naive {
			t.Fatalf("got %+v, %v", set, err)
		}
		var got []string
		for _, m := range set.Mazes {
			words := fmt.Sprintf("%d in %d of %s:", m.Number, slices.Index(set.Worlds, m.World), strings.Join(m.Names, ""))
			for _, edge := range m.Written.Graph.Edges {
				words += " " + m.Names[edge.From] + map[bool]string{true: ">"}[edge.OneWay] + m.Names[edge.To]
			}
			got = append(got, words)
		}
		if got := strings.Join(got, "; "); got != want {
			t.Errorf("%q gave %s\nwant %s", edges, got, want)
		}
	}
}

func TestOwnFilesNamedLikeAGraphsLeaveDrawnMazesAlone(t *testing.T) {
	_, mazes, _, err := discover(t, graphStudy(mazesFile, "maze 1\n1 G", nodesFile, "host,cores\na,4", edgesFile, "bin,left\n1,0"))
	if err != nil || len(mazes) != 1 || mazes[0].Graph != nil {
		t.Errorf("got %+v, %v", mazes, err)
	}
}

func TestNodeNamesDoNotSetTheDecimalMark(t *testing.T) {
	_, mazes, _, err := discover(t, graphStudy(nodesFile, "node;x;y\n1,0;0.5;0\n0,1;1.5;0", edgesFile, "from;to\n1,0;0,1"))
	if err != nil || mazes[0].Graph.Nodes[1] != (data.Node{Name: "0,1", X: 1.5}) {
		t.Errorf("got %+v, %v", mazes, err)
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
		return map[string]string{mazesFile: mazes, sheetFile: sheetHead + ",goal\n" + sheet}
	}
	table := "group,subject,maze,trial,node\nrat,a,1,1,A\n"
	for want, files := range map[string]map[string]string{
		"mazes.txt:2: draws a maze, but the study also has nodes.csv": graphStudy(mazesFile, "\nmaze 1\n1 G"),
		"mazes.txt:2: draws a maze, but the study also has edges.csv": graphStudy(mazesFile, "\nmaze 1\n1 G", nodesFile, "name,x,y\nA,0,0"),
		"edges.csv: not found":                                              {mazesFile: "", nodesFile: someNodes},
		"edges.csv:1: lists no edges":                                       graphStudy(edgesFile, "from,to"),
		`edges.csv:5: to "b" is not in nodes.csv (the ne`:                   graphStudy(edgesFile, someEdges+"A,b"),
		`edges.csv:5: the edge from "B" to "A" repeats that of line 2`:      graphStudy(edgesFile, someEdges+"B,A"),
		`edges.csv:3: the edge from "A" to "B" repeats that of line 2`:      graphStudy(edgesFile, "from,to,maze\nA,B,\nA,B,4"),
		`edges.csv:5: to "A" is also the edge's from`:                       graphStudy(edgesFile, someEdges+"A,A"),
		`edges.csv:5: to "F" lies where "A" does`:                           graphStudy(nodesFile, someNodes+"F,0,0", edgesFile, someEdges+"A,F"),
		`edges.csv:1: the column "oneway" is unknown`:                       graphStudy(edgesFile, "from,to,oneway\nA,B,yes"),
		`edges.csv:3: maze 1 is in the world "y" here`:                      graphStudy(edgesFile, "from,to,maze,world\nA,B,1,x\nB,C,1,y"),
		`edges.csv:2: no maze is in the world "x"`:                          graphStudy(edgesFile, "from,to,world\nA,B,x"),
		`edges.csv:34: node "A" has more than the limit of 32`:              graphStudy(nodesFile, lines("node,x,y\nA,0,1", "n%[1]d,%[1]d,0", 33), edgesFile, lines("from,to", "A,n%d", 33)),
		"nodes.csv:40002: there are 40001 nodes":                            graphStudy(nodesFile, lines("node,x,y", "n%d,0,0", maze.MaxNodes+1)),
		`nodes.csv:7: node "None" is the goal of a trial`:                   graphStudy(nodesFile, someNodes+"None,3,3"),
		`nodes.csv:7: node "A" is already listed at line 2`:                 graphStudy(nodesFile, someNodes+"A,3,3"),
		`nodes.csv:7: y "" is no position`:                                  graphStudy(nodesFile, someNodes+"F,3,"),
		`trials.csv:2: goal "Z" is no node of the maze`:                     graphStudy(sheetFile, sheetHead+",goal\n,rat,a,1,1,Z"),
		`trials.csv:2: maze "2" is not in edges.csv`:                        graphStudy(edgesFile, "from,to,maze\nA,B,1", sheetFile, sheetHead+"\n,rat,a,2,1"),
		`trials.csv:2: the goal "A" is unreachable: no move`:                graphStudy(edgesFile, "from,to,one_way\nA,B,yes", sheetFile, sheetHead+",goal\n,rat,a,1,1,A"),
		`trials.csv:2: the goal "E" is unreachable from "A"`:                graphStudy(settingsFile, tableSettings, tableFile, table, sheetFile, sheetHead+",goal\nv,rat,a,1,1,E"),
		"trials.csv:2: raw/v does not hold rat/a maze 1 trial 2":            graphStudy(settingsFile, tableSettings, tableFile, table, sheetFile, sheetHead+"\nv,rat,a,1,2"),
		"trials.csv:3: rat/a maze 1 trial 1 is already described at line 2": graphStudy(settingsFile, tableSettings, tableFile, table, sheetFile, sheetHead+"\nv,rat,a,1,1\nv,rat,a,1,1"),
		`trials.csv:2: the goal "3 1" is unreachable from "1 1"`:            grid("maze 1\n1|. .", ",rat,a,1,1,3 1"),
		`trials.csv:2: the goal "2 1" is unreachable: no move`:              grid("maze 1\n. # .", ",rat,a,1,1,2 1"),
		`trials.csv:3: goal "left" is no cell`:                              grid("maze 1\n1 . G", ",rat,a,1,1,2 1\n,rat,a,1,2,left"),
		`trials.csv:2: goal "9 9" is no cell`:                               grid("maze 1\n1 . .", ",rat,a,1,1,9 9"),
		"mazes.txt:2: in maze 1 the goal is unreachable":                    grid("maze 1\n1|G", ""),
		"mazes.txt:2: in maze 1 the goal at (1, 1) is not on a tile":        grid("maze 1\nround 9 goal 1 1", ""),
		"mazes.txt:3: in maze 1 start 1 at (10, 1) is not on a tile":        grid("maze 1\nopen 9\nstart 1 at 10 1", ""),
		"trials.csv:3: this row excludes rat/a maze 1 trial 1":              graphStudy(settingsFile, tableSettings, tableFile, table, sheetFile, sheetHead+",exclude\nv,rat,a,1,1,\n,rat,a,1,1,yes"),
		"mazes.txt:1: maze 1 is empty or too large":                         grid("maze 1\nround 201", ""),
		`mazes.txt:2: ".5" is not understood`:                               grid("maze 1\nround 7.5", ""),
		"mazes.txt:3: maze 1 has both a size and a drawing":                 grid("maze 1\nopen 2\n. .", ""),
		`mazes.txt:3: maze 2 and maze 1 are both in the world "a"`:          grid("maze 1\nopen 2 world a\nmaze 2\nopen 3 world a", ""),
		"trials.csv:3: the groups rat here and rat. in":                     grid(someMazes, ",rat.,a,1,1,\n,rat,a,1,2,"),
	} {
		if _, _, _, err := discover(t, files); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), "; ") {
			t.Errorf("got %v\nwant %s", err, want)
		}
	}
}

func TestGoalsOfTheSheet(t *testing.T) {
	for _, c := range []struct{ mazes, goals, want, warning string }{
		{someMazes, `"(2, 1)"|None|`, "2 1|none|", ""},
		{someMazes, "none||", "none||", ""},
		{someMazes, "cheese|none|", "||", `trials.csv:2: goal "cheese" is no cell of the maze, so the whole column is passed over`},
		{"maze 1\nopen 3", "2 2||", "2 2||", "trials.csv:3: 2 trials, the first being cre+/a maze 1 trial 1, have no goal"},
		{"maze 1\n1 . .", "none|none|", "none|none|", "trials.csv:4: cre/a maze 1 trial 2 has no goal"},
		{"maze 1\nopen 3", "none|none|none", "none|none|none", ""},
		{someMazes, "120 80||", "||", `trials.csv:2: goal "120 80" is no cell`},
	} {
		sheet := sheetHead + ",goal\n"
		for i, goal := range strings.Split(c.goals, "|") {
			sheet += fmt.Sprintf(",%s,a,1,%d,%s\n", []string{"cre-", "cre+", "cre"}[i], i, goal)
		}
		_, _, entries, err := discover(t, map[string]string{mazesFile: c.mazes, sheetFile: sheet})
		if err != nil {
			t.Fatal(err)
		}
		trials, warnings := entries[0].Trials, entries[0].Warnings
		if got := trials[0].Goal + "|" + trials[1].Goal + "|" + trials[2].Goal; got != c.want || len(warnings) != min(len(c.warning), 1) || !strings.HasPrefix(strings.Join(warnings, ""), c.warning) {
			t.Errorf("%s gave %s and %q", c.goals, got, warnings)
		}
	}
}
