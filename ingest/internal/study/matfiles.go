package study

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/files/matfile"
	"github.com/predmap/predmap/internal/helpers/suggest"
)

// ReadVariables reads a MAT file, and makes sure that it has the named variables. Empty names are skipped.
func ReadVariables(dir, file string, names ...string) (map[string]*matfile.Array, error) {
	handle, err := os.Open(filepath.Join(dir, file))
	if err != nil {
		return nil, err
	}
	defer handle.Close()
	variables, err := matfile.Read(handle)
	if damage, ok := errors.AsType[*matfile.FormatError](err); ok {
		return nil, &data.Problem{File: file, Cause: damage.Cause, Remedy: "copy the file again, or save it from MATLAB with save -v7"}
	} else if err != nil {
		return nil, err
	}
	for _, name := range names {
		if name != "" && variables[name] == nil {
			return nil, &data.Problem{
				File: file, Cause: fmt.Sprintf("has no variable %q%s", name, suggest.Hint(name, slices.Sorted(maps.Keys(variables)))),
				Remedy: "check that it is the right file, and the names under [[paths]] in study.toml",
			}
		}
	}
	return variables, nil
}

// publishedGoal is the goal of the published study, which its mazes.mat does not mark.
var publishedGoal = data.Cell{X: 4, Y: 4}

// ReadPublishedMazes is ingest.ReadPublishedMazes.
func ReadPublishedMazes(folder string) ([]data.Maze, error) {
	variables, err := ReadVariables(folder, "mazes.mat", "mazes")
	if err != nil {
		return nil, err
	}
	wrong := &data.Problem{File: filepath.Join(folder, "mazes.mat"), Cause: "does not hold the published mazes", Remedy: "download the authors' repository again"}
	var mazes []data.Maze
	for i, layout := range variables["mazes"].Cells {
		if layout.Kind != matfile.Numeric || len(layout.Dims) != 2 {
			return nil, wrong
		}
		maze := data.Maze{
			Number: i + 1, Height: layout.Dims[0], Width: layout.Dims[1], Goal: publishedGoal,
			Missing: make([]bool, len(layout.Numbers)), Starts: map[int]data.Cell{},
		}
		for index := range maze.Missing {
			cell := maze.CellAt(index)
			if mark := layout.Numbers[layout.Index(cell.Y-1, cell.X-1)]; mark > 0 {
				maze.Starts[int(mark)] = cell
			} else {
				maze.Missing[index] = mark < 0
			}
		}
		if mazes = append(mazes, maze); !maze.Open(maze.Goal) {
			return nil, wrong
		}
	}
	if len(mazes) == 0 {
		return nil, wrong
	}
	return mazes, nil
}
