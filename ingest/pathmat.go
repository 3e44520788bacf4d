package ingest

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/files/matfile"
	"github.com/predmap/predmap/internal/helpers/suggest"
)

// readVariables reads a MAT file, and makes sure that it has the named variables. Empty names are skipped.
func readVariables(dir, file string, names ...string) (map[string]*matfile.Array, error) {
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

// eachRecordedPath visits the state numbers of each trial of a MAT file, by subject, maze and trial.
func eachRecordedPath(dir string, source data.PathSource, visit func(trial Assignment, states []float64) error) error {
	file := pathSourceFile(source)
	variables, err := readVariables(dir, file, source.Variable, source.Outcomes)
	if err != nil {
		return err
	}
	paths, outcomes := variables[source.Variable], variables[source.Outcomes]
	if paths.Kind != matfile.Cell || len(paths.Dims) > 3 || outcomes != nil && (outcomes.Kind != matfile.Numeric || !slices.Equal(outcomes.Dims, paths.Dims)) {
		return &data.Problem{
			File: file, Cause: source.Variable + " is not a subjects × mazes × trials cell array, or the outcomes are not numbers of the same shape",
			Remedy: "check the names under [[paths]] in study.toml",
		}
	}
	size := append(slices.Clone(paths.Dims), 1, 1)
	digits := max(2, len(strconv.Itoa(size[0])))
	for n := range paths.Cells {
		subject, maze, number := n/(size[1]*size[2]), n/size[2]%size[1], n%size[2]
		place := subject + size[0]*(maze+size[1]*number)
		trial := Assignment{Group: source.Group, Subject: fmt.Sprintf("%0*d", digits, subject+1), Maze: maze + 1, Trial: number + 1}
		if outcomes != nil && !math.IsNaN(outcomes.Numbers[place]) {
			trial.Reached = new(outcomes.Numbers[place] != 0)
		}
		if paths.Cells[place].Kind != matfile.Numeric {
			return &data.Problem{File: file, Cause: "the path of " + trial.describe() + " is not numeric", Remedy: "store each path as a vector of state numbers"}
		}
		if err := visit(trial, paths.Cells[place].Numbers); err != nil {
			return err
		}
	}
	return nil
}

// readMATPaths gives each path of a MAT file as samples without times.
func readMATPaths(dir string, entry Entry, mazes *maze.Set, emit func(Assignment, []data.Sample) error) error {
	listed, finders := includedTrials(entry), nodeFinders{}
	return eachRecordedPath(dir, *entry.Paths, func(found Assignment, states []float64) error {
		trial, isListed := listed[found.key()]
		layout := mazes.Maze(found.Maze)
		if !isListed || layout == nil {
			return nil
		}
		if !layout.IsGrid() {
			return problemIn(entry.File, 0, "export the paths as a table with a node column", "numbers the cells of a grid, but the mazes are nodes and edges")
		}
		samples := make([]data.Sample, len(states))
		for i, state := range states {
			if state != math.Trunc(state) || state < 1 || state > float64(layout.Nodes()) {
				return &data.Problem{
					File: entry.File, Cause: fmt.Sprintf("the path of %s holds the state %g", trial.describe(), state),
					Remedy: fmt.Sprintf("number the cells of this maze from 1 to %d, row by row from the north-west", layout.Nodes()),
				}
			}
			samples[i] = finders.of(layout.World).sample(int(state)-1, math.NaN())
		}
		return emit(trial, samples)
	})
}

// publishedGoal is the goal of the published study, which its mazes.mat does not mark.
var publishedGoal = data.Cell{X: 4, Y: 4}

// ReadPublishedMazes reads the mazes.mat of de Cothi et al. (2022) in folder:
// a cell array of (y, x) matrices with -1 for a missing tile and a trial's number at its start.
func ReadPublishedMazes(folder string) ([]data.Maze, error) {
	variables, err := readVariables(folder, "mazes.mat", "mazes")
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
