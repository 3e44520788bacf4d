package sr

import (
	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/sims/internal/floor"
)

// plan is a maze that is designed here.
type plan struct {
	floor.Floor
	// marks holds the states that are marked with each character.
	marks map[byte][]int
}

// fromPlan reads rows from north to south, in which # is solid and goal marks the maze's goal.
func fromPlan(goal byte, lines ...string) plan {
	written := data.Maze{Width: len(lines[0]), Height: len(lines)}
	at := func(cell data.Cell) byte { return lines[cell.Y-1][cell.X-1] }
	for index := range written.Width * written.Height {
		written.Missing = append(written.Missing, at(written.CellAt(index)) == '#')
		if at(written.CellAt(index)) == goal {
			written.Goal = written.CellAt(index)
		}
	}
	set, _ := maze.New([]data.Maze{written}) // A full grid with its goal on a tile is valid.
	p := plan{floor.Main(set.Mazes[0]), map[byte][]int{}}
	for state, node := range p.Nodes {
		mark := at(p.Maze.Cell(node))
		p.marks[mark] = append(p.marks[mark], state)
	}
	return p
}

// panel draws one value for each state, with no walls but those given.
func (p plan) panel(title string, byState []float64, walls ...page.Series) page.Panel {
	panel := p.Panel(title, byState)
	panel.Series = walls
	return panel
}
