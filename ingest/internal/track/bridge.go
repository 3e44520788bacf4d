package track

import (
	"math"
	"slices"

	"github.com/predmap/predmap/data"
)

// path joins the visits, filling in the cells between two that are not neighbours.
func (v *visitor) path() (path data.Path, times []float64) {
	for i, next := range v.visits {
		var between data.Path
		if i > 0 {
			between = v.bridge(v.visits[i-1].cell, next)
		}
		for j, cell := range between {
			share := float64(j+1) / float64(len(between)+1)
			path, times = append(path, cell), append(times, next.from.t+share*(next.entry.t-next.from.t))
			if cell == v.maze.Goal && v.rig.GoalWait == 0 {
				v.reached = true
				v.flags.Add(GoalInferred)
				v.flags.remove(TimeLimit)
				return path, times
			}
		}
		path, times = append(path, next.cell), append(times, next.entry.t)
	}
	return path, times
}

// bridge returns the cells strictly between from and the next visit on a
// shortest open route, or nothing when that would be a guess.
func (v *visitor) bridge(from data.Cell, next visit) data.Path {
	if Adjacent(from, next.cell) || next.lost > v.rig.MaxGap+timeSlack {
		return nil
	}
	distances := v.maze.Distances(next.cell)
	moves := distances[v.maze.Index(from)]
	if moves < 0 || moves > v.rig.MaxBridge {
		return nil
	}
	if moves == 2 && from.X != next.cell.X && from.Y != next.cell.Y {
		v.flags.Add(Diagonal)
	} else {
		v.flags.Add(SkippedCell)
	}
	between := make(data.Path, 0, moves-1)
	for at := from; moves > 1; moves-- {
		least := math.Inf(1)
		for _, cell := range at.Neighbours() {
			if !v.maze.Open(cell) || distances[v.maze.Index(cell)] != moves-1 {
				continue
			}
			if cost := v.detour(cell, next); cost < least {
				least, at = cost, cell
			}
		}
		between = append(between, at)
	}
	return between
}

// detour is the length of the track if it passed through cell. The goal is a
// last resort, since a guess must not decide the trial's outcome.
func (v *visitor) detour(cell data.Cell, next visit) float64 {
	if cell == v.maze.Goal {
		return math.MaxFloat64
	}
	return next.from.distance(centre(cell)) + centre(cell).distance(next.entry)
}

// Adjacent reports whether one move leads from a to b.
func Adjacent(a, b data.Cell) bool {
	around := a.Neighbours()
	return slices.Contains(around[:], b)
}
