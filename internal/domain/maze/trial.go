package maze

import (
	"fmt"
	"slices"

	"github.com/predmap/predmap/data"
)

// Trial is a data.Trial in node numbers.
type Trial struct {
	Layout *Maze
	// These are as the trial names them.
	Maze, Number       int
	Session, Condition string
	// Goal is None for a trial without one.
	Goal int
	Path []int32
}

// Trial resolves a trial's maze, goal and path.
func (s *Set) Trial(written data.Trial) (Trial, error) {
	layout := s.Maze(written.Maze)
	if layout == nil {
		return Trial{}, fmt.Errorf("there is no maze %d", written.Maze)
	}
	t := Trial{Layout: layout, Maze: written.Maze, Number: written.Number, Session: written.Session, Condition: written.Condition}
	t.Path = make([]int32, 0, len(written.Path)+len(written.Nodes))
	var known bool
	if t.Goal, known = layout.GoalNamed(written.Goal); !known {
		return t, fmt.Errorf("the goal %q is no node of the maze", written.Goal)
	}
	for _, cell := range written.Path {
		if t.Path = append(t.Path, int32(layout.NodeAt(cell))); layout.NodeAt(cell) == None {
			return t, fmt.Errorf("cell %v lies outside the maze", cell)
		}
	}
	if len(written.Path) == 0 {
		for _, name := range written.Nodes {
			if t.Path = append(t.Path, int32(layout.Node(name))); t.Path[len(t.Path)-1] == None {
				return t, fmt.Errorf("%q is no node of the maze", name)
			}
		}
	}
	if written.Times != nil && len(written.Times) != len(t.Path) {
		return t, fmt.Errorf("there are %d times for %d cells", len(written.Times), len(t.Path))
	}
	return t, nil
}

// Trials resolves all of a subject's trials.
func (s *Set) Trials(subject data.Subject) ([]Trial, error) {
	trials := make([]Trial, len(subject.Trials))
	for i, written := range subject.Trials {
		var err error
		if trials[i], err = s.Trial(written); err != nil {
			return nil, fmt.Errorf("subject %s of group %s, maze %d, trial %d: %w", subject.Name, subject.Group, written.Maze, written.Number, err)
		}
	}
	return trials, nil
}

// Agent resolves a row of agent_paths.
func (s *Set) Agent(row data.AgentPathRow) (Trial, error) {
	return s.Trial(data.Trial{Maze: int(row.Maze), Number: int(row.Trial), Path: row.Path(), Nodes: row.Nodes, Goal: row.Goal, Session: row.Session, Condition: row.Condition})
}

// GoalNamed reads a trial's goal: a node's name, data.NoGoal, or nothing for the maze's own.
func (m *Maze) GoalNamed(name string) (goal int, known bool) {
	switch name {
	case "":
		return m.Goal, true
	case data.NoGoal:
		return None, true
	}
	goal = m.Node(name)
	return goal, goal != None
}

// GoalName is the name of the trial's goal, or data.NoGoal.
func (t Trial) GoalName() string {
	if t.Goal == None {
		return data.NoGoal
	}
	return t.Layout.Names[t.Goal]
}

// Start is where the maze says that the trial starts, or else where its path does, or None.
func (t Trial) Start() int {
	if start, found := t.Layout.Starts[t.Number]; found {
		return start
	}
	if len(t.Path) > 0 {
		return int(t.Path[0])
	}
	return None
}

// Arrival is the place in Path at which the goal is first met, or None.
func (t Trial) Arrival() int { return slices.Index(t.Path, int32(t.Goal)) }

// Written is the inverse of Set.Trial. The trial counts as reached if its path meets the goal.
func (t Trial) Written() data.Trial {
	written := data.Trial{Maze: t.Maze, Number: t.Number, Goal: t.GoalName(), Session: t.Session, Condition: t.Condition}
	if t.Goal != None {
		written.Reached = new(t.Arrival() != None)
	}
	if t.Layout.IsGrid() {
		written.Path = make(data.Path, len(t.Path))
		for i, node := range t.Path {
			written.Path[i] = t.Layout.Cell(int(node))
		}
		return written
	}
	written.Nodes = make([]string, len(t.Path))
	for i, node := range t.Path {
		written.Nodes[i] = t.Layout.Names[node]
	}
	return written
}
