package track

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// Misfit is some trials that do not fit their mazes, for one reason.
type Misfit struct {
	// Trials indexes the outlines that were judged.
	Trials []int
	// Cause follows "the track", and Remedy stands alone.
	Cause, Remedy string
}

// Calibration is how well the trials of one subject and rig fit their mazes.
type Calibration struct {
	// OffFloor holds each track's share off the maze, and StartErrors its distance from its start, where that is known.
	OffFloor, StartErrors []float64
	Misfits               []Misfit
}

type calibrator struct {
	mazes    *maze.Set
	rig      string
	margin   float64
	floors   map[*maze.Maze]*floor
	outlines []*Outline
	fits     []fit
	blamed   []bool
}

// Calibrate judges each trial, and each run of them, given in the order they were run. margin is the rig's edge_margin.
func Calibrate(outlines []*Outline, mazes *maze.Set, rig string, margin float64) Calibration {
	c := calibrator{mazes: mazes, rig: rig, margin: margin, floors: map[*maze.Maze]*floor{}, outlines: outlines, blamed: make([]bool, len(outlines))}
	var offFloor, startErrors []float64
	for _, o := range outlines {
		f := c.lay(o, correction{affine: asGiven})
		if c.fits, offFloor = append(c.fits, f), append(offFloor, f.offFloor); !math.IsNaN(f.startError) {
			startErrors = append(startErrors, f.startError)
		}
	}
	misfits := c.flat()
	for seed, searched := 0, 0; seed < len(outlines); seed++ {
		if c.blamed[seed] || !c.fits[seed].suspect() {
			continue
		}
		// Several trials tell more than one, but they may be wrong in different ways.
		if window := c.alikeFrom(seed, fit.suspect); seed >= searched && len(window) > 1 {
			misfits, searched = append(misfits, c.explain(window)...), window[len(window)-1]+1
		}
		if !c.blamed[seed] {
			misfits = append(misfits, c.explain([]int{seed})...)
		}
	}
	misfits = append(misfits, c.drifts()...)
	return Calibration{offFloor, startErrors, append(misfits, c.unexplained()...)}
}

func (c *calibrator) lay(o *Outline, by correction) fit {
	layout := o.trial.Layout
	if by.layout != nil && by.replaced == o.trial.Maze {
		layout = by.layout
	}
	if c.floors[layout] == nil {
		c.floors[layout] = newFloor(layout, c.margin)
	}
	return o.lay(c.floors[layout], by.affine)
}

// alikeFrom returns a trial and a few more that follow it closely and show the same sign.
func (c *calibrator) alikeFrom(seed int, shows func(fit) bool) []int {
	const most, apart = 6, 3
	window := []int{seed}
	for i := seed + 1; i < len(c.outlines) && len(window) < most && i-window[len(window)-1] <= apart && c.joins(seed, i); i++ {
		if shows(c.fits[i]) {
			window = append(window, i)
		}
	}
	return window
}

func (c *calibrator) joins(a, b int) bool {
	return !c.blamed[b] && c.outlines[a].trial.Layout.World == c.outlines[b].trial.Layout.World
}

// explain finds the correction that suits some trials best and the run of trials that it suits.
// That is a misfit if it leaves them sound and removes at least two symptoms, which one sound trial seldom shows.
func (c *calibrator) explain(window []int) []Misfit {
	by := c.bestCorrection(rows.Column(window, func(i int) *Outline { return c.outlines[i] }))
	run := c.runSuiting(by, window)
	mended, before, after := 0.0, 0, 0
	for _, i := range run {
		corrected := c.lay(c.outlines[i], by)
		if mended += c.fits[i].symptoms() - corrected.symptoms(); corrected.suspect() {
			after++
		}
		if c.fits[i].suspect() {
			before++
		}
	}
	if mended < 2 || 5*mended < float64(len(run)) || 3*after > before {
		return nil
	}
	return c.blameOn(by, run)
}

const (
	// clearGain is the least change in badness that speaks for or against a correction.
	clearGain = 0.2
	// mostTies is how many trials in a row may say neither, within a run or at its ends.
	mostTies = 4
)

func (c *calibrator) gain(i int, by correction) float64 {
	return c.fits[i].badness() - c.lay(c.outlines[i], by).badness()
}

// runSuiting returns the consecutive trials that a correction suits, around the one of a window that it suits best.
func (c *calibrator) runSuiting(by correction, window []int) (run []int) {
	gain := func(i int) float64 { return c.gain(i, by) }
	middle := slices.MaxFunc(window, func(a, b int) int { return cmp.Compare(gain(a), gain(b)) })
	ends, reach := [2]int{middle, middle}, [2]int{middle, middle}
	for side, step := range [2]int{-1, 1} {
		for i := middle + step; i >= 0 && i < len(c.outlines) && c.joins(middle, i) && (i-ends[side])*step <= mostTies; i += step {
			if gain := gain(i); gain < -clearGain || by.layout != nil && c.outlines[i].trial.Maze != by.replaced {
				break
			} else if gain > clearGain {
				ends[side] = i
			}
			reach[side] = i
		}
	}
	if by.layout != nil && ends[0] < ends[1] {
		// The number is wrong for the whole session, also where a track fits both mazes.
		ends = reach
	}
	for i := ends[0]; i <= ends[1]; i++ {
		run = append(run, i)
	}
	return run
}

// blameOn blames a run of trials, and those beside it in the same maze up to one that fits better as it is.
func (c *calibrator) blameOn(by correction, run []int) []Misfit {
	for side, end := range [2]int{run[0], run[len(run)-1]} {
		for step, i := 2*side-1, end+2*side-1; i >= 0 && i < len(c.outlines) && c.joins(end, i) && (i-end)*step <= mostTies; i += step {
			if f := c.fits[i]; c.outlines[i].trial.Maze != c.outlines[end].trial.Maze || !f.suspect() && !f.adrift() && c.gain(i, by) < -clearGain {
				break
			}
			run = append(run, i)
		}
	}
	corners := by.corners(c.outlines[run[0]])
	remedy := fmt.Sprintf("set %s under [rigs.%s]", corners, c.rig)
	if by.layout != nil {
		remedy = "correct the number in the log's name or in the trial sheet"
	} else if len(run) < len(c.outlines) {
		remedy = fmt.Sprintf("add a rig like [rigs.%s] with %s, and name it in the rig column of the trial sheet", c.rig, corners)
	}
	slices.Sort(run)
	return c.blame(run, "fits better "+by.describe(), remedy)
}

func (c *calibrator) blame(trials []int, cause, remedy string) []Misfit {
	for _, i := range trials {
		c.blamed[i] = true
	}
	if len(trials) == 0 {
		return nil
	}
	return []Misfit{{trials, cause, remedy}}
}
