package track

import (
	"math"

	"github.com/predmap/predmap/internal/domain/maze"
)

// judgeStep flags what is doubtful about the step between two consecutive points.
func (w *walker) judgeStep(a, b point, enters bool) {
	w.unseenUntil(b.t)
	switch {
	case b.link == leapt && a.distance(b) > float64(w.rig.MaxBridge):
		w.flags.Add(FarLeap)
	case b.link == leapt || b.link == flitted && enters:
		w.flags.Add(Leap)
	case b.link == sudden || b.link == darted:
		w.flags.Add(Sudden)
	}
	if !w.consecutive(a, b) && b.t-a.t <= w.rig.MaxGap+timeSlack && w.couldHide(a, b) {
		w.flags.Add(Guessed)
	}
}

// couldHide reports whether, between two points, the subject had time at its own pace to step onto a node and off it again.
func (w *walker) couldHide(a, b point) bool {
	reach, here := halfTile-w.rig.EdgeMargin, w.current().node
	if w.pace*(b.t-a.t)-a.distance(b) > 4*reach {
		return true
	}
	there := w.floor.nearest(b, w.floor.margin)
	for _, node := range [2]int{here, there} {
		if node == maze.None {
			continue
		}
		for move := range w.floor.Exits[node].All() {
			other := w.floor.Next(node, move)
			aside := w.floor.centre(other)
			if other != here && other != there && aside.fromSegment(a, b) > reach && aside.distance(a)+aside.distance(b)-2*reach <= w.pace*(b.t-a.t) {
				return true
			}
		}
	}
	return false
}

// unseenUntil flags a long loss of tracking since the latest position, once the path has begun.
func (w *walker) unseenUntil(t float64) {
	if len(w.visits) == 0 {
		return
	}
	if gap := t - w.points[w.seen].t; gap > w.rig.MaxGap+timeSlack {
		w.flags.Add(LongGap)
		w.unseen += gap
	}
}

// judgeBridges flags the repairs between the visits of a path of that many nodes.
func (w *walker) judgeBridges(nodes int) {
	// Besides one, this share of the steps may go through walls before the maze or the calibration is doubted.
	const wallShare = 0.02
	throughWalls := 0
	for i, next := range w.visits {
		if next.throughWall {
			throughWalls++
		}
		if len(next.between) > 0 {
			turns := len(next.between) == 1 && w.floor.centre(next.between[0]).fromSegment(w.floor.centre(w.visits[i-1].node), w.floor.centre(next.node)) > 0.1
			w.flags.AddIf(Diagonal, turns)
			w.flags.AddIf(SkippedCell, !turns)
			w.flags.AddIf(Guessed, next.ambiguous)
		}
	}
	w.flags.AddIf(ThroughWalls, float64(throughWalls) > 1+wallShare*float64(nodes))
}

// openedLate reports whether the subject had time to leave its start before it was first seen.
func (f *Follower) openedLate(w *walker) bool {
	return len(w.visits) > 0 && w.pace*(w.points[0].t-f.first) > halfTile
}

// doubts returns the flags that concern the trial as a whole.
func (f *Follower) doubts(w *walker, start int) (flags Flags) {
	if len(w.visits) == 0 {
		return flags
	}
	opening, began := w.visits[0], w.points[w.visits[0].entry].t
	due := min(f.statedEnd, w.deadline)
	flags.AddIf(EndsEarly, !w.ended && !w.reached && !math.IsInf(due, 1) && due-f.last > f.rig.MaxGap+timeSlack)
	flags.AddIf(StartsOnGoal, opening.node == w.goal && start != w.goal && !w.wholeLog)
	flags.AddIf(LateEntry, began-f.first > f.rig.MaxGap && w.flags.Has(TimeLimit) && !w.reached)
	if f.openedLate(w) {
		// Moves may have been missed, unless the subject is still waiting. And without a start, what was rejected may have been it.
		const moment = 0.3
		soon := until(w.points, w.points[0].t+moment)
		flags.AddIf(Guessed, soon[len(soon)-1].distance(soon[0]) > w.pace*moment/4 || start == maze.None && w.points[0].t-f.points[0].t > f.rig.MaxOutlier)
	}
	return flags
}
