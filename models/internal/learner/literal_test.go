package learner

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/numerics/stat"
)

const none = maze.None

// literal is a learner written as its equations read, on whole matrices and maps, with no shortcut.
type literal interface {
	// values looks around, and values the moves to next.
	values(at moment, next []int) []float64
	learn(at moment, to int)
}

// moment is all that a literal learner is told.
type moment struct {
	*maze.Maze
	node, goal, believed int
	// newRun marks the start of a trial, and the step after a jump.
	newRun bool
}

type literalRates struct{ alpha, gamma, lambda float64 }

type literalDesign struct {
	literalRates
	Conventions
	task maze.Task
	*maze.World
	firstGoal int
}

// literals must have an entry for each of Kinds.
var literals = map[string]func(literalDesign) literal{"mf": newLiteralMF, "mb": newLiteralMB, "sr": newLiteralSR}

// live returns the value of every open move at every step that the task scores.
func (d literalDesign) live(l literal, trials []maze.Trial) (seen []float64) {
	believed := d.firstGoal
	if d.task.Naive {
		believed = none
	}
	for _, trial := range trials {
		if d.task.Cued {
			believed = trial.Goal
		}
		newRun := true
		for i := 0; i+1 < len(trial.Path) && (d.task.WholeLog || int(trial.Path[i]) != trial.Goal); i++ {
			at, to := moment{trial.Layout, int(trial.Path[i]), trial.Goal, believed, newRun}, int(trial.Path[i+1])
			next := at.Neighbours(at.node, nil)
			seen = append(seen, l.values(at, next)...)
			if newRun = !slices.Contains(next, to); !newRun {
				l.learn(at, to)
			}
			switch to {
			case trial.Goal:
				believed = to
			case believed:
				believed = none
			}
		}
	}
	return seen
}

type literalSR struct {
	literalDesign
	m     *mat.Dense
	trace []float64
}

// A trained column g is that of (I - γT)⁻¹, for the T that takes the shortest moves to g.
func newLiteralSR(d literalDesign) literal {
	n := d.Nodes()
	l := &literalSR{d, mat.NewDense(n, n, nil), make([]float64, n)}
	for g := range n {
		system, distance, column := mat.NewDense(n, n, nil), d.Open.To(g), mat.NewVecDense(n, nil)
		for s := range n {
			system.Set(s, s, 1)
			shortest := slices.DeleteFunc(d.Open.Neighbours(s, nil), func(next int) bool { return d.task.Naive || s == g || distance[next] != distance[s]-1 })
			for _, next := range shortest {
				system.Set(s, next, -d.gamma/float64(len(shortest)))
			}
		}
		column.SetVec(g, 1)
		if err := column.SolveVec(system, column); err != nil {
			panic(err)
		}
		l.m.SetCol(g, column.RawVector().Data)
	}
	return l
}

func (l *literalSR) values(at moment, next []int) []float64 {
	values := make([]float64, len(next))
	for i := 0; i < len(next) && at.believed != none; i++ {
		values[i] = l.m.At(next[i], at.believed)
	}
	return values
}

func (l *literalSR) learn(at moment, to int) {
	if at.newRun {
		clear(l.trace)
	}
	delta := mat.NewVecDense(l.Nodes(), nil)
	delta.SetVec(at.node, 1)
	delta.AddScaledVec(delta, l.gamma, l.m.RowView(to))
	delta.SubVec(delta, l.m.RowView(at.node))
	l.trace[at.node]++
	trace := mat.NewVecDense(l.Nodes(), l.trace)
	l.m.RankOne(l.m, l.alpha, trace, delta)
	trace.ScaleVec(l.gamma*l.lambda, trace)
}

// action is a move in the table of one goal.
type action struct{ table, from, to int }

type literalMF struct {
	literalDesign
	q, trace map[action]float64
}

func newLiteralMF(d literalDesign) literal {
	l := &literalMF{d, map[action]float64{}, map[action]float64{}}
	for g := 0; g < d.Nodes() && !d.task.Naive; g++ {
		for s := range d.Nodes() {
			for _, next := range d.Open.Neighbours(s, nil) {
				power := d.Open.To(g)[next]
				if d.Published && power > 0 {
					power++
				}
				if s != g && power != none {
					l.q[action{g, s, next}] = math.Pow(d.gamma, float64(power))
				}
			}
		}
	}
	return l
}

func (l *literalMF) table(at moment) int {
	if l.task.Cued {
		return at.goal
	}
	return l.firstGoal
}

func (l *literalMF) greatest(at moment, node int) float64 {
	moves := at.Neighbours(node, nil)
	var q []float64
	if l.Published {
		if moves = l.Open.Neighbours(node, nil); len(moves) < 4 {
			q = []float64{0}
		}
	}
	for _, next := range moves {
		q = append(q, l.q[action{l.table(at), node, next}])
	}
	if len(q) == 0 {
		return 0
	}
	return slices.Max(q)
}

func (l *literalMF) values(at moment, next []int) []float64 {
	values := make([]float64, len(next))
	for i, to := range next {
		if values[i] = l.q[action{l.table(at), at.node, to}]; l.Published && !l.Greedy {
			values[i] = l.greatest(at, to)
		}
	}
	return values
}

func (l *literalMF) learn(at moment, to int) {
	if at.newRun {
		clear(l.trace)
	}
	taken, target := action{l.table(at), at.node, to}, 1.0
	if to != at.goal {
		target = l.gamma * l.greatest(at, to)
	}
	delta := target - l.q[taken]
	l.trace[taken]++
	for a, trace := range l.trace {
		l.q[a] += l.alpha * delta * trace
		l.trace[a] *= l.gamma * l.lambda
	}
}

// literalMB finds its values by value iteration from nothing at every step.
type literalMB struct {
	literalDesign
	tile []float64
	move map[[2]int]float64
}

func newLiteralMB(d literalDesign) literal {
	l := &literalMB{d, make([]float64, d.Nodes()), map[[2]int]float64{}}
	for s := range l.tile {
		l.tile[s] = float64(stat.Bit(!d.task.Naive || !d.IsGrid()))
		for _, next := range d.Open.Neighbours(s, nil) {
			l.move[[2]int{s, next}] = float64(stat.Bit(!d.task.Naive || d.IsGrid() && !d.ThinWalls))
		}
	}
	if !d.Gradual {
		l.alpha = 1
	}
	return l
}

func (l *literalMB) look(at moment) {
	away := l.Open.From(at.node)
	within := func(s, moves int) bool { return l.Sight == maze.SeesAll || away[s] != none && away[s] <= moves }
	for s := range l.tile {
		if l.IsGrid() && within(s, l.Sight) {
			l.tile[s] += l.alpha * (float64(stat.Bit(at.Present[s])) - l.tile[s])
		}
	}
	for ends, belief := range l.move {
		_, twoWay := l.move[[2]int{ends[1], ends[0]}]
		if seen := within(ends[0], l.Sight-1) || twoWay && within(ends[1], l.Sight-1); !seen {
			continue
		}
		exists := slices.Contains(at.Neighbours(ends[0], nil), ends[1])
		if a, b := l.Cell(ends[0]), l.Cell(ends[1]); l.IsGrid() {
			exists = true
			for _, wall := range at.Written.Walls {
				exists = exists && wall != [2]data.Cell{a, b} && wall != [2]data.Cell{b, a}
			}
		}
		l.move[ends] += l.alpha * (float64(stat.Bit(exists)) - belief)
	}
}

func (l *literalMB) values(at moment, next []int) []float64 {
	l.look(at)
	v := make([]float64, l.Nodes())
	for changed := at.believed != none; changed; {
		changed, v[at.believed] = false, l.tile[at.believed]
		for ends, belief := range l.move {
			if through := l.tile[ends[0]] * l.gamma * belief * v[ends[1]]; through > v[ends[0]] && ends[0] != at.believed {
				v[ends[0]], changed = through, true
			}
		}
	}
	values := make([]float64, len(next))
	for i, to := range next {
		if values[i] = v[to]; l.Published && to != at.believed {
			values[i] *= l.gamma
		}
	}
	return values
}

func (*literalMB) learn(moment, int) {}
