// Package heuristic holds the habits that guide a navigator without a map or a
// value. Each is a term of the softmax input, with a weight of its own.
//
// To add one, write its function and give it a line in Terms, above the guards.
package heuristic

import (
	"math"

	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/models/internal/history"
)

// Term is one habit. Its weight is fitted between Low and High.
type Term struct {
	Name      string
	Low, High float64
	// Value is the term for the open move that leads from step.From to next.
	Value func(m *Memory, step *history.Step, next int) float64
	Needs Knowledge
}

// Knowledge is what a term depends on. Each kind includes those before it.
type Knowledge int

// The kinds.
const (
	ThisTrial Knowledge = iota
	PastTrials
	TheGoal
)

// Guards is the number of Terms, at the end, that are no heuristics but guards.
const Guards = 5

// Terms lists the habits. It is never changed.
var Terms = [...]Term{
	{"kappa", -5, 5, straight, ThisTrial},
	{"back", -10, 10, back, ThisTrial},
	{"revisit", -10, 10, revisit, ThisTrial},
	{"familiar", -10, 10, familiar, PastTrials},
	{"repeat", -10, 10, repeat, PastTrials},
	{"wall", -10, 10, wall, ThisTrial},
	{"beacon", 0, 10, beacon, TheGoal},
	// The guards.
	{"stalest", -10, 10, stalest, PastTrials},
	{"absence", -10, 10, absence, PastTrials},
	{"outward", -10, 10, outward, ThisTrial},
	{"remote", -10, 10, remote, ThisTrial},
	{"roomy", -10, 10, roomy, ThisTrial},
}

// cosStraight is the cosine of 22.5°.
const cosStraight = 0.9238795325112867

// straight is 1 if the move turns less than 22.5° from the previous one.
func straight(m *Memory, step *history.Step, next int) float64 {
	if step.Back == history.None {
		return 0
	}
	x, y := m.course.X, m.course.Y
	ax, ay, bx, by := x[step.From]-x[step.Back], y[step.From]-y[step.Back], x[next]-x[step.From], y[next]-y[step.From]
	return stat.OneIf(ax*bx+ay*by > cosStraight*math.Sqrt((ax*ax+ay*ay)*(bx*bx+by*by)))
}

// back is 1 for the node just left.
func back(_ *Memory, step *history.Step, next int) float64 { return stat.OneIf(next == int(step.Back)) }

// revisit is ln(1 + visits in this trial).
func revisit(m *Memory, _ *history.Step, next int) float64 { return m.inTrial[next].log }

// familiar is ln(1 + visits in this world).
func familiar(m *Memory, _ *history.Step, next int) float64 { return m.ever[next].log }

// repeat is 1 for the move last made from this node, in any trial.
func repeat(m *Memory, step *history.Step, next int) float64 {
	return stat.OneIf(next == int(m.lastTarget[step.From]))
}

// wall is 1 for a node by the outer wall.
func wall(m *Memory, _ *history.Step, next int) float64 { return stat.OneIf(m.course.Rim[next]) }

// beacon is minus the distance to the believed goal as the crow flies, in units.
func beacon(m *Memory, step *history.Step, next int) float64 {
	if step.Goal == history.None {
		return 0
	}
	return -m.course.Straight(next, m.course.Goals[step.Goal])
}
