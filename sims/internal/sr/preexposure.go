package sr

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/experiment"
	"github.com/predmap/predmap/sims/internal/graph"
)

// exposures is the number of times at which the shock is tried, besides at once.
const exposures = 20

func preexposure() experiment.Experiment {
	e := define("sr-preexposure", "Context pre-exposure", "values", func(r *run) []any { return []any{r.Preexposure, r.Lattice, r.Graph.Edges, r.Graph.Goals} },
		unpredictive(preexposureChamber, func(r *run) *float64 { return &r.Preexposure.Gamma }), reseeded(preexposureChamber), withOwnGraph(preexposureOwn))
	e.Cost = func(in experiment.Input) []experiment.Term {
		s := in.Settings.SR.Preexposure
		return []experiment.Term{
			experiment.Takes(0.03, 0, "sims.sr.preexposure.size, steps and runs", experiment.Product(s.Size, s.Size, s.Steps, s.Runs)),
			experiment.Takes(0, 0.3, "sims.sr.preexposure.size", experiment.Power(s.Size, 4)),
			experiment.Takes(0, 0.3, "sims.sr.preexposure.steps", float64(s.Steps)),
		}
	}
	return e
}

// fear is the negative value that one shock gives, after each length of exploration.
type fear struct {
	steps []float64
	// curves holds each walk's fear, summed over the states, as a share of the true sum.
	curves [][]float64
	// example holds the first walk's fear of each state, and truth that of the exact SR.
	example [][]float64
	truth   []float64
}

func (r *run) explore(g *graph.Graph, shocked int) fear {
	s, policy := r.Preexposure, g.RandomWalk()
	f := fear{steps: each(exposures+1, func(i int) float64 { return float64(s.Steps * i / exposures) }), truth: policy.Successor(s.Gamma).Column(shocked)}
	for walk := range s.Runs {
		random, learner := r.random("walk", walk), graph.NewLearner(g.Len(), s.Gamma, s.Rate)
		path, done := policy.Walk(random.IntN(g.Len()), s.Steps, random), 0
		fears := apply(f.steps, func(steps float64) []float64 {
			learner.Follow(path[done : int(steps)+1])
			done = int(steps)
			return mat.Col(nil, shocked, learner.M)
		})
		if walk == 0 {
			f.example = fears
		}
		f.curves = append(f.curves, apply(fears, func(byState []float64) float64 { return floats.Sum(byState) / floats.Sum(f.truth) }))
		r.progress(float64(walk+1) / float64(s.Runs))
	}
	return f
}

// facilitation is each walk's fear after the whole exposure, over that after none.
func (f fear) facilitation() []float64 {
	return apply(f.curves, func(curve []float64) float64 { return curve[exposures] / curve[0] })
}

// panel adds the model-free learner, whose values stay 0 until the shock gives one state -rate.
func (f fear) panel(rate float64) page.Panel {
	cached := slices.Repeat([]float64{rate / floats.Sum(f.truth)}, len(f.steps))
	return chart("", "Pre-exposure (steps)", "Negative value (share of the true sum)", coloured("sr", band("SR", f.steps, f.curves)), coloured("mf", line("MF",
		f.steps, cached)))
}

func (f fear) finding() string {
	return text("One shock gives the context %s of its true negative value without pre-exposure, and %s after %v steps of it.",
		page.Percent(f.curves[0][0]), page.Percent(stat.Mean(column(f.curves, exposures))), f.steps[exposures])
}

func preexposureChamber(r *run) error {
	s := r.Preexposure
	side := float64(s.Size)
	m, err := r.room(arena.Rectangle(side, side))
	if err != nil {
		return err
	}
	f := r.explore(m.Graph, m.Nearest(point(0.45*side, 0.45*side)))
	r.keepVectors("fear", f.curves...)
	r.keepMaps("value", apply(f.example, func(byState []float64) cellmetric.Map { return m.Map(negated(byState)) })...)
	maps := apply([]int{0, 2, exposures}, func(i int) page.Panel { return m.panel(text("%v steps", f.steps[i]), f.example[i]) })
	maps = append(maps, m.panel("Exact SR", f.truth))
	for _, panel := range maps {
		panel.Heat.Max, panel.Heat.Label = floats.Max(f.truth), "Negative value"
	}
	r.out.Find("fear that spreads after pre-exposure", f.finding(), "*")
	r.add(page.Section{
		Title:   "Facilitation of fear conditioning",
		Finding: text("Pre-exposure multiplies the negative value of the chamber by %v.", stat.Mean(f.facilitation())),
		Figures: []page.Figure{
			figure("facilitation", "The chamber's summed negative value after one shock, with its 95 % interval over walks.", 1, f.panel(s.Rate)),
			figure("values", "Negative value after one shock, by the length of the first walk's pre-exposure.", 4, maps...),
		},
		Results: []page.Result{
			cellpage.Mean("facilitation", "Negative value after pre-exposure, relative to none", f.facilitation()).
				Above("Pre-exposure lets one shock spread through the context (figure S14B)", 1, 2),
			cellpage.Mean("share_of_truth", "Share of the true negative value after pre-exposure", column(f.curves, exposures)),
		},
		Method: text("A chamber of side %d on a %s lattice. The SR starts as the identity and is learnt by TD (γ = %v, η = %v) on each of %s; then a state near the middle gets reward −1, "+
			"and value is M·R. Learning can only spread the value, so it is the size of the effect that is informative. A model-free learner learns nothing before the shock, "+
			"and then −η for that state alone, whatever the exposure.", s.Size, r.Lattice, s.Gamma, s.Rate, page.Count(s.Runs, "random walk")),
	})
	return nil
}

func preexposureOwn(r *run, own ownGraph) error {
	shocked := own.goals(r.Graph.Goals)[0]
	f := r.explore(own.Graph, shocked)
	r.keepVectors("own_fear", f.curves...)
	r.add(page.Section{
		Finding: f.finding(),
		Figures: []page.Figure{figure("own", "The graph's summed negative value after one shock.", 1, f.panel(r.Preexposure.Rate))},
		Results: []page.Result{cellpage.Mean("own.facilitation", "Negative value after pre-exposure, relative to none", f.facilitation())},
		Method:  text("As above, with the shock at %s.", own.names[shocked]),
	})
	return nil
}
