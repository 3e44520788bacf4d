package track

import (
	"math"

	"github.com/predmap/predmap/internal/domain/maze"
)

// Outline is the shape of one trial's track, by which its calibration is judged. Its points are evenly
// spaced in distance, so that a long lean over the edge counts for no more than a brief one.
type Outline struct {
	trial      maze.Trial
	projection Projection
	spots      []spot
	// last is where the trial ended and final where its log did: a misplaced track may cross the goal by chance.
	last, final point
	// late says that the subject may have left its start before the first spot.
	late bool
}

// spot is a point of an outline. apart says that it does not follow on from the one before.
type spot struct {
	x, y  float32
	apart bool
}

func (s spot) point() point { return point{x: float64(s.x), y: float64(s.y)} }

func newOutline(trial maze.Trial, projection Projection, points []point, final point, late bool) *Outline {
	const spacing, most = 0.35, 150
	if len(points) == 0 {
		return nil
	}
	o := &Outline{trial: trial, projection: projection, last: points[len(points)-1], final: final, late: late}
	for i, mark := 0, points[0]; i < len(points) && len(o.spots) < most; i++ {
		if p := points[i]; i == 0 || p.distance(mark) >= spacing {
			o.spots, mark = append(o.spots, spot{float32(p.x), float32(p.y), p.distance(mark) > oneStep}), p
		}
	}
	return o
}

// fit is how an outline lies on a maze.
type fit struct {
	// offFloor is the share of its points that are off the floor, and stray also counts passages through walls.
	offFloor, stray float64
	// offCentre is the mean distance from the middle of the corridors.
	offCentre float64
	// startError is the distance from its first point to the start, or NaN.
	startError        float64
	offStart, offGoal bool
}

const (
	// A fit is worth looking into beyond the first of these shares of strays, and wrong beyond the second.
	someStrays, manyStrays = 0.05, 0.3
	// wallStrays is how many points a passage through a wall counts for.
	wallStrays = 3
)

// lay measures an outline's fit to a floor after a correction.
func (o *Outline) lay(floor *floor, c affine) fit {
	f := fit{startError: math.NaN()}
	held, share := maze.None, 1/float64(len(o.spots))
	var space [8]int
	for _, s := range o.spots {
		p := c.apply(s.point())
		if held == maze.None || s.apart || !floor.holds(held, p) {
			next := floor.nearest(p, floor.margin)
			if next == maze.None {
				f.offFloor, f.stray, f.offCentre = f.offFloor+share, f.stray+share, f.offCentre+halfTile*share
				if s.apart {
					held = maze.None
				}
				continue
			}
			if held != maze.None && !s.apart {
				moves := maze.None
				for _, node := range floor.around(p, floor.margin, space[:0]) {
					if n := floor.withinTwo(held, node); n != maze.None && (moves == maze.None || n < moves || n == moves && p.distance(floor.centre(node)) < p.distance(floor.centre(next))) {
						next, moves = node, n
					}
				}
				if moves == maze.None {
					f.stray += wallStrays * share
				}
			}
			held = next
		}
		along, beside, _ := floor.frame(held, p)
		f.offCentre += max(beside, -along) * share
	}
	if start, found := floor.Starts[o.trial.Number]; found && !o.late {
		first := c.apply(o.spots[0].point())
		f.startError, f.offStart = first.distance(floor.centre(start)), !floor.holds(start, first)
	}
	if goal := o.goalOn(floor); goal != maze.None {
		f.offGoal = min(floor.pastTile(goal, c.apply(o.last)), floor.pastTile(goal, c.apply(o.final))) > floor.margin
	}
	return f
}

func (o *Outline) goalOn(floor *floor) int {
	goal := o.trial.Goal
	if goal == o.trial.Layout.Goal {
		goal = floor.Goal
	}
	if goal != maze.None && !floor.Present[goal] {
		return maze.None
	}
	return goal
}

// withinTwo returns the fewest moves between two nodes if they are 1 or 2, else maze.None.
func (f *floor) withinTwo(from, to int) int {
	moves := maze.None
	for move := range f.Exits[from].All() {
		if next := f.Next(from, move); next == to {
			return 1
		} else if f.Move(next, to) != maze.None {
			moves = 2
		}
	}
	return moves
}

func (f fit) suspect() bool { return f.offStart || f.stray > someStrays }

// adrift reports whether a track keeps no nearer to the middle of its tiles than chance would, which is 1/6.
func (f fit) adrift() bool { return f.offCentre > 0.17 }

// farStart is how far from its start a subject is seldom first seen. A quarter of the published rats' paths begin beside theirs.
const farStart = 1.5

// symptoms counts the independent signs of a misfit. A failed trial shows one of them by rights.
func (f fit) symptoms() (n float64) {
	for _, shown := range [...]bool{f.startError > farStart, f.stray > someStrays, f.offGoal} {
		if shown {
			n++
		}
	}
	if f.offStart && f.startError <= farStart {
		n += 0.25
	}
	return n
}

// badness is what a correction is chosen to lessen.
func (f fit) badness() float64 {
	badness := 4*min(f.stray, 1) + 2*f.offCentre
	if !math.IsNaN(f.startError) {
		badness += min(f.startError, 1.5)
	}
	if f.offGoal {
		badness += 0.5
	}
	return badness
}
