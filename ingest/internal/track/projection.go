package track

import (
	"errors"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
)

// Projection is the homography that takes a log's positions to a world.
type Projection struct {
	originX, originY float64
	// matrix maps (x, y, 1), counted from the origin, to a position that is then scaled and shifted.
	matrix                         [3][3]float64
	scaleX, scaleY, shiftX, shiftY float64
}

// NewProjection reads a valid rig's corners or anchors. With neither, a graph's log is in its nodes' units.
// An error is a *data.SettingError of the rig of that name.
func NewProjection(name string, rig data.Cleaning, world *maze.World) (Projection, error) {
	switch k := rig.Corners; {
	case len(rig.Anchors) > 0:
		projection, err := fromAnchors(rig.Anchors, world)
		if wrong, ok := errors.AsType[*data.SettingError](err); ok {
			wrong.Key = []string{"rigs", name, "anchors"}
		}
		return projection, err
	case len(k.NW) == 2 && len(k.NE) == 2 && len(k.SE) == 2 && len(k.SW) == 2:
		return fromCorners(k, world), nil
	case world.IsGrid():
		return Projection{}, &data.SettingError{
			Key: []string{"rigs", name, "corners"}, Cause: "is not set, and nothing else says how the log's positions lie on the grid",
			Remedy: "write corners = { nw = [x, y], ne = [x, y], se = [x, y], sw = [x, y] } in the log's units",
		}
	}
	return Projection{matrix: [3][3]float64{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, scaleX: 1 / world.Unit, scaleY: 1 / world.Unit}, nil
}

// bounds returns the north-west and south-east corners of a world.
func bounds(world *maze.World) (nw, se point) {
	west, north, east, south := world.Bounds()
	return point{x: west / world.Unit, y: north / world.Unit}, point{x: east / world.Unit, y: south / world.Unit}
}

// fromCorners maps the corners nw, ne, se, sw to (0,0), (1,0), (1,1), (0,1).
// The opposite map, (u, v, 1) → (a·u + b·v, d·u + e·v, g·u + h·v + 1), has a
// closed form; this is its inverse.
func fromCorners(corners data.Corners, world *maze.World) Projection {
	nw, se := bounds(world)
	p := Projection{originX: corners.NW[0], originY: corners.NW[1], scaleX: se.x - nw.x, scaleY: se.y - nw.y, shiftX: nw.x, shiftY: nw.y}
	x1, y1 := corners.NE[0]-p.originX, corners.NE[1]-p.originY
	x2, y2 := corners.SE[0]-p.originX, corners.SE[1]-p.originY
	x3, y3 := corners.SW[0]-p.originX, corners.SW[1]-p.originY
	skewX, skewY := x2-x1-x3, y2-y1-y3
	cross := (x1-x2)*(y3-y2) - (x3-x2)*(y1-y2)
	g := (skewX*(y3-y2) - (x3-x2)*skewY) / cross
	h := ((x1-x2)*skewY - skewX*(y1-y2)) / cross
	a, b, d, e := x1*(1+g), x3*(1+h), y1*(1+g), y3*(1+h)
	determinant := a*e - b*d
	p.matrix = [3][3]float64{
		{e / determinant, -b / determinant, 0},
		{-d / determinant, a / determinant, 0},
		{(d*h - e*g) / determinant, (b*g - a*h) / determinant, 1},
	}
	return p
}

// farAway bounds projected positions, so that they convert to cells safely.
const farAway = 1e9

// apply projects a position. One beyond the camera's horizon lands far off the maze.
func (p *Projection) apply(x, y float64) point {
	x, y = x-p.originX, y-p.originY
	m := &p.matrix
	w := m[2][0]*x + m[2][1]*y + 1
	u, v := (m[0][0]*x+m[0][1]*y+m[0][2])/w*p.scaleX+p.shiftX, (m[1][0]*x+m[1][1]*y+m[1][2])/w*p.scaleY+p.shiftY
	if !(w > 0 && u > -farAway && u < farAway && v > -farAway && v < farAway) {
		u, v = farAway, farAway
	}
	return point{x: u, y: v}
}

// invert returns where a place lies in the log's units.
func (p *Projection) invert(place point) (x, y float64) {
	u, v, m := (place.x-p.shiftX)/p.scaleX, (place.y-p.shiftY)/p.scaleY, &p.matrix
	a, b, d, e := m[0][0]-u*m[2][0], m[0][1]-u*m[2][1], m[1][0]-v*m[2][0], m[1][1]-v*m[2][1]
	u, v = u-m[0][2], v-m[1][2]
	return p.originX + (u*e-v*b)/(a*e-b*d), p.originY + (v*a-u*d)/(a*e-b*d)
}
