package track

import "math"

const (
	// waitedShare is how much of the goal wait suffices when the log ends on the
	// goal: a rig that stops recording at the reward sees the arrival a little sooner than we do.
	waitedShare = 0.9
	// byGoal is how near, in cells, to the goal's edge a log must end for its rig to have perhaps seen an arrival.
	byGoal = 0.3
)

// finish settles a trial whose log ran out before the trial ended. last is the
// last believed position, unsmoothed, and logEnd the time of the last sample.
func (v *visitor) finish(last point, logEnd float64) {
	if v.ended || len(v.visits) == 0 {
		return
	}
	v.unseenUntil(min(logEnd, v.deadline))
	goal := centre(v.maze.Goal)
	switch beyond := max(math.Abs(last.x-goal.x), math.Abs(last.y-goal.y)) - 0.5; {
	case v.onGoal():
		if v.reached = v.lastSeen-v.waitFrom >= waitedShare*v.rig.GoalWait; !v.reached {
			v.flags.Add(ShortGoalWait)
		}
	case v.rig.GoalWait > 0:
	case last.cell() == v.maze.Goal:
		// A rig that stops recording on arrival leaves no time to pass edge_margin.
		v.enter(visit{v.maze.Goal, v.lastOnTile, last, v.lost})
		v.reached = true
	case beyond <= byGoal:
		v.flags.Add(EndsByGoal)
	}
}

// EndsAt gives the time, on the log's clock, up to which the trial is said to run.
func (f *Follower) EndsAt(t float64) { f.statedEnd = t }

// endsEarly reports whether the log stops short of a trial that was neither won nor timed out.
func (f *Follower) endsEarly() bool {
	due := min(f.statedEnd, f.visitor.deadline)
	return !f.visitor.ended && !f.visitor.reached && !math.IsInf(due, 1) && due-f.last > f.rig.MaxGap+timeSlack
}
