package track

import (
	"math"

	"github.com/predmap/predmap/data"
)

// visit is an unbroken stay on one tile.
type visit struct {
	cell data.Cell
	// from is the last position on the previous tile, and entry the first on this one.
	from, entry point
	// lost is the longest loss of tracking between the two.
	lost float64
}

// visitor follows the track from tile to tile until the trial ends.
type visitor struct {
	maze  *data.Maze
	rig   *data.Cleaning
	start data.Cell
	flags *Flags
	// deadline is when the time limit falls.
	deadline float64

	visits []visit
	// lastOnTile is the latest position on the current tile; lastSeen is the latest anywhere.
	lastOnTile point
	lastSeen   float64
	lost       float64
	// overGoal says that the latest position lies over the goal's tile, as the track has since crossed.
	overGoal bool
	crossed  float64
	// waitFrom is when the current visit to the goal began, without the delay of edge_margin.
	waitFrom float64
	ended    bool
	reached  bool
}

func (v *visitor) add(p point) {
	if v.ended {
		return
	}
	cell := v.cellOf(p)
	if p.t > v.deadline+timeSlack && (!v.onGoal() || v.maze.Open(cell) && cell != v.maze.Goal) {
		v.ended = true
		v.flags.Add(TimeLimit)
		v.unseenUntil(v.deadline)
		return
	}
	if len(v.visits) > 0 {
		v.lost = max(v.lost, p.t-v.lastSeen)
	}
	v.unseenUntil(p.t)
	if !v.overGoal {
		v.crossed = p.t
	}
	v.lastSeen, v.overGoal = p.t, p.cell() == v.maze.Goal
	if !v.maze.Open(cell) {
		v.flags.Add(Leaned)
		return
	}
	if len(v.visits) == 0 || cell != v.current().cell {
		v.enter(visit{cell, v.lastOnTile, p, v.lost})
	}
	v.lastOnTile, v.lost = p, 0
	if v.onGoal() && p.t-v.waitFrom > v.rig.GoalWait-timeSlack {
		v.ended, v.reached = true, true
	}
}

// unseenUntil flags a long loss of tracking since the latest position, once the path has begun.
func (v *visitor) unseenUntil(t float64) {
	if len(v.visits) > 0 && t-v.lastSeen > v.rig.MaxGap+timeSlack {
		v.flags.Add(LongGap)
	}
}

func (v *visitor) current() *visit { return &v.visits[len(v.visits)-1] }

func (v *visitor) onGoal() bool { return len(v.visits) > 0 && v.current().cell == v.maze.Goal }

// cellOf holds on to the current column and row until the track is clearly past their edges.
func (v *visitor) cellOf(p point) data.Cell {
	held, under := v.start, p.cell()
	if len(v.visits) > 0 {
		held = v.current().cell
	}
	cell := under
	if math.Abs(p.x-float64(held.X)) <= 0.5+v.rig.EdgeMargin {
		cell.X = held.X
	}
	if math.Abs(p.y-float64(held.Y)) <= 0.5+v.rig.EdgeMargin {
		cell.Y = held.Y
	}
	if !v.maze.Open(cell) || len(v.visits) == 0 && cell != held {
		return under
	}
	return cell
}

// enter starts a visit, unless it only ends a there-and-back too brief to count.
func (v *visitor) enter(next visit) {
	n := len(v.visits)
	if n >= 2 && v.visits[n-2].cell == next.cell && next.entry.t-v.current().entry.t < v.rig.MinDwell-timeSlack {
		v.visits = v.visits[:n-1]
		v.flags.Add(BriefVisit)
		return
	}
	if v.visits = append(v.visits, next); v.onGoal() {
		v.waitFrom = v.crossed
	}
}
