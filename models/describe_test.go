package models

import (
	"slices"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// walled is 3 by 3, with the goal in the north-east and the two northern tiles of the middle column missing.
func walled() []data.Maze {
	maze := data.Maze{Number: 1, Width: 3, Height: 3, Goal: data.Cell{X: 3, Y: 1}, Missing: make([]bool, 9)}
	maze.Missing[1], maze.Missing[4] = true, true
	return []data.Maze{maze}
}

func meanOf(t *testing.T, tables Tables, measure, by string, level int32) float64 {
	t.Helper()
	row, found := rows.First(tables.Summaries, func(s data.SummaryRow) bool { return s.Measure == measure && s.By == by && s.Level == level })
	if !found {
		t.Fatalf("no summary of %s by %s", measure, by)
	}
	return row.Mean
}

func TestAJumpSavesNoSteps(t *testing.T) {
	// The jump skips the four moves round the wall.
	path := data.Path{{X: 1, Y: 1}, {X: 1, Y: 2}, {X: 3, Y: 2}, {X: 3, Y: 1}}
	subjects := []data.Subject{{Trials: []data.Trial{
		{Maze: 1, Number: 1, Path: path, Reached: new(true)}, {Maze: 1, Number: 2, Path: path[:3], Reached: new(false)},
	}}}
	if extra := meanOf(t, must(DescribeSubjects(walled(), subjects))(t), extraSteps, "all", 0); extra != 0 {
		t.Errorf("%g extra steps, want 0", extra)
	}
	if limit := StepLimit(walled(), subjects, data.SimulateSettings{}); limit != 5 {
		t.Errorf("a limit of %d steps, want 5", limit)
	}
}

func TestEarlyMeansRunFirstWhateverTheTrialsNumber(t *testing.T) {
	var subject data.Subject
	var agents []data.AgentPathRow
	for i, number := range []int{4, 3, 1, 2} {
		subject.Trials = append(subject.Trials, data.Trial{Maze: 1, Number: number, Reached: new(i >= 2)})
		agents = append(agents, data.AgentPathRow{Model: "sr", Agent: 1, Maze: 1, Trial: int32(number), ReachedGoal: i >= 2})
	}
	subjects := []data.Subject{subject}
	for _, tables := range []Tables{must(DescribeSubjects(walled(), subjects))(t), DescribeAgents(walled(), subjects, slices.Values(agents))} {
		early, late, last := meanOf(t, tables, goalReached, "early", 0), meanOf(t, tables, goalReached, "late", 0), meanOf(t, tables, goalReached, "trial", 4)
		if early != 0 || late != 1 || last != 1 {
			t.Errorf("early %g, late %g and last %g; want 0, 1 and 1", early, late, last)
		}
	}
}
