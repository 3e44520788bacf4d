// Package track turns a stream of tracked positions into a path of cells.
//
// Samples pass through four steps, each holding only a moment of the track:
// projection onto the grid, rejection of outliers, smoothing, and the
// detection of visits to tiles. The visits are then joined into a path.
package track

import (
	"math"

	"github.com/predmap/predmap/data"
)

// point is a position in cells, with the centre of cell (x, y) at (x, y).
type point struct{ t, x, y float64 }

func (p point) distance(q point) float64 {
	dx, dy := p.x-q.x, p.y-q.y
	return math.Sqrt(dx*dx + dy*dy)
}

func (p point) cell() data.Cell {
	return data.Cell{X: int(math.Floor(p.x + 0.5)), Y: int(math.Floor(p.y + 0.5))}
}

func centre(c data.Cell) point { return point{x: float64(c.X), y: float64(c.Y)} }

// timeSlack keeps a duration that equals a limit from falling on either side of it by rounding.
const timeSlack = 1e-6
