package lattice

import (
	"math"
	"slices"
	"testing"

	"github.com/predmap/predmap/internal/numerics/seed"
	"github.com/predmap/predmap/sims/internal/arena"
)

func TestInnerStatesHaveEveryNeighbourOneStepAway(t *testing.T) {
	box := arena.Rectangle(9, 7)
	for degree, room := range map[float64]*Room{4: Square(box), 6: Triangular(box)} {
		if got := room.Degree(room.Nearest(arena.Point{X: 4, Y: 3})); got != degree {
			t.Errorf("an inner state has degree %g, want %g", got, degree)
		}
		for _, edge := range room.Edges() {
			if d := room.Points[edge.From].Distance(room.Points[edge.To]); math.Abs(d-1) > 1e-12 {
				t.Errorf("edge %v is %g long", edge, d)
			}
		}
	}
}

func TestNothingCrossesAWall(t *testing.T) {
	halved := arena.Rectangle(10, 8).WithWalls(arena.Segment{A: arena.Point{X: 5}, B: arena.Point{X: 5, Y: 8}})
	for _, room := range []*Room{Square(halved), Triangular(halved), Scattered(halved, 80, 0.5, 1, seed.Rand(1))} {
		west := make([]float64, room.Len())
		reach := room.Geodesic(room.Nearest(arena.Point{}))
		for state, p := range room.Points {
			if p.X < 5 {
				west[state] = 1
			}
			if math.IsInf(reach[state], 1) == (p.X < 5) {
				t.Fatalf("the way to %v is %g long", p, reach[state])
			}
		}
		raster, err := NewRaster(room)
		if err != nil {
			t.Fatal(err)
		}
		for bin, value := range raster.Map(west).Values {
			if value != float64(1-bin%10/5) {
				t.Fatalf("bin %d is %g", bin, value)
			}
		}
	}
}

func TestScatteredStatesKeepTheirGapAndWeights(t *testing.T) {
	room := Scattered(arena.Circle(12), 100, 0.6, 0.8, seed.Rand(2))
	if room.Len() != 100 {
		t.Fatalf("%d states", room.Len())
	}
	for _, edge := range room.Edges() {
		if d := room.Points[edge.From].Distance(room.Points[edge.To]); d < 0.6 || math.Abs(edge.Weight-math.Exp(-d*d/1.28)) > 1e-12 {
			t.Errorf("edge %v is %g long", edge, d)
		}
	}
}

func TestSquareLatticeIsCopiedExactly(t *testing.T) {
	room := Square(arena.Rectangle(6, 5))
	raster, err := NewRaster(room)
	if err != nil {
		t.Fatal(err)
	}
	lengths := room.Geodesic(0)
	if got := raster.Map(lengths).Values; !slices.Equal(got, lengths) || got[29] != 9 {
		t.Errorf("got %v", got)
	}
}
