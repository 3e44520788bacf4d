package history

import (
	"slices"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
)

// small is 4 × 3, with the goal at (4, 1) and (2, 2) missing.
func small(number int) data.Maze {
	m := data.Maze{Number: number, Width: 4, Height: 3, Goal: data.Cell{X: 4, Y: 1}, Missing: make([]bool, 12)}
	m.Missing[5] = true
	return m
}

func path(coordinates ...int) (cells data.Path) {
	for pair := range slices.Chunk(coordinates, 2) {
		cells = append(cells, data.Cell{X: pair[0], Y: pair[1]})
	}
	return cells
}

func replayed(t *testing.T, mazes []data.Maze, trials ...data.Trial) *History {
	t.Helper()
	set, err := maze.New(mazes)
	if err != nil {
		t.Fatal(err)
	}
	resolved, err := set.Trials(data.Subject{Trials: trials})
	if err != nil {
		t.Fatal(err)
	}
	return New(set.Task, resolved)
}

func TestWhatCountsAsAChoice(t *testing.T) {
	for name, c := range map[string]struct {
		path  data.Path
		moves []int8
		back  []int32
	}{
		"empty":                 {nil, nil, nil},
		"one cell":              {path(1, 1), nil, nil},
		"starts on the goal":    {path(4, 1, 3, 1), nil, nil},
		"crosses the goal":      {path(2, 1, 3, 1, 4, 1, 4, 2), []int8{1, 1}, []int32{None, 1}},
		"leaves a missing tile": {path(2, 2, 2, 3, 1, 3), []int8{2, 3}, []int32{None, 5}},
		"enters a missing tile": {path(1, 2, 2, 2, 2, 1), []int8{None, 0}, []int32{None, None}},
		"jumps":                 {path(1, 3, 1, 2, 3, 3, 3, 2), []int8{0, None, 0}, []int32{None, 8, None}},
		"jumps onto the goal":   {path(1, 1, 4, 1, 3, 1), []int8{None}, []int32{None}},
		"stands still":          {path(1, 1, 1, 1), []int8{None}, []int32{None}},
	} {
		h := replayed(t, []data.Maze{small(7)}, data.Trial{Maze: 7, Path: c.path})
		var moves []int8
		var back []int32
		for _, step := range h.Trials[0].Steps {
			moves, back = append(moves, step.Move), append(back, step.Back)
		}
		choices := len(slices.DeleteFunc(slices.Clone(c.moves), func(move int8) bool { return move == None }))
		if !slices.Equal(moves, c.moves) || !slices.Equal(back, c.back) || h.Choices != choices {
			t.Errorf("%s: moves %v from %v, %d choices", name, moves, back, h.Choices)
		}
	}
}

func TestEachWorldIsALifeOfItsOwn(t *testing.T) {
	elsewhere := small(2)
	elsewhere.World = "next door"
	walk := path(1, 1, 2, 1)
	h := replayed(t, []data.Maze{small(1), elsewhere}, data.Trial{Maze: 1, Path: walk}, data.Trial{Maze: 2, Path: walk, Goal: "1 3"}, data.Trial{Maze: 1, Path: walk, Goal: "4 3"})
	if len(h.Lives) != 2 || len(h.Lives[0].Steps) != 2 || !slices.Equal(h.Lives[0].Goals, []int{3, 11}) || !slices.Equal(h.Lives[1].Goals, []int{8}) {
		t.Errorf("the lives are %+v", h.Lives)
	}
}

func TestTrialsAreDealtWhenMazesAreTooFew(t *testing.T) {
	trial := func(maze int, goal string) data.Trial {
		return data.Trial{Maze: maze, Path: path(1, 1, 2, 1), Goal: goal}
	}
	for name, c := range map[string]struct {
		second string
		fewest int
		want   []int
	}{
		"enough mazes":       {"", 2, []int{0, 0, 1, 0, 0, 1}},
		"too few":            {"", 3, []int{0, 1, 2, 1, 2, 0}},
		"one without a goal": {data.NoGoal, 2, []int{0, 1, 2, 1, 2, 0}},
	} {
		var histories []*History
		for range 2 {
			histories = append(histories, replayed(t, []data.Maze{small(1), small(2)}, trial(1, ""), trial(1, ""), trial(2, c.second)))
		}
		folds := Deal(histories, 3, c.fewest)
		var got []int
		for _, run := range slices.Concat(histories[0].Trials, histories[1].Trials) {
			got = append(got, run.Fold)
		}
		if !slices.Equal(got, c.want) || folds != slices.Max(c.want)+1 {
			t.Errorf("%s: %d folds, %v", name, folds, got)
		}
	}
}
