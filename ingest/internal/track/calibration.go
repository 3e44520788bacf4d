package track

import (
	"fmt"
	"math"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/stat"
)

// A calibration is called out beyond either of these means over trials.
const (
	offTileLimit    = 0.25
	startErrorLimit = 1.5 // cells
)

// orientation is one of the eight ways in which corners can be named.
type orientation struct {
	description string
	// corners says which of the given nw, ne, se, sw is really nw, ne, se and sw.
	corners [4]int
}

var orientations = [8]orientation{
	{"as given", [4]int{0, 1, 2, 3}},
	{"flipped east to west", [4]int{1, 0, 3, 2}},
	{"flipped north to south", [4]int{3, 2, 1, 0}},
	{"rotated by 180°", [4]int{2, 3, 0, 1}},
	{"rotated by 90° anticlockwise", [4]int{1, 2, 3, 0}},
	{"rotated by 90° clockwise", [4]int{3, 0, 1, 2}},
	{"flipped about the north-west diagonal", [4]int{0, 3, 2, 1}},
	{"flipped about the north-east diagonal", [4]int{2, 1, 0, 3}},
}

// apply returns where a projected position would lie with the corners renamed.
func (o orientation) apply(x, y float32, maze *data.Maze) point {
	square := [4][2]float64{{0, 0}, {1, 0}, {1, 1}, {0, 1}}
	nw, ne, sw := square[o.corners[0]], square[o.corners[1]], square[o.corners[3]]
	width, height := float64(maze.Width), float64(maze.Height)
	u, v := (float64(x)-0.5)/width-nw[0], (float64(y)-0.5)/height-nw[1]
	return point{
		x: (u*(ne[0]-nw[0])+v*(ne[1]-nw[1]))*width + 0.5,
		y: (u*(sw[0]-nw[0])+v*(sw[1]-nw[1]))*height + 0.5,
	}
}

// Calibration gathers how well tracks fit their mazes in each orientation.
type Calibration struct {
	offTile, startError [len(orientations)][]float64
}

// Add takes the sketch of one trial's track, which must not be empty.
func (c *Calibration) Add(maze *data.Maze, trial int, x, y []float32) {
	start, hasStart := maze.Starts[trial]
	for i, o := range orientations {
		off := 0
		for j := range x {
			if !maze.Open(o.apply(x[j], y[j], maze).cell()) {
				off++
			}
		}
		c.offTile[i] = append(c.offTile[i], float64(off)/float64(len(x)))
		if hasStart {
			// Capped, so that one stray first sample cannot outweigh the other trials.
			limit := math.Hypot(float64(maze.Width), float64(maze.Height))
			c.startError[i] = append(c.startError[i], min(limit, o.apply(x[0], y[0], maze).distance(centre(start))))
		}
	}
}

// misfit is above 1 for an orientation that would be called out.
func (c *Calibration) misfit(orientation int) float64 {
	misfit := stat.Mean(c.offTile[orientation]) / offTileLimit
	if len(c.startError[orientation]) > 0 {
		misfit = max(misfit, stat.Mean(c.startError[orientation])/startErrorLimit)
	}
	return misfit
}

// Judge reports on the corners that the tracks were projected with.
func (c *Calibration) Judge(corners data.Corners) data.CalibrationRow {
	offTile, startError := stat.Mean(c.offTile[0]), stat.Mean(c.startError[0])
	row := data.CalibrationRow{Trials: int32(len(c.offTile[0])), OffTileShare: data.Nullable(offTile), StartError: data.Nullable(startError)}
	if !(c.misfit(0) > 1) {
		return row
	}
	row.Warning = fmt.Sprintf("the calibration looks wrong: %.0f %% of samples lie off the maze or on missing tiles", 100*offTile)
	if row.StartError != nil {
		row.Warning += fmt.Sprintf(", and trials begin %.1f cells from their starts", startError)
	}
	best := 0
	for i := range orientations {
		if c.misfit(i) < c.misfit(best) {
			best = i
		}
	}
	if c.misfit(best) > 1 {
		row.Warning += "; no flip or rotation mends it, so check the corners, their units and the maze numbers"
		return row
	}
	given := [4][]float64{corners.NW, corners.NE, corners.SE, corners.SW}
	var better []any
	for _, corner := range orientations[best].corners {
		better = append(better, given[corner][0], given[corner][1])
	}
	row.Warning += fmt.Sprintf("; the tracks fit better %s (%.0f %% off), that is with ", orientations[best].description, 100*stat.Mean(c.offTile[best])) +
		fmt.Sprintf("corners = { nw = [%g, %g], ne = [%g, %g], se = [%g, %g], sw = [%g, %g] }", better...)
	return row
}
