package models

import (
	"math"
	"slices"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// corridor has four tiles, and its goal at the east end.
func corridor(ends string) []data.Maze {
	return []data.Maze{{Number: 1, Width: 4, Height: 1, Missing: make([]bool, 4), Goal: data.Cell{X: 4, Y: 1}, Task: data.TaskSettings{Ends: ends}}}
}

func alongCorridor(paths ...[]int) []data.Subject {
	subject := data.Subject{Group: "g", Name: "1"}
	for i, path := range paths {
		subject.Trials = append(subject.Trials, data.Trial{Maze: 1, Number: i + 1, Path: rows.Column(path, func(x int) data.Cell { return data.Cell{X: x, Y: 1} })})
	}
	return []data.Subject{subject}
}

// movesAsMeasures gives each path's moves as all its measures.
func movesAsMeasures(navigators []data.Subject) (table []data.MeasureRow, _ error) {
	for _, trial := range navigators[0].Trials {
		n := float64(len(trial.Path) - 1)
		table = append(table, data.MeasureRow{Measures: data.NewMeasures([6]float64{n, n, n, n, n, n})})
	}
	return table, nil
}

func checkedMeans(t *testing.T, mazes []data.Maze, subjects []data.Subject, limit int) map[string]float64 {
	t.Helper()
	tables, err := checkModels(mazes, subjects, []data.FitRow{{Analysis: controlled, Model: "random"}}, limit, movesAsMeasures, 1)
	if err != nil {
		t.Fatal(err)
	}
	means := map[string]float64{}
	for _, s := range rows.Where(tables.Summaries, func(s data.SummaryRow) bool { return s.By == "all" }) {
		means[s.Source+" "+s.Measure] = s.Mean
	}
	return means
}

func TestSubjectsAndAgentsShareTheLimit(t *testing.T) {
	// In time and going on, at the last move allowed, too late, giving up, and no path.
	paths := [][]int{{1, 2, 3, 4, 3, 2, 1}, {1, 2, 1, 2, 3, 4}, {1, 2, 1, 2, 1, 2, 3, 4}, {1, 2}, nil}
	means := checkedMeans(t, corridor(""), alongCorridor(slices.Repeat(paths, 100)...), 5)
	for name, want := range map[string]float64{"subject goal_reached": 0.5, "subject moves_to_goal": (3 + 5 + 5 + 5) / 4.0, "subject tortuosity": (3 + 5 + 5 + 1) / 4.0} {
		if means[name] != want {
			t.Errorf("%s is %g, want %g", name, means[name], want)
		}
	}
	// A random walk from the west end arrives in three moves with probability 1/4, and in five with 3/16. There are 8,000 walks.
	if got := means["random goal_reached"]; math.Abs(got-7.0/16) > 0.02 {
		t.Errorf("the agents reach the goal on %g of trials", got)
	}
}

func TestWhereALogEndsDoesNotSpeak(t *testing.T) {
	means := checkedMeans(t, corridor("log"), alongCorridor([]int{1, 2, 3, 4, 3, 2, 1}), 2)
	if _, found := means["subject tortuosity"]; found || means["subject goal_reached"] != 1 || means["subject turn"] != 6 || means["random turn"] != 6 {
		t.Error(means)
	}
}

func TestMisfitAgainstAClosedForm(t *testing.T) {
	// Turning back has probability 1/4. Tile 1 has no choice; tile 2 has two moves on and one back, and tile 3 one on.
	fit := data.FitRow{Analysis: controlled, Model: "heuristics", Back: new(-math.Log(3))}
	table, err := mapMisfit(corridor(""), alongCorridor([]int{1, 2, 1, 2, 3, 4}, []int{1, 2, 3}), fit)
	if err != nil || len(table) != 2 {
		t.Fatal(table, err)
	}
	want := 1 - math.Log(0.75*0.75*0.25)/math.Log(0.125)
	if row := table[0]; row.Node != "2 1" || row.Choices != 3 || math.Abs(row.Explained-want) > 1e-9 || table[1].Choices != 1 {
		t.Errorf("got %+v, want %g explained", table, want)
	}
}
