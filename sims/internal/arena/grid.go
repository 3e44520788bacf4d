package arena

import (
	"fmt"
	"math"
	"slices"

	"github.com/predmap/predmap/sims/internal/graph"
)

// Cut says on which sides a wall parts a bin from its neighbours.
type Cut uint8

// The sides of a bin. Its other two are its neighbours' East and North.
const (
	East Cut = 1 << iota
	North
)

// The fewest and most bins that a grid may have.
const (
	minBins = 25
	maxBins = 250_000
)

// Grid divides an arena's bounding box into square bins, numbered row by row
// from the south-west. The bins whose centres the arena contains are its
// states, numbered in the same order.
type Grid struct {
	Arena         *Arena
	Rows, Columns int
	// Origin is the south-west corner, and Size the side of a bin, in cm.
	Origin Point
	Size   float64
	// Bins holds each state's bin, and States each bin's state or -1.
	Bins, States []int
	// Cuts holds, for each bin, the walls between it and its neighbours.
	Cuts []Cut
}

// NewGrid bins an arena. Its error, for too few or too many bins, continues the name of a bin-size setting.
func NewGrid(a *Arena, size float64) (*Grid, error) {
	low, high := a.Bounds()
	columns, rows := math.Ceil((high.X-low.X)/size-1e-9), math.Ceil((high.Y-low.Y)/size-1e-9)
	if !(columns*rows <= maxBins) {
		return nil, fmt.Errorf("is %g cm, which gives %.0f × %.0f bins, more than %d", size, columns, rows, maxBins)
	}
	g := &Grid{Arena: a, Rows: int(rows), Columns: int(columns), Origin: low, Size: size}
	g.States = slices.Repeat([]int{-1}, g.Rows*g.Columns)
	for bin := range g.States {
		if a.Contains(g.centre(bin)) {
			g.States[bin] = len(g.Bins)
			g.Bins = append(g.Bins, bin)
		}
	}
	if len(g.Bins) < minBins {
		return nil, fmt.Errorf("is %g cm, which leaves %d bins inside the arena, fewer than %d", size, len(g.Bins), minBins)
	}
	g.Cuts = make([]Cut, len(g.States))
	for bin := range g.Cuts {
		if bin%g.Columns+1 < g.Columns && g.parted(bin, bin+1) {
			g.Cuts[bin] |= East
		}
		if bin+g.Columns < len(g.Cuts) && g.parted(bin, bin+g.Columns) {
			g.Cuts[bin] |= North
		}
	}
	return g, nil
}

// parted reports whether an inner wall stands between two bins, or any wall between two states.
func (g *Grid) parted(bin, other int) bool {
	way := Segment{g.centre(bin), g.centre(other)}
	if g.States[bin] >= 0 && g.States[other] >= 0 {
		return !g.Arena.Clear(way.A, way.B)
	}
	return slices.ContainsFunc(g.Arena.Walls(), way.meets)
}

func (g *Grid) centre(bin int) Point {
	return g.Origin.along(Point{float64(bin%g.Columns) + 0.5, float64(bin/g.Columns) + 0.5}, g.Size)
}

// Centre returns the position of a state.
func (g *Grid) Centre(state int) Point { return g.centre(g.Bins[state]) }

// Graph joins the states that are side by side with no wall between them.
func (g *Grid) Graph() *graph.Graph {
	var edges []graph.Edge
	for state, bin := range g.Bins {
		if east := bin + 1; east%g.Columns != 0 && g.States[east] >= 0 && g.Cuts[bin]&East == 0 {
			edges = append(edges, graph.Edge{From: state, To: g.States[east], Weight: 1})
		}
		if north := bin + g.Columns; north < len(g.States) && g.States[north] >= 0 && g.Cuts[bin]&North == 0 {
			edges = append(edges, graph.Edge{From: state, To: g.States[north], Weight: 1})
		}
	}
	return graph.New(len(g.Bins), edges)
}

// Locate returns the state nearest to p, preferring those on p's side of every wall.
func (g *Grid) Locate(p Point) int {
	column := int(min(max((p.X-g.Origin.X)/g.Size, 0), float64(g.Columns-1)))
	row := int(min(max((p.Y-g.Origin.Y)/g.Size, 0), float64(g.Rows-1)))
	if state := g.States[row*g.Columns+column]; state >= 0 && g.Arena.Clear(g.Centre(state), p) {
		return state
	}
	for reach := 2; ; reach *= 2 {
		if state := g.nearestAround(p, row, column, reach); state >= 0 {
			return state
		}
	}
}

func (g *Grid) nearestAround(p Point, row, column, reach int) int {
	nearest, least := -1, math.Inf(1)
	for r := max(row-reach, 0); r <= min(row+reach, g.Rows-1); r++ {
		for c := max(column-reach, 0); c <= min(column+reach, g.Columns-1); c++ {
			state := g.States[r*g.Columns+c]
			if state < 0 {
				continue
			}
			distance := p.Distance(g.Centre(state))
			if distance < least && !g.Arena.Clear(g.Centre(state), p) {
				distance += 4 * float64(reach) * g.Size
			}
			if distance < least {
				nearest, least = state, distance
			}
		}
	}
	return nearest
}

// Trace returns the state at each point of a path.
func (g *Grid) Trace(path []Point) []int {
	states := make([]int, len(path))
	for i, p := range path {
		states[i] = g.Locate(p)
	}
	return states
}
