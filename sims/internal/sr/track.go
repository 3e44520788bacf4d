package sr

import (
	"gonum.org/v1/gonum/floats"
	gonum "gonum.org/v1/gonum/stat"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/sims/internal/arena"
	"github.com/predmap/predmap/sims/internal/experiment"
	"github.com/predmap/predmap/sims/internal/graph"
)

func track() experiment.Experiment {
	return define("sr-track", "Place fields on a track and at a barrier", "track", func(r *run) []any { return []any{r.Track, r.Lattice} },
		controlled(trackSkew, experiment.Control{Name: "no preferred direction", Rest: experiment.Geometry}, func(r *run) { r.Track.PRight = 0.5 }),
		unpredictive(trackBarrier, func(r *run) *float64 { return &r.Track.BarrierGamma }), geometric("leak_geodesic"))
}

// trackField is the field of the cell at centre when a step goes right with chance pRight.
func trackField(states, centre int, gamma, pRight float64) []float64 {
	return graph.Path(states).Biased(func(from, to int) float64 {
		if to > from {
			return pRight
		}
		return 1 - pRight
	}).Successor(gamma).Column(centre)
}

// skewness is the third standardised moment of x under weights.
func skewness(x, weights []float64) float64 {
	sd := gonum.PopStdDev(x, weights)
	return gonum.Moment(3, x, weights) / (sd * sd * sd)
}

func trackSkew(r *run) error {
	s := r.Track
	centre := s.States * 3 / 4
	x := count(float64(-centre), s.States)
	directed, undirected := trackField(s.States, centre, s.Gamma, s.PRight), trackField(s.States, centre, s.Gamma, 0.5)
	bell := apply(x, func(d float64) float64 { return gaussian(d, 0.04*float64(s.States)) })
	r.keepVectors("track_directed", directed)
	r.keepVectors("track_undirected", undirected)

	// The track's ends shift and skew a wide field too, so the undirected field is the baseline.
	offset, lopsided := rounded(gonum.Mean(x, undirected)), rounded(skewness(x, undirected))
	shift, skew := rounded(gonum.Mean(x, directed)-gonum.Mean(x, undirected)), rounded(skewness(x, directed))
	near := func(values []float64) []float64 {
		return where(values, func(i int) bool { return max(x[i], -x[i]) <= 0.14*float64(s.States) })
	}
	r.out.Find("backward skew on a track", text("With a preferred direction of travel, an SR field's centre of mass moves by %v states (negative is backwards).", shift), "shift", "skewness")
	r.add(page.Section{
		Title: "Backward skew",
		Finding: text("When %s of steps go right, the field's skewness is %v, against %v with no preference.",
			page.Percent(s.PRight), skew, lopsided),
		Figures: []page.Figure{figure("track", "One cell's field. Gaussian and geodesic fields coincide on a track, and ignore the direction of travel.", 1,
			chart("", "Position relative to the cell's state (states)", "Rate (share of peak)",
				line("SR, running right", near(x), near(toPeak(directed))), line("SR, no preference", near(x), near(toPeak(undirected))),
				coloured(page.Muted, line("Gaussian and geodesic", near(x), near(bell)))))},
		Results: []page.Result{
			page.Measured("shift", "Shift of the centre of mass from that with no preference (states)", shift, exact).
				Below("Fields expand against the direction of travel (figure 4B)", 0, -0.5),
			page.Measured("skewness", "Skewness of the field", skew, exact).
				Below("Fields skew against the direction of travel (figures 3C and 4B)", lopsided, lopsided-0.5),
			page.Measured("shift_undirected", "Centre of mass with no preference, from the cell's state (states)", offset, exact),
		},
		Method: text("A track of %d states, γ = %v, and the cell three quarters of the way along. Its field is a column of (I − γT)⁻¹. "+
			"The Gaussian's SD is 4 %% of the track. The paper's figure 3 states γ = 0.084 on a track of 500 states, which would give a field "+
			"one state wide; the track of its figure 4 serves for both here.", s.States, s.Gamma),
	})
	return nil
}

// barrierFields returns the Gaussian, geodesic and SR fields of the state nearest to centre.
func barrierFields(m room, centre arena.Point, sigma, gamma float64) [][]float64 {
	state := m.Nearest(centre)
	return [][]float64{
		apply(m.Points, func(p arena.Point) float64 { return gaussian(p.Distance(m.Points[state]), sigma) }),
		apply(m.Geodesic(state), func(d float64) float64 { return gaussian(d, sigma) }),
		m.RandomWalk().Successor(gamma).Column(state),
	}
}

func trackBarrier(r *run) error {
	size := float64(r.Track.Size)
	middle, box := float64(r.Track.Size/2), arena.Rectangle(size, size)
	names, keys := []string{"Gaussian", "Geodesic", "SR"}, []string{"gaussian", "geodesic", "sr"}
	var behind [2][]float64
	var panels []page.Panel
	for i, a := range []*arena.Arena{box, box.WithWalls(wall(size/4, middle, 3*size/4, middle))} {
		m, err := r.room(a)
		if err != nil {
			return err
		}
		for model, field := range barrierFields(m, point(size/2, middle-size/20), 0.066*size, r.Track.BarrierGamma) {
			beyond := where(field, func(state int) bool { return m.Points[state].Y > middle+1e-9 })
			behind[i] = append(behind[i], floats.Sum(beyond)/floats.Sum(field))
			panels = append(panels, m.panel(names[model]+[]string{", open", ", barrier"}[i], field))
			r.keepMaps([]string{"open_", "barrier_"}[i]+keys[model], m.Map(field))
		}
	}
	leaks := each(len(names), func(model int) page.Result {
		return page.Measured("leak_"+keys[model], names[model]+" firing behind the barrier, relative to the open room", behind[1][model]/behind[0][model],
			text("%v %% of the field, against %v %%", 100*behind[1][model], 100*behind[0][model]))
	})
	for model, name := range names {
		leaks[model] = leaks[model].Below(name+" fields respect obstacles (figure 3)", 1, 0.2)
	}
	leaks[1] = experiment.Control{Name: "straight-line distances", Rest: experiment.Geometry}.Beside(leaks[1], leaks[0])
	leaks[0] = page.Measured(leaks[0].Key, leaks[0].Label, behind[1][0]/behind[0][0], leaks[0].Detail)
	kept := func(model int) string { return text("%v %%", 100*behind[1][model]/behind[0][model]) }
	r.out.Find("fields that stop at a barrier", text("Beyond a barrier, a field keeps %s of the firing that it had there in the open room.", kept(2)), "leak_*")
	r.add(page.Section{
		Title: "Three models at a barrier",
		Finding: text("Of the firing that lay beyond the barrier's line, the Gaussian field keeps %s, the geodesic field %s and the SR field %s.",
			kept(0), kept(1), kept(2)),
		Figures: []page.Figure{figure("barrier", "The same cell under each model, without and with the barrier. Each map has its own colour scale.",
			3, panels...)},
		Results: leaks,
		Method: text("A random walk on a %s lattice in a square of side %v, with the cell 5 %% of the side from the barrier. The Gaussian and geodesic "+
			"fields have an SD of 6.6 %% of the side. The barrier, across the middle half of the room, is designed here. γ = %v: the paper states 0.13, "+
			"which cannot give the width that it describes, so the default reads that as 1 − γ, which still gives an SR field narrower than the other two.",
			r.Lattice, size, r.Track.BarrierGamma),
	})
	return nil
}
