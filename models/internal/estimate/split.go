package estimate

import (
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/climb"
	"github.com/predmap/predmap/models/internal/history"
)

// Split refits a model with some parameters free to differ between conditions, which
// the design must have as its folds. It climbs from each peak of the plain fit, at that fit's sight.
func (f *Fitter) Split(plain Result, split []choice.Parameter, conditions int) ([]choice.Dimension, Candidate) {
	scorer := choice.NewSplitScorer(f.design, plain.Model, split, conditions)
	parameters := rows.Column(scorer.Dimensions, func(d choice.Dimension) choice.Parameter { return d.Parameter })
	fit := Candidate{Likelihood: f.within(parameters)}
	fit.Add = func(p *climb.Point, subject int, _ history.Selection) {
		p.Value += scorer.Subject(subject, p.X, slopeOf(p))
	}
	fit.Fit = fit.Maximise(rows.Column(plain.Peaks, func(peak climb.Point) []float64 {
		return new(choice.Expand(plain.Model.Free(), peak.X)).Select(parameters)
	}))
	return scorer.Dimensions, fit
}
