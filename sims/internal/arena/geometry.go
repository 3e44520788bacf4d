package arena

import (
	"fmt"
	"math"
)

// touching is the distance, in cm, below which two things are in the same place.
const touching = 1e-7

// Point is a position or a direction, in cm, with x east and y north.
type Point struct{ X, Y float64 }

// Heading returns the unit vector at an angle, in radians anticlockwise from east.
func Heading(angle float64) Point {
	sin, cos := math.Sincos(angle)
	return Point{cos, sin}
}

// Distance returns the straight distance to q.
func (p Point) Distance(q Point) float64 { return p.minus(q).length() }

// String gives "(x, y)".
func (p Point) String() string { return fmt.Sprintf("(%.6g, %.6g)", p.X, p.Y) }

func (p Point) minus(q Point) Point   { return Point{p.X - q.X, p.Y - q.Y} }
func (p Point) dot(q Point) float64   { return p.X*q.X + p.Y*q.Y }
func (p Point) cross(q Point) float64 { return p.X*q.Y - p.Y*q.X }
func (p Point) length() float64       { return math.Sqrt(p.dot(p)) }

// along returns p + t·direction.
func (p Point) along(direction Point, t float64) Point {
	return Point{p.X + t*direction.X, p.Y + t*direction.Y}
}

// Segment is a straight wall of no thickness.
type Segment struct{ A, B Point }

// nearest returns the segment's point that is closest to p.
func (s Segment) nearest(p Point) Point {
	span := s.B.minus(s.A)
	reach, whole := p.minus(s.A).dot(span), span.dot(span)
	switch {
	case reach <= 0:
		return s.A
	case reach >= whole:
		return s.B
	default:
		return s.A.along(span, reach/whole)
	}
}

// Distance returns how far p is from the segment's nearest point.
func (s Segment) Distance(p Point) float64 { return s.nearest(p).Distance(p) }

func (s Segment) holds(p Point) bool { return s.Distance(p) < touching }

// meets reports whether two segments cross or touch.
func (s Segment) meets(t Segment) bool {
	return s.straddles(t) && t.straddles(s) || s.holds(t.A) || s.holds(t.B) || t.holds(s.A) || t.holds(s.B)
}

// straddles reports whether t's ends lie on opposite sides of the line through s.
func (s Segment) straddles(t Segment) bool {
	span := s.B.minus(s.A)
	return span.cross(t.A.minus(s.A))*span.cross(t.B.minus(s.A)) < 0
}

// hit returns how far a ray travels to the segment, or +Inf. The segment is
// lengthened by a hair, so that no ray slips through a corner.
func (s Segment) hit(from, direction Point) float64 {
	const hair = 1e-9
	span, offset := s.B.minus(s.A), s.A.minus(from)
	scale := 1 / direction.cross(span)
	distance, share := offset.cross(span)*scale, offset.cross(direction)*scale
	if distance > 0 && share >= -hair && share <= 1+hair {
		return distance
	}
	return math.Inf(1)
}
