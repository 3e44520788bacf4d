package ingest

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/predmap/predmap/data"
)

const (
	mazesFile = "mazes.txt"
	nodesFile = "nodes.csv"
	edgesFile = "edges.csv"
	// maxNumber is far beyond any real design.
	maxNumber = 1_000_000_000
)

// ReadMazes reads the mazes of the study in dir, from mazes.txt or else from
// nodes.csv and edges.csv, ordered by number and each with the study's [task].
// There may be none, but the list is nil only with an error.
func ReadMazes(dir string) ([]data.Maze, error) {
	mazes, err := readMazeFiles(dir)
	if err != nil {
		return nil, err
	}
	settings, _ := ReadSettings(dir) // its problems are for ReadSettings' caller to report
	for i := range mazes {
		mazes[i].Task = settings.Task
	}
	return mazes, nil
}

func readMazeFiles(dir string) ([]data.Maze, error) {
	exists := func(name string) bool {
		_, err := os.Stat(filepath.Join(dir, name))
		return !errors.Is(err, fs.ErrNotExist)
	}
	listed := exists(nodesFile) || exists(edgesFile)
	if listed && !exists(mazesFile) {
		return readGraphs(dir)
	}
	if !exists(mazesFile) {
		return nil, mazeProblem(0, "draw the mazes there, or list them in nodes.csv and edges.csv; predmap init writes an example", "not found")
	}
	content, err := readStudyText(dir, mazesFile)
	if err != nil {
		return nil, err
	} else if !listed {
		return parseMazes(content)
	}
	// The mazes.txt that init writes holds only comments, and may stay.
	drawings, problems := splitDrawings(content)
	if len(drawings) > 0 {
		rival := graphFileIn(dir)
		if rival == "" {
			return parseMazes(content)
		}
		return nil, mazeProblem(drawings[0].line, "keep either mazes.txt, or nodes.csv and edges.csv, and move the other out of the study",
			"draws a maze, but the study also has %s", rival)
	} else if len(problems) > 0 {
		return nil, errors.Join(problems...)
	}
	return readGraphs(dir)
}

func mazeProblem(line int, remedy, cause string, arguments ...any) error {
	return problemIn(mazesFile, line, remedy, cause, arguments...)
}

// whereMazesAre returns the file that numbers these mazes, and the remedy for a number that it lacks.
func whereMazesAre(mazes []data.Maze) (file, remedy string) {
	if len(mazes) > 0 && mazes[0].Graph != nil {
		return edgesFile, "list that maze's edges, or correct the number"
	}
	return mazesFile, "draw that maze, or correct the number"
}
