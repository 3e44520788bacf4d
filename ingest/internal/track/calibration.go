package track

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/predmap/predmap/internal/maze"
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
		if window := c.suspectsFrom(seed); seed >= searched && len(window) > 1 {
			misfits, searched = append(misfits, c.explain(window)...), window[len(window)-1]+1
		}
		if !c.blamed[seed] {
			misfits = append(misfits, c.explain([]int{seed})...)
		}
	}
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

// suspectsFrom returns a suspect trial and a few more that follow it closely.
func (c *calibrator) suspectsFrom(seed int) []int {
	const most, apart = 6, 3
	window := []int{seed}
	for i := seed + 1; i < len(c.outlines) && len(window) < most && i-window[len(window)-1] <= apart && c.joins(seed, i); i++ {
		if c.fits[i].suspect() {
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
	const clearGain, mostTies = 0.2, 4
	trials := make([]*Outline, len(window))
	for k, i := range window {
		trials[k] = c.outlines[i]
	}
	by := c.bestCorrection(trials)
	gain := func(i int) float64 { return c.fits[i].badness() - c.lay(c.outlines[i], by).badness() }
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
	var run []int
	mended, before, after := 0.0, 0, 0
	for i := ends[0]; i <= ends[1]; i++ {
		corrected := c.lay(c.outlines[i], by)
		if run, mended = append(run, i), mended+c.fits[i].symptoms()-corrected.symptoms(); corrected.suspect() {
			after++
		}
		if c.fits[i].suspect() {
			before++
		}
	}
	if mended < 2 || 5*mended < float64(len(run)) || 3*after > before {
		return nil
	}
	remedy := fmt.Sprintf("set %s under [rigs.%s]", by.corners(c.outlines[middle]), c.rig)
	if by.layout != nil {
		remedy = "correct the number in the log's name or in trials.csv"
	} else if len(run) < len(c.outlines) {
		remedy = fmt.Sprintf("add a rig like [rigs.%s] with %s, and name it in the rig column of trials.csv", c.rig, by.corners(c.outlines[middle]))
	}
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
