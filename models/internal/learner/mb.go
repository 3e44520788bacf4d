package learner

import (
	"slices"

	"github.com/predmap/predmap/internal/shortest"
	"github.com/predmap/predmap/models/internal/dual"
	"github.com/predmap/predmap/models/internal/history"
)

// modelBased plans shortest routes on a map of the tiles that it believes in.
// It believes what it last saw: eq. 1.11 with α = 1.
type modelBased struct {
	grid      *history.Grid
	published bool
	believed  []bool
	// route is the believed distance from each state to the goal, or -1.
	route []int
	// worth[n+1] is the value of a cell n moves from the goal, and worth[0] that of one with no route.
	worth []dual.Number
	// surprises counts the beliefs that the last look overturned.
	surprises int
}

func newModelBased(grid *history.Grid, c Conventions) Learner {
	if c.Gradual {
		return newGradual(grid)
	}
	return &modelBased{grid: grid, published: c.Published, believed: make([]bool, grid.States()), worth: make([]dual.Number, grid.States())}
}

// Reset believes in every tile.
func (l *modelBased) Reset(rates Rates) {
	for state, distance := range l.grid.Distance {
		l.believed[state] = distance >= 0
	}
	l.route = l.grid.Distance
	l.discount(rates.Gamma)
}

// discount makes a cell n moves from the goal worth γⁿ. The published
// conventions have γⁿ⁺¹, but 1 at the goal.
func (l *modelBased) discount(gamma dual.Number) {
	dual.Powers(l.worth[1:], gamma)
	if l.published {
		copy(l.worth[2:], l.worth[3:])
	}
}

// Values sees its own tile and the four around, plans afresh if any surprised it, and values each next cell by its route.
func (l *modelBased) Values(step *history.Step, into *[4]dual.Number) {
	l.look(step)
	for move, offset := range &l.grid.Offsets {
		into[move] = l.worth[l.route[int(step.From)+offset]+1]
	}
}

func (l *modelBased) look(step *history.Step) {
	l.surprises = 0
	l.see(int(step.From), step.OnTile)
	for move, offset := range &l.grid.Offsets {
		l.see(int(step.From)+offset, step.Exits.Has(move))
	}
	if l.surprises > 0 {
		l.route = shortest.Hops(l.grid.States(), l.grid.Goal, l.believedNeighbours)
	}
}

func (l *modelBased) see(state int, present bool) {
	if l.believed[state] != present {
		l.believed[state] = present
		l.surprises++
	}
}

func (l *modelBased) believedNeighbours(state int, into []int) []int {
	for _, offset := range &l.grid.Offsets {
		if l.believed[state+offset] {
			into = append(into, state+offset)
		}
	}
	return into
}

// Learn has nothing left to do. Its prediction error is the number of tiles that were not as believed.
func (l *modelBased) Learn(*history.Step) float64 { return float64(l.surprises) }

func (l *modelBased) Clone() Learner {
	clone := *l
	clone.believed, clone.worth = slices.Clone(l.believed), slices.Clone(l.worth)
	return &clone
}
