package agent

import (
	"math/rand/v2"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/history"
)

// Roam runs the trials in order, with learning carried through them all.
func (p Policy) Roam(grid *history.Grid, navigator *choice.Navigator, schedule []Trial, random *rand.Rand) []data.Trial {
	trials := make([]data.Trial, len(schedule))
	for i, trial := range schedule {
		trials[i] = p.Walk(grid, navigator, trial, random)
	}
	return trials
}

// Yoke holds what one subject's real paths had taught a model by the time the subject entered each maze.
type Yoke []session

type session struct {
	taught *choice.Navigator
	trials []Trial
	// earlier counts the trials that came before each on the same maze.
	earlier []int
}

// NewYoke replays h, the history of subject, through navigator.
func NewYoke(grid *history.Grid, navigator *choice.Navigator, subject data.Subject, h *history.History) Yoke {
	var yoke Yoke
	seen := map[int]int{}
	for i, trial := range subject.Trials {
		if i == 0 || trial.Maze != subject.Trials[i-1].Maze {
			yoke = append(yoke, session{taught: navigator.Clone()})
		}
		if planned, ok := Like(grid, trial); ok {
			last := &yoke[len(yoke)-1]
			last.trials, last.earlier = append(last.trials, planned), append(last.earlier, seen[trial.Maze])
		}
		seen[trial.Maze]++
		navigator.Replay(h.Trials[i], func(choice.Decision) {})
	}
	return yoke
}

// Follow runs one yoked agent, which enters each maze knowing what the subject
// could have known, and then learns by itself. Its ε falls by drop with each trial on a maze.
func (p Policy) Follow(grid *history.Grid, yoke Yoke, drop float64, random *rand.Rand) []data.Trial {
	var trials []data.Trial
	for _, s := range yoke {
		navigator := s.taught.Clone()
		for i, trial := range s.trials {
			policy := p
			policy.Epsilon -= drop * float64(s.earlier[i])
			trials = append(trials, policy.Walk(grid, navigator, trial, random))
		}
	}
	return trials
}
