package sr

import (
	"gonum.org/v1/gonum/mat"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/cellmetric"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/experiment"
)

func hairpin() experiment.Experiment {
	e := define("sr-hairpin", "Grid fields in a hairpin maze", "arms", func(r *run) []any { return []any{r.Hairpin, r.Lattice} }, hairpinArms, geometric("*"))
	e.Cost = func(in experiment.Input) []experiment.Term {
		s := in.Settings.SR.Hairpin
		return []experiment.Term{experiment.Takes(0.5, 17, "sims.sr.hairpin.alleys, width and modes", experiment.Power(s.Alleys*s.Width, 2)*float64(s.Modes))}
	}
	return e
}

// checkerboard is the mean correlation of arms an even number apart minus that of arms an odd number apart.
func checkerboard(arms *mat.Dense) float64 {
	return cellmetric.MeanOverPairs(arms, func(i, j int) bool { return (j-i)%2 == 0 }) -
		cellmetric.MeanOverPairs(arms, func(i, j int) bool { return (j-i)%2 == 1 })
}

func hairpinArms(r *run) error {
	s := r.Hairpin
	side := float64(s.Alleys * s.Width)
	keys, names := []string{"hairpin", "open"}, []string{"Hairpin", "Open"}
	var contrasts [2][]float64
	var examples, matrices []page.Panel
	for i, a := range []*arena.Arena{arena.Hairpin(side, side, s.Alleys, float64(s.Width)), arena.Rectangle(side, side)} {
		m, err := r.room(a)
		if err != nil {
			return err
		}
		modes, err := m.modes(s.Modes, "hairpin", "modes")
		if err != nil {
			return err
		}
		fields := m.gridFields(modes.Vectors)
		arms := apply(fields[s.FirstMode-1:], func(field cellmetric.Map) *mat.Dense { return field.ProfileCorrelations(s.Alleys) })
		mean := cellmetric.MeanMatrix(arms)
		contrasts[i] = apply(arms, checkerboard)
		examples, matrices = append(examples, m.gallery(names[i], fields, s.FirstMode-1)...), append(matrices, cellpage.AlleyPanel(names[i], mean))
		r.keepMaps(keys[i], fields...)
		r.keepMatrix(keys[i]+"_arms", mean)
		r.progress(float64(i+1) / 2)
	}
	repeating := func(contrasts []float64) page.Result {
		defined := stat.Defined(contrasts)
		return cellpage.Share("repeating", "Share of eigenvectors more alike in alternate arms", len(where(defined, func(i int) bool { return defined[i] > 0 })), len(defined)).
			Above("Patterns that repeat in alternate arms are the most common (figure 10)", 0.5, 0.6)
	}
	mean := func(contrasts []float64) page.Result {
		return cellpage.Mean("checkerboard", "Correlation of arms an even minus an odd number apart", contrasts).
			Above("Fields repeat in alternate arms, giving a checkerboard (figure 10D)", 0, 0.1)
	}
	r.out.Find("grid repetition in a hairpin", text("%s of the grid patterns are more alike in alternate arms than in the others. On average, alternate arms correlate better by %v.",
		page.Percent(data.OrNaN(repeating(contrasts[0]).Value)), stat.Mean(contrasts[0])), "*")
	r.add(page.Section{
		Title: "Repetition across alternate arms",
		Figures: []page.Figure{
			figure("fields", "Evenly spaced eigenvectors, thresholded at 0, with and without the walls.", 6, examples...),
			figure("arms", "Correlation between arms, averaged over eigenvectors. Repetition in alternate arms gives a checkerboard.", 2, matrices...),
		},
		Results: []page.Result{
			noWalls.Beside(mean(contrasts[0]), mean(contrasts[1])), noWalls.Beside(repeating(contrasts[0]), repeating(contrasts[1])),
			cellpage.Mean("checkerboard_open", "The same difference without walls", contrasts[1]),
		},
		Method: text("Eigenvectors %d to %d of a random walk on a %s lattice, in %d alleys of width %d. Each arm's profile runs from south to north. "+
			"The gaps at the turns, one alley wide, are designed here.", s.FirstMode, s.Modes, r.Lattice, s.Alleys, s.Width),
	})
	return nil
}
