package tsne

import "math"

const (
	// leafSize is the most points in a cell that is not divided.
	leafSize = 12
	// openingAngle bounds two cells' summed radii, relative to their distance,
	// for them to act on each other as wholes.
	openingAngle = 0.5
)

// tree sums the repulsion between all points in about linear time. Distant
// cells act on each other as wholes, and a cell hands the force and its slope
// down to its points (the mutual cell-cell scheme of Dehnen's N-body method).
type tree struct {
	// bodies stay in the order of the last step, which makes dividing them again cheap.
	bodies []body
	cells  []cell
	// kernel is Σ w over unordered pairs.
	kernel float64
}

type body struct {
	place, force vector
	point        int
}

// symmetric is a symmetric 2×2 matrix.
type symmetric struct{ xx, xy, yy float64 }

func (m symmetric) times(v vector) vector { return vector{m.xx*v.x + m.xy*v.y, m.xy*v.x + m.yy*v.y} }

func (m symmetric) plus(scale float64, n symmetric) symmetric {
	return symmetric{m.xx + scale*n.xx, m.xy + scale*n.xy, m.yy + scale*n.yy}
}

// cell covers the bodies from first up to end. Its low child follows it
// directly; a leaf has no high child.
type cell struct {
	centre        vector
	radius, count float64
	// spread is the covariance of the bodies' places.
	spread symmetric
	// force acts on a body at the centre, and slope is its derivative by place.
	force            vector
	slope            symmetric
	first, end, high int
}

func newTree(n int) *tree {
	t := &tree{bodies: make([]body, n)}
	for i := range t.bodies {
		t.bodies[i].point = i
	}
	return t
}

// repel sets force[i] to Σⱼ w(i, j)² (yᵢ - yⱼ), and returns Σ w over ordered pairs.
func (t *tree) repel(places, force []vector) float64 {
	for i := range t.bodies {
		b := &t.bodies[i]
		b.place, b.force = places[b.point], vector{}
	}
	t.cells, t.kernel = t.cells[:0], 0
	t.divide(0, len(t.bodies))
	t.within(0)
	t.handDown(force)
	return 2 * t.kernel
}

// within adds the forces among one cell's bodies.
func (t *tree) within(at int) {
	c := &t.cells[at]
	if c.high == 0 {
		for i := c.first; i < c.end; i++ {
			t.direct(t.bodies[i:i+1], t.bodies[i+1:c.end])
		}
		return
	}
	t.within(at + 1)
	t.within(c.high)
	t.between(at+1, c.high)
}

// between adds the forces between the bodies of two cells.
func (t *tree) between(i, j int) {
	a, b := &t.cells[i], &t.cells[j]
	// w is smooth on the scale of 1, so small cells act as wholes even when they touch.
	reach := a.radius + b.radius
	switch {
	case reach*reach < openingAngle*openingAngle*(0.25+a.centre.squaredDistance(b.centre)):
		t.asWholes(a, b)
	case a.high == 0 && b.high == 0:
		t.direct(t.bodies[a.first:a.end], t.bodies[b.first:b.end])
	case b.high == 0 || a.high != 0 && a.radius > b.radius:
		t.between(i+1, j)
		t.between(a.high, j)
	default:
		t.between(i, j+1)
		t.between(i, b.high)
	}
}

func (t *tree) direct(these, those []body) {
	kernel := 0.0
	for i := range these {
		here, sum := these[i].place, these[i].force
		for j := range those {
			other := &those[j]
			dx, dy := here.x-other.place.x, here.y-other.place.y
			w := 1 / (1 + dx*dx + dy*dy)
			kernel += w
			fx, fy := w*w*dx, w*w*dy
			sum.x, sum.y = sum.x+fx, sum.y+fy
			other.force.x -= fx
			other.force.y -= fy
		}
		these[i].force = sum
	}
	t.kernel += kernel
}

// asWholes expands w and the force w²d about the offset d between the centres.
// With S the sum of the two spreads, their means over all pairs are, to second order,
//
//	w - w² tr S + 4w³ dᵀSd   and   (w² - 2w³ tr S + 12w⁴ dᵀSd) d - 4w³ Sd,
//
// and the force's slope is w² I - 4w³ ddᵀ.
func (t *tree) asWholes(a, b *cell) {
	d := a.centre.plus(-1, b.centre)
	w := 1 / (1 + d.x*d.x + d.y*d.y)
	w2, w3 := w*w, w*w*w
	spread := a.spread.plus(1, b.spread)
	sd := spread.times(d)
	trace, dsd := spread.xx+spread.yy, d.x*sd.x+d.y*sd.y
	t.kernel += a.count * b.count * (w - w2*trace + 4*w3*dsd)

	force := vector{}.plus(w2+w3*(12*w*dsd-2*trace), d).plus(-4*w3, sd)
	slope := symmetric{w2 - 4*w3*d.x*d.x, -4 * w3 * d.x * d.y, w2 - 4*w3*d.y*d.y}
	a.force, a.slope = a.force.plus(b.count, force), a.slope.plus(b.count, slope)
	b.force, b.slope = b.force.plus(-a.count, force), b.slope.plus(a.count, slope)
}

// handDown passes each cell's force to its children, which come after it, and so to the points.
func (t *tree) handDown(force []vector) {
	for at := range t.cells {
		c := &t.cells[at]
		if c.high == 0 {
			for _, b := range t.bodies[c.first:c.end] {
				force[b.point] = b.force.plus(1, c.forceAt(b.place))
			}
			continue
		}
		for _, child := range [2]*cell{&t.cells[at+1], &t.cells[c.high]} {
			child.force, child.slope = child.force.plus(1, c.forceAt(child.centre)), child.slope.plus(1, c.slope)
		}
	}
}

func (c *cell) forceAt(place vector) vector {
	return c.force.plus(1, c.slope.times(place.plus(-1, c.centre)))
}

// divide adds the subtree of a run of bodies, cut at their centre across their wider axis.
func (t *tree) divide(first, end int) {
	at, run := len(t.cells), t.bodies[first:end]
	c := describe(run)
	c.first, c.end = first, end
	t.cells = append(t.cells, c)
	if len(run) <= leafSize {
		return
	}
	low := 0
	for i := range run {
		side := run[i].place.y - c.centre.y
		if c.spread.xx > c.spread.yy {
			side = run[i].place.x - c.centre.x
		}
		if side < 0 {
			run[i], run[low] = run[low], run[i]
			low++
		}
	}
	if low == 0 || low == len(run) {
		low = len(run) / 2 // the bodies coincide
	}
	t.divide(first, first+low)
	t.cells[at].high = len(t.cells)
	t.divide(first+low, end)
}

func describe(run []body) cell {
	count := float64(len(run))
	var sum vector
	for i := range run {
		sum = sum.plus(1, run[i].place)
	}
	centre, farthest := vector{sum.x / count, sum.y / count}, 0.0
	var squares symmetric
	for i := range run {
		dx, dy := run[i].place.x-centre.x, run[i].place.y-centre.y
		squares = squares.plus(1, symmetric{dx * dx, dx * dy, dy * dy})
		if squared := dx*dx + dy*dy; squared > farthest {
			farthest = squared
		}
	}
	return cell{centre: centre, radius: math.Sqrt(farthest), count: count, spread: symmetric{}.plus(1/count, squares)}
}
