// Package agent lets models navigate the mazes by themselves.
package agent

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/softmax"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/history"
)

// Policy is how an agent turns values into moves.
type Policy struct {
	// Softmax draws from the model's own softmax. Otherwise the agent takes
	// the best move, or with probability Epsilon any open one.
	Softmax bool
	Epsilon float64
	// Steps is the most moves in a trial.
	Steps int
}

// Walk runs one trial, learning as it goes. It ends at the goal, at the step limit, or where no move is open.
func (p Policy) Walk(grid *history.Grid, navigator *choice.Navigator, trial Trial, random *rand.Rand) data.Trial {
	layout, state := grid.Layout(trial.Maze), grid.State(trial.Start)
	path := append(make(data.Path, 0, min(p.Steps+1, 64)), trial.Start)
	step := &history.Step{Move: history.None}
	for len(path) <= p.Steps && state != grid.Goal && layout.Exits[state] != 0 {
		*step = layout.Arrive(state, step.Move)
		grid.Take(layout, step, p.choose(navigator, step, random))
		navigator.Learn(step)
		state = int(step.To)
		path = append(path, path[len(path)-1].Neighbours()[step.Move])
	}
	return data.Trial{Maze: trial.Maze, Number: trial.Number, Path: path, Reached: new(state == grid.Goal)}
}

func (p Policy) choose(navigator *choice.Navigator, step *history.Step, random *rand.Rand) int {
	values := navigator.Values(step)
	if p.Softmax {
		probabilities, _ := navigator.Probabilities(step, values)
		if move := softmax.Draw(probabilities[:], random); probabilities[move] > 0 {
			return move
		}
		// Values that have diverged, as long traces can, express no preference.
		return anyOf(step.Exits, random)
	}
	if random.Float64() < p.Epsilon {
		return anyOf(step.Exits, random)
	}
	return anyOf(best(step.Exits, values), random)
}

// best returns the open moves whose values tie for the largest, give or take rounding.
func best(open history.Moves, values [4]float64) history.Moves {
	largest := values[open.Largest(values[0], values[1], values[2], values[3])]
	var tied history.Moves
	for move, value := range values {
		if value >= largest-1e-12*math.Abs(largest) {
			tied |= 1 << move
		}
	}
	if tied&open == 0 {
		return open
	}
	return tied & open
}

func anyOf(moves history.Moves, random *rand.Rand) int {
	for range random.IntN(bits.OnesCount8(uint8(moves))) {
		moves &= moves - 1
	}
	return bits.TrailingZeros8(uint8(moves))
}
