package sr

import (
	"math"
	"math/bits"

	"gonum.org/v1/gonum/mat"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/graph"
)

// tree is a maze that forks in two again and again. State 0 is its root.
type tree struct {
	*graph.Graph
	points []arena.Point
	leaves []int
}

// newTree returns the tree with depth forks on the way to each leaf, joined by channels of length edges. A stem leads to the first fork.
func newTree(depth, length int, stem bool) tree {
	t := tree{points: []arena.Point{{}}, leaves: []int{0}}
	var edges []graph.Edge
	channel := func(from int, sideways float64) int {
		for range length {
			p := t.points[from]
			t.points = append(t.points, point(p.X+sideways/float64(length), p.Y+1/float64(length)))
			edges, from = append(edges, graph.Edge{From: from, To: len(t.points) - 1, Weight: 1}), len(t.points)-1
		}
		return from
	}
	if stem {
		t.leaves[0] = channel(0, 0)
	}
	for level := range depth {
		forks, spread := t.leaves, math.Pow(2, -float64(level))
		t.leaves = nil
		for _, fork := range forks {
			t.leaves = append(t.leaves, channel(fork, -spread), channel(fork, spread))
		}
	}
	t.Graph = graph.New(len(t.points), edges)
	return t
}

func (t tree) panel() page.Panel {
	panel := graphPanel("The maze", t.Graph, t.points, make([]int, t.Len()))
	panel.Series[1].Colour = page.Ink
	panel.Series = append(panel.Series, coloured(page.Accent, spots(rows.Pick(t.points, t.leaves))))
	return panel
}

// transfer returns the root's value when the reward is at the row's leaf and the policy was made
// for the column's, as a multiple of its value under a random walk.
func (t tree) transfer(gamma, beta float64) *mat.Dense {
	values, walk := mat.NewDense(len(t.leaves), len(t.leaves), nil), t.RandomWalk().Successor(gamma)
	for old, leaf := range t.leaves {
		m := t.Softmax(graph.Task{Reward: indicator(t.Len(), leaf), Gamma: gamma}, beta).Successor(gamma)
		values.SetCol(old, apply(t.leaves, func(moved int) float64 { return rounded(m.Column(moved)[0] / walk.Column(moved)[0]) }))
	}
	return values
}

func revaluationTransfer(r *run) error {
	const depth = 3
	s, t := r.Revaluation, newTree(depth, 1, false)
	kinship := []string{"Same leaf", "Sibling", "Cousin", "Other half"}
	table := page.Table{Name: "transfer-values", Caption: "The root's value as a multiple of a random walk's, by where the reward has moved to.",
		Header: append([]string{"β"}, kinship...)}
	var byBeta [][]float64
	var curves []page.Series
	for i, beta := range s.Betas {
		values := t.transfer(s.Gamma, beta)
		// Leaves are numbered so that the highest bit in which two differ is the fork at which they part.
		means := each(depth+1, func(forks int) float64 {
			return stat.Mean(where(mat.Col(nil, 0, values), func(leaf int) bool { return bits.Len(uint(leaf)) == forks }))
		})
		byBeta, curves = append(byBeta, means), append(curves, line(text("β = %v", beta), count(0, depth+1), means))
		table.Rows = append(table.Rows, apply(append([]float64{beta}, means...), page.Number))
		r.keepMatrix(text("transfer_%d", i+1), values)
	}
	panel := chart("Transfer", "New place of the reward", "Value (multiple of a random walk's)",
		append(curves, page.Series{Mark: page.Dashed, Name: "Random walk", Colour: page.Muted, X: page.Floats{0, depth}, Y: page.Floats{1, 1}})...)
	panel.X.Categories = kinship
	first, last := byBeta[0], byBeta[len(byBeta)-1]
	r.out.Find("transfer in a tree maze", text("After a lax policy (β = %v), the old SR gives %v times a random walk's value to a reward at the next leaf, and %v times to one in the other half. "+
		"After a strict one (β = %v) it gives %v and %v.", s.Betas[0], first[1], first[depth], s.Betas[len(byBeta)-1], last[1], last[depth]), "transfer.*")
	r.add(page.Section{
		Title: "Transfer in the tree maze",
		Figures: []page.Figure{figure("transfer", "The tree, with its root at the bottom, and the value that the old SR gives the root.",
			2, t.panel(), panel)},
		Results: []page.Result{
			rises("transfer.far", "Share of steps in β that lower the value of a reward in the other half",
				"A more random policy generalises better to dissimilar places (figure S16)", negated(column(byBeta, depth))),
			rises("transfer.near", "Share of steps in β that raise the value of a reward at the sibling leaf",
				"A more random policy has less advantage when the reward ends up nearby (figure S16)", column(byBeta, 1)),
		},
		Tables: []page.Table{table},
		Method: text("The SR of the softmax-optimal policy for one leaf (γ = %v, no absorption) is multiplied by the reward at another. The paper calls the tree depth 2 but gives it eight leaves: "+
			"it has three binary forks here. Its formula multiplies by the old reward, which is taken as a misprint for the new one.", s.Gamma),
	})
	return nil
}
