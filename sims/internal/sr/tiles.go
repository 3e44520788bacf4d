package sr

import (
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/page"
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/graph"
)

// tiles is a maze whose states are its open tiles.
type tiles struct {
	*graph.Graph
	maze  *data.Maze
	cells []data.Cell
	// marks holds the states that a plan marks with each character.
	marks map[byte][]int
}

func newTiles(maze *data.Maze) tiles {
	g, cells := graph.FromMaze(maze)
	return tiles{Graph: g, maze: maze, cells: cells}
}

// fromPlan reads rows from north to south, in which # is solid and goal marks the maze's goal.
func fromPlan(goal byte, plan ...string) tiles {
	maze := &data.Maze{Width: len(plan[0]), Height: len(plan)}
	at := func(cell data.Cell) byte { return plan[cell.Y-1][cell.X-1] }
	for index := range maze.Width * maze.Height {
		maze.Missing = append(maze.Missing, at(maze.CellAt(index)) == '#')
		if at(maze.CellAt(index)) == goal {
			maze.Goal = maze.CellAt(index)
		}
	}
	t := newTiles(maze)
	t.marks = map[byte][]int{}
	for state, cell := range t.cells {
		t.marks[at(cell)] = append(t.marks[at(cell)], state)
	}
	return t
}

// layOut returns one value for each state as a map whose first row is the northernmost.
func (t tiles) layOut(byState []float64) cellmetric.Map {
	m := cellmetric.Blank(t.maze.Height, t.maze.Width)
	for state, cell := range t.cells {
		m.Values[t.maze.Index(cell)] = byState[state]
	}
	return m
}

// northUp is layOut with the southernmost row first, as every stored map has it.
func (t tiles) northUp(byState []float64) cellmetric.Map {
	m := t.layOut(byState)
	rows := slices.Collect(slices.Chunk(m.Values, m.Columns))
	slices.Reverse(rows)
	m.Values = slices.Concat(rows...)
	return m
}

// panel draws one value for each state, with further series on top.
func (t tiles) panel(title string, byState []float64, series ...page.Series) page.Panel {
	panel := page.MazePanel(title, t.maze)
	panel.Heat = &page.Heat{
		Rows: t.maze.Height, Columns: t.maze.Width, Values: t.layOut(byState).Values,
		X0: panel.X.Min, X1: panel.X.Max, Y0: panel.Y.Min, Y1: panel.Y.Max,
	}
	panel.Series = series
	return panel
}

// mark draws a series at some states.
func (t tiles) mark(mark page.Mark, colour string, states []int) page.Series {
	series := page.Series{Mark: mark, Colour: colour}
	for _, state := range states {
		series.Add(float64(t.cells[state].X), float64(t.cells[state].Y))
	}
	return series
}
