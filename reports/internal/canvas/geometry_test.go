package canvas

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"
)

var window = Rectangle{At(1, 2), At(5, 4)}

func TestALineIsBrokenWhereItLeaves(t *testing.T) {
	got := window.ClipLine([]Point{{0, 3}, {2, 3}, {2, 7}, {3, 7}, {3, 3}, {7, 1}, {9, 9}})
	if want := [][]Point{{{1, 3}, {2, 3}, {2, 4}}, {{3, 4}, {3, 3}, {5, 2}}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if got := window.ClipLine(Segment(0, 0, 9, 1)); len(got) > 0 {
		t.Errorf("a line outside left %v", got)
	}
}

// winding counts the turns that a polygon makes about a point.
func winding(polygon []Point, about Point) int {
	angle := 0.0
	for i, from := range polygon {
		to := polygon[(i+1)%len(polygon)]
		angle += math.Remainder(math.Atan2(to.Y-about.Y, to.X-about.X)-math.Atan2(from.Y-about.Y, from.X-about.X), 2*math.Pi)
	}
	return int(math.Round(angle / (2 * math.Pi)))
}

func TestAClippedPolygonCoversWhatItDidInsideAndNothingOutside(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	anywhere := func() Point { return At(6*random.Float64(), 6*random.Float64()) }
	for range 300 {
		polygon := make([]Point, 3+random.IntN(6))
		for i := range polygon {
			polygon[i] = anywhere()
		}
		clipped := window.ClipPolygon(polygon)
		for range 30 {
			p, want := anywhere(), 0
			if window.Overlaps(Rectangle{p, p}) {
				want = winding(polygon, p)
			}
			if got := winding(clipped, p); got != want {
				t.Fatalf("%v, clipped to %v, winds %d times about %v, want %d", polygon, clipped, got, p, want)
			}
		}
	}
}
