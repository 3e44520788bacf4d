// Package agent lets models navigate the mazes by themselves.
package agent

import (
	"cmp"
	"math"
	"math/rand/v2"

	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/numerics/softmax"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/history"
)

// Policy is how an agent turns values into moves.
type Policy struct {
	// Softmax draws from the model's own softmax. Otherwise the agent takes
	// the best move, or with probability Epsilon any open one.
	Softmax bool
	Epsilon float64
	// Steps is the most moves in a trial that does not say.
	Steps int
}

// Walk runs one trial of the course that the navigator has entered, learning as it goes.
// It ends as the task says, at the limit of moves, or where no move is open.
func (p Policy) Walk(navigator *choice.Navigator, walker *history.Walker, trial Trial, random *rand.Rand) maze.Trial {
	run, limit := trial.Trial, cmp.Or(trial.Moves, p.Steps)
	run.Path = append(make([]int32, 0, min(limit+1, 64)), int32(trial.Start))
	walker.Begin(run, trial.Start)
	step := new(walker.Stand())
	for ; len(run.Path) <= limit && !walker.Over() && step.Exits != 0; *step = walker.Stand() {
		move := p.choose(navigator, step, random)
		walker.Go(step, move, run.Layout.Next(int(step.From), move))
		navigator.Learn(step)
		run.Path = append(run.Path, step.To)
	}
	return run
}

func (p Policy) choose(navigator *choice.Navigator, step *history.Step, random *rand.Rand) int {
	values := navigator.Values(step)
	if p.Softmax {
		probabilities, _ := navigator.Probabilities(step)
		if move := softmax.Draw(probabilities, random); probabilities[move] > 0 {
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
func best(open maze.Moves, values []float64) (tied maze.Moves) {
	largest := math.Inf(-1)
	for move := range open.All() {
		largest = max(largest, values[move])
	}
	for move := range open.All() {
		if values[move] >= largest-1e-12*math.Abs(largest) {
			tied |= 1 << move
		}
	}
	return cmp.Or(tied, open)
}

func anyOf(moves maze.Moves, random *rand.Rand) int {
	for range random.IntN(moves.Count()) {
		moves &= moves - 1
	}
	return moves.First()
}
