package heuristic

import (
	"math"
	"slices"

	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/models/internal/history"
)

// A goal is a special place even to a navigator that knows nothing of it. Trials end there, so it and what
// lies beyond are seldom walked through; starts lie away from it; and no maze cuts it off. The guards are
// the habits that would lead to such a place. They belong to no model, and serve only to check a verdict.

// stalest is 1 for the neighbours that were left longest ago.
func stalest(m *Memory, step *history.Step, next int) float64 {
	for move := range step.Exits.All() {
		if m.lastLeft[m.course.Next(int(step.From), move)] < m.lastLeft[next] {
			return 0
		}
	}
	return 1
}

// absence is ln(1 + steps since the node was last left), or since the first trial.
func absence(m *Memory, _ *history.Step, next int) float64 {
	return math.Log(float64(1 + m.clock - m.lastLeft[next]))
}

// outward is the number of moves back to the trial's start.
func outward(m *Memory, step *history.Step, next int) float64 {
	return float64(step.Maze.To(int(m.visited[0]))[next])
}

// remote is the mean number of moves to the rest of the maze.
func remote(m *Memory, step *history.Step, next int) float64 {
	return m.survey(step.Maze)[next].remoteness
}

// roomy is ln(1 + nodes within two moves), which is low in and before a dead end.
func roomy(m *Memory, step *history.Step, next int) float64 { return m.survey(step.Maze)[next].room }

// site is how a node lies in a maze.
type site struct{ remoteness, room float64 }

// survey measures remoteness to evenly spaced nodes, all of them in a maze of the usual size.
func (m *Memory) survey(layout *maze.Maze) []site {
	if m.surveyed == layout {
		return m.sites
	}
	const landmarks = 128
	sites, counts := make([]site, layout.Nodes()), make([]float64, layout.Nodes())
	for landmark := 0; landmark < len(sites); landmark += 1 + len(sites)/(landmarks+1) {
		for node, moves := range layout.To(landmark) {
			if moves != maze.None && layout.Present[landmark] {
				counts[node]++
				sites[node].remoteness += (float64(moves) - sites[node].remoteness) / counts[node]
			}
		}
	}
	var near []int
	for node := range sites {
		near = layout.Neighbours(node, near[:0])
		for _, next := range near {
			near = layout.Neighbours(next, near)
		}
		slices.Sort(near)
		sites[node].room = math.Log(float64(1 + len(slices.Compact(near))))
	}
	m.surveyed, m.sites = layout, sites
	return sites
}
