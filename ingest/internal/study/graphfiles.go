package study

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/helpers/suggest"
)

// maxCoordinate keeps squared distances finite, and tracks can be stored in single precision.
const maxCoordinate = 1e12

// listedEdge is a row of edges.csv. Its ends index the rows of nodes.csv.
type listedEdge struct {
	data.Edge
	// The number of maze is data.AnyMaze if the row names none.
	maze  mazeLabel
	line  int
	world string
}

// readGraphs reads nodes.csv and edges.csv.
func readGraphs(dir string) ([]data.Maze, error) {
	nodeSheet, nodesErr := readGraphSheet(dir, NodesFile, "node", "x", "y")
	edgeSheet, edgesErr := readGraphSheet(dir, EdgesFile, "from", "to")
	if err := errors.Join(nodesErr, edgesErr); err != nil {
		return nil, err
	}
	nodes, err := readNodes(nodeSheet)
	if err != nil {
		return nil, err
	}
	edges, err := readEdges(edgeSheet, nodes)
	if err != nil {
		return nil, err
	}
	return assembleGraphs(nodes, edges)
}

// graphFileIn names a file that lists nodes or edges, or returns "". Without their columns, a file of that name is someone's own.
func graphFileIn(dir string) string {
	if _, err := readGraphSheet(dir, NodesFile, "node", "x", "y"); err == nil {
		return NodesFile
	}
	if _, err := readGraphSheet(dir, EdgesFile, "from", "to"); err == nil {
		return EdgesFile
	}
	return ""
}

func readGraphSheet(dir, file string, required ...string) (*text.Sheet, error) {
	raw, err := ReadFile(dir, file)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, Problem(file, 0, "write it, with the columns "+strings.Join(required, ", "), "not found, though nodes.csv and edges.csv go together")
	} else if err != nil {
		return nil, err
	}
	sheet, err := text.ReadSheet(raw, required...)
	if err == nil && len(sheet.Records) == 0 {
		err = Problem(file, sheet.HeaderLine, "add a row for each", "lists no %s", strings.TrimSuffix(file, ".csv"))
	}
	return sheet, InFile(file, err)
}

// eachRow visits a sheet's rows until too many have been refused, and returns their problems.
func eachRow(sheet *text.Sheet, file string, visit func(*Row)) error {
	var problems []error
	for _, record := range sheet.Records {
		if len(problems) >= MostProblems {
			problems = append(problems, Problem(file, record.Line, "correct the rows above, and check again", "the rest was not read"))
			break
		}
		row := NewRow(record, &sheet.Numbers, file)
		visit(row)
		problems = append(problems, row.Problems...)
	}
	return errors.Join(problems...)
}

func readNodes(sheet *text.Sheet) ([]data.Node, error) {
	if len(sheet.Records) > maze.MaxNodes {
		return nil, Problem(NodesFile, sheet.Records[maze.MaxNodes].Line, "describe the maze with fewer, larger places", "there are %d nodes, and the limit is %d", len(sheet.Records), maze.MaxNodes)
	}
	if slices.Contains(sheet.Columns, "world") {
		return nil, Problem(NodesFile, sheet.HeaderLine, "move the column to edges.csv", "a world is given for a maze, not for a node")
	}
	LearnDecimalMark(sheet, "x", "y")
	var nodes []data.Node
	lines := map[string]int{}
	err := eachRow(sheet, NodesFile, func(row *Row) {
		node := data.Node{Name: row.Name("node"), X: row.coordinate("x"), Y: row.coordinate("y")}
		if strings.EqualFold(node.Name, data.NoGoal) {
			row.Refuse("node", "is the goal of a trial that has none", "give the node another name")
		} else if line := lines[node.Name]; line > 0 && node.Name != "" {
			row.Refuse("node", fmt.Sprintf("is already listed at line %d", line), "list each node once, under its own name")
		}
		nodes, lines[node.Name] = append(nodes, node), row.Line
	})
	return nodes, err
}

func (r *Row) coordinate(column string) float64 {
	before := len(r.Problems)
	value := data.OrNaN(r.Number(column))
	if !(math.Abs(value) <= maxCoordinate) && len(r.Problems) == before {
		r.Refuse(column, "is no position", fmt.Sprintf("give every node an x and a y within ±%g", float64(maxCoordinate)))
	}
	return value
}

func readEdges(sheet *text.Sheet, nodes []data.Node) ([]listedEdge, error) {
	names, places := rows.Column(nodes, func(node data.Node) string { return node.Name }), make(map[string]int, len(nodes))
	for i, name := range names {
		places[name] = i
	}
	LearnDecimalMark(sheet, "maze")
	var edges []listedEdge
	err := eachRow(sheet, EdgesFile, func(row *Row) {
		end := func(column string) int {
			place, known := places[row.Cells[column]]
			if row.Name(column) != "" && !known {
				row.Refuse(column, "is not in nodes.csv"+suggest.Hint(row.Cells[column], names), "add the node there, or correct the name")
			}
			return place
		}
		edge := listedEdge{Edge: data.Edge{From: end("from"), To: end("to")}, maze: mazeLabel{number: data.AnyMaze}, line: row.Line}
		if from, to := nodes[edge.From], nodes[edge.To]; len(row.Problems) == 0 && from == to {
			row.Refuse("to", "is also the edge's from", "remove the row, since staying put is no move")
		} else if len(row.Problems) == 0 && from.X == to.X && from.Y == to.Y {
			row.Refuse("to", "lies where "+text.Quote(from.Name)+" does, so the edge has no length or direction", "move one of them a little in nodes.csv")
		}
		if oneWay := row.Truth("one_way"); oneWay != nil {
			edge.OneWay = *oneWay
		}
		if cell := row.Cells["maze"]; !text.IsMissing(cell) {
			_, isNumber := WholeNumber(&sheet.Numbers, cell)
			if label, named := readMazeName(cell); named && !isNumber {
				edge.maze = label
			} else {
				edge.maze.number = row.Whole("maze")
			}
		}
		if !text.IsMissing(row.Cells["world"]) {
			edge.world = row.Cells["world"]
		}
		edges = append(edges, edge)
	})
	labels := make([]*mazeLabel, len(edges))
	for i := range edges {
		labels[i] = &edges[i].maze
	}
	numberMazes(labels)
	return edges, errors.Join(CheckColumns(sheet, EdgesFile, "one_way", "maze", "world"), err)
}
