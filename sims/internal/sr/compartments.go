package sr

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/experiment"
)

func compartments() experiment.Experiment {
	e := define("sr-compartments", "From local to global grids with learning", "learning",
		func(r *run) []any { return []any{r.Compartments, r.Lattice} },
		controlled(compartmentGrids, experiment.Control{Name: "compartments that are never told apart", Rest: "longer learning"}, byTheStage), reseeded(compartmentGrids))
	e.Cost = func(in experiment.Input) []experiment.Term {
		s := in.Settings.SR.Compartments
		return []experiment.Term{experiment.Takes(2, 0, "sims.sr.compartments.size, epochs and modes", experiment.Product(s.Size, s.Size, s.Epochs, s.Modes))}
	}
	return e
}

// cosines returns the Fourier components of a box, but for the constant one, whose half-waves are at least two steps long.
func cosines(points []arena.Point, width, height float64) [][]float64 {
	across := int(width/2) + 1
	return each(across*(int(height/2)+1), func(i int) []float64 { return cosine(points, width, height, i%across, i/across) })[1:]
}

// scores returns, for the local model, the global model and the likeness of the compartments, a function that scores an eigenvector.
func (t twinRooms) scores() (local, global, likeness func(vector []float64) float64) {
	both := slices.Concat(t.west, t.east)
	within := apply(rows.Pick(t.Points, both), func(p arena.Point) arena.Point { return point(math.Mod(p.X, t.side), p.Y-t.corridor) })
	fit := func(model [][]float64) func([]float64) float64 {
		return func(vector []float64) float64 { return bestMatch(rows.Pick(vector, both), model) }
	}
	return fit(cosines(within, t.side, t.side)), fit(cosines(rows.Pick(t.Points, both), 2*t.side, t.side+t.corridor)),
		func(vector []float64) float64 {
			return stat.Pearson(rows.Pick(vector, t.west), rows.Pick(vector, t.east)).R
		}
}

func compartmentGrids(r *run) error {
	s := r.Compartments
	t, err := r.twinRooms()
	if err != nil {
		return err
	}
	if distinct := t.Len() - len(t.east); s.Modes > distinct {
		return tooManyModes(s.Modes, distinct, "compartments", "modes")
	}
	truth, err := t.modes(s.Modes, "compartments", "modes")
	if err != nil {
		return err
	}
	learnt := t.learnGrids(s, !r.isControl, r.random("walk"), r.progress)
	epochs := each(sessions+1, func(session int) float64 { return float64(s.Epochs * session / sessions) })
	// The first eigenvector is nearly constant, and is no grid.
	course := func(metric string, score func([]float64) float64) [][]float64 {
		curves := each(s.Modes, func(mode int) []float64 {
			return apply(learnt, func(session [][]float64) float64 { return score(session[mode]) })
		})
		r.keepMetric("early", metric, column(curves, 0))
		r.keepMetric("late", metric, column(curves, sessions))
		return curves[1:]
	}
	change := func(curves [][]float64) []float64 {
		return floats.SubTo(make([]float64, len(curves)), column(curves, sessions), column(curves, 0))
	}
	localFit, globalFit, alike := t.scores()
	local, global, likeness := course("local_fit", localFit), course("global_fit", globalFit), course("compartment_correlation", alike)
	late := stat.Mean(column(likeness, sessions))
	limit, converged := apply(truth.Vectors[1:], alike), captured(learnt[sessions][1:], orthonormal(truth.Vectors))

	var panels []page.Panel
	for i, vectors := range [][][]float64{learnt[0], learnt[sessions], truth.Vectors} {
		panels = append(panels, t.gallery([]string{"Early", "Late", "Exact"}[i], t.gridFields(vectors), 1)...)
		r.keepMaps([]string{"early", "late", "exact"}[i], t.gridFields(vectors)...)
	}
	r.out.Find("the change from local to global grids", text("As two identical compartments are told apart, the correlation between their grids goes from 1 to %v. The fit of a local model changes by %v, and that of a global one by %v.",
		late, stat.Mean(change(local)), stat.Mean(change(global))), "*")
	r.add(page.Section{
		Title: "Two compartments",
		Finding: text("The global model's fit minus the local one's goes from %v to %v. The exact eigenvectors, which longer training approaches, express %s of the learnt ones, "+
			"and their compartments correlate at %v.",
			stat.Mean(column(global, 0))-stat.Mean(column(local, 0)), stat.Mean(column(global, sessions))-stat.Mean(column(local, sessions)),
			page.Percent(stat.Mean(converged)), stat.Mean(limit)),
		Figures: []page.Figure{
			figure("fields", "Learnt eigenvectors before and after the second phase, and the exact ones, thresholded at 0.", 6, panels...),
			figure("learning", "Means over eigenvectors, with 95 % intervals, during the second phase.", 2,
				chart("Likeness of the compartments", "Epoch", "Correlation", coloured("sr", band("", epochs, likeness))),
				chart("Model fit", "Epoch", "Best correlation with a component", band("Local", epochs, local), band("Global", epochs, global))),
		},
		Results: []page.Result{
			cellpage.Mean("likeness", "Final correlation between the compartments", column(likeness, sessions)).
				Judged("The similarity of the two rooms drops to near zero (figure 11I)", "agrees within ±0.2 of 0; same direction below 0.8",
					math.Abs(late) <= 0.2, late < 0.8).Excluding(1),
			cellpage.Mean("local_change", "Change in the local model's fit", change(local)).Below("The local fit decreases (figure 11J)", 0, -0.05),
			cellpage.Mean("global_change", "Change in the global model's fit", change(global)).Above("The global fit increases (figure 11K)", 0, 0.05),
			cellpage.Mean("likeness_exact", "Correlation between the compartments in the exact eigenvectors", limit),
			cellpage.Mean("learnt", "Share of each learnt eigenvector that the exact ones can express", converged),
		},
		Method: text("Compartments of side %d on a %s lattice. The SR is learnt by TD (γ = %v, η = %v, ten times that at first), and %d eigenvectors by CCIPCA of its rows (rate %v), "+
			"over two phases of %d epochs of %d steps. In the first, corresponding states are one state, so the correlation starts at exactly 1; in the second, each twin starts with half "+
			"of the shared entry. A fit is the best |r| between an unthresholded eigenvector and a product of cosines, over both compartments: cosines bounded by one compartment and "+
			"repeated (local), or by the whole environment (global). The doorways' places and the number of eigenvectors are chosen here; the first eigenvector is left out of the means.",
			s.Size, r.Lattice, s.Gamma, s.Rate, s.Modes, s.PCARate, s.Epochs, epochSteps),
	})
	return nil
}
