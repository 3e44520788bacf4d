package spectral

import (
	"math"
	"slices"
	"testing"

	"github.com/predmap/predmap/sims/internal/graph"
)

// rooms is a row of 5 × 5 rooms, with a door of one edge in the middle of each wall.
func rooms(count int) *graph.Graph {
	width := 5 * count
	return graph.New(5*width, slices.DeleteFunc(rectangle(width, 5).Edges(), func(e graph.Edge) bool {
		return e.To == e.From+1 && e.To%5 == 0 && e.To/width != 2
	}))
}

func TestTwoRoomsAreCutAtTheDoor(t *testing.T) {
	g := rooms(2)
	cut := CutBy(g, mustWalk(t, g, 2).Vectors[1])
	// Each room has 40 edges and one end of the door: a degree of 81.
	if !slices.Equal(cut.Subgoals, []int{24, 25}) || math.Abs(cut.Cost-2.0/81) > 1e-15 {
		t.Errorf("subgoals %v at cost %g", cut.Subgoals, cut.Cost)
	}
	for state, side := range cut.Side {
		if (side > 0) != (state%10 < 5) {
			t.Errorf("state %d is on side %d", state, side)
		}
	}
}

func TestAStateAtZeroIsTheSubgoal(t *testing.T) {
	g := graph.Path(7)
	if cut := CutBy(g, mustWalk(t, g, 2).Vectors[1]); !slices.Contains(cut.Subgoals, 3) || len(cut.Subgoals) != 1 {
		t.Errorf("subgoals are %v, want the middle state", cut.Subgoals)
	}
}

func TestDivideFindsEveryRoom(t *testing.T) {
	partition, err := Divide(rooms(4), 3)
	if err != nil || !slices.Equal(partition.Subgoals, []int{44, 45, 49, 50, 54, 55}) {
		t.Fatalf("subgoals %v, error %v", partition.Subgoals, err)
	}
	for state, part := range partition.Part {
		if part != state%20/5 {
			t.Errorf("state %d is in part %d", state, part)
		}
	}
}

func TestDivideStopsAtSingleStates(t *testing.T) {
	if partition, err := Divide(graph.Path(3), 8); err != nil || !slices.Equal(partition.Part, []int{0, 1, 2}) {
		t.Errorf("parts %v, error %v", partition.Part, err)
	}
}
