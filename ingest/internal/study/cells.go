package study

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/helpers/suggest"
)

// NotWhole and WriteWhole are the cause and remedy for a cell that WholeNumber refuses.
const (
	NotWhole   = "is not a whole number from 0 up"
	WriteWhole = "write the number alone, as in 3"
)

// WholeNumber reads the number of a maze or a trial.
func WholeNumber(numbers *text.Numbers, cell string) (value int, whole bool) {
	number, err := numbers.Number([]byte(cell))
	if err != nil || number != math.Trunc(number) || number < 0 || number > maxNumber {
		return 0, false
	}
	return int(number), true
}

var paddedNumber = regexp.MustCompile(`^0*(\d{1,4})(?:[.,]0)?$`)

// SessionName spells a short number one way, since spreadsheets drop leading zeros. Six digits may be a date.
func SessionName(written string) string {
	if text.IsMissing(written) {
		return ""
	} else if number := paddedNumber.FindStringSubmatch(written); number != nil && len(written) < 6 {
		return number[1]
	}
	return written
}

// ConditionName keeps "none" and "-", which elsewhere mark an empty cell, but are common names of a control.
func ConditionName(written string) string {
	if text.IsMissing(written) && !slices.Contains([]string{"none", "null", "nil", "-"}, strings.ToLower(written)) {
		return ""
	}
	return written
}

// wholeDecimal matches what pandas makes of a whole number in a column with gaps.
var wholeDecimal = regexp.MustCompile(`^(\d+)[.,]0$`)

// NodeNamed returns the node that a cell of a table names, or maze.None.
func NodeNamed(world *maze.World, name string) int {
	node := world.Node(name)
	if node == maze.None && wholeDecimal.MatchString(name) {
		return world.Node(name[:len(name)-2])
	}
	return node
}

// NoSuchNode continues a sentence that starts with a name which a maze does not have.
func NoSuchNode(layout *maze.Maze, name string) (cause, remedy string) {
	if layout.IsGrid() {
		return "is no cell of the maze", `write its x and y, as in "4 7", counting from 1 in the north-west corner`
	}
	return "is no node of the maze" + suggest.Hint(name, layout.Names), "correct the name, or add the node to nodes.csv and edges.csv"
}
