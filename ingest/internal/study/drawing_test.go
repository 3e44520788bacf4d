package study

import (
	"reflect"
	"slices"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/synthetic"
	"github.com/predmap/predmap/internal/helpers/joined"
	"github.com/predmap/predmap/internal/numerics/seed"
)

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

func TestMazesSurviveBeingWritten(t *testing.T) {
	want := synthetic.Mazes(seed.Rand(1), 4, 8, 6, data.Cell{X: 2, Y: 5}, 11)
	want[0].Starts[12] = want[0].Starts[1]
	if got, err := parseMazes(data.FormatMazes(want)); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, %v\nwant %v", got, err, want)
	}
}

func TestNamedMazesSurviveBeingWritten(t *testing.T) {
	const row = "\n1 . G\n"
	mazes, _ := parseMazes("maze north wing" + row + "maze 4" + row + "Maze A:" + row + "maze 2 = AB" + row)
	if again, err := parseMazes(data.FormatMazes(mazes)); err != nil || len(mazes) != 4 || !reflect.DeepEqual(again, mazes) {
		t.Errorf("got %v, %v", again, err)
	}
}

func FuzzMazesAndSettings(f *testing.F) {
	f.Add("maze 1\n1 . .\n# 2+3 G\n\nmaze 2\n1 # .\n. 2 G\n")
	f.Add("maze 1\n1_|. _\n. . G\nmaze any\nround 5 x 4, goal 2 2, start 1 at 3 3 world a")
	f.Add("[rigs.a]\ncorners = { nw = [0, 0] }\n[[paths]]\nfile = 'a'\n[sims]\nsweep = { 'bvc.gamma' = [1] }\n")
	f.Fuzz(func(t *testing.T, content string) {
		if mazes, err := parseMazes(content); err == nil {
			if again, err := parseMazes(data.FormatMazes(mazes)); err != nil || !reflect.DeepEqual(again, mazes) {
				t.Errorf("%v came back as %v, %v", mazes, again, err)
			}
		}
		_, settingsErr := parseSettings(content)
		for _, err := range joined.Errors(locate(content, settingsErr)) {
			if problem, ok := err.(*data.Problem); !ok || problem.File == "" { //nolint:errorlint // it must not be wrapped
				t.Errorf("%v names no file", err)
			}
		}
	})
}

func TestNamedMazesHaveStandInsBeforeAnyIsDrawn(t *testing.T) {
	if got := MazeNames(StandIns(nil, []string{"North", "2", "north", "South"})); !slices.Equal(got, []string{"North", "South"}) {
		t.Errorf("got %q", got)
	}
}
