package sr

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	gonum "gonum.org/v1/gonum/stat"

	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/sims/internal/cellpage"
	"github.com/predmap/predmap/sims/internal/experiment"
	"github.com/predmap/predmap/sims/internal/graph"
)

const (
	// ringSegments is the number of segments of the annular maze; platformSegment holds the platform.
	ringSegments, platformSegment = 6, 3
	// ringShortGamma is the smaller discount of figure 6C-D.
	ringShortGamma = 0.9
)

func reward() experiment.Experiment {
	noReward := experiment.Control{Name: "no reward", Rest: experiment.Geometry}
	e := define("sr-reward", "Place and grid fields around reward", "room", func(r *run) []any { return []any{r.Reward, r.Lattice} },
		controlled(ringFiring, experiment.Control{Name: "no lingering at the platform", Rest: experiment.Geometry}, func(r *run) { r.Reward.Linger = math.Inf(1) }),
		controlled(ringUncertainty, experiment.NoPrediction(experiment.Geometry), byTheStage),
		unpredictive(rewardFields, func(r *run) *float64 { return &r.Reward.Gamma }),
		controlled(rewardParameters, noReward, byTheStage, "*.gamma_widens"),
		controlled(rewardAbsorption, noReward, byTheStage), controlled(rewardModes, noReward, byTheStage))
	e.Cost = func(in experiment.Input) []experiment.Term {
		s := in.Settings.SR.Reward
		return []experiment.Term{
			experiment.Takes(2.8, 64, "sims.sr.reward.size", experiment.Power(s.Size, 3.7)),
			experiment.Takes(0.04, 0.4, "sims.sr.reward.ring_states", experiment.Power(s.RingStates, 2)),
		}
	}
	return e
}

// payment is the size of a reward, which a control withholds.
func (r *run) payment() float64 {
	if r.isControl {
		return 0
	}
	return 1
}

// rewardAt returns the rewards of n states, of which one pays.
func (r *run) rewardAt(n, state int) []float64 {
	rewards := make([]float64, n)
	rewards[state] = r.payment()
	return rewards
}

// ringFields returns the fields of the annular maze, in which the swimmer moves
// on or, most often near the platform at the middle state, stays.
func (r *run) ringFields(gamma float64) [][]float64 {
	n := r.Reward.RingStates
	policy := each(n, func(state int) []graph.Link {
		stay := gaussian(float64(state-n/2), r.Reward.Linger*float64(n))
		return []graph.Link{{To: state, Weight: stay / (1 + stay)}, {To: (state + 1) % n, Weight: 1 / (1 + stay)}}
	})
	return each(n, graph.Policy(policy).Successor(gamma).Column)
}

// bySegment groups one value for each state of the ring by segment.
func bySegment(values []float64) [][]float64 {
	n := len(values)
	return each(ringSegments, func(segment int) []float64 {
		return where(values, func(state int) bool {
			return int(math.Round(float64((state-n/2)*ringSegments)/float64(n))+platformSegment)%ringSegments == segment
		})
	})
}

// platformRatio is the mean of the platform's segment over the mean of the others.
func platformRatio(values []float64) float64 {
	means := apply(bySegment(values), stat.Mean)
	return means[platformSegment] / stat.Mean(where(means, func(segment int) bool { return segment != platformSegment }))
}

func ringFiring(r *run) error {
	s := r.Reward
	fields := r.ringFields(s.RingGamma)
	rates := apply(fields, stat.Mean)
	segments, firing := bySegment(rates), platformRatio(rates)
	asymmetry := stat.Mean(segments[platformSegment-1]) / stat.Mean(segments[platformSegment+1])
	size := platformRatio(apply(fields, fieldSize))
	threshold := stat.Mean(apply(fields, floats.Max)) / 2
	extent := platformRatio(apply(fields, func(field []float64) float64 {
		return share(len(field), func(state int) bool { return field[state] > threshold })
	}))
	r.keepVectors("ring_fields", fields...)
	r.keepMetric("ring", "mean_rate", rates)

	x := count(float64(-(s.RingStates / 2)), s.RingStates)
	examples := apply(cellpage.Spaced(s.RingStates, 7)[1:6], func(cell int) page.Series { return line("", x, fields[cell]) })
	samples := each(ringSegments, func(i int) cellpage.Sample {
		return cellpage.Sample{Name: text("%d", i-platformSegment), Colour: "sr", Values: segments[i]}
	})
	means := cellpage.Means("Cells by segment", "Mean rate (visits)", samples...)
	means.X.Label = "Segment, from the platform's"
	r.out.Find("more firing at a platform", text("In the annular maze, the cells of the platform's segment fire %v times as much as the others.", firing), "ring.*")
	r.add(page.Section{
		Title:   "The annular water maze",
		Finding: text("Cells in the segment before the platform fire %v times as much as those in the segment after it. Fields at the platform are %v times the size of the others, each measured against its own peak, and %v times by one threshold for all.", asymmetry, size, extent),
		Figures: []page.Figure{figure("ring", "Five fields on the unrolled ring, swum from left to right, and the mean rate of each segment's cells.", 2,
			chart("Fields", "Position from the platform (states)", "Rate (visits)", examples...), means)},
		Results: []page.Result{
			page.Measured("ring.firing", "Firing of the platform's cells, relative to the others", firing, exact).
				Above("Firing is elevated near the reward (figure 6A-B)", 1, 1.1),
			page.Measured("ring.asymmetry", "Firing of the preceding segment, relative to the following", asymmetry, exact).
				Above("Places before the reward fire slightly more too (figure 6B)", 1, 1.02),
			page.Measured("ring.extent", "Size of the platform's fields above one threshold for all cells, relative to the others", extent, "the threshold is half of the mean peak rate").
				Above("Fields get larger near the reward (figure 6B, which shows mean fields on one scale)", 1, 1.1),
			page.Measured("ring.size", "The same, with each field measured against its own peak", size, "no verdict, since this divides out the rise in firing that the paper describes"),
		},
		Method: text("A ring of %d states in six segments, γ = %v. Moving on has weight 1, moving back 0, and staying a Gaussian of the distance to the platform "+
			"with peak 1 and SD %v states. The paper's parameters conflict: it puts the reward at state 251 of 121, with an SD "+
			"of 100, and uses a density, whose peak of 0.004 would not slow the swimmer. The defaults keep 121 states, take the SD as the same share of the ring as "+
			"100 is of 501, and scale the peak to 1.", s.RingStates, s.RingGamma, s.Linger*float64(s.RingStates)),
	})
	return nil
}

// blurRing averages a field on a ring over a Gaussian uncertainty of position.
func blurRing(field []float64, sigma float64) []float64 {
	n := len(field)
	return each(n, func(state int) float64 {
		return gonum.Mean(field, each(n, func(other int) float64 {
			return gaussian(float64(min((state-other+n)%n, (other-state+n)%n)), sigma)
		}))
	})
}

func ringUncertainty(r *run) error {
	n, gamma := r.Reward.RingStates, ringShortGamma
	if r.isControl {
		gamma = experiment.ShortGamma
	}
	field, x := r.ringFields(gamma)[n/2], count(float64(-(n/2)), n)
	sigmas := apply([]float64{0.01, 0.02, 0.05, 0.1}, func(part float64) float64 { return part * float64(n) })
	curves := []page.Series{coloured(page.Ink, line("None", x, field))}
	var shifts []float64
	for _, sigma := range sigmas {
		blurred := blurRing(field, sigma)
		shifts = append(shifts, -x[floats.MaxIdx(blurred)])
		curves = append(curves, line(text("SD %v", sigma), x, blurred))
	}
	limit := -gonum.Mean(x, field)
	bound := page.Series{Mark: page.Dashed, Name: "Centre of mass", Colour: page.Muted, X: sigmas, Y: slices.Repeat([]float64{limit}, len(sigmas))}
	r.add(page.Section{
		Title: "Uncertain position",
		Finding: text("At the widest uncertainty, the platform's field peaks %v states early; its centre of mass lies %v states early.",
			shifts[len(shifts)-1], limit),
		Figures: []page.Figure{figure("uncertainty", "The platform's field under each uncertainty, and the shift of its peak.", 2,
			chart("Field", "Position from the platform (states)", "Rate (visits)", curves...),
			chart("Peak", "SD of the uncertainty (states)", "Backward shift (states)", line("Peak", sigmas, shifts), bound))},
		Results: []page.Result{
			rises("ring.shift_grows", "Share of steps in uncertainty that move the peak further back",
				"Wider uncertainty shifts the peak further back (figure 6D)", shifts),
			page.Measured("ring.shift", "Largest backward shift of the peak (states)", slices.Max(shifts), exact),
		},
		Method: text("The same ring at γ = %v. The field is averaged over a Gaussian error of position, whose four widths are chosen here.",
			ringShortGamma),
	})
	return nil
}
