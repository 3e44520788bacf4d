package study

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/study/tomlfile"
	"github.com/predmap/predmap/ingest/internal/text"
	"github.com/predmap/predmap/internal/domain/draft"
)

// ReadDraft reads the study's own files for the setup page. The mazes need not
// be drawn yet, but what is written must be understood, or saving would lose it.
func ReadDraft(dir string) (study draft.Study, mazes []data.Maze, err error) {
	content, err := readStudyText(dir, SettingsFile)
	if err != nil {
		return study, nil, err
	}
	if study.Settings, study.Rigs, err = tomlfile.Split(plainSpaces(content)); err != nil {
		return study, nil, syntaxProblem(content, err)
	}
	if exists(dir, MazesFile) || exists(dir, NodesFile) || exists(dir, EdgesFile) {
		if mazes, err = readMazeFiles(dir); err != nil {
			return study, nil, err
		}
	}
	if exists(dir, SheetFile) {
		// A sheet that cannot be read whole is not for the page to write.
		study.Trials, _, _ = draftTable(dir, SheetFile, RequiredColumns...)
	}
	for _, maze := range mazes {
		if maze.Name != "" {
			study.Named = append(study.Named, draft.Named{Name: maze.Name, Number: maze.Number})
		}
	}
	switch {
	case len(mazes) > 0 && mazes[0].Graph != nil:
		err = draftGraphs(dir, &study)
	case exists(dir, MazesFile):
		err = draftGrids(dir, &study)
	}
	return study, mazes, err
}

func draftGrids(dir string, study *draft.Study) error {
	content, err := readStudyText(dir, MazesFile)
	if err != nil {
		return err
	}
	drawings, _ := splitDrawings(content)
	lines := strings.SplitAfter(content, "\n")
	study.Grids = make([]draft.Grid, len(drawings))
	for i, d := range slices.Backward(drawings) {
		maze, err := d.maze()
		if err != nil {
			return err
		}
		study.Grids[i] = draftGrid(maze)
		study.Grids[i].Text, lines = strings.Join(lines[d.line-1:], ""), lines[:d.line-1]
	}
	study.Preface = strings.Join(lines, "")
	return nil
}

func draftGrid(maze data.Maze) draft.Grid {
	name := func(cell data.Cell) string { return fmt.Sprint(cell.X, cell.Y) }
	grid := draft.Grid{
		Label: maze.Label(), Width: maze.Width, Height: maze.Height, Round: maze.Round, World: maze.World,
		Missing: []string{}, Walls: []string{}, Starts: map[int]string{},
	}
	for index, missing := range maze.Missing {
		if missing {
			grid.Missing = append(grid.Missing, name(maze.CellAt(index)))
		}
	}
	for _, wall := range maze.Walls {
		side := " s"
		if wall[0].Y == wall[1].Y {
			side = " e"
		}
		grid.Walls = append(grid.Walls, name(wall[0])+side)
	}
	if maze.Goal != (data.Cell{}) {
		grid.Goal = name(maze.Goal)
	}
	for trial, cell := range maze.Starts {
		grid.Starts[trial] = name(cell)
	}
	return grid
}

func draftGraphs(dir string, study *draft.Study) error {
	nodeTable, nodeSheet, nodesErr := draftTable(dir, NodesFile, "node", "x", "y")
	edgeTable, edgeSheet, edgesErr := draftTable(dir, EdgesFile, "from", "to")
	if err := errors.Join(nodesErr, edgesErr); err != nil {
		return err
	}
	nodes, nodesErr := readNodes(nodeSheet)
	edges, edgesErr := readEdges(edgeSheet, nodes)
	for i, node := range nodes {
		nodeTable.Rows[i]["x"], nodeTable.Rows[i]["y"] = strconv.FormatFloat(node.X, 'f', -1, 64), strconv.FormatFloat(node.Y, 'f', -1, 64)
	}
	for i, edge := range edges {
		row := edgeTable.Rows[i]
		if row["one_way"], row["maze"], row["world"] = "", "", edge.world; edge.OneWay {
			row["one_way"] = "yes"
		}
		if edge.maze.number != data.AnyMaze {
			row["maze"] = strings.TrimPrefix(edge.maze.String(), "maze ")
		}
	}
	study.Nodes, study.Edges = nodeTable, edgeTable
	return errors.Join(nodesErr, edgesErr)
}

// draftTable returns a table whose rows are the cells of the sheet's records.
func draftTable(dir, file string, required ...string) (*draft.Table, *text.Sheet, error) {
	content, err := readStudyText(dir, file)
	if err != nil {
		return nil, nil, err
	}
	sheet, err := text.ReadSheet([]byte(content), required...)
	if err != nil {
		return nil, nil, InFile(file, err)
	}
	table := &draft.Table{Columns: slices.DeleteFunc(slices.Clone(sheet.Columns), func(name string) bool { return name == "" }), Rows: []map[string]string{}}
	isRow := map[int]bool{sheet.HeaderLine: true}
	for _, record := range sheet.Records {
		table.Rows, isRow[record.Line] = append(table.Rows, record.Cells), true
	}
	for i, line := range strings.Split(content, "\n") {
		line = strings.TrimSpace(line)
		isTitle := i+1 < sheet.HeaderLine && line != "" && !strings.HasPrefix(strings.ToLower(strings.Trim(line, `"`)), "sep=")
		if isTitle || !isRow[i+1] && strings.HasPrefix(line, "#") {
			table.Remarks = append(table.Remarks, line)
		}
	}
	return table, sheet, nil
}
