package track

import (
	"math"

	"github.com/predmap/predmap/internal/domain/maze"
)

const (
	// skipCost is that of a node that is passed without a sample on it.
	skipCost = 0.03
	// skipReach is how near a track in full view must pass to such a node. Going round a wall takes 1.
	skipReach = 0.9
	// tie is the least difference in length by which a track favours one way over another.
	tie = 0.4
)

// bridge is the way from one visit to the next.
type bridge struct {
	// between lists the nodes that are filled in. ambiguous says that another route was as short.
	between   []int
	ambiguous bool
	// tied says that it also lay about as near to the track.
	tied bool
	// jump says that no moves join the two, and throughWall that the track was seen to cross.
	jump, throughWall bool
}

// cross returns the cheapest way from one node to another whose floor holds p.
func (r *router) cross(from, to int, since passage, p point) (way bridge, cost float64, possible bool) {
	if r.floor.Move(from, to) != maze.None {
		return way, 0, true
	}
	if r.floor.beyond(to, p, 0) > 0 {
		return way, 0, false
	}
	// What is filled in counts as choices, so a leap never is.
	if !since.link.leaps() && since.unseen <= r.rig.MaxGap+timeSlack {
		if way, cost, possible = r.fill(from, to, since, p); possible {
			return way, cost, true
		}
	}
	if since.link.leaps() || since.stride > oneStep || since.unseen > r.rig.MaxGap+timeSlack {
		return bridge{jump: true}, gapCost + wallCost*max(0, 1-since.stride/(2*oneStep)), true
	}
	return bridge{jump: true, throughWall: true}, wallCost, true
}

// fill follows the shortest open route that keeps nearest to the track, if the subject had time for it.
func (r *router) fill(from, to int, since passage, p point) (way bridge, cost float64, possible bool) {
	movesLeft := r.movesTo(to)
	moves, near := movesLeft[from]
	if !near {
		return way, 0, false
	}
	for at := from; moves > 1; moves-- {
		least, second, exits, here := math.Inf(1), math.Inf(1), r.floor.Exits[at], at
		for move := range exits.All() {
			node := r.floor.Next(here, move)
			if left, near := movesLeft[node]; !near || left != moves-1 {
				continue
			}
			detour := since.from.distance(r.floor.centre(node)) + r.floor.centre(node).distance(p)
			if node == r.goal {
				detour = math.MaxFloat64 // a guess must not decide the trial's outcome
			}
			if second = min(second, max(least, detour)); detour < least {
				least, at = detour, node
			}
		}
		miss := r.floor.centre(at).fromSegment(since.from, p) - r.pace*since.unseen/2
		if miss > skipReach {
			return way, 0, false
		}
		way.between, way.ambiguous = append(way.between, at), way.ambiguous || !math.IsInf(second, 1)
		way.tied = way.tied || second-least < tie
		cost += skipCost + travelCost*max(0, miss-halfTile)
	}
	return way, cost, true
}

// movesTo returns the fewest moves to a node from those within max_bridge of it.
func (r *router) movesTo(target int) map[int]int {
	const remembered = 64
	if known := r.nearby[target]; known != nil {
		return known
	}
	if r.nearby == nil || len(r.nearby) == remembered {
		r.nearby = map[int]map[int]int{}
	}
	moves := map[int]int{target: 0}
	for queue := []int{target}; len(queue) > 0 && moves[queue[0]] < r.rig.MaxBridge; queue = queue[1:] {
		for _, entry := range r.floor.Entries(queue[0]) {
			from := int(entry) / r.floor.Slots
			if _, seen := moves[from]; !seen && r.floor.Present[from] && r.floor.Exits[from].Has(int(entry)%r.floor.Slots) {
				moves[from], queue = moves[queue[0]]+1, append(queue, from)
			}
		}
	}
	r.nearby[target] = moves
	return moves
}
