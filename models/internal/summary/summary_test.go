package summary

import (
	"maps"
	"testing"

	"github.com/predmap/predmap/data"
)

func TestHalves(t *testing.T) {
	starts := func(numbers ...int) map[int]data.Cell {
		cells := map[int]data.Cell{}
		for _, number := range numbers {
			cells[number] = data.Cell{}
		}
		return cells
	}
	// Maze 1 has an odd count, maze 2 a trial that nobody ran and a start beyond the last that was run, and maze 3 one trial.
	mazes := []data.Maze{{Number: 1, Starts: starts(1, 2, 3)}, {Number: 2, Starts: starts(1, 2, 3, 4, 9)}, {Number: 3, Starts: starts(1)}}
	got := NewSubsets(mazes, []data.Subject{{Trials: []data.Trial{{Maze: 1, Number: 1}, {Maze: 2, Number: 2}, {Maze: 2, Number: 4}}}})
	if want := (map[run]string{{1, 1}: "early", {1, 3}: "late", {2, 1}: "early", {2, 2}: "early", {2, 3}: "late", {2, 4}: "late"}); !maps.Equal(got.common, want) {
		t.Errorf("got %v, want %v", got.common, want)
	}
}

func TestSubjectsCountEqually(t *testing.T) {
	tally := NewTally(Subsets{})
	tally.Add("busy", 1, 1, 100, 100)
	tally.Add("busy", 1, 2, 0, 300)
	tally.Add("idle", 1, 1, 3, 4)
	tally.Add("absent", 1, 1, 0, 0)
	if all := tally.Rows(data.SummaryRow{})[0]; all.By != "all" || all.N != 2 || all.Mean != 0.5 {
		t.Errorf("got %+v", all)
	}
}
