package study

import (
	"hash/crc32"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/helpers/suggest"
)

// unnumbered stands for the number of a maze that so far has only a name.
const unnumbered = -3

// mazeLabel is what a heading of mazes.txt, or a cell of edges.csv, calls a maze.
type mazeLabel struct {
	number int
	name   string
}

// A name has a letter, and is not a number with a remark. It may follow a number, which then stays the maze's own.
var namedMaze = regexp.MustCompile(`^(?:(\d{1,9}) ?= ?)?((?:\d+[-_.]?|[^\d\s#/\\=][^/\\=]*)?\pL[^/\\=]*)$`)

func readMazeName(written string) (label mazeLabel, named bool) {
	found := namedMaze.FindStringSubmatch(norm.NFC.String(written))
	if found == nil || strings.EqualFold(found[2], "any") {
		return label, false
	}
	number, err := strconv.Atoi(found[1])
	if err != nil {
		number = unnumbered
	}
	return mazeLabel{number, found[2]}, true
}

func (l mazeLabel) String() string {
	return "maze " + (&data.Maze{Number: l.number, Name: l.name}).Label()
}

func labelOf(m data.Maze) mazeLabel { return mazeLabel{m.Number, m.Name} }

// numberMazes gives each named maze the first free number after that of the maze before it, so that adding mazes at the end changes none.
func numberMazes(labels []*mazeLabel) {
	last, numbers, taken := 0, map[string]int{}, map[int]bool{}
	for _, label := range labels {
		if taken[label.number] = true; label.name != "" && label.number != unnumbered {
			numbers[strings.ToLower(label.name)] = label.number
		}
	}
	for _, label := range labels {
		if name := strings.ToLower(label.name); label.number == unnumbered {
			if _, known := numbers[name]; !known {
				last++
				for taken[last] {
					last++
				}
				numbers[name] = last
			}
			label.number = numbers[name]
		}
		last = max(last, label.number)
	}
}

// FindMaze reads a trial's maze: a number, or the name of one of the mazes.
func FindMaze(mazes []data.Maze, numbers *text.Numbers, cell string) (number int, found bool) {
	cell = norm.NFC.String(cell)
	if i := slices.IndexFunc(mazes, func(m data.Maze) bool { return m.Name != "" && strings.EqualFold(m.Name, cell) }); i >= 0 {
		return mazes[i].Number, true
	}
	if _, named := readMazeName(cell); named && mazes == nil {
		// Unknown mazes blame no trial, and the number need only tell names apart.
		return int(crc32.ChecksumIEEE([]byte(cell)) % maxNumber), true
	}
	return WholeNumber(numbers, cell)
}

// MazeNames lists the names that the mazes have.
func MazeNames(mazes []data.Maze) []string {
	return slices.DeleteFunc(rows.Column(mazes, func(m data.Maze) string { return m.Name }), func(name string) bool { return name == "" })
}

// NoSuchMaze says why FindMaze found none.
func NoSuchMaze(mazes []data.Maze, cell string) (cause, remedy string) {
	file, _ := WhereMazesAre(mazes)
	return NotWhole + ", nor the name of a maze in " + file + suggest.Hint(cell, MazeNames(mazes)), WriteWhole + ", or give a maze that name there"
}

// NameOfMaze returns the name of the maze with that number, or "".
func NameOfMaze(mazes []data.Maze, number int) string {
	found, _ := rows.First(mazes, func(m data.Maze) bool { return m.Number == number })
	return found.Name
}

// StandIns returns an empty maze for each of these cells that names none of the mazes, and one for any number that they lack.
func StandIns(mazes []data.Maze, cells []string) (undrawn []data.Maze) {
	// Among nil mazes, which are unknown ones, any name would be found.
	known, lacksNumber := append([]data.Maze{}, mazes...), false
	for _, cell := range cells {
		if number, found := FindMaze(append(known, undrawn...), new(text.Numbers), cell); found {
			lacksNumber = lacksNumber || !slices.ContainsFunc(mazes, func(m data.Maze) bool { return m.Number == number || m.Number == data.AnyMaze })
		} else if label, named := readMazeName(cell); named {
			undrawn = append(undrawn, data.Maze{Number: maxNumber - len(undrawn), Name: label.name})
		}
	}
	if len(undrawn) > 0 || lacksNumber && len(mazes) > 0 {
		undrawn = append(undrawn, data.Maze{Number: data.AnyMaze})
	}
	return undrawn
}
