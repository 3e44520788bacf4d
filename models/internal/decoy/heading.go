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

// tally adds up choices that lead nearer to the goal, less their probability.
type tally struct{ excess, variance float64 }

func (t tally) score() float64 {
	if !(t.variance > 0) {
		return 0
	}
	return t.excess / math.Sqrt(t.variance)
}

// heading tallies the choices made next to the believed goal, and those made farther from it.
func heading(lives []life, goals placing) (last, earlier tally) {
	for _, l := range lives {
		course := *l.Course
		course.Goals = make([]int, len(l.Goals))
		for i, node := range l.Goals {
			course.Goals[i] = goals[place{l.World, node}]
		}
		walker, expected := history.NewWalker(&course), l.expected
		for _, run := range l.Runs {
			trial := run.Trial
			if trial.Goal != history.None {
				trial.Goal = goals[place{l.World, trial.Goal}]
			}
			if len(run.Steps) > 0 {
				walker.Begin(trial, int(run.Steps[0].From))
				retrace(&walker, &course, run.Steps, expected, &last, &earlier)
			}
			expected = expected[len(run.Steps)*l.Slots:]
		}
	}
	return last, earlier
}

// retrace follows a trial's steps until it would have ended at the walker's goal. Going on
// past a wrong goal would leave the true one as the only one that is always unvisited.
func retrace(walker *history.Walker, course *history.Course, steps []history.Step, expected []float32, last, earlier *tally) {
	believed := int32(history.None)
	var through, across []int
	for i := 0; i < len(steps) && !walker.Over(); i++ {
		step := walker.Stand()
		walker.Go(&step, int(steps[i].Move), int(steps[i].To))
		if step.Goal == history.None || step.Move == history.None {
			continue
		}
		if goal := course.Goals[step.Goal]; step.Goal != believed {
			believed, through, across = step.Goal, step.Maze.To(goal), course.Open.To(goal)
		}
		away, into := across[step.From], earlier
		if away <= 0 {
			continue
		} else if away == 1 {
			into = last
		}
		// A planner comes nearer through the maze, and other learners as if it were open.
		progress := func(next int32) float64 {
			return oneIf(through[next] == through[step.From]-1) + oneIf(across[next] == away-1)
		}
		mean, square := 0.0, 0.0
		for move, next := range course.Targets[int(step.From)*course.Slots:][:course.Slots] {
			p, made := float64(expected[i*course.Slots+move]), progress(next)
			mean, square = mean+p*made, square+p*made*made
		}
		// Far from a place, heading for it is much like heading for its neighbours.
		weight := 1 / math.Sqrt(float64(away))
		into.excess += weight * (progress(step.To) - mean)
		into.variance += weight * weight * max(0, square-mean*mean)
	}
}

func oneIf(condition bool) float64 {
	one := 0
	if condition {
		one = 1
	}
	return float64(one)
}
