package track

import (
	"math"

	"github.com/predmap/predmap/internal/domain/maze"
)

// halfTile is how far a node's tile reaches from its centre, and half the width of a corridor.
const halfTile = 0.5

// floor says where a subject can be while it counts as at a node: on the node's
// tile, or along one of its corridors up to the tile at the other end.
type floor struct {
	*maze.Maze
	margin float64

	// The rest is for graphs. corridors lists each node's edges, either way round.
	corridors [][]corridor
	// patches lists the nodes that may reach into each square of a mesh over the maze.
	patches       [][]int32
	corner        point
	side          float64
	columns, rows int
}

// corridor is an edge, as its direction from a node and its length.
type corridor struct{ x, y, length float64 }

func centre(world *maze.World, node int) point {
	return point{x: world.X[node] / world.Unit, y: world.Y[node] / world.Unit}
}

func (f *floor) centre(node int) point { return centre(f.World, node) }

func newFloor(layout *maze.Maze, margin float64) *floor {
	const mostPatches, border = 128, 2
	f := &floor{Maze: layout, margin: margin}
	if f.IsGrid() {
		return f
	}
	nw, se := bounds(f.World)
	f.corner, f.side = point{x: nw.x - border, y: nw.y - border}, max(1, (se.x-nw.x)/mostPatches, (se.y-nw.y)/mostPatches)
	f.columns, f.rows = int((se.x+border-f.corner.x)/f.side)+1, int((se.y+border-f.corner.y)/f.side)+1
	f.corridors, f.patches = make([][]corridor, f.Nodes()), make([][]int32, f.columns*f.rows)
	for from, exits := range f.Exits {
		for move := range exits.All() {
			to := f.Next(from, move)
			a, b := f.centre(from), f.centre(to)
			if length := a.distance(b); length > 0 && (from < to || f.Move(to, from) == maze.None) {
				x, y := (b.x-a.x)/length, (b.y-a.y)/length
				f.corridors[from], f.corridors[to] = append(f.corridors[from], corridor{x, y, length}), append(f.corridors[to], corridor{-x, -y, length})
			}
		}
	}
	for node, present := range f.Present {
		if present && len(f.corridors[node]) == 0 {
			f.corridors[node] = []corridor{{x: 1, length: 1}}
		}
		for _, c := range f.corridors[node] {
			f.cover(node, c)
		}
	}
	return f
}

// cover enters a node in the patches that one of its corridors may touch.
func (f *floor) cover(node int, c corridor) {
	a, reach := f.centre(node), math.Sqrt2*(halfTile+f.margin)
	b := point{x: a.x + c.x*c.length, y: a.y + c.y*c.length}
	for row := int((min(a.y, b.y) - reach - f.corner.y) / f.side); row <= int((max(a.y, b.y)+reach-f.corner.y)/f.side); row++ {
		for column := int((min(a.x, b.x) - reach - f.corner.x) / f.side); column <= int((max(a.x, b.x)+reach-f.corner.x)/f.side); column++ {
			middle := point{x: f.corner.x + (float64(column)+0.5)*f.side, y: f.corner.y + (float64(row)+0.5)*f.side}
			patch := &f.patches[row*f.columns+column]
			if n := len(*patch); middle.fromSegment(a, b) <= reach+f.side/math.Sqrt2 && (n == 0 || int((*patch)[n-1]) != node) {
				*patch = append(*patch, int32(node))
			}
		}
	}
}

// frame returns p's distances along and beside the corridor of node that points most nearly at it.
func (f *floor) frame(node int, p point) (along, beside, length float64) {
	if f.corridors == nil {
		dx, dy := math.Abs(p.x-f.X[node]), math.Abs(p.y-f.Y[node])
		if dx < dy {
			return dy, dx, 1
		}
		return dx, dy, 1
	}
	middle := f.centre(node)
	dx, dy := p.x-middle.x, p.y-middle.y
	along = math.Inf(-1)
	for _, c := range f.corridors[node] {
		if ahead := dx*c.x + dy*c.y; ahead > along {
			along, beside, length = ahead, math.Abs(dx*c.y-dy*c.x), c.length
		}
	}
	return along, beside, length
}

// beyond is how far p lies outside a node's part of the floor, widened by margin. It is at most 0 inside.
func (f *floor) beyond(node int, p point, margin float64) float64 {
	along, beside, length := f.frame(node, p)
	// The gate is where the next tile begins, but a margin past halfway, so that noise cannot carry a track to and fro.
	gate := max(length-halfTile, length/2+margin*min(length, 1))
	return max(along-gate, max(-along, beside)-(halfTile+margin))
}

// holds reports whether a subject at node can be at p without having left it.
func (f *floor) holds(node int, p point) bool { return f.beyond(node, p, f.margin) <= 0 }

// pastTile is how far p lies outside a node's own tile, its corridors apart.
func (f *floor) pastTile(node int, p point) float64 {
	along, beside, length := f.frame(node, p)
	return max(along-halfTile*min(length, 1), max(-along, beside)-halfTile)
}

// around appends to into the nodes whose part of the floor, widened by at most the floor's margin, holds p.
func (f *floor) around(p point, margin float64, into []int) []int {
	if f.corridors == nil {
		for y := max(1, int(math.Ceil(p.y-halfTile-margin))); y <= f.Height && float64(y) <= p.y+halfTile+margin; y++ {
			for x := max(1, int(math.Ceil(p.x-halfTile-margin))); x <= f.Width && float64(x) <= p.x+halfTile+margin; x++ {
				if node := (y-1)*f.Width + x - 1; f.Present[node] {
					into = append(into, node)
				}
			}
		}
		return into
	}
	column, row := (p.x-f.corner.x)/f.side, (p.y-f.corner.y)/f.side
	if !(column >= 0 && row >= 0 && column < float64(f.columns) && row < float64(f.rows)) {
		return into
	}
	for _, node := range f.patches[int(row)*f.columns+int(column)] {
		if f.beyond(int(node), p, margin) <= 0 {
			into = append(into, int(node))
		}
	}
	return into
}

// nearest returns the nearest of the nodes around p, or maze.None if p is off the floor.
func (f *floor) nearest(p point, margin float64) int {
	var space [8]int
	best := maze.None
	for _, node := range f.around(p, margin, space[:0]) {
		if best == maze.None || p.distance(f.centre(node)) < p.distance(f.centre(best)) {
			best = node
		}
	}
	return best
}

// centred returns the node at whose very centre p lies, or maze.None. A turn-based world logs such positions.
func (f *floor) centred(p point) int {
	const exactly = 0.02
	if node := f.nearest(p, 0); node != maze.None && p.distance(f.centre(node)) < exactly {
		return node
	}
	return maze.None
}

// hops reports whether a and b are the centres of two nodes, and a move leads from one to the other.
func (f *floor) hops(a, b point) bool {
	from, to := f.centred(a), f.centred(b)
	return from != maze.None && to != maze.None && f.Move(from, to) != maze.None
}
