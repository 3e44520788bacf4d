package learner

import (
	"math"

	"gonum.org/v1/gonum/mat"

	"github.com/predmap/predmap/data"
)

// literal is a learner written as its equations read, on cells and whole matrices, with no shortcut.
type literal interface {
	// values looks around from at, and values the open moves.
	values(maze *data.Maze, at data.Cell) [4]float64
	learn(maze *data.Maze, at data.Cell, move int, newRun bool)
}

type literalRates struct{ alpha, gamma, lambda float64 }

// literals must have an entry for each of Kinds.
var literals = map[string]func(open *data.Maze, r literalRates, c Conventions) literal{
	"mf": newLiteralMF, "mb": newLiteralMB, "sr": newLiteralSR,
}

type literalSR struct {
	literalRates
	m     *mat.Dense
	trace []float64
}

func newLiteralSR(open *data.Maze, r literalRates, _ Conventions) literal {
	n, distance := len(open.Missing), open.Distances(open.Goal)
	system := mat.NewDense(n, n, nil)
	for s := range n {
		var shortest []int
		for _, next := range open.CellAt(s).Neighbours() {
			if open.Open(next) && distance[open.Index(next)] < distance[s] {
				shortest = append(shortest, open.Index(next))
			}
		}
		system.Set(s, s, 1)
		for _, next := range shortest {
			system.Set(s, next, -r.gamma/float64(len(shortest)))
		}
	}
	l := &literalSR{r, &mat.Dense{}, make([]float64, n)}
	if err := l.m.Inverse(system); err != nil {
		panic(err)
	}
	return l
}

func (l *literalSR) values(maze *data.Maze, at data.Cell) (values [4]float64) {
	for move, next := range at.Neighbours() {
		if maze.Open(next) {
			values[move] = l.m.At(maze.Index(next), maze.Index(maze.Goal))
		}
	}
	return values
}

func (l *literalSR) learn(maze *data.Maze, at data.Cell, move int, newRun bool) {
	if newRun {
		clear(l.trace)
	}
	s, n := maze.Index(at), len(l.trace)
	delta := mat.NewVecDense(n, nil)
	delta.SetVec(s, 1)
	delta.AddScaledVec(delta, l.gamma, l.m.RowView(maze.Index(at.Neighbours()[move])))
	delta.SubVec(delta, l.m.RowView(s))
	l.trace[s]++
	trace := mat.NewVecDense(n, l.trace)
	l.m.RankOne(l.m, l.alpha, trace, delta)
	trace.ScaleVec(l.gamma*l.lambda, trace)
}

type action struct {
	from data.Cell
	move int
}

type literalMF struct {
	literalRates
	Conventions
	q, trace map[action]float64
}

func newLiteralMF(open *data.Maze, r literalRates, c Conventions) literal {
	l, distance := &literalMF{r, c, map[action]float64{}, map[action]float64{}}, open.Distances(open.Goal)
	for s := range distance {
		for move, next := range open.CellAt(s).Neighbours() {
			if open.CellAt(s) != open.Goal && open.Open(next) {
				power := distance[open.Index(next)]
				if c.Published && power > 0 {
					power++
				}
				l.q[action{open.CellAt(s), move}] = math.Pow(r.gamma, float64(power))
			}
		}
	}
	return l
}

func (l *literalMF) greatest(maze *data.Maze, at data.Cell) float64 {
	greatest := math.Inf(-1)
	for move, next := range at.Neighbours() {
		if l.Published || maze.Open(next) {
			greatest = max(greatest, l.q[action{at, move}])
		}
	}
	if math.IsInf(greatest, -1) {
		return 0
	}
	return greatest
}

func (l *literalMF) values(maze *data.Maze, at data.Cell) (values [4]float64) {
	for move, next := range at.Neighbours() {
		if values[move] = l.q[action{at, move}]; l.Published && !l.Greedy {
			values[move] = l.greatest(maze, next)
		}
	}
	return values
}

func (l *literalMF) learn(maze *data.Maze, at data.Cell, move int, newRun bool) {
	if newRun {
		clear(l.trace)
	}
	next := at.Neighbours()[move]
	delta := l.gamma*l.greatest(maze, next) - l.q[action{at, move}]
	if next == maze.Goal {
		delta++
	}
	l.trace[action{at, move}]++
	for a, trace := range l.trace {
		l.q[a] += l.alpha * delta * trace
		l.trace[a] *= l.gamma * l.lambda
	}
}

// literalMB finds its values by value iteration from nothing at every step.
type literalMB struct {
	literalRates
	published bool
	belief    []float64
}

func newLiteralMB(open *data.Maze, r literalRates, c Conventions) literal {
	l := &literalMB{r, c.Published, make([]float64, len(open.Missing))}
	for s := range l.belief {
		l.belief[s] = 1
	}
	if !c.Gradual {
		l.alpha = 1
	}
	return l
}

func (l *literalMB) values(maze *data.Maze, at data.Cell) (values [4]float64) {
	around := at.Neighbours()
	for _, cell := range append(around[:], at) {
		if maze.Contains(cell) {
			exists := map[bool]float64{true: 1}[maze.Open(cell)]
			l.belief[maze.Index(cell)] += l.alpha * (exists - l.belief[maze.Index(cell)])
		}
	}
	v := make([]float64, len(l.belief))
	v[maze.Index(maze.Goal)] = 1
	for changed := true; changed; {
		changed = false
		for s := range v {
			for _, next := range maze.CellAt(s).Neighbours() {
				if maze.Contains(next) && l.belief[s]*l.gamma*v[maze.Index(next)] > v[s] {
					v[s], changed = l.belief[s]*l.gamma*v[maze.Index(next)], true
				}
			}
		}
	}
	for move, next := range around {
		if maze.Open(next) {
			if values[move] = v[maze.Index(next)]; l.published && next != maze.Goal {
				values[move] *= l.gamma
			}
		}
	}
	return values
}

func (*literalMB) learn(*data.Maze, data.Cell, int, bool) {}
