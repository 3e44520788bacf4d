// Package lattice fills an arena with states, on a square or triangular lattice
// or at scattered points, and turns values on those states into rate maps.
// Lengths are in steps: neighbours on a lattice lie 1 apart.
package lattice

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/predmap/predmap/internal/numerics/shortest"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/graph"
)

// Room is an arena with a graph of states in it. No edge crosses a wall.
type Room struct {
	*graph.Graph
	Arena *arena.Arena
	// Points holds each state's place, from south to north.
	Points []arena.Point
}

// Square returns the room in which each state has four neighbours.
func Square(a *arena.Arena) *Room { return rows(a, 1, 0) }

// Triangular returns the room in which each state has six neighbours, all 1 away.
func Triangular(a *arena.Arena) *Room { return rows(a, math.Sqrt(3)/2, 0.25) }

// rows lays out rows a pitch apart, shifted alternately west and east by stagger.
func rows(a *arena.Arena, pitch, stagger float64) *Room {
	low, high := a.Bounds()
	count := math.Round((high.Y - low.Y) / pitch)
	var points []arena.Point
	for row := range int(count) {
		y := (low.Y+high.Y)/2 + (float64(row)-(count-1)/2)*pitch
		for x := low.X + 0.5 + stagger*float64(2*(row%2)-1); x < high.X; x++ {
			if p := (arena.Point{X: x, Y: y}); a.Contains(p) {
				points = append(points, p)
			}
		}
	}
	return connect(a, points, 1.001, func(float64) float64 { return 1 })
}

// Scattered returns a room of up to count uniformly drawn states, no two nearer
// than gap; there are fewer only if no more fit. States a distance d < 3σ apart
// are joined with the weight exp(-d²/2σ²) of Brownian motion.
func Scattered(a *arena.Arena, count int, gap, sigma float64, random *rand.Rand) *Room {
	low, high := a.Bounds()
	var points []arena.Point
	for tries := 0; len(points) < count && tries < 100*count; tries++ {
		p := arena.Point{X: low.X + random.Float64()*(high.X-low.X), Y: low.Y + random.Float64()*(high.Y-low.Y)}
		if a.Contains(p) && !slices.ContainsFunc(points, func(q arena.Point) bool { return p.Distance(q) < gap }) {
			points = append(points, p)
		}
	}
	slices.SortStableFunc(points, func(p, q arena.Point) int { return cmp.Compare(p.Y, q.Y) })
	return connect(a, points, 3*sigma, func(d float64) float64 { return math.Exp(-d * d / (2 * sigma * sigma)) })
}

func connect(a *arena.Arena, points []arena.Point, reach float64, weight func(distance float64) float64) *Room {
	var edges []graph.Edge
	for i, p := range points {
		for j := i + 1; j < len(points) && points[j].Y-p.Y < reach; j++ {
			if d := p.Distance(points[j]); d < reach && a.Clear(p, points[j]) {
				edges = append(edges, graph.Edge{From: i, To: j, Weight: weight(d)})
			}
		}
	}
	return &Room{graph.New(len(points), edges), a, points}
}

// Nearest returns the state closest to p in a straight line.
func (r *Room) Nearest(p arena.Point) int {
	nearest := 0
	for state, q := range r.Points {
		if p.Distance(q) < p.Distance(r.Points[nearest]) {
			nearest = state
		}
	}
	return nearest
}

// Geodesic returns the length of the shortest way along edges from source to each state.
func (r *Room) Geodesic(source int) []float64 {
	return shortest.Lengths(r.Len(), source, func(state int, visit func(int, float64)) {
		for _, link := range r.Links[state] {
			visit(link.To, r.Points[state].Distance(r.Points[link.To]))
		}
	})
}
