package agent

import (
	"math/rand/v2"

	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/history"
)

// Roam runs the trials in order, with learning carried through all those of a world.
func (p Policy) Roam(task maze.Task, navigator *choice.Navigator, schedule []Trial, random *rand.Rand) []maze.Trial {
	trials, walkers := rows.Column(schedule, func(t Trial) maze.Trial { return t.Trial }), map[*history.Course]*history.Walker{}
	for i, course := range history.Courses(task, trials) {
		if walkers[course] == nil {
			walkers[course] = new(history.NewWalker(course))
		}
		navigator.Enter(course, schedule[i].Condition)
		trials[i] = p.Walk(navigator, walkers[course], schedule[i], random)
	}
	return trials
}

// Yoke holds what one subject's real paths had taught a model by the time the subject entered each maze.
type Yoke []session

type session struct {
	taught *choice.Navigator
	first  *history.Run
	trials []Trial
	// earlier counts the trials that came before each on the same maze.
	earlier []int
}

// NewYoke replays a subject's history through navigator.
func NewYoke(navigator *choice.Navigator, h *history.History) Yoke {
	var yoke Yoke
	seen := map[int]int{}
	for i := range h.Trials {
		run := &h.Trials[i]
		if i == 0 || run.Maze != h.Trials[i-1].Maze {
			yoke = append(yoke, session{taught: navigator.Clone(), first: run})
		}
		if planned, ok := Like(run.Course.Task, run.Trial); ok {
			last := &yoke[len(yoke)-1]
			last.trials, last.earlier = append(last.trials, planned), append(last.earlier, seen[run.Maze])
		}
		seen[run.Maze]++
		navigator.Replay(run, func(choice.Decision) {})
	}
	return yoke
}

// Follow runs one yoked agent, which enters each maze knowing what the subject
// could have known, and then learns by itself. Its ε falls by drop with each trial on a maze.
func (p Policy) Follow(yoke Yoke, drop float64, random *rand.Rand) []maze.Trial {
	var trials []maze.Trial
	for _, s := range yoke {
		navigator, walker := s.taught.Clone(), s.first.Before
		for i, trial := range s.trials {
			navigator.Enter(s.first.Course, trial.Condition)
			policy := p
			policy.Epsilon -= drop * float64(s.earlier[i])
			trials = append(trials, policy.Walk(navigator, &walker, trial, random))
		}
	}
	return trials
}
