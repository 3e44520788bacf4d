package track

import (
	"fmt"
	"math"
	"slices"
)

// These misfits show in a pattern over several trials, and not in the symptoms of each.

// drifts blames each run of trials that keeps to the edges of the tiles, and to their middles after a small shift.
// A camera that has moved by about half a cell leaves no other sign.
func (c *calibrator) drifts() (misfits []Misfit) {
	// A subject that hugs a tile's sides is off its centre by up to hugging, and by rights.
	const fewest, hugging, farthest, mesh, reluctance = 3, 0.45, 0.75, 0.25, 0.1
	for seed := 0; seed < len(c.outlines); seed++ {
		if c.blamed[seed] || !c.fits[seed].adrift() {
			continue
		}
		window := c.alikeFrom(seed, fit.adrift)
		seed = window[len(window)-1]
		if window = slices.DeleteFunc(window, func(i int) bool { return !c.outlines[i].crossesInterior() }); len(window) < fewest {
			continue
		}
		by := correction{affine: refine(func(by correction) (sum float64) {
			for _, i := range window {
				sum += c.lay(c.outlines[i], by).badness() + reluctance*math.Hypot(by.x0, by.y0)
			}
			return sum
		}, meshOfShifts(farthest, mesh))}
		reach := math.Hypot(by.x0, by.y0)
		if c.outlines[seed].trial.Layout.IsGrid() {
			reach = max(math.Abs(by.x0), math.Abs(by.y0))
		}
		centred := slices.DeleteFunc(window, func(i int) bool { return 2*c.lay(c.outlines[i], by).offCentre > c.fits[i].offCentre })
		if reach > hugging && len(centred) >= fewest {
			misfits = append(misfits, c.blameOn(by, c.runSuiting(by, centred))...)
		}
	}
	return misfits
}

// crossesInterior reports whether a track goes both ways well inside the maze. One that follows the outer wall or a single line fits many shifts.
func (o *Outline) crossesInterior() bool {
	const band, span = 0.75, 1.5
	nw, se := bounds(o.trial.Layout.World)
	low, high := se, nw
	for _, s := range o.spots {
		if p := s.point(); min(p.x-nw.x, se.x-p.x, p.y-nw.y, se.y-p.y) > band {
			low, high = point{x: min(low.x, p.x), y: min(low.y, p.y)}, point{x: max(high.x, p.x), y: max(high.y, p.y)}
		}
	}
	return min(high.x-low.x, high.y-low.y) >= span
}

// flat blames each run of trials in which one of the log's coordinates all but never changes, as a height would not, if many are suspect.
func (c *calibrator) flat() (misfits []Misfit) {
	const thinness = 0.03
	for from := 0; from < len(c.outlines); {
		low, high := point{x: math.Inf(1), y: math.Inf(1)}, point{x: math.Inf(-1), y: math.Inf(-1)}
		var run []int
		suspects, thin := 0, false
		for i := from; i < len(c.outlines); i++ {
			o := c.outlines[i]
			for _, s := range o.spots {
				x, y := o.projection.invert(s.point())
				low, high = point{x: min(low.x, x), y: min(low.y, y)}, point{x: max(high.x, x), y: max(high.y, y)}
			}
			width, height := high.x-low.x, high.y-low.y
			if !(min(width, height) <= thinness*max(width, height)) {
				break
			}
			if run, thin = append(run, i), max(width, height) > 0; c.fits[i].suspect() {
				suspects++
			}
		}
		if from += max(1, len(run)); thin && suspects >= 2 && 4*suspects >= len(run) {
			misfits = append(misfits, c.blame(run, "hardly changes in one of its two coordinates, as if that were the height",
				fmt.Sprintf(`set plane ("xy", "xz" or "yz") or columns under [rigs.%s] to the axes of the floor`, c.rig))...)
		}
	}
	return misfits
}

// unexplained blames the remaining trials that lie largely off the maze, or that all begin far from their starts.
func (c *calibrator) unexplained() []Misfit {
	const fewestSpots = 6
	var strays, far []int
	for i, f := range c.fits {
		switch {
		case c.blamed[i]:
		case f.stray > manyStrays && (len(c.outlines[i].spots) >= fewestSpots || f.offFloor > 0.99):
			strays = append(strays, i)
		case f.startError > farStart && c.fits[i].offGoal:
			far = append(far, i)
		}
	}
	if len(far) < 2 || 2*len(far) <= len(c.fits)-len(strays) {
		far = nil
	}
	remedy := fmt.Sprintf("no shift, flip or rotation mends that, so check the numbers of maze and trial, and the corners, their units and plane under [rigs.%s]", c.rig)
	return append(c.blame(strays, "lies largely off the maze or passes through its walls", remedy), c.blame(far, "begins far from its start", remedy)...)
}
