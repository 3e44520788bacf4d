package choice

import (
	"gonum.org/v1/gonum/floats"

	"github.com/predmap/predmap/models/internal/dual"
	"github.com/predmap/predmap/models/internal/history"
	"github.com/predmap/predmap/models/internal/learner"
)

// Scorer computes a model's log-likelihood of some histories, and its exact
// derivatives, without allocating. It is not safe for concurrent use.
type Scorer struct {
	free      []Parameter
	histories []*history.History
	// learners holds each history's own.
	learners [][]learner.Learner

	work      work
	contrasts [2]contrasts
	// These hold the derivatives of each step's log-likelihood that are no plain contrast.
	byWeight, byBeta, byKappa [batch]float64
}

// Slope receives the derivatives of a log-likelihood by the model's free parameters.
type Slope struct {
	Gradient []float64
	// Information is the sum over choices of the outer product of their gradients, row by row.
	Information []float64
}

// NewScorer prepares the scoring of histories.
func NewScorer(grid *history.Grid, model Model, histories []*history.History) *Scorer {
	s := &Scorer{free: model.Free(), histories: histories}
	for _, h := range histories {
		learners := model.newLearners(grid)
		for part, l := range learners {
			if rehearser, ok := l.(learner.Rehearser); ok {
				learners[part] = rehearser.Rehearse(h)
			}
		}
		s.learners = append(s.learners, learners)
	}
	return s
}

// LogLik sums Subject over all the histories.
func (s *Scorer) LogLik(p *Parameters, scored func(maze int) bool, slope *Slope) float64 {
	total := 0.0
	for subject := range s.histories {
		total += s.Subject(subject, p, scored, slope)
	}
	return total
}

// Subject returns the log-likelihood of one history's choices in the scored
// mazes, or in all if scored is nil. Learning runs through every maze. Unless
// slope is nil, the derivatives are added to it.
func (s *Scorer) Subject(subject int, p *Parameters, scored func(maze int) bool, slope *Slope) float64 {
	learners, total := s.learners[subject], 0.0
	for part, l := range learners {
		l.Reset(p.rates(part))
	}
	s.work.gains, s.work.kappa = [2]float64{p[Beta] * p[Weight], p[Beta] * (1 - p[Weight])}, p[Kappa]
	for _, session := range s.histories[subject].Sessions {
		skip := scored != nil && !scored(session.Maze)
		for first := 0; first < len(session.Steps); first += batch {
			steps := session.Steps[first:min(first+batch, len(session.Steps))]
			for part, l := range learners {
				replay(l, steps, s.work.values[part][:len(steps)])
			}
			if skip {
				continue
			}
			total += logLik(&s.work, steps)
			if slope != nil {
				s.differentiate(steps, p, len(learners), slope)
			}
		}
	}
	return total
}

func replay(l learner.Learner, steps []history.Step, values [][4]dual.Number) {
	for i := range steps {
		step := &steps[i]
		l.Values(step, &values[i])
		if step.Move != history.None {
			l.Learn(step)
		}
	}
}

// differentiate adds a batch to slope, using ∂ log P(chosen) = Σₐ residual(a) ∂z(a), z being the softmax input.
func (s *Scorer) differentiate(steps []history.Step, p *Parameters, parts int, slope *Slope) {
	for part := range parts {
		weigh(s.work.values[part][:len(steps)], &s.work.residuals, &s.contrasts[part])
	}
	var scores [parameterCount][]float64
	var factors [parameterCount]float64
	n := len(s.free)
	for i, parameter := range s.free {
		score, factor := s.score(parameter, steps, p, parts)
		scores[i], factors[i] = score[:len(steps)], factor
		slope.Gradient[i] += factor * floats.Sum(scores[i])
		for j := range i + 1 {
			slope.Information[i*n+j] += factor * factors[j] * floats.Dot(scores[i], scores[j])
			slope.Information[j*n+i] = slope.Information[i*n+j]
		}
	}
}

// score returns the derivative of each step's log-likelihood by one parameter, as a column times a factor.
func (s *Scorer) score(parameter Parameter, steps []history.Step, p *Parameters, parts int) (column []float64, factor float64) {
	one, two := &s.contrasts[0], &s.contrasts[1]
	switch parameter {
	case Weight:
		return floats.SubTo(s.byWeight[:], one.v[:], two.v[:]), p[Beta]
	case Beta:
		if parts == 1 {
			return one.v[:], 1
		}
		floats.ScaleTo(s.byBeta[:], p[Weight], one.v[:])
		floats.AddScaled(s.byBeta[:], 1-p[Weight], two.v[:])
		return s.byBeta[:], 1
	case Kappa:
		for i := range steps {
			s.byKappa[i] = 0
			if previous := steps[i].Previous; previous != history.None {
				s.byKappa[i] = s.work.residuals[i][previous&3]
			}
		}
		return s.byKappa[:], 1
	default:
		part := parameter / ratesPerLearner
		c := &s.contrasts[part]
		return [...][]float64{c.byAlpha[:], c.byGamma[:], c.byLambda[:]}[parameter%ratesPerLearner], s.work.gains[part]
	}
}
