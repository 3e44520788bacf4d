package choice

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/predmap/predmap/models/internal/history"
)

// ByRun returns the log-likelihood of each of a subject's trials.
func (s *Scorer) ByRun(subject int, p *Parameters) map[*history.Run]float64 {
	s.weigh(p)
	totals := map[*history.Run]float64{}
	for i := range s.players[subject] {
		player := &s.players[subject][i]
		s.byStep = make([]float64, len(player.Steps))
		s.play(player, p, history.Everything(), false)
		for _, run := range player.Runs {
			totals[run], s.byStep = floats.Sum(s.byStep[:len(run.Steps)]), s.byStep[len(run.Steps):]
		}
	}
	s.byStep = nil
	return totals
}

// itemise follows logit.LogLik, and gives the share of each choice.
func (s *Scorer) itemise(b *batch, slots int) {
	first := 0
	for _, depth := range b.Depths {
		for lane, pair := range b.pairs[first] {
			// A lane without a choice compares a move with itself.
			if step := int(pair[0]) / slots; pair[0] != pair[1] {
				s.byStep[b.firstStep+step] = s.logLikOf(first, b.steps[step].Exits.Count()-1, lane)
			}
		}
		first += int(depth)
	}
}

func (s *Scorer) logLikOf(first, rows, lane int) float64 {
	chosen := 1.0
	for row := range rows {
		chosen -= s.probabilities[first+row][lane]
	}
	if chosen > 1e-3 {
		return math.Log(chosen)
	}
	// Too little is left of 1 to be precise.
	inputs := make([]float64, 1+rows)
	for row := range rows {
		for i, column := range s.terms {
			inputs[row] += s.weights[i] * column[first+row][lane]
		}
	}
	return -floats.LogSumExp(inputs)
}
