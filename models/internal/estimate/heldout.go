package estimate

import (
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/models/internal/climb"
	"github.com/predmap/predmap/models/internal/history"
)

// Candidate is a likelihood with its fit to all the trials.
type Candidate struct {
	Likelihood
	Fit
}

// HeldOut scores each fold under the candidate and parameters that fit the other folds best;
// learning always runs through all trials. It returns the log-likelihoods by subject
// and then fold, or nil with fewer than two folds.
func HeldOut(candidates []Candidate, folds int) [][]float64 {
	if folds < 2 {
		return nil
	}
	scores := make([][]float64, candidates[0].Subjects)
	for fold := range folds {
		var best climb.Point
		var chosen Likelihood
		for i, c := range candidates {
			// Every peak, however low: to prefer the highest would let the held-out trials choose among them.
			starts := rows.Column(c.Peaks, func(peak climb.Point) end { return end{Point: peak} })
			limits := foldLimits
			if c.Scouts != nil {
				limits = largeFoldLimits
			}
			if trained := c.climb(starts, limits, history.Selection{Fold: fold})[0].Point; i == 0 || trained.Value > best.Value+sameFit {
				best, chosen = trained, c.Likelihood
			}
		}
		for subject := range scores {
			p := climb.Point{X: best.X}
			chosen.Add(&p, subject, history.Selection{Fold: fold, Held: true})
			scores[subject] = append(scores[subject], p.Value)
		}
	}
	return scores
}
