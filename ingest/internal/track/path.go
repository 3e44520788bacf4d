package track

import (
	"slices"

	"github.com/predmap/predmap/internal/domain/maze"
)

// path joins the visits, with the nodes that were filled in, and says when each node was entered.
//
// Two neighbours in a path are read as a choice. Where the subject may not have made that move, the path
// resumes at the first node that is no neighbour, or, if the goal comes sooner, breaks off that much earlier.
func (w *walker) path() (path []int32, times []float64) {
	adjoins := func(node int) bool { return w.floor.Move(int(path[len(path)-1]), node) != maze.None }
	broken := false
	for i, next := range w.visits {
		if broken = broken || i > 0 && w.unwitnessed(w.visits[i-1], next); broken {
			w.flags.Add(LeftOut)
			if next.node != w.goal && adjoins(next.node) && !slices.Contains(next.between, w.goal) {
				continue
			}
			for len(path) > 1 && adjoins(next.node) && int(path[len(path)-1]) != w.goal {
				path, times = path[:len(path)-1], times[:len(times)-1]
			}
			if broken = false; !slices.Contains(next.between, w.goal) {
				next.between = nil
			}
			if int(path[len(path)-1]) == next.node {
				continue
			}
		}
		entered := w.points[next.entry].t
		for j, node := range next.between {
			share := float64(j+1) / float64(len(next.between)+1)
			path, times = append(path, int32(node)), append(times, next.from.t+share*(entered-next.from.t))
			if node == w.goal && w.rig.GoalWait == 0 && !w.wholeLog {
				return path, times
			}
		}
		path, times = append(path, int32(next.node)), append(times, entered)
	}
	return path, times
}

// unwitnessed reports whether the path would show moves from one visit to the next that the subject may well not have made.
func (w *walker) unwitnessed(from, next visit) bool {
	if next.jump {
		return false
	}
	if next.unseen > w.rig.MaxOutlier && w.missed(next.from.t, w.points[next.entry].t) && (next.tied || len(next.between) == 0 && w.hadTimeForThird(from.node, next)) {
		return true
	}
	// A break counts until the track is well within a tile again.
	for i := next.entry; i > 0 && i >= from.entry; i-- {
		a, b := w.points[i-1], w.points[i]
		if i < next.entry && w.floor.pastTile(from.node, b) < -w.rig.EdgeMargin {
			break
		}
		if b.link.leaps() || w.severed(a, b) {
			return b.link.parts() || len(next.between) > 0 || w.floor.wayRound(from.node, next.node)
		}
	}
	return false
}

// hadTimeForThird reports whether the subject, while unseen, could have come to a visit by way of a node that adjoins both.
func (w *walker) hadTimeForThird(from int, next visit) bool {
	for move := range w.floor.Exits[from].All() {
		third := w.floor.Next(from, move)
		aside := w.floor.centre(third)
		if w.floor.Move(third, next.node) != maze.None && next.from.distance(aside)+aside.distance(w.points[next.entry]) <= w.pace*next.unseen+tie {
			return true
		}
	}
	return false
}

// wayRound reports whether two or three moves lead from a node to its neighbour, without the move between them.
func (f *floor) wayRound(from, to int) bool {
	for move := range f.Exits[from].All() {
		first := f.Next(from, move)
		if first == to {
			continue
		}
		for move := range f.Exits[first].All() {
			if second := f.Next(first, move); second == to || second != from && f.Move(second, to) != maze.None {
				return true
			}
		}
	}
	return false
}
