package estimate

import (
	"fmt"
	"slices"

	"github.com/predmap/predmap/internal/rows"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/climb"
	"github.com/predmap/predmap/models/internal/history"
	"github.com/predmap/predmap/models/internal/learner"
)

// Fitter fits models to one set of histories. It remembers its fits, since a
// model's search begins from the fits of the simpler models that it contains.
type Fitter struct {
	grid      *history.Grid
	histories []*history.History
	done      map[string]Result
}

// Result is a fitted model.
type Result struct {
	Fit
	Likelihood
	Model      choice.Model
	Parameters choice.Parameters
}

// NewFitter prepares to fit one set of parameters to all of histories.
func NewFitter(grid *history.Grid, histories ...*history.History) *Fitter {
	return &Fitter{grid, histories, map[string]Result{}}
}

// Fit maximises a model's likelihood. The result does not depend on what was fitted before.
func (f *Fitter) Fit(model choice.Model) Result {
	key := fmt.Sprint(model.Conventions, model.FitBeta, model.FitKappa)
	for _, kind := range model.Learners {
		key += kind.Name
	}
	if _, found := f.done[key]; !found {
		f.done[key] = f.search(model)
	}
	return f.done[key]
}

func (f *Fitter) search(model choice.Model) Result {
	free, starts := model.Free(), f.starts(model)
	result := Result{Model: model, Likelihood: f.likelihood(model)}
	climbFrom := func(starts []choice.Parameters) {
		result.Fit = result.Maximise(rows.Column(starts, func(p choice.Parameters) []float64 { return p.Select(free) }))
		result.Parameters = choice.Expand(free, result.Best().X)
	}
	climbFrom(starts)
	// On nearly random choices a climb can slide to β = 0, where no other parameter has a slope.
	if model.FitBeta && result.Parameters[choice.Beta] < 1 {
		fixed := model
		fixed.FitBeta = false
		climbFrom(append(starts, f.Fit(fixed).Parameters))
	}
	return result
}

func (f *Fitter) likelihood(model choice.Model) Likelihood {
	free, scorer := model.Free(), choice.NewScorer(f.grid, model, f.histories)
	l := Likelihood{Subjects: len(f.histories)}
	for _, parameter := range free {
		low, high := parameter.Bounds()
		l.Box.Low, l.Box.High = append(l.Box.Low, low), append(l.Box.High, high)
		l.Warps = append(l.Warps, warpOf(parameter))
	}
	l.Add = func(p *climb.Point, subject int, scored func(int) bool) {
		parameters := choice.Expand(free, p.X)
		var slope *choice.Slope
		if p.Gradient != nil {
			slope = &choice.Slope{Gradient: p.Gradient, Information: p.Information}
		}
		p.Value += scorer.Subject(subject, &parameters, scored, slope)
	}
	return l
}

// warpOf stretches the search where the likelihood changes fastest: at slow learning, far sight, low β and lopsided weights.
func warpOf(parameter choice.Parameter) Warp {
	switch parameter {
	case choice.Alpha, choice.Alpha2:
		return Warp{-0.1, 3}
	case choice.Gamma, choice.Gamma2:
		return Warp{-2, 1.01}
	case choice.Beta:
		return Warp{-1, 1e4}
	case choice.Weight:
		return Warp{-0.05, 1.05}
	default:
		return Warp{-20, 20}
	}
}

// starts returns where a model's climbs begin. They include the best fit of
// the model without its latest extension, so that it can never fit worse than that.
func (f *Fitter) starts(model choice.Model) []choice.Parameters {
	var starts []choice.Parameters
	switch len(model.Learners) {
	case 0:
		return nil
	case 1:
		starts = spread(model)
	default:
		starts = f.hybridStarts(model)
	}
	simpler := model
	switch {
	case model.Conventions.Traces || model.Conventions.Gradual:
		simpler.Conventions.Traces, simpler.Conventions.Gradual = false, false
	case model.FitKappa:
		simpler.FitKappa = false
	default:
		return starts
	}
	return slices.Insert(starts, 0, f.Fit(simpler).Parameters)
}

// spread returns starts in the regions where peaks lie: slow and fast learning, near and far sight.
func spread(model choice.Model) []choice.Parameters {
	var starts []choice.Parameters
	corners := [][2]float64{{0.6, 0.8}, {0.05, 0.4}, {0.9, 0.4}, {0.01, 0.9}}
	if alpha, _ := model.Learners[0].Uses(model.Conventions); !alpha {
		corners = [][2]float64{{1, 0.85}, {1, 0.4}}
	}
	for _, corner := range corners {
		p := choice.Neutral()
		p[choice.Alpha], p[choice.Gamma], p[choice.Lambda], p[choice.Beta] = corner[0], corner[1], 0.5, 5
		starts = append(starts, p)
	}
	return starts
}

// hybridStarts joins the separate fits of the two learners in equal parts, and
// takes the better alone. Hybrids also peak where one learner has stopped
// learning and supplies a far-sighted pull to the goal, so each gets a start in that part.
func (f *Fitter) hybridStarts(model choice.Model) []choice.Parameters {
	var alone [2]Result
	for part, kind := range model.Learners {
		single := model
		single.Learners, single.Conventions.Traces, single.Conventions.Gradual = []learner.Kind{kind}, false, false
		alone[part] = f.Fit(single.With(model.Conventions.Traces, model.Conventions.Gradual))
	}
	one, two := alone[0].Parameters, alone[1].Parameters
	better := join(one, two, 1)
	if alone[1].Best().Value > alone[0].Best().Value {
		better = join(one, two, 0)
	}
	quick, still := one, one
	quick[choice.Alpha], quick[choice.Gamma], quick[choice.Beta] = 0.75, 0.85, 5
	still[choice.Alpha], still[choice.Gamma], still[choice.Beta] = 0, 0.97, 30
	return []choice.Parameters{join(one, two, 0.5), join(quick, still, 0.2), join(still, quick, 0.8), better}
}

// join makes a hybrid's parameters from those of two single learners.
func join(first, second choice.Parameters, weight float64) choice.Parameters {
	p := first
	for _, rate := range []choice.Parameter{choice.Alpha, choice.Gamma, choice.Lambda} {
		p[rate.Second()] = second[rate]
	}
	for _, shared := range []choice.Parameter{choice.Beta, choice.Kappa} {
		p[shared] = weight*first[shared] + (1-weight)*second[shared]
	}
	p[choice.Weight] = weight
	return p
}
