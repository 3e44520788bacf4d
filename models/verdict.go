package models

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/predmap/predmap/data"
	"github.com/predmap/predmap/internal/helpers/rows"
	"github.com/predmap/predmap/models/internal/choice"
	"github.com/predmap/predmap/models/internal/decoy"
	"github.com/predmap/predmap/models/internal/heuristic"
)

// The rule of the verdict.
const (
	// errorRate is shared between the learners, each of which is tested against the heuristics.
	errorRate = 0.05
	// leastLead, in log units over all choices, keeps two fits of what is one model from being told apart by their rounding.
	leastLead = 3
	// With fewer subjects than this, each subject's folds are the units.
	enoughSubjects = 6
)

// Judge gives one group's verdict, from the Fits and Folds of FitGroup under the controlled analysis.
//
// A learner is named if it predicts held-out choices reliably better than the heuristics and than
// each other learner, and the subjects head for their goals more than for wrong ones.
func Judge(mazes []data.Maze, subjects []data.Subject, results Tables) (data.VerdictRow, error) {
	s, err := newSample(mazes, subjects)
	v := data.VerdictRow{Subjects: int32(len(s.subjects)), Choices: int64(s.choices), Reason: "no_choices"}
	if len(subjects) > 0 {
		v.Group = subjects[0].Group
	}
	if err != nil || s.chance == 0 {
		return v, err
	}
	fits := rows.Where(results.Fits, func(f data.FitRow) bool { return f.Group == v.Group && f.Analysis == controlled && f.Subject == "" })
	habits, found := rows.First(fits, func(f data.FitRow) bool { return f.Model == choice.Heuristics })
	learners := rows.Where(fits, func(f data.FitRow) bool { return slices.Contains(learnerNames(), f.Model) })
	if habits.HeldOut != nil {
		v.ByHeuristics, v.Unexplained = new(1-*habits.HeldOut/s.chance), new(*habits.HeldOut/s.chance)
	}
	switch {
	case s.aimless:
		v.Winner, v.Reason = "none", "no_goal"
	case !found || len(learners) < len(learnerNames()):
		v.Reason = "not_fitted"
	case habits.HeldOut == nil || slices.ContainsFunc(learners, func(f data.FitRow) bool { return f.HeldOut == nil }):
		v.Reason = "not_held_out"
	default:
		slices.SortStableFunc(learners, func(a, b data.FitRow) int { return cmp.Compare(*b.HeldOut, *a.HeldOut) })
		v.ByLearner, v.Unexplained = new((*habits.HeldOut-*learners[0].HeldOut)/s.chance), new(*learners[0].HeldOut/s.chance)
		folds := rows.Where(results.Folds, func(f data.HeldOutFoldRow) bool { return f.Group == v.Group && f.Analysis == controlled })
		if weigh(&v, rows.Column(learners, func(f data.FitRow) string { return f.Model }), folds); v.Winner != "none" {
			checkHeading(&v, s)
		}
	}
	return v, err
}

// weigh decides by the held-out likelihoods alone. The learners come in order, the best first.
func weigh(v *data.VerdictRow, learners []string, folds []data.HeldOutFoldRow) {
	bySubject := v.Subjects >= enoughSubjects
	v.Best, v.RunnerUp, v.Units = learners[0], learners[1], map[bool]string{true: "subjects", false: "folds"}[bySubject]
	gain, lead := compareFolds(folds, v.Best, choice.Heuristics, bySubject), compareFolds(folds, v.Best, v.RunnerUp, bySubject)
	v.N, v.SubjectsGaining = int32(gain.units), new(int32(compareFolds(folds, v.Best, choice.Heuristics, true).ahead))
	v.Gain, v.GainLow, v.GainHigh, v.GainP = gain.columns()
	v.Lead, v.LeadLow, v.LeadHigh, v.LeadP = lead.columns()

	gains := func(name string) bool {
		return compareFolds(folds, name, choice.Heuristics, bySubject).reliable(errorRate / float64(len(learners)))
	}
	tied := rows.Where(learners, func(name string) bool { return !compareFolds(folds, v.Best, name, bySubject).reliable(errorRate / 2) })
	switch {
	case !slices.ContainsFunc(learners, gains):
		v.Winner, v.Reason = "none", "no_gain"
	case len(tied) == 1 && gains(v.Best):
		v.Winner, v.Reason = v.Best, "named"
	default:
		if !gains(v.Best) {
			tied = rows.Where(learners, func(name string) bool { return slices.Contains(tied, name) || gains(name) })
		}
		v.Winner, v.Reason, v.Tied = "undecided", "tied", strings.Join(tied, ";")
	}
}

// checkHeading takes the verdict back unless the subjects head for their goals, both more than
// goal-blind habits explain and more than for nearly all the places where those might have been.
func checkHeading(v *data.VerdictRow, s sample) {
	fitter := newFitter(s.task, s.histories...)
	found := rankGoals(s, fitter, false)
	// A naive model-free learner cannot head for a goal that has moved. It retakes the moves that paid, wherever they lead.
	if !found.Convincing && s.task.Naive && v.Best == "mf" {
		if retaken := rankGoals(s, fitter, true); retaken.Convincing {
			found = retaken
		}
	}
	if v.Heading = &found.Heading; found.Decoys > 0 {
		v.Decoys, v.DecoysAhead = new(int32(found.Decoys)), new(int32(found.Ahead))
	}
	if !found.Convincing {
		v.Winner, v.Reason, v.Tied = "none", "goal_blind", ""
	}
}

// rankGoals gives the less favourable result of two goal-blind models. Past trials ended at the goal, so a habit
// that remembers them can pass for knowing it, and so can the lack of one if a model supposes it.
func rankGoals(s sample, fitter fitter, rewarded bool) decoy.Result {
	found := decoy.Result{Heading: math.Inf(1)}
	for _, knowledge := range []heuristic.Knowledge{heuristic.ThisTrial, heuristic.PastTrials} {
		blind := fitter.Fit(choice.Model{Habits: fitter.design.Varying(choice.Knowing(knowledge))})
		ranked := decoy.Rank(s.histories, blind.Model, blind.Parameters, rewarded)
		if !ranked.Convincing {
			return ranked
		}
		ranked.Heading, ranked.Ahead = min(found.Heading, ranked.Heading), max(found.Ahead, ranked.Ahead)
		found = ranked
	}
	return found
}
