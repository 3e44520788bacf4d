package estimate

import (
	"fmt"

	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/climb"
	"github.com/predmap/predmap/models/internal/history"
)

// Fitter fits models to one design. It remembers its fits, since a
// model's search begins from the fits of the simpler models that it contains.
type Fitter struct {
	design *choice.Design
	done   map[string]Result
}

// Result is a fitted model.
type Result struct {
	Candidate
	// Model has the sight that fits best.
	Model      choice.Model
	Parameters choice.Parameters
	// Candidates holds the fit at each sight that was tried, or else this fit alone.
	Candidates []Candidate
}

// NewFitter prepares to fit one set of parameters to all the subjects of a design.
func NewFitter(design *choice.Design) *Fitter { return &Fitter{design, map[string]Result{}} }

// Fit maximises a model's likelihood. The result does not depend on what was fitted before.
func (f *Fitter) Fit(model choice.Model) Result {
	key := fmt.Sprint(model.Conventions, model.FitBeta, model.FitSight, model.Habits)
	for _, kind := range model.Learners {
		key += kind.Name
	}
	if _, found := f.done[key]; found {
		return f.done[key]
	}
	if model.FitSight {
		f.done[key] = f.searchSights(model)
	} else {
		f.done[key] = f.search(model)
	}
	return f.done[key]
}

// sameFit is the difference in log-likelihood within which two sights count as one model.
const sameFit = 1e-3

// searchSights takes the shortest of the sights that fit best.
func (f *Fitter) searchSights(model choice.Model) (best Result) {
	var all []Candidate
	model.FitSight = false
	for i, sight := range []int{1, 2, 3, maze.SeesAll} {
		model.Conventions.Sight = sight
		result := f.Fit(model)
		if all = append(all, result.Candidate); i == 0 || result.Best().Value > best.Best().Value+sameFit {
			best = result
		}
	}
	best.Candidates = all
	return best
}

// Dimensions counts the parameters that were fitted. Sight is one only if it made a difference.
func (r Result) Dimensions() int {
	if r.rivalsWithin(sameFit) < len(r.Candidates) {
		return len(r.Best().X) + 1
	}
	return len(r.Best().X)
}

// SightIsFlat reports whether another sight fits within a 95 % interval of the best.
func (r Result) SightIsFlat() bool { return r.rivalsWithin(z95*z95/2) > 1 }

func (r Result) rivalsWithin(logLik float64) int {
	return len(rows.Where(r.Candidates, func(c Candidate) bool { return r.Best().Value-c.Best().Value <= logLik }))
}

func (f *Fitter) search(model choice.Model) Result {
	free, starts := model.Free(), f.starts(model)
	result := Result{Model: model, Candidate: Candidate{Likelihood: f.likelihood(model)}}
	climbFrom := func(starts []choice.Parameters) {
		result.Fit = result.Maximise(rows.Column(starts, func(p choice.Parameters) []float64 { return p.Select(free) }))
		result.Parameters = choice.Expand(free, result.Best().X)
	}
	climbFrom(starts)
	// On nearly random choices a climb can slide to β = 0, where no other parameter has a slope.
	if model.FitBeta && len(model.Learners) > 0 && result.Parameters[choice.Beta] < 1 {
		fixed := model
		fixed.FitBeta = false
		climbFrom(append(starts, f.Fit(fixed).Parameters))
	}
	result.Candidates = []Candidate{result.Candidate}
	return result
}

func (f *Fitter) likelihood(model choice.Model) Likelihood {
	free, scorer := model.Free(), choice.NewScorer(f.design, model)
	l := f.within(free)
	l.Add = func(p *climb.Point, subject int, scored history.Selection) {
		parameters := choice.Expand(free, p.X)
		p.Value += scorer.Subject(subject, &parameters, scored, slopeOf(p))
	}
	return l
}

// within returns a likelihood of these parameters that lacks only its Add.
func (f *Fitter) within(parameters []choice.Parameter) Likelihood {
	l := Likelihood{Subjects: f.design.Subjects()}
	for _, parameter := range parameters {
		low, high := parameter.Bounds()
		l.Box.Low, l.Box.High = append(l.Box.Low, low), append(l.Box.High, high)
		l.Warps = append(l.Warps, warpOf(parameter))
	}
	return l
}

func slopeOf(p *climb.Point) *choice.Slope {
	if p.Gradient == nil {
		return nil
	}
	return &choice.Slope{Gradient: p.Gradient, Information: p.Information}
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
