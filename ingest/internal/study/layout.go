package study

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/text"
)

// layout is a maze being read, with the line of each start and of the goal.
type layout struct {
	data.Maze
	lines map[data.Cell]int
}

func (d drawing) maze() (data.Maze, error) {
	l := &layout{Maze: data.Maze{Number: d.number, Name: d.name, Starts: map[int]data.Cell{}}, lines: map[data.Cell]int{}}
	var problems []error
	for _, p := range d.phrases {
		problems = append(problems, l.describe(p))
	}
	if err := errors.Join(problems...); err != nil {
		return l.Maze, err
	}
	if len(d.rows) > 0 {
		if l.Width > 0 {
			return l.Maze, mazeProblem(d.rows[0].line, "remove the size or the rows", "%s has both a size and a drawing", d.mazeLabel)
		}
		l.Width, l.Height = d.commonWidth(), len(d.rows)
	}
	if min(l.Width, l.Height) < 1 || max(l.Width, l.Height) > maxMazeSide {
		return l.Maze, mazeProblem(d.line, fmt.Sprintf(`draw from 1 to %d rows and columns below the heading, or give such a size, as in "round 15"`, maxMazeSide),
			"%s is empty or too large", d.mazeLabel)
	}
	l.Missing = make([]bool, l.Width*l.Height)
	for y, row := range d.rows {
		problems = append(problems, l.draw(y+1, row))
	}
	if err := errors.Join(problems...); err != nil {
		return l.Maze, err
	}
	return l.Maze, l.checkRoutes()
}

// commonWidth is the length of most rows, so that the odd one out takes the blame.
func (d drawing) commonWidth() int {
	counts, width := map[int]int{}, len(d.rows[0].marks)
	for _, row := range d.rows {
		n := len(row.marks)
		if counts[n]++; counts[n] > counts[width] && n <= maxMazeSide {
			width = n
		}
	}
	return width
}

// draw lays one row. Walls drawn round the outside say nothing new, and are left out.
func (l *layout) draw(y int, row drawnRow) error {
	if len(row.marks) != l.Width {
		return mazeProblem(row.line, "give every row the same number of cells, separated by spaces",
			"this row of %s has %d cells, but the others have %d", labelOf(l.Maze), len(row.marks), l.Width)
	}
	var problems []error
	for i, written := range row.marks {
		cell := data.Cell{X: i + 1, Y: y}
		mark, underlined := strings.CutSuffix(written, "_")
		if cell.X < l.Width && slices.Contains(row.walled, cell.X) {
			l.Walls = append(l.Walls, [2]data.Cell{cell, {X: cell.X + 1, Y: y}})
		}
		if underlined && y < l.Height {
			l.Walls = append(l.Walls, [2]data.Cell{cell, {X: cell.X, Y: y + 1}})
		}
		switch mark {
		case ".", "":
		case "#":
			l.Missing[l.Index(cell)] = true
		default:
			problems = append(problems, l.place(cell, mark, row.line))
		}
	}
	return errors.Join(problems...)
}

// place puts the goal or some starts on a cell.
func (l *layout) place(cell data.Cell, mark string, line int) error {
	if l.lines[cell] = line; strings.EqualFold(mark, "G") {
		if l.Goal != (data.Cell{}) {
			return mazeProblem(line, "keep one G, and give a goal that moves in the trial sheet's goal column", "%s has a second goal at %v", labelOf(l.Maze), cell)
		}
		l.Goal = cell
		return nil
	}
	for number := range strings.SplitSeq(mark, "+") {
		trial, err := strconv.Atoi(number)
		if err != nil || trial < 0 || trial > maxNumber {
			return mazeProblem(line, "use . for a tile, # for a missing one, G for the goal, and a trial's number (or 1+5 for two) for its start, with spaces between cells; "+
				"a thin wall is | between two cells, or _ after the cell to its north", "cell %v of %s is %s", cell, labelOf(l.Maze), text.Quote(mark))
		}
		if other, taken := l.Starts[trial]; taken {
			return mazeProblem(line, "give each trial one start", "trial %d of %s starts at both %v and %v", trial, labelOf(l.Maze), other, cell)
		}
		l.Starts[trial] = cell
	}
	return nil
}

func (l *layout) checkRoutes() error {
	offTiles := func(what string, cell data.Cell) error {
		return mazeProblem(l.lines[cell], "count cells from (1, 1) in the north-west corner; a round arena has none in its corners",
			"in %s %s at %v is not on a tile", labelOf(l.Maze), what, cell)
	}
	var distances []int
	if l.Goal != (data.Cell{}) {
		if !l.Open(l.Goal) {
			return offTiles("the goal", l.Goal)
		}
		distances = l.Distances(l.Goal)
	}
	var problems []error
	for _, trial := range slices.Sorted(maps.Keys(l.Starts)) {
		switch start := l.Starts[trial]; {
		case !l.Open(start):
			problems = append(problems, offTiles(fmt.Sprint("start ", trial), start))
		case start == l.Goal:
			problems = append(problems, mazeProblem(l.lines[start], "move one of them", "in %s start %d is on the goal", labelOf(l.Maze), trial))
		case distances != nil && distances[l.Index(start)] < 0:
			problems = append(problems, mazeProblem(l.lines[start], "open a route of north, east, south and west moves",
				"in %s the goal is unreachable from start %d at %v", labelOf(l.Maze), trial, start))
		}
	}
	return errors.Join(problems...)
}
