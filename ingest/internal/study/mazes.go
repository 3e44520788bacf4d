package study

import (
	"errors"

	"github.com/predmap/predmap/data"
)

// maxNumber is far beyond the mazes and trials of any real design.
const maxNumber = 1_000_000_000

// ReadMazes is ingest.ReadMazes.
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
	listed := exists(dir, NodesFile) || exists(dir, EdgesFile)
	if listed && !exists(dir, MazesFile) {
		return readGraphs(dir)
	}
	if !exists(dir, MazesFile) {
		return nil, mazeProblem(0, "draw the mazes there, or list them in nodes.csv and edges.csv; predmap init writes an example", "not found")
	}
	content, err := readStudyText(dir, MazesFile)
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
	return Problem(MazesFile, line, remedy, cause, arguments...)
}

// WhereMazesAre returns the file that numbers these mazes, and the remedy for a number that it lacks.
func WhereMazesAre(mazes []data.Maze) (file, remedy string) {
	if len(mazes) > 0 && mazes[0].Graph != nil {
		return EdgesFile, "list that maze's edges, or correct the number"
	}
	return MazesFile, "draw that maze, or correct the number"
}
