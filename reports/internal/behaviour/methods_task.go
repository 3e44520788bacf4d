package behaviour

import (
	"fmt"
	"slices"

	"github.com/predmap/predmap/internal/domain/maze"
	"github.com/predmap/predmap/internal/domain/page"
	"github.com/predmap/predmap/internal/helpers/rows"
)

// describeTask says what the learners were taken to know, and what follows for the SR.
func describeTask(study Study, set *maze.Set) (sentences []string) {
	say := func(condition bool, yes, no string) {
		if condition {
			sentences = append(sentences, yes)
		} else if no != "" {
			sentences = append(sentences, no)
		}
	}
	say(study.onGraph(), "A maze was a graph of nodes and the moves between them, and lengths were in units of its median edge.", "")
	say(len(set.Worlds) > 1, fmt.Sprintf("The mazes formed %d separate worlds, and a subject had a fresh learner in each.", len(set.Worlds)), "")
	say(set.Task.Naive, "Learners began knowing nothing of the maze.", "Learners began knowing the open maze, without its obstacles.")
	switch {
	case set.Task.Cued:
		sentences = append(sentences, "They were told the goal at the start of each trial, and MF kept separate values for each goal.")
	case set.Task.Naive:
		sentences = append(sentences, "The goal was hidden: they sought it where they had last found it, until they found that it had gone.")
	case study.goalMoves || study.probed():
		sentences = append(sentences, "They knew the first goal, and then sought it where they had last found it, until they found that it had gone.")
	}
	say(set.Task.WholeLog, "A trial went on after an arrival at the goal, and every arrival was rewarded.", "")
	say(len(study.explored) > 0, "On trials without a goal nothing was rewarded.", "")
	sight := "MB saw " + page.Count(set.Task.Sight, "move") + " ahead"
	if set.Task.Sight == maze.SeesAll {
		sight = "MB saw the whole maze"
	}
	say(!set.Task.FixedSight && slices.Contains(study.Settings.Fit.Analyses, controlled), sight+", except that the controlled analysis fitted how far.", sight+".")
	switch {
	case study.goalMoves:
		sentences = append(sentences, "Since the goal changed, the SR learnt the way to each goal before it was one, which sets it apart from TD(0) learning of state values.")
	case study.probed():
		sentences = append(sentences, "Since no subject's goal changed, the SR differed from TD(0) learning of state values only in learning the way to it on unrewarded trials too.")
	default:
		sentences = append(sentences, "Since no subject's goal changed, the SR learnt only what TD(0) learning of state values would: this design cannot tell the two apart.")
	}
	if goalless := rows.Where(study.Groups, func(group string) bool { return study.goalless(group) }); len(goalless) > 0 {
		sentences = append(sentences, fmt.Sprintf("No trial of %s had a goal, so no learner was fitted to it.", page.List(goalless)))
	}
	return sentences
}

func describeHeldOut(study Study) string {
	dealt := "the mazes were dealt into %d folds (one to a fold if there were fewer)"
	if !slices.ContainsFunc(study.Groups, func(group string) bool { return study.heldOut(group) != "trials" }) {
		dealt = "each subject's trials were dealt in turn into %d folds, there being too few mazes"
	} else if slices.ContainsFunc(study.Groups, func(group string) bool { return study.heldOut(group) != "mazes" }) {
		dealt = "the mazes were dealt into %d folds, or else the trials (for a group with one maze, and under the controlled analysis with fewer mazes than folds)"
	}
	return fmt.Sprintf("For held-out likelihood "+dealt+", and each fold was scored under pooled parameters fitted to the others, "+
		"with learning running through all trials in order.", study.Settings.Fit.Folds)
}

// followedTrials describes agents that follow, and followedPool the pools that their paths are compared in.
const (
	followedTrials = "each agent ran one subject's own starts and goals in order, and every subject had equally many"
	followedPool   = "set of trials with the same maze, start and goal at a like stage of learning (the fewest consecutive trials that give 20 agents' paths of each model)"
)

// asManyMoves is said of the trials that no arrival ends, if there are any.
func (s Study) asManyMoves() string {
	switch {
	case s.task.WholeLog:
		return " On each trial an agent made as many moves as its subject did, and reached the goal if its path met it."
	case len(s.explored) > 0:
		return " On a trial without a goal an agent made as many moves as its subject did."
	default:
		return ""
	}
}
