package track

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
)

// affine maps (x, y) to (xx·x + xy·y + x0, yx·x + yy·y + y0).
type affine struct{ xx, xy, x0, yx, yy, y0 float64 }

var asGiven = affine{xx: 1, yy: 1}

func (a affine) apply(p point) point {
	return point{x: a.xx*p.x + a.xy*p.y + a.x0, y: a.yx*p.x + a.yy*p.y + a.y0}
}

func (a affine) invert(p point) point {
	x, y, determinant := p.x-a.x0, p.y-a.y0, a.xx*a.yy-a.xy*a.yx
	return point{x: (a.yy*x - a.xy*y) / determinant, y: (a.xx*y - a.yx*x) / determinant}
}

func (a affine) shifted(x, y float64) affine {
	a.x0, a.y0 = a.x0+x, a.y0+y
	return a
}

// correction is a way in which some tracks may have been misplaced.
type correction struct {
	affine
	// layout, if it is set, takes the place of the maze that has the number replaced.
	layout   *maze.Maze
	replaced int
	// orientation describes a flip or a rotation.
	orientation string
}

// orientations returns the seven other ways in which a world's corners can be named.
func orientations(world *maze.World) []correction {
	nw, se := bounds(world)
	width, height := se.x-nw.x, se.y-nw.y
	var all []correction
	for _, o := range []struct {
		name           string
		xx, xy, yx, yy float64
	}{
		{"flipped east to west", -1, 0, 0, 1}, {"flipped north to south", 1, 0, 0, -1}, {"rotated by 180°", -1, 0, 0, -1},
		{"rotated by 90° anticlockwise", 0, 1, -1, 0}, {"rotated by 90° clockwise", 0, -1, 1, 0},
		{"flipped about the north-west diagonal", 0, 1, 1, 0}, {"flipped about the north-east diagonal", 0, -1, -1, 0},
	} {
		a, middle := affine{xx: o.xx, xy: o.xy * width / height, yx: o.yx * height / width, yy: o.yy}, point{x: nw.x + width/2, y: nw.y + height/2}
		moved := a.apply(middle)
		all = append(all, correction{affine: a.shifted(middle.x-moved.x, middle.y-moved.y), orientation: o.name})
	}
	return all
}

// bestCorrection searches for what best fits some trials of one world: another maze, a flip or
// rotation, a shift, or a change of scale. Each must beat those before it clearly, being freer.
func (c *calibrator) bestCorrection(trials []*Outline) correction {
	const clearly = 0.15
	best, least := correction{affine: asGiven}, math.Inf(1)
	weigh := func(candidate correction) (sum float64) {
		for _, o := range trials {
			sum += c.lay(o, candidate).badness() / float64(len(trials))
		}
		return sum
	}
	try := func(candidate correction, handicap float64) {
		if badness := weigh(candidate) + handicap; badness < least {
			best, least = candidate, badness
		}
	}
	first := trials[0].trial
	for _, layout := range c.mazes.Mazes {
		if layout.World == first.Layout.World && layout != first.Layout && layout.Number != data.AnyMaze {
			try(correction{affine: asGiven, layout: layout, replaced: first.Maze}, 0)
		}
	}
	for _, candidate := range orientations(first.Layout.World) {
		try(candidate, 0)
	}
	begins, starts := c.startPairs(trials)
	try(correction{affine: refine(weigh, likelyShifts(begins, starts))}, clearly)
	// A video of another resolution keeps its origin.
	origin := trials[0].projection.apply(0, 0)
	for _, ratio := range [...]float64{2, 3. / 2, 4. / 3, 5. / 4} {
		for _, scale := range [...]float64{ratio, 1 / ratio} {
			try(correction{affine: affine{xx: scale, yy: scale, x0: origin.x * (1 - scale), y0: origin.y * (1 - scale)}}, clearly)
		}
	}
	if zoom, decided := fitZoom(begins, starts); decided {
		try(correction{affine: refine(weigh, []affine{zoom})}, 2*clearly)
	}
	return best
}

// startPairs returns where the trials with a known start begin, and where they should.
func (c *calibrator) startPairs(trials []*Outline) (begins, starts []point) {
	for _, o := range trials {
		if start, found := o.trial.Layout.Starts[o.trial.Number]; found && !o.late {
			begins, starts = append(begins, o.spots[0].point()), append(starts, centre(o.trial.Layout.World, start))
		}
	}
	return begins, starts
}

// likelyShifts are those that put a trial on its start or, with none known, a mesh of small ones.
func likelyShifts(begins, starts []point) (shifts []affine) {
	if len(begins) == 0 {
		return meshOfShifts(3, 0.5)
	}
	for i, p := range begins {
		shifts = append(shifts, asGiven.shifted(starts[i].x-p.x, starts[i].y-p.y))
	}
	return shifts
}

func meshOfShifts(farthest, mesh float64) (shifts []affine) {
	for x := -farthest; x <= farthest; x += mesh {
		for y := -farthest; y <= farthest; y += mesh {
			shifts = append(shifts, asGiven.shifted(x, y))
		}
	}
	return shifts
}

// fitZoom returns the scale and shift that put trials on their starts, if enough of those lie apart.
func fitZoom(begins, starts []point) (zoom affine, decided bool) {
	const fewest, apart = 3, 1.5
	from, fromSize := spread(begins)
	to, toSize := spread(starts)
	if len(begins) < fewest || toSize < apart || fromSize == 0 {
		return zoom, false
	}
	scale := toSize / fromSize
	return affine{xx: scale, yy: scale, x0: to.x - scale*from.x, y0: to.y - scale*from.y}, true
}

// refine takes the best of some maps, and shifts it by ever smaller steps while that helps.
func refine(weigh func(correction) float64, candidates []affine) (best affine) {
	least := math.Inf(1)
	try := func(candidate affine) {
		if badness := weigh(correction{affine: candidate}); badness < least {
			best, least = candidate, badness
		}
	}
	for _, candidate := range candidates {
		try(candidate)
	}
	for step := 0.25; step > 0.01; step /= 2 {
		for _, direction := range [...][2]float64{{1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
			try(best.shifted(step*direction[0], step*direction[1]))
		}
	}
	return best
}

// describe says what the correction does to a track, and what would explain it.
func (c correction) describe() string {
	switch {
	case c.layout != nil:
		return fmt.Sprintf("in maze %s, as if the maze's number were wrong", c.layout.Written.Label())
	case c.orientation != "":
		return c.orientation
	case c.xx != 1:
		return fmt.Sprintf("at %.3g times the size, as if the zoom, the video's resolution or the unit had changed", c.xx)
	}
	return fmt.Sprintf("shifted by %.1f cells, as if the camera had been moved or the video cropped", math.Hypot(c.x0, c.y0))
}

// corners returns the setting that would make the correction for a trial.
func (c correction) corners(o *Outline) string {
	nw, se := bounds(o.trial.Layout.World)
	var logged [4]point
	for i, corner := range [4]point{nw, {x: se.x, y: nw.y}, se, {x: nw.x, y: se.y}} {
		logged[i].x, logged[i].y = o.projection.invert(c.invert(corner))
	}
	// A hundredth of a cell or so is all that the fit can tell.
	decimals := min(max(0, int(math.Ceil(2-math.Log10(logged[0].distance(logged[2])/nw.distance(se))))), 12)
	number := func(value float64) string {
		scale := math.Pow10(decimals)
		return strconv.FormatFloat(math.Round(value*scale)/scale+0, 'f', -1, 64)
	}
	var parts []string
	for i, name := range [4]string{"nw", "ne", "se", "sw"} {
		parts = append(parts, fmt.Sprintf("%s = [%s, %s]", name, number(logged[i].x), number(logged[i].y)))
	}
	return "corners = { " + strings.Join(parts, ", ") + " }"
}
