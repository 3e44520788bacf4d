package maze_test

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/dev/mazetest"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/domain/synthetic"
)

func build(t *testing.T, mazes ...data.Maze) *maze.Set {
	t.Helper()
	set, err := maze.New(mazes)
	if err != nil {
		t.Fatal(err)
	}
	return set
}

func grid(number, width, height int) data.Maze {
	return data.Maze{Number: number, Width: width, Height: height, Missing: make([]bool, width*height)}
}

func count(marks []bool) int {
	return len(slices.DeleteFunc(slices.Clone(marks), func(marked bool) bool { return !marked }))
}

func TestGridSlotsAreTheCompassAndWallsBarBothWays(t *testing.T) {
	written := grid(1, 3, 3)
	written.Walls = [][2]data.Cell{{{X: 2, Y: 2}, {X: 2, Y: 1}}}
	written.Missing[written.Index(data.Cell{X: 1, Y: 2})] = true
	m := build(t, written).Maze(1)
	centre, north := m.Node("(2, 2)"), m.Node("2 1")
	if m.Exits[centre] != 0b0110 || m.Move(north, centre) != maze.None || m.Open.Move(north, centre) != 2 {
		t.Errorf("the centre has exits %04b", m.Exits[centre])
	}
	if got, want := m.From(centre), written.Distances(m.Cell(centre)); !slices.Equal(got, want) || got[north] != 3 {
		t.Errorf("distances %v, and on the written grid %v", got, want)
	}
	if count(m.Rim) != 8 || m.Rim[centre] {
		t.Errorf("the rim is %v", m.Rim)
	}
}

func TestRoundArenaHasNoCorners(t *testing.T) {
	written := grid(1, 41, 41)
	written.Round = true
	open := build(t, written).Maze(1).Open
	if area := float64(count(open.Present)); math.Abs(area/(math.Pi*20.5*20.5)-1) > 0.01 || open.To(open.Node("21 21"))[open.Node("21 1")] != 20 || open.Present[0] {
		t.Errorf("the open maze has %g tiles", area)
	}
}

func TestHoneycomb(t *testing.T) {
	m := build(t, synthetic.Honeycomb(3)).Maze(1)
	if m.Nodes() != 37 || m.Slots != 6 || count(m.Rim) != 18 || math.Abs(m.Unit-1) > 1e-12 || slices.Max(m.To(m.Node("0,0"))) != 3 {
		t.Errorf("%d nodes, %d slots, %d on the rim, unit %g", m.Nodes(), m.Slots, count(m.Rim), m.Unit)
	}
	var around []string
	for _, node := range m.Neighbours(m.Node("0,0"), nil) {
		around = append(around, m.Names[node])
	}
	if got := strings.Join(around, " "); got != "1,-1 1,0 0,1 -1,1 -1,0 0,-1" {
		t.Errorf("clockwise from north come %s", got)
	}
}

func TestDistancesRespectOneWayEdges(t *testing.T) {
	lopsided := false
	for _, m := range build(t, mazetest.RandomGraphs(rand.New(rand.NewPCG(1, 2)), 20, 5)...).Mazes {
		for from := range m.Nodes() {
			for to, moves := range m.From(from) {
				if lopsided = lopsided || moves != m.To(from)[to]; moves != m.To(to)[from] || moves < m.Open.To(to)[from] {
					t.Fatalf("from %d to %d: %d moves forwards, %d searched backwards", from, to, moves, m.To(to)[from])
				}
			}
		}
	}
	if !lopsided {
		t.Error("no way back was longer")
	}
}

func TestWorlds(t *testing.T) {
	elsewhere, anywhere := grid(3, 4, 4), synthetic.Honeycomb(1)
	elsewhere.World, anywhere.Number = "next door", data.AnyMaze
	set := build(t, grid(1, 4, 4), grid(2, 4, 4), elsewhere, grid(4, 5, 4), anywhere)
	if len(set.Worlds) != 4 || set.Maze(1).World != set.Maze(2).World || set.Maze(99).Nodes() != 7 {
		t.Errorf("there are %d worlds", len(set.Worlds))
	}
}

func TestTrialsComeBackAsWritten(t *testing.T) {
	set := build(t, synthetic.Honeycomb(1), grid(2, 3, 3))
	for _, written := range []data.Trial{
		{Maze: 1, Number: 4, Nodes: []string{"0,0", "1,0", "0,1"}, Goal: "1,0", Reached: new(true)},
		{Maze: 2, Number: 1, Path: data.Path{{X: 1, Y: 1}, {X: 3, Y: 2}}, Goal: data.NoGoal},
	} {
		if trial, err := set.Trial(written); err != nil || !reflect.DeepEqual(trial.Written(), written) {
			t.Errorf("%+v became %+v, %v", written, trial.Written(), err)
		}
	}
	for _, wrong := range []data.Trial{{Maze: 3}, {Maze: 1, Goal: "5,5"}, {Maze: 1, Nodes: []string{"x"}}, {Maze: 1, Path: data.Path{{X: 1, Y: 1}}}, {Maze: 2, Goal: "4 1"}} {
		if _, err := set.Trial(wrong); err == nil {
			t.Errorf("%+v was accepted", wrong)
		}
	}
}
