package track

import (
	"slices"

	"github.com/predmap/predmap/internal/domain/maze"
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
	// arrival counts the visits up to the latest arrival, which is never too brief to count.
	arrival int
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

func (w *walker) arrive() { w.reached, w.ended, w.arrival = true, !w.wholeLog, len(w.visits) }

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
	case n > 0 && next.node == w.goal && (next.link == leapt || next.link.leaps() && next.jump):
		w.flags.Add(LeapOntoGoal)
		w.skipped = true
	case n > 0 && next.node == w.current().node:
	case n >= 2 && n > w.arrival && w.visits[n-2].node == next.node && entered.t-w.points[w.current().entry].t < w.rig.MinDwell-timeSlack:
		w.visits = w.visits[:n-1]
		w.flags.Add(BriefVisit)
	default:
		if w.visits = append(w.visits, next); next.node == w.goal {
			w.waitFrom = w.crossed
		}
		if slices.Contains(next.between, w.goal) && w.rig.GoalWait == 0 {
			w.flags.Add(GoalInferred)
			w.arrive()
		}
	}
}
