package sitetest

import (
	"path/filepath"
	"testing"

	"github.com/parquet-go/parquet-go"

	"github.com/predmap/predmap/data"
)

// Tables is a store.Source of files written by Store.
type Tables map[string][]string

// Parts implements store.Source.
func (t Tables) Parts(table string) ([]string, error) { return t[table], nil }

// Store adds rows to their table.
func Store[R data.Row](t testing.TB, tables Tables, rows ...R) {
	t.Helper()
	var row R
	path := filepath.Join(t.TempDir(), "part.parquet")
	if err := parquet.WriteFile(path, rows); err != nil {
		t.Fatal(err)
	}
	tables[row.Table()] = append(tables[row.Table()], path)
}

// Maze returns a 6 × 5 maze with two missing tiles and the starts of trials 1 to 3.
func Maze(number int) data.Maze {
	maze := data.Maze{
		Number: number, Width: 6, Height: 5, Missing: make([]bool, 30), Goal: data.Cell{X: 2, Y: 2},
		Starts: map[int]data.Cell{1: {X: 6, Y: 5}, 2: {X: 5, Y: 2}, 3: {X: 2, Y: 3}},
	}
	maze.Missing[maze.Index(data.Cell{X: 4, Y: 2})], maze.Missing[maze.Index(data.Cell{X: 4, Y: 3})] = true, true
	return maze
}

// NamedTables returns the tables of a study on Maze(1) in which each of Names is a subject of the
// group Names[1], with a flagged trial 1 that jumps once, a trial 2 set aside and no trial 3.
func NamedTables(t testing.TB) Tables {
	tables, group := Tables{}, Names[1]
	for _, name := range Names {
		Store(t, tables,
			data.QualityRow{Group: group, Subject: name, Maze: 1, Trial: 1, File: name + "1", Status: "flagged", Reason: name + "; a jump"},
			data.QualityRow{Group: group, Subject: name, Maze: 1, Trial: 2, File: name + "2", Status: "set_aside", Reason: name})
		Store(t, tables, data.LogRow{File: name + "1", Status: "read", Format: "csv"}, data.LogRow{File: name + "2", Status: "set_aside", Message: name})
		Store(t, tables, data.CalibrationRow{Group: group, Subject: name, Rig: name, Trials: 1, Warning: name})
		Store(t, tables, data.TrialRow{Group: group, Subject: name, Maze: 1, Trial: 1, Order: 1, ReachedGoal: new(false), Steps: new(int32(3))})
		var path []data.PathRow
		for step, cell := range [][2]int32{{6, 5}, {6, 4}, {5, 4}, {1, 1}} {
			path = append(path, data.PathRow{Group: group, Subject: name, Maze: 1, Trial: 1, Step: int32(step), X: cell[0], Y: cell[1]})
		}
		Store(t, tables, path...)
		Store(t, tables, data.TrackRow{Group: group, Subject: name, Maze: 1, Trial: 1, X: []float32{6.1, 5.9, 1.2}, Y: []float32{5, 4.2, 0.8}})
	}
	var agents []data.AgentPathRow
	for agent := range int32(7) {
		agents = append(agents, data.AgentPathRow{Group: group, Model: "sr", Agent: agent + 1, Maze: 1, Trial: 1, X: []int32{6, 5}, Y: []int32{5, 5}})
	}
	Store(t, tables, append(agents, data.AgentPathRow{Group: group, Model: "mb", Agent: 1, Subject: Names[0], Maze: 1, Trial: 1, X: []int32{6, 6}, Y: []int32{5, 4}})...)
	return tables
}
