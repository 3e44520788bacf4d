package track

import (
	"cmp"
	"slices"

	"github.com/predmap/predmap/internal/domain/maze"
)

// A route's cost is in seconds of track that it leaves unexplained. Moves are free.
const (
	// fullMiss is how far outside its node's floor a position must lie to be wholly unexplained.
	fullMiss = 0.35
	// travelCost is added for each cell that the track covers meanwhile, so that the clock's speed does not decide.
	travelCost = 0.25
	// wallCost is that of a jump while the subject was in view, and gapCost of one while it was not.
	wallCost, gapCost = 1.5, 0.15
	// nearness, for each cell between a position and a node, settles ties.
	nearness = 1e-6
)

// passage is what became of the track since it last lay on a node's floor.
type passage struct {
	// from is that last position.
	from point
	// unseen is the longest time between two samples since, and stride the longest step.
	unseen, stride float64
	link           link
}

func (s passage) step(a, b point) passage {
	return passage{s.from, max(s.unseen, b.t-a.t), max(s.stride, a.distance(b)), max(s.link, b.link)}
}

// visit is an unbroken stay at one node.
type visit struct {
	node int
	// entry indexes its first point.
	entry int
	passage
	// bridge is how it follows from the previous visit.
	bridge
	previous *visit
}

// candidate is the cheapest route that has the subject at some node now.
type candidate struct {
	*visit
	cost float64
	// since is the passage that a next visit would have.
	since passage
}

// router finds the cheapest route by the Viterbi algorithm. A route stays at its node for as long as
// the track is on that node's floor, so a track that keeps to the maze has one candidate, of cost 0.
type router struct {
	*motion
	goal             int
	candidates, next []candidate
	nodes            []int
	nearby           map[int]map[int]int
}

// findRoute returns the visits of a smoothed track, which begin when it is first on the floor.
func findRoute(m *motion, points []point, start, goal int) []visit {
	r := router{motion: m, goal: goal}
	for i, p := range points {
		switch {
		case len(r.candidates) == 0:
			r.begin(i, p, start)
		case m.severed(points[i-1], p) && m.floor.nearest(p, 0) != maze.None:
			r.resume(i, p, points[i-1])
		case len(r.candidates) == 1 && m.floor.holds(r.candidates[0].node, p):
			r.candidates[0].since = passage{from: p}
		default:
			r.advance(i, p, points[i-1])
		}
	}
	if len(r.candidates) == 0 {
		return nil
	}
	var visits []visit
	for v := r.candidates[0].visit; v != nil; v = v.previous {
		visits = append(visits, *v)
	}
	slices.Reverse(visits)
	return visits
}

func (r *router) begin(i int, p point, start int) {
	atStart := start != maze.None && r.floor.Present[start] && r.floor.holds(start, p)
	if !atStart && r.floor.nearest(p, 0) == maze.None {
		return
	}
	r.next = r.next[:0]
	for _, node := range r.floor.around(p, r.floor.margin, nil) {
		cost := nearness * p.distance(r.floor.centre(node))
		if node == start {
			cost = 0
		}
		r.next = append(r.next, candidate{&visit{node: node, entry: i}, cost, passage{from: p}})
	}
	r.prune()
}

// resume settles the route so far and takes it up afresh, so that neither side of a break is bent to meet the other.
func (r *router) resume(i int, p, before point) {
	best := r.candidates[0]
	r.next = r.next[:0]
	for _, node := range r.floor.around(p, r.floor.margin, r.nodes[:0]) {
		next := candidate{best.visit, 0, passage{from: p}}
		if node != best.node {
			way := bridge{jump: r.floor.Move(best.node, node) == maze.None}
			next.visit, next.cost = &visit{node, i, best.since.step(before, p), way, best.visit}, nearness*p.distance(r.floor.centre(node))
		}
		r.next = append(r.next, next)
	}
	r.prune()
}

func (r *router) advance(i int, p, before point) {
	r.nodes, r.next = r.floor.around(p, r.floor.margin, r.nodes[:0]), r.next[:0]
	step := p.distance(before)
	for _, c := range r.candidates {
		beyond := r.floor.beyond(c.node, p, r.floor.margin)
		if beyond <= 0 {
			// On a graph the floors of two neighbours can overlap widely, and only the track's further course tells them apart.
			if c.since = (passage{from: p}); !r.floor.IsGrid() {
				c.cost += nearness * p.distance(r.floor.centre(c.node))
			}
			r.offer(c)
			continue
		}
		c.since = c.since.step(before, p)
		for _, node := range r.nodes {
			if bridge, cost, possible := r.cross(c.node, node, c.since, p); possible {
				if cost += c.cost + nearness*p.distance(r.floor.centre(node)); r.improves(node, cost) {
					r.offer(candidate{&visit{node, i, c.since, bridge, c.visit}, cost, passage{from: p}})
				}
			}
		}
		// A position off the floor is a lean, and speaks for no node.
		if len(r.nodes) > 0 {
			c.cost += (r.interval+travelCost*min(step, 1))*min(1, beyond/fullMiss) + 2*nearness*p.distance(r.floor.centre(c.node))
		}
		r.offer(c)
	}
	r.prune()
}

func (r *router) improves(node int, cost float64) bool {
	return !slices.ContainsFunc(r.next, func(c candidate) bool { return c.node == node && c.cost <= cost })
}

func (r *router) offer(c candidate) {
	if i := slices.IndexFunc(r.next, func(rival candidate) bool { return rival.node == c.node }); i < 0 {
		r.next = append(r.next, c)
	} else if c.cost < r.next[i].cost {
		r.next[i] = c
	}
}

// prune keeps, cheapest first, the next candidates that the best could not overtake by a move or a jump.
func (r *router) prune() {
	const most = 12
	slices.SortStableFunc(r.next, func(a, b candidate) int { return cmp.Compare(a.cost, b.cost) })
	best := r.next[0]
	r.candidates = r.candidates[:0]
	for _, c := range r.next {
		twins := c.previous != nil && c.previous == best.previous && c.cost-best.cost < skipCost/2
		if c.cost -= best.cost; c.cost <= wallCost+fullMiss && len(r.candidates) < most && (r.floor.Move(best.node, c.node) == maze.None || twins) {
			r.candidates = append(r.candidates, c)
		}
	}
}
