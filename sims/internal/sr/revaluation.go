package sr

import (
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/parallel"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/experiment"
	"github.com/predmap/predmap/sims/internal/graph"
)

const revaluationSteps = 500

func revaluation() experiment.Experiment {
	e := define("sr-revaluation", "When the reward moves", "learning", func(r *run) []any { return []any{r.Revaluation, r.Graph.Edges, r.Graph.Goals} },
		revaluationLearning, reseeded(revaluationLearning), unpredictive(revaluationTransfer, func(r *run) *float64 { return &r.Revaluation.Gamma }),
		withOwnGraph(revaluationOwn))
	e.Cost = func(in experiment.Input) []experiment.Term {
		s := in.Settings.SR.Revaluation
		return []experiment.Term{experiment.Takes(1.3, 0, "sims.sr.revaluation.epochs and runs", experiment.Product(s.Epochs, s.Runs))}
	}
	return e
}

// valueErrors holds, for each epoch, ‖estimate - V‖ / ‖V‖ of a model-free and an SR learner.
type valueErrors struct{ mf, sr []float64 }

// relearn rewards each goal in turn while both learners follow one random walk.
// Noise is added to the state indicator, through which the model-free learner reads its reward.
func relearn(g *graph.Graph, goals []int, s data.SRRevaluationSettings, noise float64, walk, jitter *rand.Rand) valueErrors {
	n, policy := g.Len(), g.RandomWalk()
	truth, learner := policy.Successor(s.Gamma), graph.NewLearner(n, s.Gamma, s.Rate)
	cached, believed, errors := make([]float64, n), make([]float64, n), make([]float64, n)
	var out valueErrors
	state := 0
	for _, goal := range goals {
		reward, value := indicator(n, goal), truth.Column(goal)
		for range s.Epochs {
			for _, next := range policy.Walk(state, revaluationSteps, walk)[1:] {
				for i := 0; noise > 0 && i < n; i++ {
					errors[i] = noise * (2*jitter.Float64() - 1)
				}
				learner.ObserveNoisy(state, next, errors)
				cached[state] += s.Rate * (reward[state] + errors[goal] + s.Gamma*cached[next] - cached[state])
				believed[state], state = reward[state], next
			}
			out.mf = append(out.mf, floats.Distance(cached, value, 2)/floats.Norm(value, 2))
			out.sr = append(out.sr, floats.Distance(learner.Value(believed), value, 2)/floats.Norm(value, 2))
		}
	}
	return out
}

// revalue returns the learning curves, and each walk's mean errors from the first move of the reward onwards.
func (r *run) revalue(key, title string, g *graph.Graph, goals []int, noise float64) (page.Panel, valueErrors) {
	s := r.Revaluation
	walks := parallel.Map(s.Runs, func(i int) valueErrors { return relearn(g, goals, s, noise, r.random("walk", i), r.random("noise", i)) })
	mf, sr := apply(walks, func(w valueErrors) []float64 { return w.mf }), apply(walks, func(w valueErrors) []float64 { return w.sr })
	r.keepVectors("error_mf_"+key, mf...)
	r.keepVectors("error_sr_"+key, sr...)
	epochs, moved := count(1, s.Epochs*len(goals)), func(curve []float64) float64 { return stat.Mean(curve[s.Epochs:]) }
	return chart(title, "Epoch", "Error (share of the true value)", coloured("mf", band("MF", epochs, mf)), coloured("sr", band("SR", epochs, sr))),
		valueErrors{apply(mf, moved), apply(sr, moved)}
}

func (e valueErrors) ratio() []float64 { return floats.DivTo(make([]float64, len(e.sr)), e.sr, e.mf) }

func (e valueErrors) finding() string {
	return text("Once the reward has moved, the SR's values are wrong by %s and the model-free learner's by %s.",
		page.Percent(stat.Mean(e.sr)), page.Percent(stat.Mean(e.mf)))
}

func revaluationLearning(r *run) error {
	s, t := r.Revaluation, newTree(2, 4, true)
	cleanPanel, clean := r.revalue("clean", "Without noise", t.Graph, t.leaves, 0)
	noisyPanel, noisy := r.revalue("noisy", "With noise", t.Graph, t.leaves, s.Noise)
	_, still := r.revalue("still", "", t.Graph, slices.Repeat(t.leaves[:1], len(t.leaves)), 0)
	cost := func(noisy, clean []float64) []float64 { return floats.SubTo(slices.Clone(noisy), noisy, clean) }
	adjusts := func(e valueErrors) page.Result {
		return cellpage.Mean("error_ratio", "SR error over model-free error after the reward moves", e.ratio()).
			Below("The SR adjusts quickly, while model-free values must be relearnt (figure S1)", 1, 0.5)
	}
	resists := func(e valueErrors) page.Result {
		return cellpage.Mean("noise_advantage", "Error that noise adds to model-free values, less that added to the SR's", cost(cost(e.mf, clean.mf), cost(e.sr, clean.sr))).
			Above("The SR has an advantage when there is noise in the state signal (figure S1)", 0, 0.01)
	}
	r.out.Find("quick relearning of a moved reward", clean.finding(), "error_ratio")
	r.out.Find("an advantage under noise", text("Noise in the state signal adds %v to the SR's error and %v to the model-free learner's, as shares of the true value.",
		stat.Mean(cost(noisy.sr, clean.sr)), stat.Mean(cost(noisy.mf, clean.mf))), "noise_advantage")
	r.add(page.Section{
		Title: "Model-free against SR learning",
		Figures: []page.Figure{figure("learning", text("The maze, and the error of each learner's values with 95 %% intervals. The reward moves to the next end every %d epochs.",
			s.Epochs), 3,
			t.panel(), cleanPanel, noisyPanel)},
		Results: []page.Result{
			experiment.Control{Name: "a reward that stays put", Rest: "the learning rule"}.Beside(adjusts(clean), adjusts(still)),
			experiment.Control{Name: "no noise", Rest: "the learning rule"}.Beside(resists(noisy), resists(clean)),
			cellpage.Mean("error_ratio_noisy", "SR error over model-free error with a noisy state signal", noisy.ratio()),
			cellpage.Mean("error_sr", "SR error after the reward moves", clean.sr), cellpage.Mean("error_mf", "Model-free error after the reward moves", clean.mf),
		},
		Method: text("%s of %d steps an epoch, γ = %v, η = %v. The SR learner remembers the last reward seen in each state. The error is the distance from the true values over their length. "+
			"Uniform noise within ±%v is added to every entry of the state indicator, through which the model-free learner reads its reward (the paper's range, [−0.05, −0.05], is taken as a "+
			"misprint). While the reward stays put, the two rules are the same but for their starting values, so the ratio under noise mostly reflects the moves, and the claim about noise is judged by what the noise itself adds on the same walks. "+
			"The maze is designed here from the stated channel length.", page.Count(s.Runs, "random walk"), revaluationSteps, s.Gamma, s.Rate, s.Noise),
	})
	return nil
}

func revaluationOwn(r *run, own ownGraph) error {
	goals := own.goals(r.Graph.Goals)
	panel, errors := r.revalue("own", "", own.Graph, goals, 0)
	r.add(page.Section{
		Finding: errors.finding(),
		Figures: []page.Figure{figure("own", "The error of each learner's values, with 95 % intervals.", 1, panel)},
		Results: []page.Result{cellpage.Mean("own.error_ratio", "SR error over model-free error after the reward moves", errors.ratio())},
		Method:  text("The learners of the first section, without noise. The reward lies at %s in turn.", page.List(rows.Pick(own.names, goals))),
	})
	return nil
}
