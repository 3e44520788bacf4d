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

// maxMazeSide squared is maze.MaxNodes.
const maxMazeSide = 200

// drawing is a maze of mazes.txt as it is written.
type drawing struct {
	mazeLabel
	line    int
	rows    []drawnRow
	phrases []phrase
	// unnamed marks the rows below a faulty heading.
	unnamed bool
}

type drawnRow struct {
	line  int
	marks []string
	// walled lists the x of each cell that has a thin wall to its east.
	walled []int
}

var (
	mazeHeading = regexp.MustCompile(`(?i)^maze ?#?(\d{1,9}|any):?$`)
	word        = regexp.MustCompile(`\pL{3}`)
)

func parseMazes(content string) ([]data.Maze, error) {
	drawings, problems := splitDrawings(content)
	mazes := []data.Maze{}
	lines, nameLines := map[int]int{}, map[string]int{}
	labels := make([]*mazeLabel, len(drawings))
	for i := range drawings {
		labels[i] = &drawings[i].mazeLabel
	}
	numberMazes(labels)
	for _, d := range drawings {
		maze, err := d.maze()
		if line := max(lines[d.number], nameLines[strings.ToLower(d.name)]); line > 0 {
			err = mazeProblem(d.line, "give each maze its own number or name", "%s is already drawn at line %d", d.mazeLabel, line)
		} else if d.name != "" {
			nameLines[strings.ToLower(d.name)] = d.line
		}
		lines[d.number], mazes, problems = d.line, append(mazes, maze), append(problems, err)
	}
	if err := errors.Join(problems...); err != nil {
		return nil, err
	}
	if err := checkWorldSizes(mazes, lines); err != nil {
		return nil, err
	}
	slices.SortFunc(mazes, func(a, b data.Maze) int { return a.Number - b.Number })
	return mazes, nil
}

// checkWorldSizes refuses to part mazes that were said to be one world.
func checkWorldSizes(mazes []data.Maze, lines map[int]int) error {
	var problems []error
	first := map[string]data.Maze{}
	for _, maze := range mazes {
		if other, seen := first[maze.World]; !seen {
			first[maze.World] = maze
		} else if maze.World != "" && (maze.Width != other.Width || maze.Height != other.Height || maze.Round != other.Round) {
			problems = append(problems, mazeProblem(lines[maze.Number], "draw a world's mazes on one grid, with # for the tiles that one lacks",
				"%s and %s are both in the world %s, but differ in size or shape", labelOf(maze), labelOf(other), text.Quote(maze.World)))
		}
	}
	return errors.Join(problems...)
}

// splitCells allows for the commas, semicolons and quotes that spreadsheets put between cells.
func splitCells(line string) []string {
	return strings.FieldsFunc(line, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`,;"`, r) })
}

// splitDrawings finds the headings and what is below each. Lines above the first
// heading are a title. "#" is a missing tile, so comments start with "//".
func splitDrawings(content string) (drawings []drawing, problems []error) {
	lines := strings.Split(content, "\n")
	for i, line := range lines {
		line, _, _ = strings.Cut(line, "//")
		cells := splitCells(line)
		heading := mazeHeading.FindStringSubmatch(strings.Join(cells, " "))
		label, named := namedHeading(cells)
		switch {
		case len(cells) == 0:
		case heading != nil:
			number, err := strconv.Atoi(heading[1])
			if err != nil {
				number = data.AnyMaze
			}
			drawings = append(drawings, drawing{mazeLabel: mazeLabel{number: number}, line: i + 1})
		case named && (len(drawings) > 0 || drawsNext(lines[i+1:])):
			drawings = append(drawings, drawing{mazeLabel: label, line: i + 1})
		case len(drawings) == 0:
			if len(problems) == 0 && slices.Contains(cells, ".") && !slices.ContainsFunc(cells, func(cell string) bool { return len(cell) > 2 }) {
				problems = append(problems, mazeProblem(i+1, `put a line such as "maze 1" above it`, "this row belongs to no maze"))
			}
		case strings.HasPrefix(strings.ToLower(cells[0]), "maze"):
			problems = append(problems, mazeProblem(i+1, `write only "maze" and its number or name, and any remark after //`, "%s is no heading", text.Quote(strings.TrimSpace(line))))
			drawings = append(drawings, drawing{unnamed: true})
		case cells[0][0] == '#' && word.MatchString(line):
			problems = append(problems, mazeProblem(i+1, "start a comment with //", "# marks a missing tile, not a comment"))
		case word.MatchString(cells[0]):
			last := &drawings[len(drawings)-1]
			last.phrases = append(last.phrases, phrase{i + 1, strings.Join(cells, " ")})
		default:
			last := &drawings[len(drawings)-1]
			last.rows = append(last.rows, splitRow(i+1, line))
		}
	}
	return slices.DeleteFunc(drawings, func(d drawing) bool { return d.unnamed }), problems
}

func namedHeading(cells []string) (mazeLabel, bool) {
	if len(cells) < 2 || !strings.EqualFold(cells[0], "maze") {
		return mazeLabel{}, false
	}
	return readMazeName(strings.TrimSuffix(strings.Join(cells[1:], " "), ":"))
}

var drawnLine = regexp.MustCompile(`(?i)^(?:[.#G\d+_| ]*[.G][.#G\d+_| ]*$|(?:round|open):? \d)`)

// drawsNext reports whether a maze is drawn before the next heading, which tells a first heading from a title such as "Maze layouts".
func drawsNext(lines []string) bool {
	for _, line := range lines {
		line, _, _ = strings.Cut(line, "//")
		if line = strings.Join(splitCells(line), " "); strings.HasPrefix(strings.ToLower(line), "maze") {
			return false
		} else if len(line) > 2 && strings.ContainsAny(line, " |") && drawnLine.MatchString(line) {
			return true
		}
	}
	return false
}

func splitRow(number int, line string) drawnRow {
	row := drawnRow{line: number}
	for stretch := range strings.SplitSeq(line, "|") {
		row.walled, row.marks = append(row.walled, len(row.marks)), append(row.marks, splitCells(stretch)...)
	}
	return row
}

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
			return mazeProblem(line, "keep one G, and give a goal that moves in the goal column of trials.csv", "%s has a second goal at %v", labelOf(l.Maze), cell)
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
