package decoy

import (
	"math"

	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/dual"
	"github.com/predmap/predmap/models/internal/history"
	"github.com/predmap/predmap/models/internal/learner"
)

// guide says what counts as heading for a goal. It is shown each choice of a course in turn.
type guide interface {
	// rate gives the progress of each slot, or nil if none can be told, and says whether the goal is one move away.
	rate(step *history.Step) (progress []float64, isLast bool)
}

// byDistance counts the moves that lead nearer to the believed goal.
type byDistance struct {
	course *history.Course
	// through and across are the distances to goal in layout, and on the open maze.
	goal            int32
	layout          *maze.Maze
	through, across []int
	progress        []float64
}

func newByDistance(course *history.Course) guide {
	return &byDistance{course: course, progress: make([]float64, course.Slots)}
}

func (g *byDistance) rate(step *history.Step) ([]float64, bool) {
	if step.Goal == history.None {
		return nil, false
	}
	if goal := g.course.Goals[step.Goal]; step.Goal != g.goal || step.Maze != g.layout {
		g.goal, g.layout, g.through, g.across = step.Goal, step.Maze, step.Maze.To(goal), g.course.Open.To(goal)
	}
	away := g.across[step.From]
	if away <= 0 {
		return nil, false
	}
	// Far from a place, heading for it is much like heading for its neighbours.
	weight := 1 / math.Sqrt(float64(away))
	for move := range g.progress {
		// A planner comes nearer through the maze, and other learners as if it were open.
		next := g.course.Next(int(step.From), move)
		g.progress[move] = weight * (stat.OneIf(g.through[next] == g.through[step.From]-1) + stat.OneIf(g.across[next] == away-1))
	}
	return g.progress, away == 1
}

// byReward counts the moves that have led to a reward before, as a naive model-free learner values them.
type byReward struct {
	learner.Learner
	course   *history.Course
	values   []dual.Number
	progress []float64
}

func newByReward(course *history.Course) guide {
	// The rates are middling ones. Fitted rates would favour the true goals.
	const alpha, gamma = 0.5, 0.9
	modelFree, _ := choice.Learners("mf")
	g := &byReward{modelFree[0].New(course, learner.Conventions{}), course, make([]dual.Number, course.Slots), make([]float64, course.Slots)}
	g.Reset(learner.NewRates(alpha, gamma, 0))
	return g
}

func (g *byReward) rate(step *history.Step) ([]float64, bool) {
	g.Values(step, g.values)
	g.Learn(step)
	for move, value := range g.values {
		g.progress[move] = value.V
	}
	return g.progress, step.Goal != history.None && step.Maze.Move(int(step.From), g.course.Goals[step.Goal]) != history.None
}
