package learner

import (
	"slices"

	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/models/internal/dual"
	"github.com/predmap/predmap/models/internal/history"
)

// modelBased plans shortest routes on a map of the moves that it believes in.
// It believes what it last saw: eq. 1.11 with α = 1.
type modelBased struct {
	eyes
	published bool
	believed  []bool
	// looked marks the viewpoints that hold no surprise, as long as the maze is lookedAt.
	looked   []bool
	lookedAt *maze.Maze
	// surprises counts the beliefs that the last look overturned.
	surprises int
	// route is 1 more than the believed distance from each node to routeTo, or 0 with no route.
	// routeTo is a Step's Goal, or stale.
	route, queue []int32
	routeTo      int32
	// worth[route[s]] is the value of node s.
	worth []dual.Number
	gamma dual.Number
}

const stale = history.None - 1

func newModelBased(course *history.Course, c Conventions) Learner {
	e := newEyes(course, c.Sight)
	if c.Gradual {
		return newGradual(e)
	}
	return &modelBased{
		eyes: e, published: c.Published, believed: make([]bool, e.facts()), looked: make([]bool, e.Nodes()),
		route: make([]int32, e.Nodes()), worth: make([]dual.Number, 2),
	}
}

func (l *modelBased) Reset(rates Rates) {
	for fact := range l.believed {
		l.believed[fact] = l.prior(fact)
	}
	l.lookedAt, l.routeTo = nil, stale
	l.discount(rates)
}

func (l *modelBased) Retune(rates Rates) { l.discount(rates) }

// discount makes a node n moves from the goal worth γⁿ. The published conventions have γⁿ⁺¹, but 1 at the goal.
func (l *modelBased) discount(rates Rates) {
	l.gamma = rates.Gamma
	length := len(l.worth)
	l.worth = append(l.worth[:1], dual.Constant(1))
	l.lengthen(length)
}

func (l *modelBased) lengthen(length int) {
	for len(l.worth) < length {
		next := l.worth[len(l.worth)-1].Times(l.gamma)
		if l.published && len(l.worth) == 2 {
			next = next.Times(l.gamma)
		}
		l.worth = append(l.worth, next)
	}
}

// Values looks, plans afresh if anything has changed, and values each next node by its route.
func (l *modelBased) Values(step *history.Step, into []dual.Number) {
	l.look(step)
	for move := range into {
		into[move] = l.worth[l.route[l.Next(int(step.From), move)]]
	}
}

// rehearsedMB has only to discount, since routes depend on what was seen but on no parameter.
type rehearsedMB struct{ planner *modelBased }

func (r rehearsedMB) Values(rates Rates, room []dual.Number) []dual.Number {
	r.planner.discount(rates)
	return append(room[:0], r.planner.worth...)
}

func (l *modelBased) Rehearse(steps []history.Step) (Rehearsal, []int32) {
	l.Reset(Rates{})
	entries := make([]int32, 0, len(steps)*l.Slots)
	for i := range steps {
		l.look(&steps[i])
		for move := range l.Slots {
			entries = append(entries, l.route[l.Next(int(steps[i].From), move)])
		}
	}
	return rehearsedMB{l}, entries
}

func (l *modelBased) look(step *history.Step) {
	if l.surprises = 0; step.Maze != l.lookedAt {
		l.lookedAt = step.Maze
		clear(l.looked)
	}
	if from := l.viewpoint(step.From); !l.looked[from] {
		l.looked[from] = true
		for _, fact := range l.view(from) {
			if holds := l.holds(int(fact), step.Maze); holds != l.believed[fact] {
				l.believed[fact], l.routeTo = holds, stale
				l.surprises++
			}
		}
	}
	if l.routeTo != step.Goal {
		l.plan(step.Goal)
	}
}

// plan searches breadth first, backwards from the goal, over the believed moves.
func (l *modelBased) plan(goal int32) {
	clear(l.route)
	if l.routeTo = goal; goal == history.None {
		return
	}
	queue, moves, slots := append(l.queue[:0], int32(l.Goals[goal])), l.believed[l.moveFact(0):], uint32(l.Slots)
	l.route[queue[0]] = 1
	for head := 0; head < len(queue); head++ {
		node := queue[head]
		if !l.believed[node] {
			continue
		}
		for _, slot := range l.Entries(int(node)) {
			if from := uint32(slot) / slots; l.route[from] == 0 && moves[slot] {
				l.route[from], queue = l.route[node]+1, append(queue, int32(from))
			}
		}
	}
	l.queue = queue
	l.lengthen(int(l.route[queue[len(queue)-1]]) + 1)
}

// Learn has nothing left to do. Its prediction error is the number of tiles and moves that were not as believed.
func (l *modelBased) Learn(*history.Step) float64 { return float64(l.surprises) }

func (l *modelBased) Clone() Learner {
	clone := *l
	clone.believed, clone.looked = slices.Clone(l.believed), slices.Clone(l.looked)
	clone.route, clone.queue, clone.worth = slices.Clone(l.route), nil, slices.Clone(l.worth)
	return &clone
}
