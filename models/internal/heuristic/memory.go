package heuristic

import (
	"math"
	"slices"

	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/models/internal/history"
)

// Memory is what the habits need to know of a navigator's past in one world.
type Memory struct {
	course        *history.Course
	inTrial, ever []visits
	// visited lists the nodes of this trial.
	visited []int32
	// lastTarget is where the last move from each node led, or None.
	lastTarget []int32
	// lastLeft is the clock, which counts steps, when each node was last left.
	lastLeft []int32
	clock    int32
	// sites describes the nodes of the maze last surveyed.
	sites    []site
	surveyed *maze.Maze
}

// visits keeps ln(1 + count) beside the count, since it is read more often than it changes.
type visits struct{ count, log float64 }

func (v *visits) add() {
	v.count++
	v.log = math.Log(1 + v.count)
}

// NewMemory returns that of a navigator who has been nowhere.
func NewMemory(course *history.Course) *Memory {
	n := course.Nodes()
	return &Memory{course: course, inTrial: make([]visits, n), ever: make([]visits, n), lastLeft: make([]int32, n), lastTarget: slices.Repeat([]int32{history.None}, n)}
}

// Arrive must come before any term of a step is asked for.
func (m *Memory) Arrive(step *history.Step) {
	if !step.Begins {
		return
	}
	for _, node := range m.visited {
		m.inTrial[node] = visits{}
	}
	m.visited = m.visited[:0]
	m.visit(step.From)
}

// Leave notes the step's move or jump.
func (m *Memory) Leave(step *history.Step) {
	m.clock++
	m.lastLeft[step.From] = m.clock
	if m.visit(step.To); step.Move != history.None {
		m.lastTarget[step.From] = step.To
	}
}

func (m *Memory) visit(node int32) {
	if m.inTrial[node].count == 0 {
		m.visited = append(m.visited, node)
	}
	m.inTrial[node].add()
	m.ever[node].add()
}

// Clone returns a copy that goes on by itself.
func (m *Memory) Clone() *Memory {
	clone := *m
	clone.inTrial, clone.ever, clone.visited = slices.Clone(m.inTrial), slices.Clone(m.ever), slices.Clone(m.visited)
	clone.lastTarget, clone.lastLeft = slices.Clone(m.lastTarget), slices.Clone(m.lastLeft)
	return &clone
}
