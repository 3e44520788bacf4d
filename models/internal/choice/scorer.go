package choice

import (
	"slices"

	"github.com/predmap/predmap/internal/numerics/stat"
	"github.com/predmap/predmap/models/internal/dual"
	"github.com/predmap/predmap/models/internal/history"
	"github.com/predmap/predmap/models/internal/learner"
	"github.com/predmap/predmap/models/internal/logit"
)

// Scorer computes a model's log-likelihood of a design, and its exact derivatives.
// After its first pass it allocates nothing. It is not safe for concurrent use.
type Scorer struct {
	free, habits []Parameter
	// players holds those of each subject's lives.
	players [][]player

	// values holds a learner's values of a batch's moves, and gathered each learner's columns.
	values                []dual.Number
	gathered              []logit.Columns
	scored, probabilities []logit.Lanes
	// played holds the values of each learner's latest rehearsal.
	played [2][]dual.Number
	// terms are the columns of the softmax input, and slopes those whose moments give the derivatives.
	terms, slopes [][]logit.Lanes
	weights       []float64
	moments       *logit.Moments
	// tuning, if it is set, gives a learner's rates in the trials of each fold, one of which is then scored.
	tuning func(fold, part int) learner.Rates
	// byStep, if it is set, receives the log-likelihood of each step of the life that is played.
	byStep []float64
}

// player is the learners of one life.
type player struct {
	*life
	learners []learner.Learner
	// For a learner that has a rehearsal, rehearsed holds the values that each row compares.
	rehearsals [2]learner.Rehearsal
	rehearsed  [2][]logit.Pairs
}

// Slope receives the derivatives of a log-likelihood by the model's free parameters.
type Slope struct {
	Gradient []float64
	// Information is the sum over choices of the outer product of their gradients, row by row.
	Information []float64
}

// NewScorer prepares the scoring of a design.
func NewScorer(design *Design, model Model) *Scorer { return newScorer(design, model, false) }

// newScorer is told whether the rates will change between trials, which a rehearsal of learning cannot follow.
func newScorer(design *Design, model Model, retuned bool) *Scorer {
	s := &Scorer{free: model.Free(), habits: model.Habits.Weights(), players: make([][]player, design.Subjects())}
	slots := 1
	for subject, lives := range design.lives {
		for _, l := range lives {
			l.prepare(model.Habits)
			s.players[subject], slots = append(s.players[subject], newPlayer(l, model, retuned)), max(slots, l.Slots)
		}
	}
	rows := logit.MaxGroups * (slots - 1)
	s.values, s.scored, s.probabilities = make([]dual.Number, batchSteps*slots), make([]logit.Lanes, logit.MaxGroups), make([]logit.Lanes, rows)
	for range model.Learners {
		s.gathered = append(s.gathered, logit.Columns{make([]logit.Lanes, rows), make([]logit.Lanes, rows), make([]logit.Lanes, rows), make([]logit.Lanes, rows)})
		s.terms = append(s.terms, s.gathered[len(s.gathered)-1][0])
	}
	s.terms = append(s.terms, make([][]logit.Lanes, len(s.habits))...)
	s.weights, s.slopes = make([]float64, len(s.terms)), make([][]logit.Lanes, len(s.terms))
	for _, parameter := range s.free {
		if parameter.isRate() {
			s.slopes = append(s.slopes, s.gathered[parameter/ratesPerLearner][1+parameter%ratesPerLearner])
		}
	}
	s.moments = logit.NewMoments(len(s.slopes))
	return s
}

func newPlayer(l *life, model Model, retuned bool) player {
	p := player{life: l, learners: model.newLearners(l.Course)}
	for part, each := range p.learners {
		rehearser, ok := each.(learner.Rehearser)
		if learns, _ := model.Learners[part].Uses(model.Conventions); !ok || learns && retuned {
			continue
		}
		var entries []int32
		if p.rehearsals[part], entries = rehearser.Rehearse(l.Steps); p.rehearsals[part] == nil {
			continue
		}
		p.rehearsed[part] = make([]logit.Pairs, 0, l.rows)
		for _, b := range l.batches {
			own := entries[b.firstStep*l.Slots:]
			for _, row := range b.pairs {
				for lane, pair := range row {
					row[lane] = [2]int32{own[pair[0]], own[pair[1]]}
				}
				p.rehearsed[part] = append(p.rehearsed[part], row)
			}
		}
	}
	return p
}

// LogLik sums Subject over all the subjects.
func (s *Scorer) LogLik(p *Parameters, scored history.Selection, slope *Slope) float64 {
	total := 0.0
	for subject := range s.players {
		total += s.Subject(subject, p, scored, slope)
	}
	return total
}

// Subject returns the log-likelihood of one subject's choices in the scored trials.
// Learning runs through every trial. Unless slope is nil, the derivatives are added to it.
func (s *Scorer) Subject(subject int, p *Parameters, scored history.Selection, slope *Slope) float64 {
	s.weigh(p)
	s.moments.Clear()
	total := 0.0
	for i := range s.players[subject] {
		total += s.play(&s.players[subject][i], p, scored, slope != nil)
	}
	if slope != nil {
		s.differentiate(p, slope)
	}
	return total
}

func (s *Scorer) weigh(p *Parameters) {
	for part := range s.gathered {
		s.weights[part] = p[Beta] * p.shares()[part]
	}
	for i, weight := range s.habits {
		s.weights[len(s.gathered)+i] = p[weight]
	}
}

func (s *Scorer) play(player *player, p *Parameters, scored history.Selection, sloped bool) (total float64) {
	for part, l := range player.learners {
		scoring, first := p.rates(part), p.rates(part)
		if s.tuning != nil {
			scoring, first = s.tuning(scored.Fold, part), s.tuning(player.Runs[0].Fold, part)
		}
		if rehearsal := player.rehearsals[part]; rehearsal != nil {
			s.played[part] = rehearsal.Values(scoring, s.played[part])
		} else {
			l.Reset(first)
		}
	}
	for i := range player.batches {
		b := &player.batches[i]
		wanted := s.choose(b, scored)
		for part := range player.learners {
			table, pairs := s.values, b.pairs
			if player.rehearsals[part] != nil {
				table, pairs = s.played[part], player.rehearsed[part][b.firstRow:][:len(pairs)]
			} else {
				s.replay(player, part, b)
			}
			if wanted {
				logit.Gather(&s.gathered[part], table, pairs)
			}
		}
		if !wanted {
			continue
		}
		for i, weight := range s.habits {
			s.terms[len(s.gathered)+i] = player.habits[weight-Kappa][b.firstRow:]
		}
		total += logit.LogLik(b.Batch, s.terms, s.weights, s.scored, s.probabilities)
		if s.byStep != nil {
			s.itemise(b, player.Slots)
		}
		if sloped {
			copy(s.slopes, s.terms)
			s.moments.Add(b.Batch, s.slopes, s.probabilities)
		}
	}
	return total
}

// choose marks the choices of a batch that are scored, and reports whether there are any.
func (s *Scorer) choose(b *batch, scored history.Selection) bool {
	if scored == history.Everything() || b.folds == nil {
		copy(s.scored, allScored)
		return b.Rows > 0 && scored.Has(int(b.fold))
	}
	// A table of two, in place of a branch that no processor could predict.
	marks, fold, count := [2]float64{1, 0}, int32(scored.Fold), 0.0
	if scored.Held {
		marks = [2]float64{0, 1}
	}
	for group := range b.folds {
		f, into := &b.folds[group], &s.scored[group]
		*into = logit.Lanes{marks[stat.Bit(f[0] == fold)], marks[stat.Bit(f[1] == fold)], marks[stat.Bit(f[2] == fold)], marks[stat.Bit(f[3] == fold)]}
		count += (into[0] + into[1]) + (into[2] + into[3])
	}
	return count > 0
}

var allScored = slices.Repeat([]logit.Lanes{{1, 1, 1, 1}}, logit.MaxGroups)

// replay fills in the values of one learner.
func (s *Scorer) replay(player *player, part int, b *batch) {
	l, slots, values, tuned := player.learners[part], player.Slots, s.values, s.tuning != nil
	for i := range b.steps {
		step := &b.steps[i]
		if tuned && step.Begins {
			l.Retune(s.tuning(int(player.folds[b.firstStep+i]), part))
		}
		l.Values(step, values[i*slots:][:slots])
		if step.Move != history.None {
			l.Learn(step)
		}
	}
}
