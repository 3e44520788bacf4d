package canvas

import "slices"

// Point is a place in a drawing.
type Point struct{ X, Y float64 }

// At makes a point.
func At(x, y float64) Point { return Point{x, y} }

// Segment returns a straight line.
func Segment(x0, y0, x1, y1 float64) []Point { return []Point{{x0, y0}, {x1, y1}} }

// Box returns the polygon of a rectangle. All boxes wind the same way, so
// that those of one Shape merge where they overlap.
func Box(x0, y0, x1, y1 float64) []Point {
	x0, x1, y0, y1 = min(x0, x1), max(x0, x1), min(y0, y1), max(y0, y1)
	return []Point{{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}}
}

// Rectangle runs from its top left to its bottom right corner.
type Rectangle struct{ Min, Max Point }

// Overlaps reports whether the rectangles share more than an edge.
func (r Rectangle) Overlaps(other Rectangle) bool {
	return r.Min.X < other.Max.X && other.Min.X < r.Max.X && r.Min.Y < other.Max.Y && other.Min.Y < r.Max.Y
}

// ClipLine returns the stretches of a line that lie within the rectangle.
func (r Rectangle) ClipLine(line []Point) [][]Point {
	stretches := [][]Point{line}
	for _, s := range r.sides() {
		var kept [][]Point
		for _, stretch := range stretches {
			kept = append(kept, s.cut(stretch)...)
		}
		stretches = kept
	}
	return stretches
}

// ClipPolygon returns the part of a polygon within the rectangle. Where it was cut, it follows the rectangle's side.
func (r Rectangle) ClipPolygon(polygon []Point) []Point {
	for _, s := range r.sides() {
		if slices.ContainsFunc(polygon, s.excludes) {
			polygon = slices.Concat(s.cut(slices.Concat(polygon, polygon[:1]))...)
		}
	}
	return polygon
}

// side gives how far a point lies on the inner side of a straight line.
type side func(Point) float64

func (r Rectangle) sides() [4]side {
	return [4]side{
		func(p Point) float64 { return p.X - r.Min.X }, func(p Point) float64 { return r.Max.X - p.X },
		func(p Point) float64 { return p.Y - r.Min.Y }, func(p Point) float64 { return r.Max.Y - p.Y },
	}
}

func (s side) excludes(p Point) bool { return s(p) < 0 }

// cut returns the stretches of a line on the inner side.
func (s side) cut(line []Point) (stretches [][]Point) {
	var stretch []Point
	for i, to := range line {
		if from := line[max(i-1, 0)]; s.excludes(from) != s.excludes(to) {
			share := s(from) / (s(from) - s(to))
			stretch = append(stretch, Point{from.X + share*(to.X-from.X), from.Y + share*(to.Y-from.Y)})
		}
		if !s.excludes(to) {
			stretch = append(stretch, to)
		}
		if stretch != nil && (s.excludes(to) || i == len(line)-1) {
			stretches, stretch = append(stretches, stretch), nil
		}
	}
	return stretches
}
