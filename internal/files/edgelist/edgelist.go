// Package edgelist reads the undirected graph that a user writes in study.toml.
package edgelist

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/predmap/predmap/internal/numerics/shortest"
)

// The graph is analysed with dense matrices, and its eigenvectors lose accuracy
// when weights differ by too many orders of magnitude.
const (
	minStates, maxStates = 3, 1000
	minWeight, maxWeight = 0.001, 1000
)

// Edge joins two states in both directions.
type Edge struct {
	From, To int
	Weight   float64
}

// List is a connected graph. States are numbered in the order of their first mention.
type List struct {
	Names []string
	Edges []Edge
}

// Fault is something wrong with a list. Cause continues the name of the setting that holds it.
type Fault struct{ Cause, Remedy string }

// Fields splits a line into names at spaces and commas.
func Fields(line string) []string {
	return strings.FieldsFunc(line, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
}

// Parse reads lines of "FROM TO" or "FROM TO WEIGHT", skipping blank lines and
// those that start with #. The list can be used only if there are no faults.
func Parse(text string) (List, []Fault) {
	var list List
	var faults []Fault
	numbers, firstLine := map[string]int{}, map[[2]int]int{}
	number := func(name string) int {
		if _, known := numbers[name]; !known {
			numbers[name] = len(list.Names)
			list.Names = append(list.Names, name)
		}
		return numbers[name]
	}
	for i, line := range strings.Split(text, "\n") {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		fields := Fields(line)
		weight, fault := weightOf(fields)
		if fault == nil {
			from, to := number(fields[0]), number(fields[1])
			pair := [2]int{min(from, to), max(from, to)}
			if firstLine[pair] == 0 {
				firstLine[pair] = i + 1
				list.Edges = append(list.Edges, Edge{from, to, weight})
				continue
			}
			fault = &Fault{fmt.Sprintf("repeats the edge of line %d", firstLine[pair]), "list each edge once, since it runs both ways"}
		}
		faults = append(faults, Fault{fmt.Sprintf("has %q on its line %d, which %s", line, i+1, fault.Cause), fault.Remedy})
	}
	if len(faults) > 0 {
		return list, faults
	}
	return list, list.checkShape()
}

func weightOf(fields []string) (float64, *Fault) {
	switch len(fields) {
	case 2:
		return 1, nil
	case 3:
		if weight, err := strconv.ParseFloat(fields[2], 64); err == nil && weight >= minWeight && weight <= maxWeight {
			return weight, nil
		}
		return 0, &Fault{"ends in no usable weight", fmt.Sprintf("use a number from %v to %v, and names without spaces", minWeight, maxWeight)}
	default:
		return 0, &Fault{"is not an edge", "write two names and an optional weight on each line, such as: hall kitchen 2"}
	}
}

func (l List) checkShape() []Fault {
	if n := len(l.Names); n < minStates || n > maxStates {
		return []Fault{{fmt.Sprintf("has %d states", n), fmt.Sprintf("give a graph of %d to %d states", minStates, maxStates)}}
	}
	adjacent := make([][]int, len(l.Names))
	for _, edge := range l.Edges {
		adjacent[edge.From] = append(adjacent[edge.From], edge.To)
		adjacent[edge.To] = append(adjacent[edge.To], edge.From)
	}
	hops := shortest.Hops(len(adjacent), 0, func(state int, into []int) []int { return append(into, adjacent[state]...) })
	if lost := slices.Index(hops, -1); lost >= 0 {
		return []Fault{{
			fmt.Sprintf("has no route from %q to %q", l.Names[0], l.Names[lost]),
			"check the spelling of the names, or add an edge that joins the parts",
		}}
	}
	return nil
}
