// Package arena describes enclosures, as polygons or circles with inner walls.
// It casts rays in them, divides them into bins and simulates foraging.
package arena

import (
	"math"
	"slices"
)

// Arena is an enclosure. It never changes once made.
type Arena struct {
	// corners is empty for a circle, and radius is 0 for a polygon.
	corners []Point
	centre  Point
	radius  float64
	// segments holds the polygon's sides, then the inner walls.
	segments []Segment
}

// Polygon returns the arena with these corners, which must not cross itself.
// A user's outline comes through Named, which checks that.
func Polygon(corners ...Point) *Arena {
	a := &Arena{corners: corners}
	for i, corner := range corners {
		a.segments = append(a.segments, Segment{corner, corners[(i+1)%len(corners)]})
	}
	return a
}

// Rectangle returns a box with its south-west corner at (0, 0).
func Rectangle(width, height float64) *Arena {
	return Polygon(Point{0, 0}, Point{width, 0}, Point{width, height}, Point{0, height})
}

// Circle returns a circle whose bounding square starts at (0, 0).
func Circle(diameter float64) *Arena {
	return &Arena{centre: Point{diameter / 2, diameter / 2}, radius: diameter / 2}
}

// Trapezoid returns a symmetric trapezoid that lies along x, its wide end to the west.
func Trapezoid(wide, narrow, length float64) *Arena {
	return Polygon(Point{0, 0}, Point{length, (wide - narrow) / 2}, Point{length, (wide + narrow) / 2}, Point{0, wide})
}

// Hairpin returns a box of north-south alleys, joined by gaps that alternate
// between the north and south ends, the first to the north.
func Hairpin(width, height float64, alleys int, gap float64) *Arena {
	var walls []Segment
	for i := 1; i < alleys; i++ {
		x, south, north := width*float64(i)/float64(alleys), 0.0, height-gap
		if i%2 == 0 {
			south, north = gap, height
		}
		walls = append(walls, Segment{Point{x, south}, Point{x, north}})
	}
	return Rectangle(width, height).WithWalls(walls...)
}

// WithWalls returns a copy of the arena with further inner walls.
func (a *Arena) WithWalls(walls ...Segment) *Arena {
	walled := *a
	walled.segments = slices.Concat(a.segments, walls)
	return &walled
}

// Walls returns the inner walls.
func (a *Arena) Walls() []Segment { return a.segments[len(a.corners):] }

// Outline returns the outer wall as a closed line, for drawing.
func (a *Arena) Outline() []Point {
	if a.radius == 0 {
		return append(slices.Clone(a.corners), a.corners[0])
	}
	const sides = 90
	line := make([]Point, sides+1)
	for i := range line {
		line[i] = a.centre.along(Heading(2*math.Pi*float64(i)/sides), a.radius)
	}
	return line
}

// Bounds returns the south-west and north-east corners of the bounding box.
func (a *Arena) Bounds() (low, high Point) {
	if a.radius > 0 {
		return Point{}, Point{2 * a.radius, 2 * a.radius}
	}
	return Extent(a.corners)
}

// Extent returns the south-west and north-east corners of the box around one or more points.
func Extent(points []Point) (low, high Point) {
	low, high = points[0], points[0]
	for _, p := range points {
		low, high = Point{min(low.X, p.X), min(low.Y, p.Y)}, Point{max(high.X, p.X), max(high.Y, p.Y)}
	}
	return low, high
}

// Contains reports whether p is inside the outline and on no wall.
func (a *Arena) Contains(p Point) bool {
	return a.encloses(p) && a.NearestWall(p).Distance(p) >= touching
}

// Overshoot returns how far p lies beyond the outline, or 0 inside it.
func (a *Arena) Overshoot(p Point) float64 {
	if a.encloses(p) {
		return 0
	}
	return a.NearestWall(p).Distance(p)
}

// encloses tests the outline alone, a polygon by the even-odd rule.
func (a *Arena) encloses(p Point) bool {
	inside := p.Distance(a.centre) < a.radius
	for _, s := range a.segments[:len(a.corners)] {
		if (s.A.Y > p.Y) != (s.B.Y > p.Y) && p.X < s.A.X+(p.Y-s.A.Y)/(s.B.Y-s.A.Y)*(s.B.X-s.A.X) {
			inside = !inside
		}
	}
	return inside
}

// NearestWall returns the point of any wall, inner or outer, that is closest to p.
func (a *Arena) NearestWall(p Point) Point {
	nearest, least := Point{}, math.Inf(1)
	if a.radius > 0 {
		outward := p.minus(a.centre)
		if outward == (Point{}) {
			outward.X = 1
		}
		nearest = a.centre.along(outward, a.radius/outward.length())
		least = nearest.minus(p).dot(nearest.minus(p))
	}
	for _, s := range a.segments {
		q := s.nearest(p)
		if squared := q.minus(p).dot(q.minus(p)); squared < least {
			nearest, least = q, squared
		}
	}
	return nearest
}

// Cast returns the distance from a point inside to the first wall along a unit direction.
func (a *Arena) Cast(from, direction Point) float64 {
	least := math.Inf(1)
	if a.radius > 0 {
		offset := from.minus(a.centre)
		along := offset.dot(direction)
		least = math.Sqrt(along*along+a.radius*a.radius-offset.dot(offset)) - along
	}
	for _, s := range a.segments {
		if distance := s.hit(from, direction); distance < least {
			least = distance
		}
	}
	return least
}

// Clear reports whether the straight way from a point inside to another meets no wall.
func (a *Arena) Clear(from, to Point) bool {
	distance := from.Distance(to)
	return distance == 0 || a.Cast(from, Point{}.along(to.minus(from), 1/distance)) > distance+touching
}
