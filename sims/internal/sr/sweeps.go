package sr

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	gonum "gonum.org/v1/gonum/stat"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/softmax"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/experiment"
	"github.com/predmap/predmap/sims/internal/graph"
)

func sweeps() experiment.Experiment {
	return define("sr-sweeps", "Three kinds of theta sweep", "precession", func(r *run) []any { return []any{r.Sweeps} },
		controlled(sweepKinds, experiment.NoPrediction("the sweep"), func(r *run) { r.Sweeps.Gamma = experiment.ShortGamma }), reseeded(sweepKinds))
}

// sweepEnsembles returns, for each gamma cycle of a sweep along a one-way track, the
// activity of the cells 0, 1, 2, ... states ahead. From slot predictiveFrom on, it is
// the SR of the state reached; before that, only that state's cell is active.
func sweepEnsembles(slots, predictiveFrom int, gamma float64) [][]float64 {
	n := slots + int(math.Ceil(math.Log(1e-9)/math.Log(gamma)))
	forwards := make(graph.Policy, n)
	for state := range n - 1 {
		forwards[state] = []graph.Link{{To: state + 1, Weight: 1}}
	}
	// On this track M(s, s+d) depends only on d, so the last cell's field holds every row.
	ahead := forwards.Successor(gamma).Column(n - 1)
	slices.Reverse(ahead)
	return each(slots, func(slot int) []float64 {
		if slot < predictiveFrom {
			return indicator(n, slot)
		}
		return slices.Concat(make([]float64, slot), ahead[:n-slot])
	})
}

// spikes draws one spike from each ensemble of each theta cycle: the animal's position relative to the cell's state, and the phase.
func (r *run) spikes(key string, ensembles [][]float64) (position, phase []float64) {
	s, random := r.Sweeps, r.random("spikes", key)
	for slot, activity := range ensembles {
		chances := floats.ScaleTo(slices.Clone(activity), 1/floats.Sum(activity), activity)
		for range s.Cycles {
			position = append(position, -float64(softmax.Draw(chances, random))+s.Noise*random.NormFloat64())
			phase = append(phase, 360*((float64(slot)+0.5)/float64(s.Slots)+s.Noise*random.NormFloat64()))
		}
	}
	return position, phase
}

func sweepKinds(r *run) error {
	s := r.Sweeps
	keys, names := []string{"states", "successors", "terminal"}, []string{"Sweep of states", "Sweep of SRs", "Sweep ending in an SR"}
	var activity, precession []page.Panel
	var results []page.Result
	var reach, slopes []float64
	for kind, predictiveFrom := range []int{s.Slots, 0, s.Slots - 1} {
		ensembles := sweepEnsembles(s.Slots, predictiveFrom, s.Gamma)
		final := ensembles[s.Slots-1]
		position, phase := r.spikes(keys[kind], ensembles)
		reach, slopes = append(reach, gonum.Mean(count(0, len(final)), final)), append(slopes, stat.Pearson(position, phase).R)
		r.keepVectors("ensembles_"+keys[kind], ensembles...)

		shown := min(len(final), s.Slots+8)
		panel := chart(names[kind], "Cell (states ahead)", "Gamma cycle")
		panel.Heat = &page.Heat{Rows: s.Slots, Columns: shown, Max: 1, Label: "Activity",
			X0: -0.5, X1: float64(shown) - 0.5, Y0: 0.5, Y1: float64(s.Slots) + 0.5,
			Values: slices.Concat(apply(ensembles, func(cells []float64) []float64 { return cells[:shown] })...)}
		activity = append(activity, panel)
		precession = append(precession, chart(names[kind], "Position from the cell's state (states)", "Theta phase (°)", coloured("sr", dots("",
			position, phase))))
		precesses := cellpage.Correlation(keys[kind]+".precession", names[kind]+": correlation of phase with position", stat.Pearson(position, phase)).
			Below("A cell fires at ever earlier phases as its state nears (figure S15D-F)", 0, -0.3)
		if kind == 0 {
			results = append(results, precesses.AsIdentity())
			continue
		}
		extension := page.Measured(keys[kind]+".extension", names[kind]+": extra reach (states)", reach[kind]-reach[0], text("%v against %v", reach[kind], reach[0]))
		results = append(results, precesses, extension.Judged("The SR extends the range of a sweep (figure S15E-F)", "agrees at γ/(1 − γ)",
			math.Abs((reach[kind]-reach[0])*(1-s.Gamma)/s.Gamma-1) < 1e-4, reach[kind] > reach[0]).AsIdentity())
	}
	r.out.Find("phase precession", text("A spike's phase correlates with position at %v in a sweep of states, %v in a sweep of SRs, and %v in a sweep that ends in an SR.",
		slopes[0], slopes[1], slopes[2]), "*.precession")
	r.out.Find("longer sweeps", text("By construction, a sweep that looks %v states ahead reaches %v through SRs, and %v if it ends in one.", reach[0], reach[1], reach[2]), "*.extension")
	r.add(page.Section{
		Title: "Reach and phase precession",
		Figures: []page.Figure{figure("ensembles", "The cells active in each gamma cycle of one theta cycle.", 3, activity...), figure("precession",
			"One cell's spikes as the animal approaches its state.", 3, precession...)},
		Results: results,
		Method: text("A one-way track, γ = %v. Each of %d gamma cycles advances the sweep by one state and yields one spike, drawn in proportion to activity, over %d theta cycles. Gaussian "+
			"jitter of SD %v is added to position (in states) and phase (in cycles). Reach is the mean distance ahead of the last ensemble. "+
			"The paper gives an illustration and no numbers: the track, the gamma cycles and these measures are designed here.",
			s.Gamma, s.Slots, s.Cycles, s.Noise),
	})
	return nil
}
