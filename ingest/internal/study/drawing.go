package study

import (
	"errors"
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
