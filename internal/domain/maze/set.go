package maze

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/predmap/predmap/data"
)

// Maze is one layout of a world.
type Maze struct {
	*Graph
	// Number is data.AnyMaze for the layout of all the numbers that have none of their own.
	Number  int
	Written *data.Maze
	// Goal is that of the trials that name none, or None.
	Goal int
	// Starts maps a trial's number to its start, where the maze gives one.
	Starts map[int]int
	// Walls holds the moves of each node that a thin wall bars. It is nil unless the world has ThinWalls.
	Walls []Moves
}

// Task is data.TaskSettings, read.
type Task struct {
	Naive, Cued bool
	// WholeLog says that a trial goes on after an arrival at the goal.
	WholeLog bool
	// Sight is a number of moves, or SeesAll. FixedSight says that it was set, and so is not fitted.
	Sight      int
	FixedSight bool
}

// SeesAll is the Sight that takes in the whole world.
const SeesAll = 0

// Set is the mazes of a study.
type Set struct {
	Task Task
	// Mazes are in the order written, and Worlds in the order of their first maze.
	Mazes  []*Maze
	Worlds []*World

	byNumber map[int]*Maze
}

// New builds the mazes, which it keeps and must not be changed. Those with the
// same nodes and the same World name share a world. There may be none.
func New(written []data.Maze) (*Set, error) {
	s := &Set{Task: readTask(data.TaskSettings{}), byNumber: map[int]*Maze{}}
	var families [][]*data.Maze
	familyOf := make([]int, len(written))
	for i := range written {
		if written[i].Task != written[0].Task {
			return nil, errors.New("all mazes must have the same Task")
		}
		s.Task = readTask(written[i].Task)
		familyOf[i] = slices.IndexFunc(families, func(family []*data.Maze) bool { return sameWorld(family[0], &written[i]) })
		if familyOf[i] < 0 {
			familyOf[i], families = len(families), append(families, nil)
		}
		families[familyOf[i]] = append(families[familyOf[i]], &written[i])
	}
	for _, family := range families {
		build := gridWorld
		if family[0].Graph != nil {
			build = graphWorld
		}
		world, err := build(family)
		if err != nil {
			return nil, err
		}
		s.Worlds = append(s.Worlds, world)
	}
	for i := range written {
		m := &Maze{Graph: newGraph(s.Worlds[familyOf[i]]), Number: written[i].Number, Written: &written[i], Goal: None, Starts: map[int]int{}}
		if !m.IsGrid() {
			m.layEdges()
		} else if err := m.layGrid(); err != nil {
			return nil, err
		}
		if s.byNumber[m.Number] != nil {
			return nil, fmt.Errorf("two mazes have the number %d", m.Number)
		}
		s.Mazes, s.byNumber[m.Number] = append(s.Mazes, m), m
	}
	return s, nil
}

func sameWorld(a, b *data.Maze) bool {
	if a.World != b.World || (a.Graph == nil) != (b.Graph == nil) {
		return false
	}
	if a.Graph != nil {
		return slices.Equal(a.Graph.Nodes, b.Graph.Nodes)
	}
	return a.Width == b.Width && a.Height == b.Height && a.Round == b.Round
}

func readTask(settings data.TaskSettings) Task {
	task := Task{Naive: settings.Prior == "naive", Cued: settings.Goal == "cued", WholeLog: settings.Ends == "log", Sight: 1}
	if moves, err := strconv.Atoi(settings.Sight); err == nil && moves > 0 {
		task.Sight, task.FixedSight = moves, true
	} else if settings.Sight == "all" {
		task.Sight, task.FixedSight = SeesAll, true
	}
	return task
}

// Maze returns the layout of the trials that name that number, or nil.
func (s *Set) Maze(number int) *Maze {
	if m := s.byNumber[number]; m != nil {
		return m
	}
	return s.byNumber[data.AnyMaze]
}

// Places counts the nodes of a maze as it was written, without building its graph.
func Places(written data.Maze) int {
	if written.Graph != nil {
		return len(written.Graph.Nodes)
	}
	return written.Width * written.Height
}
