// Package estimate fits parameters by maximum likelihood from several starts,
// and says how far the result can be trusted.
package estimate

import (
	"cmp"
	"slices"

	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/models/internal/climb"
	"github.com/predmap/predmap/models/internal/history"
)

const (
	// samePeak is the difference in log-likelihood within which two climbs agree.
	samePeak = 0.02
	// inset, as a share of the range, is how far inside a bound the likelihood is evaluated.
	// On a bound many values tie, and the slope of a maximum among ties is ambiguous.
	inset = 1e-10
)

// The looser tolerance leaves a fold's parameters within a seventieth of a standard error.
var (
	fitLimits  = climb.Limits{Tolerance: 1e-5, Hopeless: 0.003}
	foldLimits = climb.Limits{Tolerance: 1e-4, Hopeless: 0.003}
)

// Likelihood is a model bound to the histories of some subjects.
type Likelihood struct {
	Box climb.Box
	// Warps, if there are any, are the scales on which to search.
	Warps    []Warp
	Subjects int
	// Scouts, if there are any, are the subjects on whom to search for peaks.
	Scouts []int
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
	from := rows.Column(starts, func(x []float64) end { return end{Point: climb.Point{X: x}, starts: 1} })
	var ends []end
	if l.Scouts == nil || len(l.Box.Low) == 0 {
		ends = l.climb(from, fitLimits, history.Everything())
	} else {
		ends = l.scoutAndPolish(from)
	}
	fit := Fit{Peaks: rows.Column(ends, func(e end) climb.Point { return e.Point }), Converged: ends[0].stop == climb.Converged}
	if len(l.Box.Low) > 0 {
		fit.Starts, fit.Agreeing = len(starts), ends[0].starts
	}
	return fit
}

// end is where the climbs from some starts have come to.
type end struct {
	climb.Point
	stop   climb.Stop
	starts int
}

// climb goes on from each end, and returns the distinct peaks, the highest first.
func (l Likelihood) climb(from []end, limits climb.Limits, scored history.Selection) []end {
	if len(l.Box.Low) == 0 {
		return []end{{Point: climb.Point{Value: l.Value(nil, scored)}}}
	}
	var ends []end
	var peaks []climb.Point
	scale := newWarped(l.Box, l.Warps)
	for _, start := range from {
		at, stop := climb.Maximise(scale.objective(l.objective(scored)), scale.Box, climb.Point{X: scale.apply(start.X), Seen: start.Seen}, limits, peaks)
		if stop == climb.Converged {
			peaks = append(peaks, at)
		}
		ends = append(ends, end{scale.restore(at), stop, start.starts})
	}
	return merged(ends)
}

func merged(ends []end) (distinct []end) {
	slices.SortStableFunc(ends, func(a, b end) int { return cmp.Compare(b.Value, a.Value) })
	for _, e := range ends {
		if last := len(distinct) - 1; last < 0 || distinct[last].Value-e.Value > samePeak {
			distinct = append(distinct, e)
		} else {
			distinct[last].starts += e.starts
		}
	}
	return distinct
}
