package track

import "github.com/predmap/predmap/data"

// projection is the homography that takes a log's positions to the grid.
type projection struct {
	originX, originY float64
	// toSquare maps (x, y, 1), counted from the origin, to the unit square.
	toSquare      [3][3]float64
	width, height float64
}

// newProjection maps the corners nw, ne, se, sw to (0,0), (1,0), (1,1), (0,1).
// The opposite map, (u, v, 1) → (a·u + b·v, d·u + e·v, g·u + h·v + 1), has a
// closed form; this is its inverse.
func newProjection(corners data.Corners, maze *data.Maze) projection {
	p := projection{originX: corners.NW[0], originY: corners.NW[1], width: float64(maze.Width), height: float64(maze.Height)}
	x1, y1 := corners.NE[0]-p.originX, corners.NE[1]-p.originY
	x2, y2 := corners.SE[0]-p.originX, corners.SE[1]-p.originY
	x3, y3 := corners.SW[0]-p.originX, corners.SW[1]-p.originY
	skewX, skewY := x2-x1-x3, y2-y1-y3
	cross := (x1-x2)*(y3-y2) - (x3-x2)*(y1-y2)
	g := (skewX*(y3-y2) - (x3-x2)*skewY) / cross
	h := ((x1-x2)*skewY - skewX*(y1-y2)) / cross
	a, b, d, e := x1*(1+g), x3*(1+h), y1*(1+g), y3*(1+h)
	determinant := a*e - b*d
	p.toSquare = [3][3]float64{
		{e / determinant, -b / determinant, 0},
		{-d / determinant, a / determinant, 0},
		{(d*h - e*g) / determinant, (b*g - a*h) / determinant, 1},
	}
	return p
}

// farAway bounds projected positions, in maze widths, so that they convert to cells safely.
const farAway = 1e6

// apply projects a sample. A position beyond the camera's horizon lands far off the maze.
func (p *projection) apply(s data.Sample) point {
	x, y, m := s.X-p.originX, s.Y-p.originY, &p.toSquare
	w := m[2][0]*x + m[2][1]*y + 1
	u, v := (m[0][0]*x+m[0][1]*y)/w, (m[1][0]*x+m[1][1]*y)/w
	if !(w > 0 && u > -farAway && u < farAway && v > -farAway && v < farAway) {
		u, v = farAway, farAway
	}
	return point{s.T, u*p.width + 0.5, v*p.height + 0.5}
}
