package sr

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/files/edgelist"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/experiment"
	"github.com/predmap/predmap/sims/internal/graph"
	"github.com/predmap/predmap/sims/internal/spectral"
)

func community() experiment.Experiment {
	e := define("sr-community", "Communities in a non-spatial graph", "community",
		func(r *run) []any { return []any{r.Community, r.Graph.Edges, r.Graph.Communities} },
		unpredictive(communitySchapiro, func(r *run) *float64 { return &r.Community.Gamma }), reseeded(communitySchapiro), withOwnGraph(communityOwn))
	e.Cost = func(in experiment.Input) []experiment.Term {
		s := in.Settings.SR.Community
		return []experiment.Term{experiment.Takes(0.008, 0, "sims.sr.community.steps and runs", experiment.Product(s.Steps, s.Runs))}
	}
	return e
}

// schapiro returns three groups of five states, each fully linked but for its two ends, which link to the other groups.
func schapiro() (g *graph.Graph, group []int) {
	var edges []graph.Edge
	for state := range 15 {
		for other := state + 1; other/5 == state/5; other++ {
			if other-state < 4 {
				edges = append(edges, graph.Edge{From: state, To: other, Weight: 1})
			}
		}
		if state%5 == 4 {
			edges = append(edges, graph.Edge{From: state, To: (state + 1) % 15, Weight: 1})
		}
	}
	return graph.New(15, edges), each(15, func(state int) int { return state / 5 })
}

// communityView is what one SR shows of the communities of its graph.
type communityView struct {
	m *mat.Dense
	// within and between are mean similarities; matched is their difference among states two edges apart.
	within, between, matched float64
	embedding                []arena.Point
	// placed is the share of states that the embedding puts nearest to their own community's centre.
	placed float64
}

func viewCommunities(g *graph.Graph, group []int, m *mat.Dense) (communityView, error) {
	alike, hops := similarity(m), each(g.Len(), g.Hops)
	mean := func(same bool, apart int) float64 {
		return cellmetric.MeanOverPairs(alike, func(i, j int) bool { return (group[i] == group[j]) == same && (apart == 0 || hops[i][j] == apart) })
	}
	embedding, err := embed(g.Len(), func(i, j int) float64 { return 1 - alike.At(i, j) })
	if err != nil {
		return communityView{}, err
	}
	centres := groupCentres(embedding, group)
	placed := share(g.Len(), func(state int) bool {
		distances := apply(centres, embedding[state].Distance)
		return slices.Index(distances, slices.Min(distances)) == group[state]
	})
	return communityView{m, mean(true, 0), mean(false, 0), mean(true, 2) - mean(false, 2), embedding, placed}, nil
}

func groupCentres(points []arena.Point, group []int) []arena.Point {
	return each(slices.Max(group)+1, func(g int) arena.Point {
		members := where(points, func(state int) bool { return group[state] == g })
		return centreOfMass(members, slices.Repeat([]float64{1}, len(members)))
	})
}

func (v communityView) panels(group []int) []page.Panel {
	return []page.Panel{
		matrixPanel("SR", "State", "Expected visits", v.m),
		embeddingPanel("Scaling of the SR's rows", v.embedding, group),
	}
}

func communitySchapiro(r *run) error {
	s := r.Community
	g, group := schapiro()
	var first communityView
	var within, between, gap, matched, placed []float64
	for walk := range s.Runs {
		random, learner := r.random("walk", walk), graph.NewLearner(g.Len(), s.Gamma, s.Rate)
		learner.Follow(g.RandomWalk().Walk(random.IntN(g.Len()), s.Steps, random))
		v, err := viewCommunities(g, group, learner.M)
		if err != nil {
			return err
		}
		if walk == 0 {
			first = v
		}
		within, between, gap = append(within, v.within), append(between, v.between), append(gap, v.within-v.between)
		matched, placed = append(matched, v.matched), append(placed, v.placed)
		r.progress(float64(walk) / float64(s.Runs))
	}
	r.keepMatrix("sr", first.m)
	ring := each(g.Len(), func(state int) arena.Point { return arena.Heading(2 * math.Pi * float64(state+state/5) / 18) })
	r.out.Find("communities in a graph", text("States of one community have SR vectors that correlate at %v, against %v across communities.", stat.Mean(within), stat.Mean(between)), "*")
	r.add(page.Section{
		Title: "The Schapiro graph",
		Finding: text("After %d steps, scaling puts %s of the states nearest to the centre of their own community.",
			s.Steps, page.Percent(stat.Mean(placed))),
		Figures: []page.Figure{figure("community", "The graph, the SR and its scaling after the first walk, and similarity over all walks with 95 % intervals.", 2,
			slices.Concat([]page.Panel{graphPanel("Graph", g, ring, group)}, first.panels(group), []page.Panel{cellpage.Means("Similarity",
				"Correlation of SR rows",
				cellpage.Sample{Name: "Within", Colour: "sr", Values: within}, cellpage.Sample{Name: "Between", Colour: page.Muted, Values: between})})...)},
		Results: []page.Result{
			cellpage.Mean("within_minus_between", "Similarity within minus between communities", gap).
				Above("States of one community are represented more alike (figure 7G)", 0, 0.1),
			cellpage.Mean("placed", "Share of states scaled nearest to their own community", placed).Above("Scaling reveals the communities (figure 7F)", 0.5, 0.9),
			cellpage.Mean("two_edges_apart", "The same difference in similarity, among states two edges apart", matched),
		},
		Method: text("The SR starts as the identity and is learnt by TD (η = %v, γ = %v) on each of %d random walks. Similarity is the correlation between rows, and "+
			"the scaling minimises the stress of the distances 1 − r. States of one community are mostly neighbours, so the last result holds the distance fixed.",
			s.Rate, s.Gamma, s.Runs),
	})
	return nil
}

func communityOwn(r *run, own ownGraph) error {
	group, source := make([]int, own.Len()), "those that the study lists"
	for number, members := range r.Graph.Communities {
		for _, name := range edgelist.Fields(members) {
			group[slices.Index(own.names, name)] = number
		}
	}
	if len(r.Graph.Communities) == 0 {
		halves, err := spectral.Divide(own.Graph, 1)
		if err != nil {
			return err
		}
		group, source = halves.Part, "the sides of the first normalised cut, which the SR itself gives, so that a difference is to be expected"
	}
	v, err := viewCommunities(own.Graph, group, own.RandomWalk().Successor(r.Community.Gamma).Matrix())
	if err != nil {
		return err
	}
	drawn, err := own.draw("Graph", group)
	r.keepMatrix("own_sr", v.m)
	r.keepVectors("own_community", apply(group, func(g int) float64 { return float64(g + 1) }))
	r.add(page.Section{
		Finding: text("SR vectors correlate at %v within communities and at %v between them.", v.within, v.between),
		Figures: []page.Figure{figure("own", "The graph coloured by community, its SR, and the SR's scaling.",
			3, append([]page.Panel{drawn}, v.panels(group)...)...)},
		Results: []page.Result{
			page.Measured("own.within_minus_between", "Similarity within minus between communities", v.within-v.between, exact),
			page.Measured("own.placed", "Share of states scaled nearest to their own community", v.placed, text("%d states", own.Len())),
		},
		Method: text("The SR of the random walk in closed form, γ = %v. The communities are %s.", r.Community.Gamma, source),
	})
	return err
}
