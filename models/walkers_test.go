package models

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/numerics/softmax"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/models/internal/agent"
)

// walk is all that a goal-blind walker knows. The goal only ends its trials.
type walk struct {
	*maze.Graph
	path []int32
	// lastVisit holds when each node was last entered, in this or any earlier trial.
	lastVisit []int
	waypoint  int
	// quirks are shared by the walkers of a study: a number from 0 to 1 for each node.
	quirks []float64
}

func (w *walk) ago(steps int) int { return int(w.path[max(0, len(w.path)-1-steps)]) }

func (w *walk) isBack(next int) float64 { return stat.OneIf(next == w.ago(1)) }

// turn is the angle from the last move to the one onto next: positive to the right.
func (w *walk) turn(next int) float64 {
	ax, ay, bx, by := w.X[w.ago(0)]-w.X[w.ago(1)], w.Y[w.ago(0)]-w.Y[w.ago(1)], w.X[next]-w.X[w.ago(0)], w.Y[next]-w.Y[w.ago(0)]
	return math.Atan2(ax*by-ay*bx, ax*bx+ay*by)
}

// blindWalkers give the softmax input of a move. The heuristics can express only the first two.
var blindWalkers = []struct {
	name  string
	input func(w *walk, next int) float64
}{
	{"random", func(*walk, int) float64 { return 0 }},
	{"never turns back", func(w *walk, next int) float64 { return -30 * w.isBack(next) }},
	{"least recently visited", func(w *walk, next int) float64 {
		newer := 0.0
		for _, other := range w.Neighbours(w.ago(0), nil) {
			newer += stat.OneIf(w.lastVisit[next] > w.lastVisit[other])
		}
		return -3 * min(newer, 1)
	}},
	{"hugs every wall", func(w *walk, next int) float64 {
		return 2*stat.OneIf(w.Exits[next].Count() < w.Slots) - 2*w.isBack(next)
	}},
	{"turns right when it can", func(w *walk, next int) float64 { return 1.2*w.turn(next)*(1-w.isBack(next)) - 4*w.isBack(next) }},
	{"drifts one way", func(w *walk, next int) float64 {
		sin, cos := math.Sincos(2 * math.Pi * w.quirks[0])
		return 0.4*(cos*w.X[next]+sin*w.Y[next]) - 2*w.isBack(next)
	}},
	{"seeks the centre", func(w *walk, next int) float64 {
		west, north, east, south := w.Bounds()
		return -0.4*math.Hypot(w.X[next]-(west+east)/2, w.Y[next]-(north+south)/2) - 2*w.isBack(next)
	}},
	{"keeps out of dead ends", func(w *walk, next int) (room float64) {
		for _, moves := range w.To(next) {
			room += stat.OneIf(moves >= 0 && moves <= 3)
		}
		return 0.4*room - 2*w.isBack(next)
	}},
	{"leaves its start behind", func(w *walk, next int) float64 { return 0.7*float64(w.To(int(w.path[0]))[next]) - w.isBack(next) }},
	{"plans routes to random places", func(w *walk, next int) float64 { return -1.5 * float64(w.To(w.waypoint)[next]) }},
	{"has favourite places", func(w *walk, next int) float64 { return 2*w.quirks[next] - 2*w.isBack(next) }},
	// The rule was fixed before it met these.
	{"zigzags", func(w *walk, next int) float64 {
		return -math.Hypot(w.X[next]-2*w.X[w.ago(1)]+w.X[w.ago(3)], w.Y[next]-2*w.Y[w.ago(1)]+w.Y[w.ago(3)]) - w.isBack(next)
	}},
	{"keeps near a home base", func(w *walk, next int) float64 {
		return -0.3*w.Straight(next, slices.Index(w.quirks, slices.Max(w.quirks))) - 2*w.isBack(next)
	}},
	{"shuns the ground it has covered", func(w *walk, next int) (input float64) {
		for _, node := range w.path {
			input -= 1.5 * math.Exp(-w.Straight(next, int(node))/1.5)
		}
		return input
	}},
}

// walkBlindly runs a schedule in one world.
func walkBlindly(input func(*walk, int) float64, schedule []agent.Trial, quirks []float64, steps int, random *rand.Rand) (trials []maze.Trial) {
	w, clock := &walk{lastVisit: make([]int, len(quirks)), quirks: quirks}, 0
	for _, planned := range schedule {
		w.Graph, w.path, w.waypoint = planned.Layout.Graph, []int32{int32(planned.Start)}, planned.Start
		for len(w.path) <= steps && w.ago(0) != planned.Goal {
			clock++
			for w.lastVisit[w.ago(0)] = clock; w.To(w.waypoint)[w.ago(0)] <= 0; {
				w.waypoint = random.IntN(w.Nodes())
			}
			next := w.Neighbours(w.ago(0), nil)
			inputs := make([]float64, len(next))
			for i := range next {
				inputs[i] = input(w, next[i])
			}
			softmax.InPlace(inputs)
			w.path = append(w.path, int32(next[softmax.Draw(inputs, random)]))
		}
		planned.Path = w.path
		trials = append(trials, planned.Trial)
	}
	return trials
}
