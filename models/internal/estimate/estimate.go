// Package estimate fits parameters by maximum likelihood from several starts,
// and says how far the result can be trusted.
package estimate

import (
	"cmp"
	"slices"

	"github.com/predmap/predmap/models/internal/climb"
	"github.com/predmap/predmap/models/internal/history"
)

const (
	// A climb ends when it can gain less log-likelihood than this. The looser
	// tolerance leaves a fold's parameters within a seventieth of a standard error.
	fitTolerance, foldTolerance = 1e-5, 1e-4
	// samePeak is the difference in log-likelihood within which two climbs agree.
	samePeak = 0.02
	// inset, as a share of the range, is how far inside a bound the likelihood is evaluated.
	// On a bound many values tie, and the slope of a maximum among ties is ambiguous.
	inset = 1e-10
)

// Likelihood is a model bound to the histories of some subjects.
type Likelihood struct {
	Box climb.Box
	// Warps, if there are any, are the scales on which to search.
	Warps    []Warp
	Subjects int
	// Add adds one subject's log-likelihood at p.X, and its derivatives unless p.Gradient
	// is nil, to p. It scores the selected trials.
	Add func(p *climb.Point, subject int, scored history.Selection)
}

// Value returns the log-likelihood of all subjects.
func (l Likelihood) Value(x []float64, scored history.Selection) float64 {
	p := climb.Point{X: x}
	for subject := range l.Subjects {
		l.Add(&p, subject, scored)
	}
	return p.Value
}

// point returns zeroed derivatives just inside the box from x.
func (l Likelihood) point(x []float64) climb.Point {
	n := len(x)
	p := climb.Point{X: make([]float64, n), Gradient: make([]float64, n), Information: make([]float64, n*n)}
	for i := range x {
		margin := inset * (l.Box.High[i] - l.Box.Low[i])
		p.X[i] = min(max(x[i], l.Box.Low[i]+margin), l.Box.High[i]-margin)
	}
	return p
}

func (l Likelihood) objective(scored history.Selection) climb.Objective {
	return func(x []float64) climb.Point {
		p := l.point(x)
		for subject := range l.Subjects {
			l.Add(&p, subject, scored)
		}
		p.X = x
		return p
	}
}

// Fit is the outcome of climbing from several starts.
type Fit struct {
	// Peaks holds the distinct local maxima, the highest first.
	Peaks []climb.Point
	// Starts counts the climbs, and Agreeing those that ended on the highest peak.
	Starts, Agreeing int
	// Converged is false if the climb to the highest peak was cut short.
	Converged bool
}

// Best returns the highest peak.
func (f Fit) Best() climb.Point { return f.Peaks[0] }

// Maximise climbs from every start, of which there must be one at least.
func (l Likelihood) Maximise(starts [][]float64) Fit {
	return l.maximise(starts, fitTolerance, history.Everything())
}

func (l Likelihood) maximise(starts [][]float64, tolerance float64, scored history.Selection) Fit {
	if len(l.Box.Low) == 0 {
		return Fit{Peaks: []climb.Point{{Value: l.Value(nil, scored)}}, Converged: true}
	}
	var ends []end
	var peaks []climb.Point
	scale := newWarped(l.Box, l.Warps)
	for _, start := range starts {
		at, stop := climb.Maximise(scale.objective(l.objective(scored)), scale.Box, scale.apply(start), tolerance, peaks)
		if stop == climb.Converged {
			peaks = append(peaks, at)
		}
		ends = append(ends, end{scale.restore(at), stop})
	}
	slices.SortStableFunc(ends, func(a, b end) int { return cmp.Compare(b.Value, a.Value) })
	fit := Fit{Starts: len(starts), Converged: ends[0].stop == climb.Converged}
	for _, e := range ends {
		if ends[0].Value-e.Value <= samePeak {
			fit.Agreeing++
		}
		if len(fit.Peaks) == 0 || fit.Peaks[len(fit.Peaks)-1].Value-e.Value > samePeak {
			fit.Peaks = append(fit.Peaks, e.Point)
		}
	}
	return fit
}

type end struct {
	climb.Point
	stop climb.Stop
}
