package ingest

import (
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/text"
)

const (
	mazesFile = "mazes.txt"
	// maxMazeSide and maxNumber are far beyond any real design.
	maxMazeSide = 200
	maxNumber   = 1_000_000_000
)

// ReadMazes reads the mazes.txt of the study in dir, ordered by number. It may
// hold none, but the list is nil only with an error.
func ReadMazes(dir string) ([]data.Maze, error) {
	content, err := readStudyText(dir, mazesFile)
	if err != nil {
		return nil, err
	}
	return parseMazes(content)
}

// drawing is a maze as it is written.
type drawing struct {
	number, line int
	rows         [][]string
	rowLines     []int
	// unnamed marks the rows below a faulty heading.
	unnamed bool
}

var (
	mazeHeading = regexp.MustCompile(`(?i)^maze ?#?(\d{1,9}):?$`)
	word        = regexp.MustCompile(`\pL{3}`)
)

func parseMazes(content string) ([]data.Maze, error) {
	drawings, problems := splitDrawings(content)
	mazes := []data.Maze{}
	lines := map[int]int{}
	for _, d := range drawings {
		maze, err := d.maze()
		switch {
		case lines[d.number] > 0:
			err = mazeProblem(d.line, "give each maze its own number", "maze %d is already drawn at line %d", d.number, lines[d.number])
		case err != nil || len(mazes) == 0:
		case maze.Width != mazes[0].Width || maze.Height != mazes[0].Height:
			err = mazeProblem(d.line, "learners carry what they know from maze to maze, so draw all on one grid",
				"maze %d has %d rows of %d cells, but maze %d has %d of %d", d.number, maze.Height, maze.Width, mazes[0].Number, mazes[0].Height, mazes[0].Width)
		case maze.Goal != mazes[0].Goal:
			err = mazeProblem(d.line, "the learners assume one fixed goal, so use a separate study for each goal",
				"maze %d has its goal at %v, but maze %d at %v", d.number, maze.Goal, mazes[0].Number, mazes[0].Goal)
		}
		if lines[d.number] = d.line; err == nil {
			mazes = append(mazes, maze)
		}
		problems = append(problems, err)
	}
	if err := errors.Join(problems...); err != nil {
		return nil, err
	}
	slices.SortFunc(mazes, func(a, b data.Maze) int { return a.Number - b.Number })
	return mazes, nil
}

func mazeProblem(line int, remedy, cause string, arguments ...any) error {
	return &data.Problem{File: mazesFile, Line: line, Cause: fmt.Sprintf(cause, arguments...), Remedy: remedy}
}

// splitDrawings finds the headings and their rows. Lines above the first heading
// are a title. "#" is a missing tile, so comments start with "//".
func splitDrawings(content string) (drawings []drawing, problems []error) {
	for i, line := range strings.Split(content, "\n") {
		line, _, _ = strings.Cut(line, "//")
		// Spreadsheets put commas, semicolons or quotes between the cells.
		cells := strings.FieldsFunc(line, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`,;"`, r) })
		heading := mazeHeading.FindStringSubmatch(strings.Join(cells, " "))
		switch {
		case len(cells) == 0:
		case heading != nil:
			number, _ := strconv.Atoi(heading[1])
			drawings = append(drawings, drawing{number: number, line: i + 1})
		case len(drawings) > 0 && strings.HasPrefix(strings.ToLower(cells[0]), "maze"):
			problems = append(problems, mazeProblem(i+1, `write only "maze" and its number, and any remark after //`, "%s is no heading", text.Quote(strings.TrimSpace(line))))
			drawings = append(drawings, drawing{unnamed: true})
		case len(drawings) > 0 && cells[0][0] == '#' && word.MatchString(line):
			problems = append(problems, mazeProblem(i+1, "start a comment with //", "# marks a missing tile, not a comment"))
		case len(drawings) > 0:
			last := &drawings[len(drawings)-1]
			last.rows, last.rowLines = append(last.rows, cells), append(last.rowLines, i+1)
		case len(problems) == 0 && slices.Contains(cells, ".") && !slices.ContainsFunc(cells, func(cell string) bool { return len(cell) > 2 }):
			problems = append(problems, mazeProblem(i+1, `put a line such as "maze 1" above it`, "this row belongs to no maze"))
		}
	}
	return slices.DeleteFunc(drawings, func(d drawing) bool { return d.unnamed }), problems
}

func (d drawing) maze() (data.Maze, error) {
	if len(d.rows) == 0 || len(d.rows) > maxMazeSide || len(d.rows[0]) > maxMazeSide {
		return data.Maze{}, mazeProblem(d.line, fmt.Sprintf("draw from 1 to %d rows and columns below the heading", maxMazeSide), "maze %d is empty or too large", d.number)
	}
	maze := data.Maze{Number: d.number, Width: d.commonWidth(), Height: len(d.rows), Starts: map[int]data.Cell{}}
	maze.Missing = make([]bool, maze.Width*maze.Height)
	var problems []error
	for y, row := range d.rows {
		if len(row) != maze.Width {
			problems = append(problems, mazeProblem(d.rowLines[y], "give every row the same number of cells, separated by spaces",
				"this row of maze %d has %d cells, but the others have %d", d.number, len(row), maze.Width))
			continue
		}
		for x, mark := range row {
			problems = append(problems, place(&maze, data.Cell{X: x + 1, Y: y + 1}, mark, d.rowLines[y]))
		}
	}
	if err := errors.Join(problems...); err != nil {
		return maze, err
	}
	if maze.Goal == (data.Cell{}) {
		return maze, mazeProblem(d.line, "mark one cell with G", "maze %d has no goal", d.number)
	}
	distances := maze.Distances(maze.Goal)
	for _, trial := range slices.Sorted(maps.Keys(maze.Starts)) {
		if start := maze.Starts[trial]; distances[maze.Index(start)] < 0 {
			problems = append(problems, mazeProblem(d.rowLines[start.Y-1], "open a route of north, east, south and west moves",
				"in maze %d the goal is unreachable from start %d at %v", d.number, trial, start))
		}
	}
	return maze, errors.Join(problems...)
}

// commonWidth is the length of most rows, so that the odd one out takes the blame.
func (d drawing) commonWidth() int {
	counts, width := map[int]int{}, len(d.rows[0])
	for _, row := range d.rows {
		if counts[len(row)]++; counts[len(row)] > counts[width] && len(row) <= maxMazeSide {
			width = len(row)
		}
	}
	return width
}

func place(maze *data.Maze, cell data.Cell, mark string, line int) error {
	switch mark {
	case ".":
		return nil
	case "#":
		maze.Missing[maze.Index(cell)] = true
		return nil
	case "G", "g":
		if maze.Goal != (data.Cell{}) {
			return mazeProblem(line, "keep one G", "maze %d has a second goal at %v", maze.Number, cell)
		}
		maze.Goal = cell
		return nil
	}
	for number := range strings.SplitSeq(mark, "+") {
		trial, err := strconv.Atoi(number)
		if err != nil || trial < 0 || trial > maxNumber {
			return mazeProblem(line, "use . for a tile, # for a missing one, G for the goal, and a trial's number (or 1+5 for two) for its start, with spaces between cells",
				"cell %v of maze %d is %s", cell, maze.Number, text.Quote(mark))
		}
		if other, taken := maze.Starts[trial]; taken {
			return mazeProblem(line, "give each trial one start", "trial %d of maze %d starts at both %v and %v", trial, maze.Number, other, cell)
		}
		maze.Starts[trial] = cell
	}
	return nil
}
