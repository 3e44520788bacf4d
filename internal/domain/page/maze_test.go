package page

import (
	"math"
	"testing"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
)

// drawnLength adds up a line's strokes.
func drawnLength(line Series) (length float64) {
	for i := 1; i < len(line.X); i++ {
		if step := math.Hypot(line.X[i]-line.X[i-1], line.Y[i]-line.Y[i-1]); !math.IsNaN(step) {
			length += step
		}
	}
	return length
}

func TestARoundArenaHasItsOutlineAndEachThinWallOnce(t *testing.T) {
	arena := data.Maze{Width: 4, Height: 4, Round: true, Missing: make([]bool, 16), Walls: [][2]data.Cell{{{X: 2, Y: 2}, {X: 3, Y: 2}}}}
	arena.Missing[9] = true
	series := panelOf(t, arena).Series
	if len(series[0].X) != 1 || len(series[1].X) != 0 || drawnLength(series[2]) != 17 {
		t.Errorf("got %+v, want one missing tile, no goal, and 16 sides and a wall", series)
	}
}

func TestOnlyAOneWayEdgeHasAnArrowWhichPointsAlongIt(t *testing.T) {
	graph := &data.Graph{Nodes: []data.Node{{Name: "a"}, {Name: "b", X: 5}}, Edges: []data.Edge{{From: 1, To: 0}}}
	if edges := panelOf(t, data.Maze{Graph: graph}).Series[0]; drawnLength(edges) != 5 {
		t.Errorf("a two-way edge is drawn as %+v", edges)
	}
	graph.Edges[0].OneWay = true
	if x := panelOf(t, data.Maze{Graph: graph}).Series[0].X; len(x) != 6 || x[4] >= x[3] || x[4] >= x[5] {
		t.Errorf("an edge to the west is drawn through x = %v", x)
	}
}

func panelOf(t *testing.T, written data.Maze) Panel {
	t.Helper()
	set, err := maze.New([]data.Maze{written})
	if err != nil {
		t.Fatal(err)
	}
	return LayoutPanel("", set.Mazes[0], set.Mazes[0].Goal)
}
