package track

import "github.com/predmap/predmap/internal/domain/maze"

const (
	// waitedShare is how much of the goal wait suffices when the log ends on the
	// goal: a rig that stops recording at the reward sees the arrival a little sooner than we do.
	waitedShare = 0.9
	// byGoal is how near to the goal's edge a log must end for its rig to have perhaps seen an arrival.
	byGoal = 0.3
)

// finish settles a trial whose log ran out before the trial ended. last is the
// last believed position, unsmoothed, and logEnd the time of the last sample.
func (w *walker) finish(last point, logEnd float64) {
	if w.ended || len(w.visits) == 0 {
		return
	}
	end, here := min(logEnd, w.deadline), w.current().node
	w.unseenUntil(end)
	if unseen := end - last.t; unseen > w.interval && unseen <= w.rig.MaxGap+timeSlack {
		for move := range w.floor.Exits[here].All() {
			if w.floor.pastTile(w.floor.Next(here, move), last)+w.rig.EdgeMargin <= w.pace*unseen {
				w.flags.Add(Guessed)
			}
		}
	}
	if w.goal == maze.None || !w.floor.Present[w.goal] || w.skipped {
		return
	}
	switch beyond := w.floor.pastTile(w.goal, last); {
	case w.onGoal():
		if w.reached = w.reached || last.t-w.waitFrom >= waitedShare*w.rig.GoalWait; !w.reached {
			w.flags.Add(ShortGoalWait)
		}
	case w.rig.GoalWait > 0 || here == w.goal:
	case beyond < 0 && w.floor.Move(here, w.goal) != maze.None && last.link != leapt:
		// A rig that stops recording on arrival leaves no time to pass edge_margin.
		w.visits, w.reached = append(w.visits, visit{node: w.goal, entry: w.seen}), true
	case beyond <= byGoal && !w.reached:
		w.flags.Add(EndsByGoal)
	}
}
