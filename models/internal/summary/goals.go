package summary

import (
	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// The trials shown before and after a goal moves.
const trialsBefore, trialsAfter = 5, 10

// stretch is one subject's consecutive trials with one goal in one world. Trials without a goal do not count.
type stretch struct {
	subject, goal string
	runs          []run
	// previous is nil for the first goal of a world.
	previous *stretch
}

func stretchesOf(set *maze.Set, subject data.Subject) (stretches []*stretch) {
	latest := map[*maze.World]*stretch{}
	for i, place := range Places(subject.Trials) {
		trial := subject.Trials[i]
		layout := set.Maze(trial.Maze)
		if layout == nil {
			continue
		}
		goal, _ := layout.GoalNamed(trial.Goal)
		if goal == maze.None {
			continue
		}
		current := latest[layout.World]
		if current == nil || current.goal != layout.Names[goal] {
			current = &stretch{subject: subject.Name, goal: layout.Names[goal], previous: current}
			stretches, latest[layout.World] = append(stretches, current), current
		}
		current.runs = append(current.runs, run{trial.Maze, place})
	}
	return stretches
}

// addGoals sorts the trials by goal if there are several. If the goal moves it says so, and lines them up on each move.
// A goal that lasts under two trials on average is no place to learn and unlearn, and has no moves.
func (u Subsets) addGoals(set *maze.Set, subjects []data.Subject) (moves bool) {
	var stretches []*stretch
	for _, subject := range subjects {
		stretches = append(stretches, stretchesOf(set, subject)...)
	}
	trials, several := 0, false
	for _, s := range stretches {
		trials, several, moves = trials+len(s.runs), several || s.goal != stretches[0].goal, moves || s.previous != nil
	}
	if !several {
		return false
	}
	moves = moves && trials >= 2*len(stretches)
	for _, s := range stretches {
		for _, r := range s.runs {
			u.add(s.subject, r, subset{by: "goal", goal: s.goal})
		}
		if moves {
			u.splitStretch(s)
		}
		if moves && s.previous != nil {
			u.addMove(s)
		}
	}
	return moves
}

func (u Subsets) splitStretch(s *stretch) {
	for _, runs := range rows.GroupBy(s.runs, func(r run) int { return r.maze }) {
		number := runs[0].maze
		u.ownSplit[number] = true
		for place, half := range halve(rows.Column(runs, func(r run) int { return r.place })) {
			if u.add(s.subject, run{number, place}, subset{by: half}); s.subject == u.fullest {
				u.common[run{number, place}] = half
			}
		}
	}
}

func (u Subsets) addMove(to *stretch) {
	before := to.previous.runs
	for back := range min(len(before), trialsBefore) {
		u.add(to.subject, before[len(before)-1-back], subset{by: "move", level: -back})
	}
	for i, r := range to.runs[:min(len(to.runs), trialsAfter)] {
		if u.add(to.subject, r, subset{by: "move", level: i + 1}); i > 0 {
			u.add(to.subject, r, subset{by: "relearning"})
		}
	}
}
