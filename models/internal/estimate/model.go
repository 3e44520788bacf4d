package estimate

import (
	"fmt"
	"sync"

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
	done   *Memory
}

// Memory holds fits. Fitters of the same histories may share one, from any goroutine.
type Memory struct{ fits sync.Map }

// Result is a fitted model.
type Result struct {
	Candidate
	// Model has the sight that fits best.
	Model      choice.Model
	Parameters choice.Parameters
	// Candidates holds the fit at each sight that was tried, or else this fit alone.
	Candidates []Candidate
	// Scorer is built when it is first needed, and not remembered: it takes as much memory as the design.
	Scorer func() *choice.Scorer
}

// NewFitter prepares to fit one set of parameters to all the subjects of a design.
func NewFitter(design *choice.Design, done *Memory) *Fitter { return &Fitter{design, done} }

// Fit maximises a model's likelihood. The result does not depend on what was fitted before.
func (f *Fitter) Fit(model choice.Model) Result {
	if model.FitSight {
		return f.searchSights(model)
	}
	key := fmt.Sprint(model.Conventions, model.FitBeta, model.Habits)
	for _, kind := range model.Learners {
		key += kind.Name
	}
	r := Result{Model: model, Scorer: sync.OnceValue(func() *choice.Scorer { return choice.NewScorer(f.design, model) })}
	r.Likelihood = f.likelihood(model.Free(), r.Scorer)
	fit, found := f.done.fits.Load(key)
	if !found {
		fit = f.search(model, r.Likelihood)
		f.done.fits.Store(key, fit)
	}
	r.Fit = fit.(Fit)
	r.Parameters, r.Candidates = choice.Expand(model.Free(), r.Best().X), []Candidate{r.Candidate}
	return r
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

func (f *Fitter) search(model choice.Model, l Likelihood) Fit {
	free := model.Free()
	from, simpler := f.starts(model)
	starts := rows.Column(from, func(p choice.Parameters) []float64 { return p.Select(free) })
	fit := l.Maximise(starts)
	// The scouts have misled the search if it ends below a model that this one contains.
	if l.Scouts != nil && fit.Best().Value < simpler-sameFit {
		l.Scouts = nil
		fit = l.Maximise(starts)
	}
	// On nearly random choices a climb can slide to β = 0, where no other parameter has a slope.
	// So weak an effect may not show in the scouts at all.
	if model.FitBeta && len(model.Learners) > 0 && choice.Expand(free, fit.Best().X)[choice.Beta] < 1 {
		model.FitBeta, l.Scouts = false, nil
		return l.Maximise(append(starts, new(f.Fit(model).Parameters).Select(free)))
	}
	return fit
}

func (f *Fitter) likelihood(free []choice.Parameter, scorer func() *choice.Scorer) Likelihood {
	l := f.within(free)
	l.Add = func(p *climb.Point, subject int, scored history.Selection) {
		parameters := choice.Expand(free, p.X)
		p.Value += scorer().Subject(subject, &parameters, scored, slopeOf(p))
	}
	return l
}

// within returns a likelihood of these parameters that lacks only its Add.
func (f *Fitter) within(parameters []choice.Parameter) Likelihood {
	l := Likelihood{Subjects: f.design.Subjects(), Scouts: scouts(f.design.Subjects(), f.design.Choices)}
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
