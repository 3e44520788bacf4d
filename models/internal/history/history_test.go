package history

import (
	"slices"
	"strings"
	"testing"

	"github.com/predmap/predmap/data"
)

// maze is 4 × 3, with the goal at (4, 1) and (2, 2) missing.
func maze(number int) data.Maze {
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

func TestWhatCountsAsAChoice(t *testing.T) {
	for name, c := range map[string]struct {
		path            data.Path
		moves, previous []int8
	}{
		"empty":                 {nil, nil, nil},
		"one cell":              {path(1, 1), nil, nil},
		"starts on the goal":    {path(4, 1, 3, 1), nil, nil},
		"crosses the goal":      {path(2, 1, 3, 1, 4, 1, 4, 2), []int8{1, 1}, []int8{None, 1}},
		"leaves a missing tile": {path(2, 2, 2, 3, 1, 3), []int8{2, 3}, []int8{None, 2}},
		"enters a missing tile": {path(1, 2, 2, 2, 2, 1), []int8{None, 0}, []int8{None, None}},
		"jumps":                 {path(1, 3, 1, 2, 3, 3, 3, 2), []int8{0, None, 0}, []int8{None, 0, None}},
		"jumps onto the goal":   {path(1, 1, 4, 1, 3, 1), []int8{None}, []int8{None}},
		"stands still":          {path(1, 1, 1, 1), []int8{None}, []int8{None}},
	} {
		_, histories, err := All([]data.Maze{maze(7)}, []data.Subject{{Trials: []data.Trial{{Maze: 7, Path: c.path}}}})
		if err != nil {
			t.Fatal(name, err)
		}
		var moves, previous []int8
		for _, step := range histories[0].Trials[0].Steps {
			moves, previous = append(moves, step.Move), append(previous, step.Previous)
		}
		choices := len(slices.DeleteFunc(slices.Clone(c.moves), func(move int8) bool { return move == None }))
		if !slices.Equal(moves, c.moves) || !slices.Equal(previous, c.previous) || histories[0].Choices != choices {
			t.Errorf("%s: moves %v after %v, %d choices", name, moves, previous, histories[0].Choices)
		}
	}
}

func TestInconsistentInputIsRefused(t *testing.T) {
	wider := maze(2)
	wider.Width = 6
	for want, c := range map[string]struct {
		mazes []data.Maze
		trial data.Trial
	}{
		"no mazes":            {nil, data.Trial{}},
		"differs in size":     {[]data.Maze{maze(1), wider}, data.Trial{Maze: 1}},
		"one Missing flag":    {[]data.Maze{wider}, data.Trial{Maze: 2}},
		"no maze 3":           {[]data.Maze{maze(1)}, data.Trial{Maze: 3}},
		"(5, 1) lies outside": {[]data.Maze{maze(1)}, data.Trial{Maze: 1, Path: path(5, 1)}},
		"1 times for 2 cells": {[]data.Maze{maze(1)}, data.Trial{Maze: 1, Path: path(1, 1, 1, 2), Times: []float64{0}}},
	} {
		if _, _, err := All(c.mazes, []data.Subject{{Trials: []data.Trial{c.trial}}}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
