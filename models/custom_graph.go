package models

import (
	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/models/internal/history"
)

// Junction is where a navigator stands when it chooses, on any maze. A cell is a node named "x y".
type Junction struct {
	// Maze is the true layout, which must not be changed.
	Maze *data.Maze
	Node data.Node
	// Next holds the node that each open move leads to. It lasts until the next step.
	Next []data.Node
	// Step is the place of Node in the path, so 0 marks a new trial.
	Step int
	// Previous is the node just left. It has no name at the start of a trial and after a jump.
	Previous data.Node
	// Goal is where the navigator believes the goal to be, as the study's task decides. It has no name if that is nowhere.
	Goal data.Node
}

// GraphLearner is a learner of your own, for any maze. One lives through all of a subject's trials in a world.
type GraphLearner interface {
	// Values sets the input to the softmax of each move in at.Next. An
	// inverse temperature is therefore one of the learner's own parameters.
	Values(at Junction, into []float64)
	// Learn follows Values, except where the path jumps. The move made is at.Next[move],
	// and rewarded says that it entered the trial's goal.
	Learn(at Junction, move int, rewarded bool)
}

// GraphCustom is Custom for a GraphLearner.
type GraphCustom struct {
	Name       string
	Parameters []Parameter
	New        func(values []float64) GraphLearner
}

// FitGraphCustom is FitCustom for any maze, grids included.
func FitGraphCustom(mazes []data.Maze, subjects []data.Subject, custom GraphCustom, folds int) (Tables, error) {
	var build func([]float64) customLearner
	if custom.New != nil {
		build = func(values []float64) customLearner { return &onGraph{GraphLearner: custom.New(values)} }
	}
	return fitOwn(mazes, subjects, custom.Name, custom.Parameters, build, folds)
}

// onGraph tells a GraphLearner of each step in terms of named nodes.
type onGraph struct {
	GraphLearner
	at   Junction
	open [maze.MaxMoves]float64
}

func (l *onGraph) values(run *history.Run, index int, into []float64) {
	step, m := &run.Steps[index], run.Layout
	l.at = Junction{Maze: m.Written, Node: nodeOf(m, int(step.From)), Next: l.at.Next[:0], Step: index, Previous: nodeOf(m, int(step.Back))}
	if step.Goal != history.None {
		l.at.Goal = nodeOf(m, run.Course.Goals[step.Goal])
	}
	for move := range step.Exits.All() {
		l.at.Next = append(l.at.Next, nodeOf(m, m.Next(int(step.From), move)))
	}
	open := l.open[:len(l.at.Next)]
	clear(open)
	l.Values(l.at, open)
	for move := range step.Exits.All() {
		into[move], open = open[0], open[1:]
	}
}

func (l *onGraph) learn(step *history.Step) {
	earlier := step.Exits & (1<<step.Move - 1)
	l.Learn(l.at, earlier.Count(), step.Rewarded)
}

func nodeOf(m *maze.Maze, node int) data.Node {
	if node == history.None {
		return data.Node{}
	}
	return data.Node{Name: m.Names[node], X: m.X[node], Y: m.Y[node]}
}
