package floor

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/sims/internal/graph"
)

func layout(t *testing.T, written data.Maze) *maze.Maze {
	t.Helper()
	set, err := maze.New([]data.Maze{written})
	if err != nil {
		t.Fatal(err)
	}
	return set.Mazes[0]
}

func TestTheMainPieceHoldsTheGoalOrIsTheLargest(t *testing.T) {
	// .|. .
	// # # .
	written := data.Maze{Width: 3, Height: 2, Missing: []bool{false, false, false, true, true, false}, Walls: [][2]data.Cell{{{X: 1, Y: 1}, {X: 2, Y: 1}}}}
	f, nan := Main(layout(t, written)), math.NaN()
	if !slices.Equal(f.Names(0, 1, 2), []string{"(2, 1)", "(3, 1)", "(3, 2)"}) || len(f.Edges()) != 2 {
		t.Errorf("without a goal, got the nodes %v and the edges %v", f.Nodes, f.Edges())
	}
	if stored, drawn := f.Map([]float64{1, 2, 3}).Values, f.Panel("", []float64{1, 2, 3}).Heat.Values; !floats.Same(stored, []float64{nan, nan, 3, nan, 1, 2}) ||
		!floats.Same(drawn, []float64{nan, 1, 2, nan, nan, 3}) {
		t.Errorf("stored %v from the south, and drew %v from the north", stored, drawn)
	}
	written.Goal = data.Cell{X: 1, Y: 1}
	if f := Main(layout(t, written)); !slices.Equal(f.Nodes, []int{0}) {
		t.Errorf("with a goal, got the nodes %v", f.Nodes)
	}
}

func TestAOneWayEdgeIsCountedAndJoinsBothWays(t *testing.T) {
	f := Main(layout(t, data.Maze{Graph: &data.Graph{
		Nodes: []data.Node{{Name: "a"}, {Name: "unused", X: 9}, {Name: "b", X: 2}, {Name: "c", X: 2, Y: 2}},
		Edges: []data.Edge{{From: 0, To: 2}, {From: 3, To: 2, OneWay: true}},
	}}))
	if f.OneWay != 1 || !slices.Equal(f.Edges(), []graph.Edge{{From: 0, To: 1, Weight: 1}, {From: 1, To: 2, Weight: 1}}) {
		t.Errorf("%d one-way edges among %v", f.OneWay, f.Edges())
	}
	if stored := f.Map([]float64{1, 2, 3}).Values; !floats.Same(stored, []float64{1, math.NaN(), 2, 3}) {
		t.Errorf("stored %v", stored)
	}
	heat := f.Panel("", []float64{1, 2, 3}).Heat
	row, column := (2-heat.Y0)/(heat.Y1-heat.Y0)*float64(heat.Rows), (2-heat.X0)/(heat.X1-heat.X0)*float64(heat.Columns)
	if got := heat.Values[int(row)*heat.Columns+int(column)]; got != 3 {
		t.Errorf("c is drawn with the value %g", got)
	}
}
