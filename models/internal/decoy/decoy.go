// Package decoy asks whether navigators head for their goal more than for other places.
//
// A habit that the heuristics cannot express, such as keeping out of dead ends, can make any
// learner predict better. But it does so wherever the goal is said to be, since the habit knows
// nothing of it. So the true goals are ranked among wrong ones, as in a permutation test.
package decoy

import (
	"math/rand/v2"
	"slices"

	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/history"
)

// most is the number of wrong placings that are tried, where there are that many.
const most = 199

// smallMaze is a number of nodes.
const smallMaze = 12

// place is a goal of a world.
type place struct {
	world *maze.World
	node  int
}

// placing moves each goal to a node of its world.
type placing map[place]int

// leastHeading is in standard deviations.
const leastHeading = 3

// Result is how much the navigators head for their goals.
type Result struct {
	// Heading is how much more than expected they do, in standard deviations.
	Heading float64
	// Decoys counts the wrong placings of the goals, and Ahead those with as high a Heading.
	// None is tried if Heading is too low to matter.
	Decoys, Ahead int
	// Convincing says that Heading is high, and that few enough wrong placings are ahead.
	Convincing bool
}

// Rank sets the true goals among wrong ones. blind, which must ignore the goal, says what to expect.
// To head for a goal is to come nearer to it, or if rewarded is set, to take the moves that have led to it before.
func Rank(histories []*history.History, blind choice.Model, p choice.Parameters, rewarded bool) Result {
	newGuide := newByDistance
	if rewarded {
		newGuide = newByReward
	}
	var lives []life
	var goals []place
	for _, h := range histories {
		for _, lived := range h.Lives {
			lives = append(lives, newLife(lived, choice.NewNavigator(blind, p)))
			for _, node := range lived.Goals {
				if goal := (place{lived.World, node}); !slices.Contains(goals, goal) {
					goals = append(goals, goal)
				}
			}
		}
	}
	truth := placing{}
	for _, goal := range goals {
		truth[goal] = goal.node
	}
	// The move onto a goal takes no knowledge of the maze, since it may be seen or smelt.
	// It counts only where most of the choosing is done there, as in a radial maze.
	last, earlier := heading(lives, truth, newGuide)
	withLast := last.variance > earlier.variance
	score := func(last, earlier tally) float64 {
		if withLast {
			earlier.excess, earlier.variance = earlier.excess+last.excess, earlier.variance+last.variance
		}
		return earlier.score()
	}
	result := Result{Heading: score(last, earlier)}
	if result.Heading < leastHeading {
		return result
	}
	highest := 0.0
	for _, wrong := range wrongPlacings(lives, goals) {
		own := score(heading(lives, wrong, newGuide))
		if result.Decoys, highest = result.Decoys+1, max(highest, own); own >= result.Heading {
			result.Ahead++
		}
	}
	// Trials went on until the true goal, which so gives more rewards than a wrong one. Coming first is then not enough.
	if rewarded {
		result.Convincing = result.Heading >= highest+leastHeading
		return result
	}
	// Places on the way to a single goal can score as well as it does. Several goals are seldom all placed so.
	level := 0.05
	if len(goals) > 1 {
		level = 0.01
	}
	// In a maze of few nodes, coming first is the most that can be asked.
	result.Convincing = result.Ahead == 0 || float64(result.Ahead+1) <= level*float64(result.Decoys+1)
	return result
}

// wrongPlacings puts a single goal on every other node, if they are few enough, and otherwise draws
// at random. Only nodes that were visited can have been a goal. The draws are always the same.
func wrongPlacings(lives []life, goals []place) (placings []placing) {
	visited := map[*maze.World][]int{}
	for _, l := range lives {
		for _, step := range l.Steps {
			visited[l.World] = append(visited[l.World], int(step.To))
		}
		slices.Sort(visited[l.World])
		visited[l.World] = slices.Compact(visited[l.World])
	}
	others := make([][]int, len(goals))
	for i, goal := range goals {
		// To head for the node next to a goal is to head for the goal. Only a small maze cannot spare those.
		crowded := len(visited[goal.world]) > smallMaze
		others[i] = slices.DeleteFunc(slices.Clone(visited[goal.world]), func(node int) bool {
			return node == goal.node || crowded && goal.world.Open.Move(node, goal.node) != maze.None
		})
	}
	random := seed.Rand(0, "decoys")
	if len(goals) == 1 {
		for _, i := range random.Perm(len(others[0]))[:min(len(others[0]), most)] {
			placings = append(placings, placing{goals[0]: others[0][i]})
		}
		return placings
	}
	for range most {
		placings = append(placings, draw(goals, others, random))
	}
	return placings
}

func draw(goals []place, others [][]int, random *rand.Rand) placing {
	wrong := placing{}
	for i, goal := range goals {
		if wrong[goal] = goal.node; len(others[i]) > 0 {
			wrong[goal] = others[i][random.IntN(len(others[i]))]
		}
	}
	return wrong
}
