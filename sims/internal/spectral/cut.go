package spectral

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/predmap/predmap/sims/internal/graph"
)

// negligible is the share of a vector's peak below which an entry counts as 0.
const negligible = 1e-6

// Cut splits a graph by the sign of an eigenvector (Stachenfeld et al. 2017,
// supplement section 5), which approximates the least normalised cut.
type Cut struct {
	// Side is -1, 0 or 1 for each state.
	Side []int
	// Subgoals are the states at 0 that touch a side, and both ends of each edge from one side to the other.
	Subgoals []int
	// Cost is the normalised cut between the positive side A and the rest B:
	// cut(A, B)·(1/degree(A) + 1/degree(B)) (Shi and Malik 2000).
	Cost float64
}

// CutBy returns the cut of a connected graph by one of its modes other than the first.
func CutBy(g *graph.Graph, vector []float64) Cut {
	cut := Cut{Side: make([]int, g.Len())}
	zero := negligible * floats.Norm(vector, math.Inf(1))
	for state, v := range vector {
		if math.Abs(v) > zero {
			cut.Side[state] = int(math.Copysign(1, v))
		}
	}
	var crossing, inside, outside float64
	for state, links := range g.Links {
		side, borders := cut.Side[state], false
		for _, link := range links {
			other := cut.Side[link.To]
			borders = borders || other != 0 && other != side
			if side > 0 && other <= 0 {
				crossing += link.Weight
			}
		}
		if borders {
			cut.Subgoals = append(cut.Subgoals, state)
		}
		if side > 0 {
			inside += g.Degree(state)
		} else {
			outside += g.Degree(state)
		}
	}
	cut.Cost = crossing/inside + crossing/outside
	return cut
}

// Partition is the outcome of cutting a graph again and again.
type Partition struct {
	// Part numbers each state's part from 0.
	Part     []int
	Subgoals []int
}

// Divide cuts a connected graph up to cuts times. Each time, every part offers
// the cut by its own second mode, and the one of least cost is made.
func Divide(g *graph.Graph, cuts int) (Partition, error) {
	partition := Partition{Part: make([]int, g.Len())}
	for range cuts {
		best, states := Cut{Cost: math.Inf(1)}, []int(nil)
		for part := range slices.Max(partition.Part) + 1 {
			piece, members := g.Subgraph(func(state int) bool { return partition.Part[state] == part })
			if piece.Len() < 2 {
				continue
			}
			modes, err := Walk(piece, 2)
			if err != nil {
				return Partition{}, err
			}
			if cut := CutBy(piece, modes.Vectors[1]); cut.Cost < best.Cost-1e-12 {
				best, states = cut, members
			}
		}
		for _, subgoal := range best.Subgoals {
			partition.Subgoals = append(partition.Subgoals, states[subgoal])
		}
		partition.separate(g, states, best.Side)
	}
	slices.Sort(partition.Subgoals)
	partition.Subgoals = slices.Compact(partition.Subgoals)
	return partition, nil
}

// separate gives the positive side of a cut among states a new part. A side
// can fall into pieces, and each of those becomes a part of its own.
func (p Partition) separate(g *graph.Graph, states, side []int) {
	for i, state := range states {
		if side[i] > 0 {
			p.Part[state] = -1
		}
	}
	within := slices.DeleteFunc(g.Edges(), func(e graph.Edge) bool { return p.Part[e.From] != p.Part[e.To] })
	copy(p.Part, graph.New(g.Len(), within).Components())
}
