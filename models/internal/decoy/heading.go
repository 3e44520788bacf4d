package decoy

import (
	"math"

	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/history"
)

// life is a history.Life with the probability that a goal-blind model gives each slot of each step.
type life struct {
	history.Life
	expected []float32
}

func newLife(lived history.Life, blind *choice.Navigator) life {
	l, first := life{lived, make([]float32, len(lived.Steps)*lived.Slots)}, 0
	for _, run := range lived.Runs {
		blind.Replay(run, func(d choice.Decision) {
			for move, p := range d.Probabilities {
				l.expected[(first+d.Index)*l.Slots+move] = float32(p)
			}
		})
		first += len(run.Steps)
	}
	return l
}

// tally adds up the progress that choices make, less that expected.
type tally struct{ excess, variance float64 }

func (t tally) score() float64 {
	if !(t.variance > 0) {
		return 0
	}
	return t.excess / math.Sqrt(t.variance)
}

// heading tallies the choices made next to the believed goal, and those made farther from it.
func heading(lives []life, goals placing, newGuide func(*history.Course) guide) (last, earlier tally) {
	for _, l := range lives {
		course := *l.Course
		course.Goals = make([]int, len(l.Goals))
		for i, node := range l.Goals {
			course.Goals[i] = goals[place{l.World, node}]
		}
		walker, guide, expected := history.NewWalker(&course), newGuide(&course), l.expected
		for _, run := range l.Runs {
			trial := run.Trial
			if trial.Goal != history.None {
				trial.Goal = goals[place{l.World, trial.Goal}]
			}
			if len(run.Steps) > 0 {
				walker.Begin(trial, int(run.Steps[0].From))
				retrace(&walker, guide, run.Steps, expected, &last, &earlier)
			}
			expected = expected[len(run.Steps)*l.Slots:]
		}
	}
	return last, earlier
}

// retrace follows a trial's steps until it would have ended at the walker's goal. Going on
// past a wrong goal would leave the true one as the only one that is always unvisited.
func retrace(walker *history.Walker, guide guide, steps []history.Step, expected []float32, last, earlier *tally) {
	step := new(history.Step)
	for i := 0; i < len(steps) && !walker.Over(); i++ {
		*step = walker.Stand()
		walker.Go(step, int(steps[i].Move), int(steps[i].To))
		if step.Move == history.None {
			continue
		}
		progress, isLast := guide.rate(step)
		if progress == nil {
			continue
		}
		mean, square, into := 0.0, 0.0, earlier
		if isLast {
			into = last
		}
		for move, made := range progress {
			p := float64(expected[i*len(progress)+move])
			mean, square = mean+p*made, square+p*made*made
		}
		into.excess += progress[step.Move] - mean
		into.variance += max(0, square-mean*mean)
	}
}
