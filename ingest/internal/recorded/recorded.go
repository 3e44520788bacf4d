// Package recorded reads the [[paths]] files, whose paths are already discretised: long tables and MAT cell arrays.
package recorded

import (
	"maps"
	"path"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/ingest/internal/formats"
	"github.com/predmap/predmap/ingest/internal/study"
	"github.com/predmap/predmap/internal/domain/listing"
	"github.com/predmap/predmap/internal/domain/maze"
)

// File returns the name of a source within the study.
func File(source data.PathSource) string {
	return study.RawPrefix + strings.TrimPrefix(path.Clean(strings.ReplaceAll(source.File, `\`, "/")), study.RawPrefix)
}

// Listed is a trial of a source. That of a table has the line and the node at which it begins.
type Listed struct {
	listing.Assignment
	Line      int
	FirstNode string
}

// List returns a source's trials; with an error, those before it. layout gives nil for a maze that is unknown.
func List(dir string, source data.PathSource, mazes []data.Maze, layout func(number int) *maze.Maze) (trials []Listed, err error) {
	if source.Variable == "" {
		return listTable(dir, source, mazes, layout)
	}
	err = eachMATPath(dir, source, func(trial listing.Assignment, _ []float64) error {
		trials = append(trials, Listed{Assignment: trial})
		return nil
	})
	return trials, err
}

// Read gives the path of each of these trials that is not excluded as samples, which a Finder turns back into its nodes.
func Read(dir string, source data.PathSource, trials []listing.Assignment, mazes []data.Maze, emit func(listing.Assignment, []data.Sample) error) (formats.Log, error) {
	set, err := maze.New(mazes)
	switch {
	case err != nil:
		return formats.Log{}, err
	case len(mazes) == 0:
		return formats.Log{}, study.Problem(File(source), 0, "draw the mazes in mazes.txt, or list them in nodes.csv and edges.csv", "holds paths, but the study has no maze")
	case source.Variable == "":
		return readTable(dir, source, includedTrials(trials), set, emit)
	}
	return formats.Log{Format: "MAT paths"}, readMAT(dir, source, includedTrials(trials), set, emit)
}

// includedTrials maps the key of each trial that is not excluded to the trial.
// One that has its session only from the sheet is also found without it.
func includedTrials(trials []listing.Assignment) map[listing.Assignment]listing.Assignment {
	included := make(map[listing.Assignment]listing.Assignment, len(trials))
	for _, trial := range trials {
		included[trial.KeyInAnySession()] = trial
	}
	for _, trial := range trials {
		included[trial.Key()] = trial
	}
	maps.DeleteFunc(included, func(_, trial listing.Assignment) bool { return trial.Exclude })
	return included
}
