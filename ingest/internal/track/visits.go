package track

import (
	"slices"

	"github.com/predmap/predmap/internal/maze"
)

// walker goes along a route, sample by sample, until the trial ends.
type walker struct {
	*motion
	goal int
	// wholeLog says that an arrival does not end the trial.
	wholeLog bool
	// deadline is when the time limit falls.
	deadline float64
	points   []point

	visits []visit
	flags  Flags
	// seen indexes the latest point of the trial, and unseen is the time spent in long gaps.
	seen   int
	unseen float64
	// skipped says that the route is at a visit which the path leaves out.
	skipped bool
	// crossed is when the track last came over the goal's tile, and waitFrom when the current visit to
	// the goal began, without the delay of edge_margin.
	crossed, waitFrom float64
	ended, reached    bool
}

func (w *walker) walk(route []visit) {
	overGoal, node := false, maze.None
	for i := 0; i < len(w.points) && !w.ended; i++ {
		p, enters := w.points[i], len(route) > 0 && route[0].entry == i
		if p.t > w.deadline+timeSlack && (!w.onGoal() || enters || w.wholeLog && w.reached) {
			w.ended = true
			w.flags.Add(TimeLimit)
			w.unseenUntil(w.deadline)
			return
		}
		if len(w.visits) > 0 {
			w.judgeStep(w.points[i-1], p, enters)
		}
		if !overGoal {
			w.crossed = p.t
		}
		w.seen, overGoal = i, w.goal != maze.None && w.floor.Present[w.goal] && w.floor.pastTile(w.goal, p) < 0
		if enters {
			w.enter(route[0])
			node, route = route[0].node, route[1:]
		}
		if node == maze.None || !w.floor.holds(node, p) {
			w.flags.Add(Leaned)
		} else if w.onGoal() && p.t-w.waitFrom > w.rig.GoalWait-timeSlack {
			w.arrive()
		}
	}
}

func (w *walker) arrive() { w.reached, w.ended = true, !w.wholeLog }

func (w *walker) current() *visit { return &w.visits[len(w.visits)-1] }

// onGoal reports whether the subject is on the goal and came there: to begin on it is no arrival.
func (w *walker) onGoal() bool { return len(w.visits) > 1 && !w.skipped && w.current().node == w.goal }

// enter starts a visit, unless it only ends a there-and-back too brief to count.
func (w *walker) enter(next visit) {
	n, entered := len(w.visits), w.points[next.entry]
	if w.skipped {
		next.bridge, w.skipped = bridge{jump: true}, false
	}
	switch {
	case n > 0 && next.node == w.goal && (next.link == leapt || next.link == flitted && next.jump):
		w.flags.Add(LeapOntoGoal)
		w.skipped = true
	case n > 0 && next.node == w.current().node:
	case n >= 2 && w.visits[n-2].node == next.node && entered.t-w.points[w.current().entry].t < w.rig.MinDwell-timeSlack:
		w.visits = w.visits[:n-1]
		w.flags.Add(BriefVisit)
	default:
		if w.visits = append(w.visits, next); next.node == w.goal {
			w.waitFrom = w.crossed
		}
		if at := slices.Index(next.between, w.goal); at >= 0 && w.rig.GoalWait == 0 {
			w.flags.Add(GoalInferred)
			w.arrive()
		}
	}
}

// judgeStep flags what is doubtful about the step between two consecutive points.
func (w *walker) judgeStep(a, b point, enters bool) {
	w.unseenUntil(b.t)
	switch {
	case b.link == leapt && a.distance(b) > float64(w.rig.MaxBridge):
		w.flags.Add(FarLeap)
	case b.link == leapt || b.link == flitted && enters:
		w.flags.Add(Leap)
	case b.link == sudden:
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

// path joins the visits, with the nodes that were filled in, and says when each node was entered.
func (w *walker) path() (path []int32, times []float64) {
	throughWalls := 0
	for i, next := range w.visits {
		entered := w.points[next.entry].t
		if next.throughWall {
			throughWalls++
		}
		if next.ambiguous {
			w.flags.Add(Guessed)
		}
		if len(next.between) == 1 && w.floor.Straight(w.visits[i-1].node, next.node) < 0.99*(w.floor.Straight(w.visits[i-1].node, next.between[0])+w.floor.Straight(next.between[0], next.node)) {
			w.flags.Add(Diagonal)
		} else if len(next.between) > 0 {
			w.flags.Add(SkippedCell)
		}
		for j, node := range next.between {
			share := float64(j+1) / float64(len(next.between)+1)
			path, times = append(path, int32(node)), append(times, next.from.t+share*(entered-next.from.t))
			if node == w.goal && w.rig.GoalWait == 0 && !w.wholeLog {
				break
			}
		}
		if len(next.between) == 0 || !w.ended || !w.flags.Has(GoalInferred) || w.wholeLog || i < len(w.visits)-1 {
			path, times = append(path, int32(next.node)), append(times, entered)
		}
	}
	if float64(throughWalls) > 1+wallShare*float64(len(path)) {
		w.flags.Add(ThroughWalls)
	}
	return path, times
}

// wallShare is the share of a path's steps that may go through walls, besides one, before the maze or the calibration is doubted.
const wallShare = 0.02
