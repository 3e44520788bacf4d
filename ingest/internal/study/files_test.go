package study_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/fixture"
	"github.com/predmap/predmap/ingest/internal/study"
	"github.com/predmap/predmap/internal/domain/maze"
)

func TestEdgesAreDealtIntoMazesAndWorlds(t *testing.T) {
	for edges, want := range map[string]string{
		fixture.SomeEdges: "-1 in 0 of ABCDE: AB BC DE",
		"from,to,maze,one_way\nA,B,,\nB,C,2,yes\nC,B,2,yes":   "-1 in 0 of ABCDE: AB; 2 in 0 of ABCDE: AB B>C C>B",
		"from,to,maze\nA,B,1\nD,E,2\nB,C,3":                   "1 in 0 of ABC: AB; 2 in 1 of DE: DE; 3 in 0 of ABC: BC",
		"from,to,maze\nA,B,1\nD,E,2\nB,D,3":                   "1 in 0 of ABCDE: AB; 2 in 0 of ABCDE: DE; 3 in 0 of ABCDE: BD",
		"from,to,maze,world\nA,B,1,x\nD,E,2,x":                "1 in 0 of ABCDE: AB; 2 in 0 of ABCDE: DE",
		"from,to,maze,world\nA,B,1,x\nA,B,2,y\nB,C,,y\nD,E,1": "1 in 0 of ABDE: AB DE; 2 in 1 of ABC: AB BC",
	} {
		_, mazes, _, err := fixture.Discover(t, fixture.GraphStudy(study.EdgesFile, edges, study.SettingsFile, "[task]\nprior = 'naive'"))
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
	_, mazes, _, err := fixture.Discover(t, fixture.GraphStudy(study.MazesFile, "maze 1\n1 G", study.NodesFile, "host,cores\na,4", study.EdgesFile, "bin,left\n1,0"))
	if err != nil || len(mazes) != 1 || mazes[0].Graph != nil {
		t.Errorf("got %+v, %v", mazes, err)
	}
}

func TestNodeNamesDoNotSetTheDecimalMark(t *testing.T) {
	_, mazes, _, err := fixture.Discover(t, fixture.GraphStudy(study.NodesFile, "node;x;y\n1,0;0.5;0\n0,1;1.5;0", study.EdgesFile, "from;to\n1,0;0,1"))
	if err != nil || mazes[0].Graph.Nodes[1] != (data.Node{Name: "0,1", X: 1.5}) {
		t.Errorf("got %+v, %v", mazes, err)
	}
}

func TestSettingsPastedFromADocument(t *testing.T) {
	settings, _, _, err := fixture.Discover(t, map[string]string{study.SettingsFile: "\u200btitle\u202f=\u00a0\"a\u00a0b\"\u3000# it's\n\u00a0seed = 2\n" + fixture.SomeRig})
	if err != nil || settings.Title != "a\u00a0b" || settings.Seed != 2 {
		t.Errorf("got %q, %v", settings.Title, err)
	}
	for _, line := range []string{"title = “a”", "seed = −1", "seed＝1"} {
		if _, _, _, err := fixture.Discover(t, map[string]string{study.SettingsFile: "\n" + line}); err == nil || !strings.Contains(err.Error(), "study.toml:2: the character U+") {
			t.Errorf("%s: got %v", line, err)
		}
	}
}
