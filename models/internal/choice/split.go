package choice

import (
	"slices"

	"github.com/predmap/predmap/models/internal/history"
	"github.com/predmap/predmap/models/internal/learner"
)

// Dimension is a parameter under one condition, or under all if that is history.None.
type Dimension struct {
	Parameter Parameter
	Condition int
}

// SplitScorer is a Scorer in which some parameters differ by condition, while one learner
// lives through them all. It takes a trial's Fold for its condition.
type SplitScorer struct {
	// Dimensions lists what is fitted.
	Dimensions []Dimension

	scorer *Scorer
	split  []Parameter
	// places holds, for each condition, where each of the scorer's free parameters is in Dimensions.
	places     [][]int
	parameters []Parameters
	pass       Slope
}

// NewSplitScorer lets the parameters in split differ between conditions numbered from 0.
func NewSplitScorer(design *Design, model Model, split []Parameter, conditions int) *SplitScorer {
	s := &SplitScorer{scorer: newScorer(design, model, slices.ContainsFunc(split, Parameter.isRate)), split: split, places: make([][]int, conditions), parameters: make([]Parameters, conditions)}
	for _, parameter := range model.Free() {
		for condition := range conditions {
			if slices.Contains(split, parameter) {
				s.Dimensions = append(s.Dimensions, Dimension{parameter, condition})
			} else if condition == 0 {
				s.Dimensions = append(s.Dimensions, Dimension{parameter, history.None})
			}
			s.places[condition] = append(s.places[condition], len(s.Dimensions)-1)
		}
	}
	n := len(model.Free())
	s.pass = Slope{make([]float64, n), make([]float64, n*n)}
	return s
}

// Subject is Scorer.Subject for all trials, at an x that matches Dimensions.
//
// Each condition is scored in a pass of its own. What was learnt at one condition's rates bears on the choices
// under the others, and a dual number carries only one set of derivatives, so each such bearing takes a further pass.
func (s *SplitScorer) Subject(subject int, x []float64, slope *Slope) (total float64) {
	for condition, places := range s.places {
		s.parameters[condition] = Neutral()
		for i, place := range places {
			s.parameters[condition][s.scorer.free[i]] = x[place]
		}
	}
	for scored := range s.places {
		total += s.score(subject, scored, scored, slope)
		for seeded := range s.places {
			if seeded != scored && slope != nil && slices.ContainsFunc(s.split, Parameter.isRate) {
				s.score(subject, scored, seeded, slope)
			}
		}
	}
	return total
}

// score scores one condition, with derivatives by the split rates of the seeded one.
func (s *SplitScorer) score(subject, scored, seeded int, slope *Slope) float64 {
	s.scorer.tuning = func(condition, part int) learner.Rates {
		rates := s.parameters[condition].rates(part)
		for rate, derivative := range [...]*float64{&rates.Alpha.ByAlpha, &rates.Gamma.ByGamma, &rates.Lambda.ByLambda} {
			if condition != seeded && slices.Contains(s.split, Parameter(part)*ratesPerLearner+Parameter(rate)) {
				*derivative = 0
			}
		}
		return rates
	}
	selection := history.Selection{Fold: scored, Held: true}
	if slope == nil {
		return s.scorer.Subject(subject, &s.parameters[scored], selection, nil)
	}
	clear(s.pass.Gradient)
	clear(s.pass.Information)
	total, places := s.scorer.Subject(subject, &s.parameters[scored], selection, &s.pass), s.places[seeded]
	counts := func(i int) bool {
		return seeded == scored || s.scorer.free[i].isRate() && slices.Contains(s.split, s.scorer.free[i])
	}
	// The information lacks the products between passes. It only guides the search.
	for i, row := range places {
		for j, column := range places {
			if counts(i) && counts(j) {
				slope.Information[row*len(s.Dimensions)+column] += s.pass.Information[i*len(places)+j]
			}
		}
		if counts(i) {
			slope.Gradient[row] += s.pass.Gradient[i]
		}
	}
	return total
}
