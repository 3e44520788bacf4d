package recorded

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/study"
	"github.com/predmap/predmap/internal/domain/listing"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/files/matfile"
)

// eachMATPath visits the state numbers of each trial of a MAT file, by subject, maze and trial.
func eachMATPath(dir string, source data.PathSource, visit func(trial listing.Assignment, states []float64) error) error {
	file := File(source)
	variables, err := study.ReadVariables(dir, file, source.Variable, source.Outcomes)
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
		trial := listing.Assignment{Group: source.Group, Subject: fmt.Sprintf("%0*d", digits, subject+1), Maze: maze + 1, Trial: number + 1}
		if outcomes != nil && !math.IsNaN(outcomes.Numbers[place]) {
			trial.Reached = new(outcomes.Numbers[place] != 0)
		}
		if paths.Cells[place].Kind != matfile.Numeric {
			return &data.Problem{File: file, Cause: "the path of " + trial.Describe() + " is not numeric", Remedy: "store each path as a vector of state numbers"}
		}
		if err := visit(trial, paths.Cells[place].Numbers); err != nil {
			return err
		}
	}
	return nil
}

// readMAT gives each path of a MAT file as samples without times.
func readMAT(dir string, source data.PathSource, listed map[listing.Assignment]listing.Assignment, mazes *maze.Set, emit func(listing.Assignment, []data.Sample) error) error {
	file, finders := File(source), Finders{}
	return eachMATPath(dir, source, func(found listing.Assignment, states []float64) error {
		trial, isListed := listed[found.Key()]
		layout := mazes.Maze(found.Maze)
		if !isListed || layout == nil {
			return nil
		}
		if !layout.IsGrid() {
			return study.Problem(file, 0, "export the paths as a table with a node column", "numbers the cells of a grid, but the mazes are nodes and edges")
		}
		samples := make([]data.Sample, len(states))
		for i, state := range states {
			if state != math.Trunc(state) || state < 1 || state > float64(layout.Nodes()) {
				return &data.Problem{
					File: file, Cause: fmt.Sprintf("the path of %s holds the state %g", trial.Describe(), state),
					Remedy: fmt.Sprintf("number the cells of this maze from 1 to %d, row by row from the north-west", layout.Nodes()),
				}
			}
			samples[i] = finders.Of(layout.World).sample(int(state)-1, math.NaN())
		}
		return emit(trial, samples)
	})
}
